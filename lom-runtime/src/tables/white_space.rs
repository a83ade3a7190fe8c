//! The `whiteSpace` facet (XML Schema Part 2 §4.3.6).

use crate::xml::{is_space, trim};
use std::borrow::Cow;

/// How white space is normalized before a value is checked.
///
/// The variants are ordered from the weakest to the strongest. A restriction may not choose a
/// weaker one than its base type has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum WhiteSpace {
    /// The text stays as it is.
    Preserve,
    /// Each tab, line feed and carriage return becomes a space.
    Replace,
    /// Each run of white space becomes one space, and white space at the ends is removed.
    Collapse,
}

impl WhiteSpace {
    /// Normalizes a text. The result borrows from it if at most its ends are removed.
    #[inline]
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Preserve => text.into(),
            Self::Replace => replace(text),
            Self::Collapse => collapse(text),
        }
    }
}

#[inline]
fn replace(text: &str) -> Cow<'_, str> {
    // Tabs and line ends are all below the space, so one comparison rules them out.
    if text.bytes().any(|byte| byte < b' ') {
        text.replace(is_space, " ").into()
    } else {
        text.into()
    }
}

#[inline]
fn collapse(text: &str) -> Cow<'_, str> {
    let text = trim(text);

    // The last byte starts no pair, but after trimming it is not white space.
    let needs_no_change = |pair: &[u8]| pair[0] > b' ' || (pair[0] == b' ' && pair[1] > b' ');
    if text.as_bytes().windows(2).all(needs_no_change) {
        return text.into();
    }

    let words: Vec<&str> = text
        .split(is_space)
        .filter(|word| !word.is_empty())
        .collect();
    words.join(" ").into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_four_white_space_characters_of_xml_are_normalized() {
        for (text, replaced, collapsed) in [
            ("", "", ""),
            (" \t\r\n", "    ", ""),
            ("a b", "a b", "a b"),
            ("a  b", "a  b", "a b"),
            ("a\tb", "a b", "a b"),
            ("a \nb", "a  b", "a b"),
            ("\ra\r\nb c\t", " a  b c ", "a b c"),
            ("\u{A0}a\u{2003}", "\u{A0}a\u{2003}", "\u{A0}a\u{2003}"),
        ] {
            assert_eq!(WhiteSpace::Preserve.apply(text), text);
            assert_eq!(WhiteSpace::Replace.apply(text), replaced);
            assert_eq!(WhiteSpace::Collapse.apply(text), collapsed);
        }
    }

    #[test]
    fn text_that_needs_at_most_trimming_is_not_copied() {
        assert!(matches!(
            WhiteSpace::Replace.apply(" a  b"),
            Cow::Borrowed(" a  b")
        ));
        assert!(matches!(
            WhiteSpace::Collapse.apply("\n ab c\n"),
            Cow::Borrowed("ab c")
        ));
    }
}
