//! Puts the lines of a vCard back as they were before an editor, a template or a database got at them.

use super::collapsed;
use super::vcard::{VCard, check, split};
use lom_runtime::xml::{is_blank, trim};

const PROPERTIES: &[&str] = &[
    "ADR",
    "AGENT",
    "BDAY",
    "BEGIN",
    "CATEGORIES",
    "CLASS",
    "EMAIL",
    "END",
    "FN",
    "GEO",
    "IMPP",
    "KEY",
    "KIND",
    "LABEL",
    "LOGO",
    "MAILER",
    "N",
    "NAME",
    "NICKNAME",
    "NOTE",
    "ORG",
    "PHOTO",
    "PRODID",
    "REV",
    "ROLE",
    "SORT-STRING",
    "SOUND",
    "SOURCE",
    "TEL",
    "TITLE",
    "TZ",
    "UID",
    "URL",
    "VERSION",
];

/// Whether the text starts with a property that vCard defines, in upper case or else in the case of `BEGIN`.
fn starts_property(text: &str, is_lower: bool) -> bool {
    let start = &text[..text.floor_char_boundary(200)];
    split(start).is_some_and(|(name, ..)| {
        let upper = name.to_ascii_uppercase();
        (is_lower || name == upper) && (PROPERTIES.contains(&&*upper) || upper.starts_with("X-"))
    })
}

/// Puts a line end in place of each separator that a property follows.
fn broken_at(text: &str, separator: &str, is_lower: bool) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(separator) {
        out.push_str(before);
        out.push_str(if is_blank(after) || starts_property(after.trim_start_matches(' '), is_lower) {
            "\n"
        } else {
            separator
        });
        rest = after;
    }
    out + rest
}

/// Takes the indentation off each line. A line that is no property continues the one before.
fn dedented(text: &str, is_lower: bool) -> String {
    let (mut out, mut margin) = (String::new(), "");
    for line in text.lines().filter(|line| !is_blank(line)) {
        let content = line.trim_start_matches([' ', '\t']);
        let indent = &line[..line.len() - content.len()];
        let is_property = split(content).is_some_and(|(_, _, value)| !value.starts_with("//"));
        if starts_property(content, is_lower) || (is_property && indent.len() <= margin.len()) {
            out.push('\n');
            margin = indent;
        } else {
            // One blank more than the margin is vCard's own folding. Anything else wraps between words.
            out.push_str(if indent.len() == margin.len() + 1 { "\n " } else { " " });
        }
        out.push_str(content);
    }
    trim(&out).into()
}

/// A name, and not markup, an address or part of a vCard.
fn is_plain_name(text: &str) -> bool {
    let looks_like_property =
        text.split([' ', '\n', '\t']).any(|word| starts_property(word, false) || word.contains("://"));
    text.chars().any(char::is_alphabetic)
        && !looks_like_property
        && !text.contains(['<', '@'])
        && !text.to_ascii_uppercase().contains("VCARD")
}

pub fn mend(text: &str) -> Option<String> {
    const END: &str = "END:VCARD";
    let text = trim(text);
    if !text.get(..11).is_some_and(|start| start.eq_ignore_ascii_case("BEGIN:VCARD")) {
        return is_plain_name(text).then(|| VCard::new(&collapsed(text)).to_string());
    }
    let is_lower = !text.starts_with("BEGIN");
    let mut text = broken_at(&broken_at(text, "\\r\\n", is_lower), "\\n", is_lower);
    if text.lines().next().is_some_and(|first| trim(first).len() > 11) {
        text = broken_at(&collapsed(&text), " ", is_lower);
    }
    let (body, end) = trim(&text).split_at_checked(trim(&text).len().checked_sub(END.len())?)?;
    let mended = format!("{}\n{end}", dedented(trim(body), is_lower));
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
            let card = "BEGIN:VCARD\nVERSION:3.0\nFN:Example School\nURL:http://example.org/\nEND:VCARD";
            assert_eq!(mend(text).as_deref(), Some(card), "{text}");
        }
    }

    #[test]
    fn real_folds_and_escapes_stay() {
        let mended = mend("BEGIN:VCARD\n  NOTE:one\\ntwo: thr\n   ee\n  END:VCARD");
        assert_eq!(mended.as_deref(), Some("BEGIN:VCARD\nNOTE:one\\ntwo: thr\n ee\nEND:VCARD"));
    }

    #[test]
    fn only_a_name_becomes_a_card() {
        assert_eq!(mend(" Example,\n School ").unwrap(), VCard::new("Example, School").as_str());
        for text in
            ["FN:Example", "http://example.org/", "a@example.org", "BEGIN:VCARD\nFN:cut short", "-", "BEGIN:VCARD"]
        {
            assert_eq!(mend(text), None, "{text}");
        }
    }
}
