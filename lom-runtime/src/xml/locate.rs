//! Turns byte offsets into lines, columns and excerpts.
//!
//! The reader counts no lines. They are worked out here, and only for faults.

use crate::diagnostic::{Diagnostic, Excerpt, Fault};
use crate::phrase::{is_unprintable, may_be_unprintable};
use memchr::{memchr_iter, memchr2, memrchr2};

/// A place in a text, which moves to each offset that it is asked about.
///
/// Offsets in ascending order cost one pass over the text in all. A lower offset starts again from
/// the top.
#[derive(Debug, Clone)]
pub struct Locator {
    offset: usize,
    line: usize,
    /// Counted in characters, from 1.
    column: usize,
    /// Whether the byte before `offset` is a carriage return.
    is_after_cr: bool,
}

impl Default for Locator {
    fn default() -> Self {
        Self {
            offset: 0,
            line: 1,
            column: 1,
            is_after_cr: false,
        }
    }
}

impl Locator {
    /// Returns the line of an offset, counted from 1.
    pub fn line(&mut self, text: &str, offset: usize) -> usize {
        self.move_to(text, offset);
        self.line
    }

    /// Gives a fault its line, column and excerpt.
    pub fn locate(&mut self, text: &str, fault: Fault) -> Diagnostic {
        let span = fault.span();
        let start = text.floor_char_boundary(span.start);
        self.move_to(text, start);

        let mut diagnostic = fault.unlocated();
        diagnostic.line = self.line;
        diagnostic.column = self.column;
        diagnostic.excerpt = excerpt(text, start, span.end);
        diagnostic
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// Returns the same line and column, for a copy of the text in which they have this offset.
    pub(super) fn with_offset(&self, offset: usize) -> Self {
        Self { offset, ..*self }
    }

    pub(super) fn move_to(&mut self, text: &str, offset: usize) {
        let offset = offset.min(text.len());
        if offset < self.offset {
            *self = Self::default();
        }
        let passed = &text.as_bytes()[self.offset..offset];
        let Some(&last_byte) = passed.last() else {
            return;
        };

        match memrchr2(b'\n', b'\r', passed) {
            Some(last_line_end) => {
                self.line += count_line_ends(passed);
                // The last move ended inside a CR LF, and has counted that line end already.
                if self.is_after_cr && passed[0] == b'\n' {
                    self.line -= 1;
                }
                self.column = 1 + count_chars(&passed[last_line_end + 1..]);
            }
            None => self.column += count_chars(passed),
        }
        self.is_after_cr = last_byte == b'\r';
        self.offset = offset;
    }
}

/// Counts LF, CR LF and a lone CR as one line end each (XML 1.0 §2.11).
fn count_line_ends(bytes: &[u8]) -> usize {
    let lone_crs = memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
    memchr_iter(b'\n', bytes).count() + lone_crs.count()
}

/// Counts the characters that start in some UTF-8, which may begin or end inside one.
fn count_chars(bytes: &[u8]) -> usize {
    let is_continuation = |byte: u8| (0x80..0xC0).contains(&byte);
    bytes.iter().filter(|&&byte| !is_continuation(byte)).count()
}

/// Returns the line around `start`, with the bytes up to `end` highlighted.
fn excerpt(text: &str, start: usize, end: usize) -> Excerpt {
    /// How many bytes are shown on each side. A whole document may stand on one line.
    const REACH: usize = 200;

    let mut before = &text[text.floor_char_boundary(start.saturating_sub(REACH))..start];
    if let Some(line_end) = memrchr2(b'\n', b'\r', before.as_bytes()) {
        before = &before[line_end + 1..];
    }
    let mut after = &text[start..text.floor_char_boundary(start + REACH)];
    if let Some(line_end) = memchr2(b'\n', b'\r', after.as_bytes()) {
        after = &after[..line_end];
    }
    let (highlighted, rest) = after.split_at(after.floor_char_boundary(end.saturating_sub(start)));

    // Replacing characters changes their length, so the highlight is measured on the result.
    let mut line = String::with_capacity(before.len() + after.len());
    push_printable(&mut line, before);
    let highlight_start = line.len();
    push_printable(&mut line, highlighted);
    let highlight = highlight_start..line.len();
    push_printable(&mut line, rest);
    Excerpt {
        text: line,
        highlight,
    }
}

/// Appends text with each character replaced that a terminal would act on, except for tabs.
fn push_printable(out: &mut String, text: &str) {
    // Indentation by tabs is common, and should not lead to the slow loop.
    if !may_be_unprintable(text.trim_start_matches('\t')) {
        out.push_str(text);
        return;
    }
    for c in text.chars() {
        if c != '\t' && is_unprintable(c) {
            out.push(char::REPLACEMENT_CHARACTER);
        } else {
            out.push(c);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "a\r\nb\rc\n作者x";

    fn position(locator: &mut Locator, offset: usize) -> (usize, usize) {
        locator.move_to(TEXT, offset);
        (locator.line, locator.column)
    }

    #[test]
    fn every_line_end_counts_once_and_columns_count_characters() {
        let mut locator = Locator::default();
        assert_eq!(position(&mut locator, 3), (2, 1));
        assert_eq!(position(&mut locator, TEXT.len() - 1), (4, 3));
        assert_eq!(position(&mut locator, 5), (3, 1));
    }

    #[test]
    fn a_position_does_not_depend_on_the_one_before_it() {
        for first in 0..=TEXT.len() {
            for second in 0..=TEXT.len() {
                let mut locator = Locator::default();
                locator.move_to(TEXT, first);
                let expected = position(&mut Locator::default(), second);
                assert_eq!(
                    position(&mut locator, second),
                    expected,
                    "{first}, {second}"
                );
            }
        }
    }

    #[test]
    fn an_excerpt_is_one_line_with_no_control_characters() {
        let found = excerpt("one\n\t\u{1B}two three\nfour", 6, 9);
        assert_eq!(found.text, "\t\u{FFFD}two three");
        assert_eq!(&found.text[found.highlight.clone()], "two");
    }
}
