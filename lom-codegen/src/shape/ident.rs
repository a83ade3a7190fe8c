//! Turns any text into an identifier that rustc accepts without a warning.

use heck::{ToSnakeCase, ToUpperCamelCase};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_security::GeneralSecurityProfile;
use unicode_security::mixed_script::is_potential_mixed_script_confusable_char;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Casing {
    Pascal,
    Snake,
}

impl Casing {
    fn apply(self, text: &str) -> String {
        match self {
            Self::Pascal => text.to_upper_camel_case(),
            Self::Snake => text.to_snake_case(),
        }
    }
}

/// Whether punctuation only separates words, or is spelt out to tell two names apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    Plain,
    Full,
}

const LONGEST: usize = 80;

fn symbol(c: char) -> String {
    const NAMES: &str = " space !bang \"quote #hash $dollar %percent &and 'apostrophe (open )close *star +plus ,comma -minus .dot \
        /slash :colon ;semicolon <less =equal >greater ?question @at [open \\backslash ]close ^caret _underscore `grave \
        {open |bar }close ~tilde";
    let name = if c == ' ' {
        Some("space")
    } else {
        NAMES
            .split(' ')
            .skip(2)
            .find_map(|entry| entry.strip_prefix(c))
    };
    name.map_or_else(|| format!("u{:x}", u32::from(c)), String::from)
}

/// Latin letters without their accents, which are hard to type. Other scripts keep their marks.
fn unaccented(text: &str) -> String {
    let mut after_latin = false;
    let kept = text.nfkd().filter(|&c| {
        after_latin = c.is_ascii() || (after_latin && is_combining_mark(c));
        !(after_latin && is_combining_mark(c))
    });
    kept.nfc()
        .collect::<String>()
        .replace('ß', "ss")
        .replace('œ', "oe")
        .replace('Œ', "Oe")
        .replace('æ', "ae")
        .replace('Æ', "Ae")
}

/// The part of a URI that tells it from its siblings.
pub(super) fn uri_tail(text: &str) -> &str {
    let is_uri = !text.contains(' ') && (text.contains("://") || text.starts_with("urn:"));
    let mut steps = text.rsplit(['/', '#', ':']).filter(|_| is_uri);
    let Some(named) = steps.find(|step| step.contains(char::is_alphabetic)) else {
        return text;
    };
    text.rfind(named).map_or(text, |start| &text[start..])
}

/// The words of the text, with spaces between them.
fn words(text: &str, casing: Casing, spelling: Spelling) -> String {
    let text = if spelling == Spelling::Plain {
        unaccented(text)
    } else {
        text.into()
    };
    // rustc warns of a script that appears only as look-alikes of Latin letters.
    let is_lookalike = (casing.apply(&text).chars())
        .filter(|c| !c.is_ascii() && c.is_alphabetic())
        .all(is_potential_mixed_script_confusable_char);
    // Whether it finds these Latin letters uncommon depends on its version of Unicode.
    let is_rare = |c: char| ('\u{180}'..'\u{370}').contains(&c);
    let is_letter = |c: char| {
        c.is_ascii_alphanumeric()
            || (c.is_alphanumeric()
                && unicode_ident::is_xid_continue(c)
                && c.identifier_allowed()
                && !is_lookalike
                && !is_rare(c))
    };
    let chars: Vec<char> = text.chars().collect();
    let is_digit = |index: usize| chars.get(index).is_some_and(char::is_ascii_digit);
    let has_letter = chars.iter().any(|&c| c.is_alphanumeric());
    let mut out = String::new();
    for (index, &c) in chars.iter().enumerate() {
        let is_sign = index == 0 && matches!(c, '-' | '+') && is_digit(1);
        match c {
            _ if is_letter(c) => out.push(c),
            _ if spelling == Spelling::Full || is_sign || !has_letter || c.is_alphanumeric() => {
                out.extend([" ", &symbol(c), " "])
            }
            _ => out.push(' '),
        }
    }
    out
}

/// An identifier, which may still be a keyword.
pub(super) fn convert(text: &str, casing: Casing, spelling: Spelling) -> String {
    let words = words(text, casing, spelling);
    let mut name = String::new();
    for word in words.split_whitespace() {
        // `1.5` and `15` must not run together.
        let is_split_number = name.ends_with(|c: char| c.is_ascii_digit())
            && word.starts_with(|c: char| c.is_ascii_digit());
        if name.len() > LONGEST {
            break;
        } else if is_split_number || (casing == Casing::Snake && !name.is_empty()) {
            name.push('_');
        }
        name += &casing.apply(word);
    }
    let name: String = name
        .nfc()
        .filter(|&c| unicode_ident::is_xid_continue(c))
        .collect();
    match (name.chars().next(), casing) {
        (Some(first), _) if unicode_ident::is_xid_start(first) => name,
        (None, Casing::Pascal) => "Empty".into(),
        (None, Casing::Snake) => "empty".into(),
        (_, Casing::Pascal) => format!("V{name}"),
        (_, Casing::Snake) => format!("v{name}"),
    }
}

/// The name as Rust source: a keyword becomes a raw identifier, or gains an underscore where it cannot.
pub(super) fn escape(name: String) -> String {
    match &*name {
        "self" | "Self" | "super" | "crate" => name + "_",
        _ if name == "gen" || syn::parse_str::<syn::Ident>(&name).is_err() => format!("r#{name}"),
        _ => name,
    }
}

pub(super) fn is_identifier(name: &str) -> bool {
    let mut chars = name.chars();
    chars
        .next()
        .is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c))
        && chars.all(unicode_ident::is_xid_continue)
        && name != "_"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_gives_a_readable_identifier() {
        for (text, expected) in [
            ("higher education", "HigherEducation"),
            ("-1", "Minus1"),
            ("1.5", "V1_5"),
            ("+", "Plus"),
            ("aɗ", "AU257"),
            ("μm", "U3bcM"),
            ("", "Empty"),
            ("évaluation d'œuvre", "EvaluationDOeuvre"),
            ("作者", "作者"),
            ("автор", "Автор"),
            ("а", "U430"),
            ("😀", "U1f600"),
        ] {
            assert_eq!(convert(text, Casing::Pascal, Spelling::Plain), expected);
        }
        assert_eq!(convert("a b", Casing::Pascal, Spelling::Full), "ASpaceB");
        assert_eq!(
            convert("lifeCycle", Casing::Snake, Spelling::Plain),
            "life_cycle"
        );
    }

    #[test]
    fn a_uri_is_named_by_its_last_words() {
        assert_eq!(
            uri_tail("http://example.org/voc/concept/voc-015-num-12"),
            "voc-015-num-12"
        );
        assert_eq!(
            uri_tail("http://purl.org/dc/elements/1.1/"),
            "elements/1.1/"
        );
        assert_eq!(uri_tail("text/html"), "text/html");
    }
}
