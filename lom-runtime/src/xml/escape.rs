//! Escapes characters so that a reader gives them back unchanged.

use super::version::Version;
use std::fmt::Write;

/// Appends `text` to `out` as character data.
///
/// What is escaped for XML 1.1 reads the same in XML 1.0, provided that XML 1.0 allows each of its
/// characters.
pub fn escape_text(out: &mut String, text: &str, version: Version) {
    for c in text.chars() {
        push_escaped(out, c, version);
    }
}

/// Appends `value` to `out` as an attribute value that will stand in double quotes.
pub(super) fn escape_attribute(out: &mut String, value: &str, version: Version) {
    for c in value.chars() {
        match c {
            '"' => out.push_str("&quot;"),
            // A reader would normalize these to spaces (XML 1.0 §3.3.3).
            '\t' | '\n' => push_char_reference(out, c),
            _ => push_escaped(out, c, version),
        }
    }
}

/// Appends a decimal character reference, such as `&#13;`.
pub fn push_char_reference(out: &mut String, c: char) {
    write!(out, "&#{};", u32::from(c)).expect("writing to a string cannot fail");
}

#[inline]
fn push_escaped(out: &mut String, c: char, version: Version) {
    match c {
        '<' => out.push_str("&lt;"),
        '>' => out.push_str("&gt;"),
        '&' => out.push_str("&amp;"),
        '\t' | '\n' => out.push(c),
        // A reader would normalize it to a line feed (XML 1.0 §2.11).
        '\r' => push_char_reference(out, c),
        // XML 1.1 allows control characters only as references (§2.2), and reads U+0085 and U+2028
        // as line ends (§2.11).
        _ if version == Version::V1_1 && (c.is_control() || c == '\u{2028}') => {
            push_char_reference(out, c);
        }
        _ => out.push(c),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_what_a_reader_would_change() {
        let cases = [
            // The input, the version, as text, and as an attribute value.
            ("<&>", Version::V1_0, "&lt;&amp;&gt;", "&lt;&amp;&gt;"),
            ("\"'", Version::V1_0, "\"'", "&quot;'"),
            ("\t\n\r", Version::V1_0, "\t\n&#13;", "&#9;&#10;&#13;"),
            ("\t\n\r", Version::V1_1, "\t\n&#13;", "&#9;&#10;&#13;"),
            ("é\u{85}", Version::V1_0, "é\u{85}", "é\u{85}"),
            ("é\u{85}", Version::V1_1, "é&#133;", "é&#133;"),
            ("\u{1}\u{2028}", Version::V1_1, "&#1;&#8232;", "&#1;&#8232;"),
        ];
        for (input, version, as_text, as_attribute) in cases {
            let mut text = String::new();
            escape_text(&mut text, input, version);
            assert_eq!(text, as_text);

            let mut attribute = String::new();
            escape_attribute(&mut attribute, input, version);
            assert_eq!(attribute, as_attribute);
        }
    }
}
