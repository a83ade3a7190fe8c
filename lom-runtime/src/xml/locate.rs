//! Lines and columns, worked out only for faults.

use crate::diagnostic::{Diagnostic, Excerpt, Fault};
use crate::phrase::{is_unprintable, may_be_unprintable};

/// Turns byte offsets into lines and columns. Ascending offsets cost one pass over the text.
#[derive(Debug, Clone)]
pub struct Locator {
    offset: usize,
    line: usize,
    column: usize,
    after_cr: bool,
}

impl Default for Locator {
    fn default() -> Self {
        Self {
            offset: 0,
            line: 1,
            column: 1,
            after_cr: false,
        }
    }
}

impl Locator {
    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// The same place, in a text where it has another offset.
    pub(super) fn moved_to(&self, offset: usize) -> Self {
        Self { offset, ..*self }
    }

    /// The line and column of an offset.
    pub fn position(&mut self, text: &str, offset: usize) -> (usize, usize) {
        let offset = offset.min(text.len());
        if offset < self.offset {
            *self = Self::default();
        }
        let mut bytes = &text.as_bytes()[self.offset..offset];
        if let Some(last) = memchr::memrchr2(b'\n', b'\r', bytes) {
            let lone_cr = |&at: &usize| bytes.get(at + 1) != Some(&b'\n');
            self.line += memchr::memchr_iter(b'\n', bytes).count()
                + memchr::memchr_iter(b'\r', bytes).filter(lone_cr).count();
            // A carriage return at the end of the last stretch was counted as a line of its own.
            self.line -= usize::from(self.after_cr && bytes[0] == b'\n');
            (self.column, self.after_cr) = (1, bytes[last] == b'\r');
            bytes = &bytes[last + 1..];
        }
        self.after_cr &= bytes.is_empty();
        self.column += bytes
            .iter()
            .filter(|byte| !(0x80..0xC0).contains(*byte))
            .count();
        self.offset = offset;
        (self.line, self.column)
    }

    /// Gives a fault its line, column and excerpt.
    pub fn locate(&mut self, text: &str, fault: Fault) -> Diagnostic {
        let span = fault.span();
        let start = text.floor_char_boundary(span.start);
        let mut diagnostic = fault.unlocated();
        (diagnostic.line, diagnostic.column) = self.position(text, start);
        diagnostic.excerpt = excerpt(text, start, span.end);
        diagnostic
    }
}

fn excerpt(text: &str, start: usize, end: usize) -> Excerpt {
    const REACH: usize = 200;
    let before = &text[text.floor_char_boundary(start.saturating_sub(REACH))..start];
    let before =
        &before[memchr::memrchr2(b'\n', b'\r', before.as_bytes()).map_or(0, |end| end + 1)..];
    let after = &text[start..text.floor_char_boundary(start + REACH)];
    let after = &after[..memchr::memchr2(b'\n', b'\r', after.as_bytes()).unwrap_or(after.len())];
    let (marked, rest) = after.split_at(after.floor_char_boundary(end.saturating_sub(start)));

    let mut text = String::with_capacity(before.len() + after.len());
    let mut append = |part: &str| {
        if may_be_unprintable(part.trim_start_matches('\t')) {
            text.extend(part.chars().map(|c| {
                if c != '\t' && is_unprintable(c) {
                    '\u{FFFD}'
                } else {
                    c
                }
            }));
        } else {
            text.push_str(part);
        }
        text.len()
    };
    let highlight = append(before)..append(marked);
    append(rest);
    Excerpt { text, highlight }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once_and_columns_count_characters() {
        let text = "a\r\nb\rc\n作者x";
        let mut locator = Locator::default();
        assert_eq!(locator.position(text, 3), (2, 1));
        assert_eq!(locator.position(text, text.len() - 1), (4, 3));
        assert_eq!(locator.position(text, 5), (3, 1));
    }
}
