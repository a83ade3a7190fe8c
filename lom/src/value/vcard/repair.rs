//! Restores the lines of a vCard that an editor, a template or a database has damaged.
//!
//! Three kinds of damage are repaired: line ends that are written as `\n`, line ends that have
//! become spaces, and indentation. A plain name is also made into a vCard.

use super::check::check;
use super::line::{BEGIN, ContentLine, END, is_quoted_printable, starts_with_begin};
use super::write::new_card;
use crate::value::text::collapse;
use lom_runtime::xml::{is_blank, is_space, trim};

/// The names of the properties of vCard 2.1, 3.0 and 4.0.
const PROPERTY_NAMES: &str = "\
    ADR AGENT ANNIVERSARY BDAY BEGIN CALADRURI CALURI CATEGORIES CLASS CLIENTPIDMAP EMAIL END \
    FBURL FN GENDER GEO IMPP KEY KIND LABEL LANG LOGO MAILER MEMBER N NAME NICKNAME NOTE ORG \
    PHOTO PRODID PROFILE RELATED REV ROLE SORT-STRING SOUND SOURCE TEL TITLE TZ UID URL VERSION \
    XML";

/// Returns the vCard that a text was meant to be, or `None` if that is in doubt.
pub(crate) fn repair(text: &str) -> Option<String> {
    let text = trim(text);
    if !starts_with_begin(text) {
        return is_plain_name(text).then(|| new_card("", &unwrap_lines(text)));
    }

    let text = restore_line_ends(text, r"\r\n")?;
    let mut text = restore_line_ends(&text, r"\n")?;

    // If more follows `BEGIN:VCARD` on its line, the line ends have become spaces. Any line ends
    // that the text has now come from wrapping it afterwards.
    let first_line = text.lines().next().expect("the text starts with `BEGIN`");
    if trim(first_line).len() > BEGIN.len() {
        text = restore_line_ends(&unwrap_lines(&text), " ")?;
    }

    // The last line may have no separator at all before it. The check shows whether it is `END`.
    let text = trim(&text);
    let (body, last_line) = text.split_at_checked(text.len().checked_sub(END.len())?)?;
    let repaired = format!("{}\n{last_line}", remove_indentation(trim(body)));
    check(&repaired).is_ok().then_some(repaired)
}

/// Returns whether a text is a name, and not markup, an address or part of a vCard.
fn is_plain_name(text: &str) -> bool {
    let is_property_or_url = |word: &str| classify(word) != Start::Text || word.contains("://");

    text.chars().any(char::is_alphabetic)
        && !text.split(is_space).any(is_property_or_url)
        && !text.contains(['<', '@'])
        && !text.to_ascii_uppercase().contains("VCARD")
}

/// What a text starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    /// A property that vCard defines, or an `X-` extension.
    Property,
    /// Something like `role: teacher`, which could be a property or prose.
    Ambiguous,
    /// Anything else.
    Text,
}

fn classify(text: &str) -> Start {
    // This is asked at every separator, so looking at the whole text would take quadratic time.
    const MAX_BYTES: usize = 200;

    let Some(line) = ContentLine::parse(&text[..text.floor_char_boundary(MAX_BYTES)]) else {
        return Start::Text;
    };
    let upper_case = line.name.to_ascii_uppercase();
    let is_known =
        PROPERTY_NAMES.split(' ').any(|name| name == upper_case) || upper_case.starts_with("X-");

    if !is_known {
        Start::Text
    } else if line.name != upper_case && line.value.starts_with(is_space) {
        Start::Ambiguous
    } else {
        Start::Property
    }
}

/// Puts a line end in place of each run of separators that a property follows.
///
/// Other runs are part of a value, and stay. Returns `None` if any run is ambiguous.
fn restore_line_ends(text: &str, separator: &str) -> Option<String> {
    let mut restored = String::new();
    let mut rest = text;
    while let Some(run_start) = rest.find(separator) {
        let after = rest[run_start..].trim_start_matches(separator);
        let run_end = rest.len() - after.len();

        match classify(after.trim_start_matches(' ')) {
            Start::Ambiguous => return None,
            Start::Text if !is_blank(after) => restored.push_str(&rest[..run_end]),
            // A run at the very end of the text is the line end of the last property.
            Start::Property | Start::Text => {
                restored.push_str(&rest[..run_start]);
                restored.push('\n');
            }
        }
        rest = after;
    }
    restored.push_str(rest);
    Some(restored)
}

/// Joins wrapped lines into one line, and collapses its white space.
fn unwrap_lines(text: &str) -> String {
    let mut joined = String::new();
    for line in text.lines().map(collapse).filter(|line| !line.is_empty()) {
        if !joined.is_empty() && needs_space_between(&joined, &line) {
            joined.push(' ');
        }
        joined.push_str(&line);
    }
    joined
}

/// Removes the indentation from each line. A line that starts no property continues the one before.
fn remove_indentation(text: &str) -> String {
    let mut output = String::new();
    // These two describe the property that is being continued.
    let mut margin = 0;
    let mut is_encoded = false;

    for line in text.lines().filter(|line| !is_blank(line)) {
        let content = line.trim_start_matches([' ', '\t']);
        let indent = line.len() - content.len();

        if is_encoded && output.ends_with('=') {
            // This is a soft break in a quoted-printable value.
            output.push('\n');
        } else if let Some(property) = ContentLine::parse(content)
            // A wrapped URL, such as `http://…`, also has the form of a property.
            && !property.value.starts_with("//")
            // So may wrapped prose. Beyond the margin, only a known name starts a property.
            && (indent <= margin || classify(content) != Start::Text)
        {
            output.push('\n');
            margin = indent;
            is_encoded = is_quoted_printable(property.parameters);
        } else if indent == margin + 1 {
            // One blank beyond the margin is vCard's own folding, which may be inside a word.
            output.push_str("\n ");
        } else if needs_space_between(&output, content) {
            output.push(' ');
        }
        output.push_str(content);
    }
    trim(&output).into()
}

/// Returns whether a space was lost where a line was wrapped between these two texts.
fn needs_space_between(before: &str, after: &str) -> bool {
    !(before.ends_with(is_unspaced_script) && after.starts_with(is_unspaced_script))
}

/// Returns whether a character is Chinese or Japanese, which have no spaces between words.
fn is_unspaced_script(c: char) -> bool {
    matches!(
        c,
        '\u{2E80}'..='\u{9FFF}' // Radicals, punctuation, kana and the common ideographs
            | '\u{F900}'..='\u{FAFF}' // Compatibility ideographs
            | '\u{FF00}'..='\u{FFEF}' // Full-width and half-width forms
            | '\u{20000}'..='\u{3FFFF}' // The two ideographic planes
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_damage_gives_the_same_card() {
        for text in [
            "\n\t\tBEGIN:VCARD\n\t\tVERSION:3.0\n\t\tFN:Example School\n\
             \t\tURL:http://example.org/\n\t\tEND:VCARD\n\t",
            "BEGIN:VCARD\nVERSION:3.0\n    FN:Example\n    School\
             \n    URL:http://example.org/\n  END:VCARD",
            "BEGIN:VCARD VERSION:3.0 FN:Example\n     School URL:http://example.org/   END:VCARD ",
            "BEGIN:VCARD\\nVERSION:3.0\\r\\nFN:Example School\\n\
             URL:http://example.org/END:VCARD\\n",
        ] {
            let card =
                "BEGIN:VCARD\nVERSION:3.0\nFN:Example School\nURL:http://example.org/\nEND:VCARD";
            assert_eq!(repair(text).as_deref(), Some(card), "{text}");
        }
    }

    #[test]
    fn real_folds_and_escapes_stay() {
        let repaired = repair("BEGIN:VCARD\n  NOTE:one\\ntwo: thr\n   ee\n  END:VCARD");
        assert_eq!(
            repaired.as_deref(),
            Some("BEGIN:VCARD\nNOTE:one\\ntwo: thr\n ee\nEND:VCARD")
        );
    }

    #[test]
    fn no_property_is_swallowed_or_invented() {
        for (body, repaired) in [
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
                repaired.map(|body| format!("BEGIN:VCARD\n{body}\nEND:VCARD"))
            );
        }
    }

    #[test]
    fn only_a_name_becomes_a_card() {
        let card = "BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:Example\\, School\nEND:VCARD";
        assert_eq!(repair(" Example,\n School ").unwrap(), card);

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
