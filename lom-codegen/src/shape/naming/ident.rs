//! Turns any text into an identifier that rustc accepts without a warning.

use heck::{ToSnakeCase, ToUpperCamelCase};
use std::borrow::Cow;
use std::ops::Range;
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_security::GeneralSecurityProfile;
use unicode_security::mixed_script::is_potential_mixed_script_confusable_char;

/// No further word is added to a name that is longer than this many bytes.
const MAX_LENGTH: usize = 80;

/// Latin Extended-B up to the combining marks. Which of these letters rustc warns of as uncommon
/// depends on its version of Unicode, so none is used.
const RARE_LATIN: Range<char> = '\u{180}'..'\u{370}';

/// How the words of a name are joined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Casing {
    /// For types and variants.
    Pascal,
    /// For modules and fields.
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

/// What becomes of punctuation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Punctuation {
    /// It only separates words. Latin letters also lose their accents.
    Separates,
    /// Like that, but a mark that is a sign and no separator becomes a word, as in `A+` and `50%`.
    Signs,
    /// Each mark becomes a word, which tells `a+` from `a`.
    SpelledOut,
}

/// Makes an identifier from any text. It may still be a keyword: see [`escape_keyword`].
pub(super) fn to_identifier(text: &str, casing: Casing, punctuation: Punctuation) -> String {
    let mut name = String::new();
    for word in split_into_words(text, casing, punctuation).split_whitespace() {
        if name.len() > MAX_LENGTH {
            break;
        }
        // `1.5` and `15` must not get the same name.
        let joins_digits = name.ends_with(|c: char| c.is_ascii_digit())
            && word.starts_with(|c: char| c.is_ascii_digit());
        if joins_digits || (casing == Casing::Snake && !name.is_empty()) {
            name.push('_');
        }
        name += &casing.apply(word);
    }

    // A change of case can split a letter into several characters.
    if !name.is_ascii() {
        name = name.nfc().filter(|&c| is_xid_continue(c)).collect();
    }

    // An identifier cannot start with a digit, so such a name gets a `V`, for value.
    match (name.chars().next(), casing) {
        (Some(first), _) if is_xid_start(first) => name,
        (Some(_), Casing::Pascal) => format!("V{name}"),
        (Some(_), Casing::Snake) => format!("v{name}"),
        (None, Casing::Pascal) => "Empty".to_owned(),
        (None, Casing::Snake) => "empty".to_owned(),
    }
}

/// Returns the words of a text with spaces between them. A character that cannot be in an
/// identifier becomes a space, or a word of its own where leaving it out would lose meaning.
fn split_into_words(text: &str, casing: Casing, punctuation: Punctuation) -> String {
    let text = match punctuation {
        Punctuation::Separates | Punctuation::Signs => without_accents(text),
        Punctuation::SpelledOut => Cow::Borrowed(text),
    };
    let allows_non_ascii = !text.is_ascii() && !has_only_lookalikes(&casing.apply(&text));
    // Without their punctuation, `+` would have no name, and `-1` would have that of `1`.
    let is_all_punctuation = !text.contains(char::is_alphanumeric);
    let starts_with_sign = text
        .strip_prefix(['-', '+'])
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));

    let mut words = String::new();
    for (offset, c) in text.char_indices() {
        if c.is_ascii_alphanumeric() || (allows_non_ascii && is_safe_letter(c)) {
            words.push(c);
        } else if punctuation == Punctuation::SpelledOut
            || is_all_punctuation
            || c.is_alphanumeric()
            || (offset == 0 && starts_with_sign)
            || (punctuation == Punctuation::Signs
                && is_sign(c, &text[..offset], &text[offset + c.len_utf8()..]))
        {
            words.extend([" ", &character_name(c), " "]);
        } else {
            words.push(' ');
        }
    }
    words
}

/// Whether a mark between two pieces of text has a meaning of its own.
fn is_sign(mark: char, before: &str, after: &str) -> bool {
    if mark != '-' {
        return "+*#%<>=&!?~^$@|".contains(mark);
    }
    // A hyphen has a word on each side, and a dash on neither.
    before.ends_with(char::is_alphanumeric) != after.starts_with(char::is_alphanumeric)
        && !before.ends_with('-')
        && !after
            .trim_start_matches([' ', '-'])
            .starts_with(char::is_alphabetic)
}

/// Whether every letter beyond ASCII looks like one of another script. rustc warns of a script
/// that appears only in such letters.
fn has_only_lookalikes(name: &str) -> bool {
    name.chars()
        .filter(|c| !c.is_ascii() && c.is_alphabetic())
        .all(is_potential_mixed_script_confusable_char)
}

/// Whether a letter or digit can be in an identifier without a warning about uncommon characters.
fn is_safe_letter(c: char) -> bool {
    c.is_alphanumeric() && is_xid_continue(c) && c.identifier_allowed() && !RARE_LATIN.contains(&c)
}

/// Removes the accents of Latin letters, which are hard to type. Other scripts keep their marks.
fn without_accents(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }

    let mut decomposed = String::new();
    let mut follows_ascii = false;
    for c in text.nfkd() {
        if follows_ascii && is_combining_mark(c) {
            continue;
        }
        follows_ascii = c.is_ascii();
        decomposed.push(c);
    }

    // Unicode does not decompose these letters.
    let mut plain: String = decomposed.nfc().collect();
    for (letter, ascii) in [
        ('ß', "ss"),
        ('œ', "oe"),
        ('Œ', "Oe"),
        ('æ', "ae"),
        ('Æ', "Ae"),
    ] {
        plain = plain.replace(letter, ascii);
    }
    Cow::Owned(plain)
}

/// Returns a word for a character that cannot be in an identifier.
fn character_name(c: char) -> Cow<'static, str> {
    Cow::Borrowed(match c {
        ' ' => "space",
        '!' => "bang",
        '"' => "quote",
        '#' => "hash",
        '$' => "dollar",
        '%' => "percent",
        '&' => "and",
        '\'' => "apostrophe",
        '(' | '[' | '{' => "open",
        ')' | ']' | '}' => "close",
        '*' => "star",
        '+' => "plus",
        ',' => "comma",
        '-' => "minus",
        '.' => "dot",
        '/' => "slash",
        ':' => "colon",
        ';' => "semicolon",
        '<' => "less",
        '=' => "equal",
        '>' => "greater",
        '?' => "question",
        '@' => "at",
        '\\' => "backslash",
        '^' => "caret",
        '_' => "underscore",
        '`' => "grave",
        '|' => "bar",
        '~' => "tilde",
        _ => return Cow::Owned(format!("u{:x}", u32::from(c))),
    })
}

/// Returns the end of a URI, from its last segment that has a letter. Other text is returned whole.
pub(super) fn uri_tail(text: &str) -> &str {
    let is_uri = !text.contains(' ') && (text.contains("://") || text.starts_with("urn:"));
    if !is_uri {
        return text;
    }
    let Some(last_letter) = text.rfind(char::is_alphabetic) else {
        return text;
    };
    match text[..last_letter].rfind(['/', '#', ':']) {
        Some(separator) => &text[separator + 1..],
        None => text,
    }
}

/// Returns a name as Rust source. A keyword becomes a raw identifier, or gains an underscore if it
/// cannot be one.
pub(crate) fn escape_keyword(name: String) -> String {
    match &*name {
        "self" | "Self" | "super" | "crate" => name + "_",
        _ if is_keyword(&name) => format!("r#{name}"),
        _ => name,
    }
}

fn is_keyword(name: &str) -> bool {
    // The first test spares most names the parser. syn accepts `gen`, which edition 2024 reserves.
    name.bytes().all(|byte| byte.is_ascii_lowercase())
        && (name == "gen" || syn::parse_str::<syn::Ident>(name).is_err())
}

/// Whether a name that the user gave is an identifier or a keyword.
pub(crate) fn is_identifier(name: &str) -> bool {
    let mut chars = name.chars();
    let starts_well = chars.next().is_some_and(|c| c == '_' || is_xid_start(c));
    starts_well && chars.all(is_xid_continue) && name != "_"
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
            assert_eq!(
                to_identifier(text, Casing::Pascal, Punctuation::Separates),
                expected
            );
        }
        assert_eq!(
            to_identifier("a b", Casing::Pascal, Punctuation::SpelledOut),
            "ASpaceB"
        );
        assert_eq!(
            to_identifier("lifeCycle", Casing::Snake, Punctuation::Separates),
            "life_cycle"
        );
    }

    #[test]
    fn signs_can_be_spelled_out_while_separators_are_not() {
        for (text, expected) in [
            ("A+", "APlus"),
            ("AA-", "AaMinus"),
            ("<=50%", "LessEqual50Percent"),
            ("C#", "CHash"),
            ("UTC -5", "UtcMinus5"),
            ("1-5", "V1_5"),
            ("high-school", "HighSchool"),
            ("one - two", "OneTwo"),
            ("pre- and post", "PreAndPost"),
        ] {
            assert_eq!(
                to_identifier(text, Casing::Pascal, Punctuation::Signs),
                expected
            );
        }
    }

    #[test]
    fn a_uri_is_named_by_its_last_words() {
        for (text, expected) in [
            (
                "http://example.org/voc/concept/voc-015-num-12",
                "voc-015-num-12",
            ),
            ("http://purl.org/dc/elements/1.1/", "elements/1.1/"),
            ("urn:1:2", "urn:1:2"),
            ("text/html", "text/html"),
        ] {
            assert_eq!(uri_tail(text), expected);
        }
    }

    #[test]
    fn keywords_are_escaped() {
        for (name, expected) in [
            ("type", "r#type"),
            ("gen", "r#gen"),
            ("self", "self_"),
            ("Self", "Self_"),
            ("union", "union"),
            ("Type", "Type"),
        ] {
            assert_eq!(escape_keyword(name.to_owned()), expected);
        }
    }
}
