//! The classes of characters and the names that XML defines (XML 1.0 §2.2 and §2.3).

use xmlparser::XmlCharExt;

/// Returns whether XML 1.0 allows a character.
pub fn is_xml_char(c: char) -> bool {
    c.is_xml_char()
}

/// Returns whether a character is white space in XML. Unicode counts many more as white space.
#[inline]
pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// Returns whether the text is empty or holds only white space.
#[inline]
pub fn is_blank(text: &str) -> bool {
    // White space is ASCII, so there is no need to decode the characters.
    text.bytes().all(|byte| is_space(char::from(byte)))
}

/// Returns the text without white space at either end.
#[inline]
pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// Returns whether a character may stand in a name, after the first character.
pub fn is_name_char(c: char) -> bool {
    c.is_xml_name()
}

/// Returns whether the text is an XML name.
pub fn is_name(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|c| c.is_xml_name_start()) && chars.all(is_name_char)
}

/// Returns whether the text is an XML name without a colon.
pub fn is_ncname(text: &str) -> bool {
    is_name(text) && !text.contains(':')
}

/// Splits a qualified name into its prefix, which may be empty, and its local part.
///
/// Returns `None` if the text is no qualified name.
pub fn split_qname(text: &str) -> Option<(&str, &str)> {
    match text.split_once(':') {
        Some((prefix, local)) if is_ncname(prefix) && is_ncname(local) => Some((prefix, local)),
        None if is_ncname(text) => Some(("", text)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_qualified_name_has_at_most_one_colon_between_two_names() {
        assert_eq!(split_qname("a"), Some(("", "a")));
        assert_eq!(split_qname("a-1:作者"), Some(("a-1", "作者")));
        for text in ["", ":", ":a", "a:", "a:b:c", "1a", "a:1", "a b"] {
            assert_eq!(split_qname(text), None, "{text:?}");
        }
    }

    #[test]
    fn a_no_break_space_is_not_white_space() {
        assert_eq!(trim(" \t\r\n\u{A0}a \n"), "\u{A0}a");
        assert!(!is_blank("\u{A0}"));
    }
}
