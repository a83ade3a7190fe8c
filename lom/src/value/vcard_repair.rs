//! Puts the lines of a vCard back as they were before an editor, a template or a database got at them.

use super::collapse;
use super::vcard::{VCard, check, is_quoted_printable, split};
use lom_runtime::xml::{is_blank, is_space, trim};

/// Those of vCard 2.1, 3.0 and 4.0.
const PROPERTIES: &str = "\
    ADR AGENT ANNIVERSARY BDAY BEGIN CALADRURI CALURI CATEGORIES CLASS CLIENTPIDMAP EMAIL END FBURL FN GENDER GEO IMPP KEY \
    KIND LABEL LANG LOGO MAILER MEMBER N NAME NICKNAME NOTE ORG PHOTO PRODID PROFILE RELATED REV ROLE SORT-STRING SOUND \
    SOURCE TEL TITLE TZ UID URL VERSION XML";

/// Whether some text starts with a property that vCard defines.
#[derive(PartialEq, Eq)]
enum Start {
    No,
    /// Such as `role: teacher`, which could as well be prose.
    Perhaps,
    Yes,
}

fn start(text: &str) -> Start {
    let Some((name, _, value)) = split(&text[..text.floor_char_boundary(200)]) else {
        return Start::No;
    };
    let upper = name.to_ascii_uppercase();
    match PROPERTIES.split(' ').any(|known| known == upper) || upper.starts_with("X-") {
        false => Start::No,
        true if name != upper && value.starts_with(is_space) => Start::Perhaps,
        true => Start::Yes,
    }
}

/// Puts a line end in place of each run of separators that a property follows. `None` if that is in doubt.
fn broken_at(text: &str, separator: &str) -> Option<String> {
    let (mut out, mut rest) = (String::new(), text);
    while let Some(at) = rest.find(separator) {
        let after = rest[at..].trim_start_matches(separator);
        match if is_blank(after) {
            Start::Yes
        } else {
            start(after.trim_start_matches(' '))
        } {
            Start::No => out.push_str(&rest[..rest.len() - after.len()]),
            Start::Perhaps => return None,
            Start::Yes => out.extend([&rest[..at], "\n"]),
        }
        rest = after;
    }
    Some(out + rest)
}

/// Chinese and Japanese have no spaces between words, so a line that wraps there gains none.
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{2E80}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF00}'..='\u{FFEF}' | '\u{20000}'..='\u{3FFFF}')
}

fn joint(before: &str, after: &str) -> &'static str {
    if before.ends_with(is_unspaced) && after.starts_with(is_unspaced) {
        ""
    } else {
        " "
    }
}

/// The lines of some text as one, with single spaces.
fn unwrapped(text: &str) -> String {
    let mut out = String::new();
    for line in text.lines().map(collapse).filter(|line| !line.is_empty()) {
        out.extend([
            if out.is_empty() {
                ""
            } else {
                joint(&out, &line)
            },
            &line,
        ]);
    }
    out
}

/// Takes the indentation off each line. A line that is no property continues the one before.
fn dedented(text: &str) -> String {
    let (mut out, mut margin, mut is_encoded) = (String::new(), 0, false);
    for line in text.lines().filter(|line| !is_blank(line)) {
        let content = line.trim_start_matches([' ', '\t']);
        let indent = line.len() - content.len();
        let property = split(content).filter(|(.., value)| !value.starts_with("//"));
        if is_encoded && out.ends_with('=') {
            out.push('\n');
        } else if let Some((_, parameters, _)) =
            property.filter(|_| indent <= margin || start(content) != Start::No)
        {
            out.push('\n');
            (margin, is_encoded) = (indent, is_quoted_printable(parameters));
        } else {
            // One blank more than the margin is vCard's own folding. Anything else wraps between words.
            out.push_str(if indent == margin + 1 {
                "\n "
            } else {
                joint(&out, content)
            });
        }
        out.push_str(content);
    }
    trim(&out).into()
}

/// A name, and not markup, an address or part of a vCard.
fn is_plain_name(text: &str) -> bool {
    let has_property = text
        .split(is_space)
        .any(|word| start(word) != Start::No || word.contains("://"));
    text.chars().any(char::is_alphabetic)
        && !has_property
        && !text.contains(['<', '@'])
        && !text.to_ascii_uppercase().contains("VCARD")
}

pub fn repair(text: &str) -> Option<String> {
    const BEGIN: &str = "BEGIN:VCARD";
    const END: &str = "END:VCARD";
    let text = trim(text);
    if !text
        .get(..BEGIN.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(BEGIN))
    {
        return is_plain_name(text).then(|| VCard::new(&unwrapped(text)).to_string());
    }
    let mut text = broken_at(&broken_at(text, "\\r\\n")?, "\\n")?;
    if text
        .lines()
        .next()
        .is_some_and(|first| trim(first).len() > BEGIN.len())
    {
        text = broken_at(&unwrapped(&text), " ")?;
    }
    let (body, end) = trim(&text).split_at_checked(trim(&text).len().checked_sub(END.len())?)?;
    let mended = format!("{}\n{end}", dedented(trim(body)));
    check(&mended).is_ok().then_some(mended)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_damage_gives_the_same_card() {
        for text in [
            "\n\t\tBEGIN:VCARD\n\t\tVERSION:3.0\n\t\tFN:Example School\n\t\tURL:http://example.org/\n\t\tEND:VCARD\n\t",
            "BEGIN:VCARD\nVERSION:3.0\n    FN:Example\n    School\n    URL:http://example.org/\n  END:VCARD",
            "BEGIN:VCARD VERSION:3.0 FN:Example\n     School URL:http://example.org/   END:VCARD ",
            "BEGIN:VCARD\\nVERSION:3.0\\r\\nFN:Example School\\nURL:http://example.org/END:VCARD\\n",
        ] {
            let card =
                "BEGIN:VCARD\nVERSION:3.0\nFN:Example School\nURL:http://example.org/\nEND:VCARD";
            assert_eq!(repair(text).as_deref(), Some(card), "{text}");
        }
    }

    #[test]
    fn real_folds_and_escapes_stay() {
        let mended = repair("BEGIN:VCARD\n  NOTE:one\\ntwo: thr\n   ee\n  END:VCARD");
        assert_eq!(
            mended.as_deref(),
            Some("BEGIN:VCARD\nNOTE:one\\ntwo: thr\n ee\nEND:VCARD")
        );
    }

    #[test]
    fn no_property_is_swallowed_or_invented() {
        for (body, mended) in [
            (
                " FN:Ann Email:a@b GENDER:F ",
                Some("FN:Ann\nEmail:a@b\nGENDER:F"),
            ),
            ("\\nFN:Ann\\nEmail:a@b\\n\\n", Some("FN:Ann\nEmail:a@b")),
            (
                "\n  Version:3.0\n  FN:國立臺灣\n      大學\n  ",
                Some("Version:3.0\nFN:國立臺灣大學"),
            ),
            (
                "\n  FN;QUOTED-PRINTABLE:J=C3=\n  =BCrgen\n  ",
                Some("FN;QUOTED-PRINTABLE:J=C3=\n=BCrgen"),
            ),
            (" fn:Ann note:my role: teacher ", None),
        ] {
            assert_eq!(
                repair(&format!("BEGIN:VCARD{body}END:VCARD")),
                mended.map(|body| format!("BEGIN:VCARD\n{body}\nEND:VCARD"))
            );
        }
    }

    #[test]
    fn only_a_name_becomes_a_card() {
        assert_eq!(
            repair(" Example,\n School ").unwrap(),
            VCard::new("Example, School").as_str()
        );
        for text in [
            "fn:Example",
            "http://example.org/",
            "a@example.org",
            "BEGIN:VCARD\nFN:cut short",
            "-",
            "BEGIN:VCARD",
        ] {
            assert_eq!(repair(text), None, "{text}");
        }
    }
}
