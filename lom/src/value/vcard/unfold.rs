//! Joins the lines of a vCard that are folded (RFC 2425 §5.8.1).

use super::line::is_quoted_printable;
use lom_runtime::xml::{is_blank, trim};
use std::borrow::Cow;

/// An iterator over the unfolded lines of a vCard. It leaves out blank lines.
pub(super) struct Lines<'t> {
    rest: &'t str,
    /// Says from the start of a folded line whether the caller can do without the rest of it.
    is_enough: fn(&str) -> bool,
}

impl<'t> Lines<'t> {
    /// Iterates over whole lines.
    pub fn new(text: &'t str) -> Self {
        Self::abridged(text, |_| false)
    }

    /// Iterates over lines, but may give only the start of a folded line for which `is_enough`
    /// holds. That saves copying a long value, such as a photograph.
    pub fn abridged(text: &'t str, is_enough: fn(&str) -> bool) -> Self {
        Self {
            rest: trim(text),
            is_enough,
        }
    }

    /// Returns whether the next physical line continues the one before it.
    #[inline]
    fn is_at_fold(&self) -> bool {
        matches!(self.rest.as_bytes().first(), Some(b' ' | b'\t'))
    }

    /// Reads one physical line, and returns it without its line end.
    #[inline]
    fn physical_line(&mut self) -> &'t str {
        let (line, rest) = match memchr::memchr(b'\n', self.rest.as_bytes()) {
            Some(end) => (&self.rest[..end], &self.rest[end + 1..]),
            None => (self.rest, ""),
        };
        self.rest = rest;
        line.strip_suffix('\r').unwrap_or(line)
    }

    /// Reads one physical line and all those that continue it.
    #[inline]
    fn logical_line(&mut self) -> Cow<'t, str> {
        let start = self.physical_line();

        // Where a quoted-printable value ends depends on its last character, so it is read whole.
        if self.is_at_fold() && (self.is_enough)(start) && !is_quoted_printable(start) {
            while self.is_at_fold() {
                self.physical_line();
            }
        }

        let mut line = Cow::Borrowed(start);
        // This is worked out once, and only if needed, so that a long line takes linear time.
        let mut is_encoded = None;
        while !self.rest.is_empty() {
            // vCard 2.1 also continues a quoted-printable value after `=`, with no indentation.
            let has_soft_break = line.ends_with('=')
                && *is_encoded.get_or_insert_with(|| has_quoted_printable_value(&line));

            if has_soft_break {
                line.to_mut().pop();
                line.to_mut().push_str(self.physical_line());
            } else if self.is_at_fold() {
                // The first space or tab belongs to the fold. Any others belong to the value.
                line.to_mut().push_str(&self.physical_line()[1..]);
            } else {
                break;
            }
        }
        line
    }
}

impl<'t> Iterator for Lines<'t> {
    type Item = Cow<'t, str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let line = self.logical_line();
            if !is_blank(&line) {
                return Some(line);
            }
        }
        None
    }
}

fn has_quoted_printable_value(line: &str) -> bool {
    let (before_value, _) = line.split_once(':').unwrap_or((line, ""));
    is_quoted_printable(before_value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folds_and_soft_breaks_are_joined() {
        for (text, expected) in [
            ("A:1\r\n\r\nB:2\n", &["A:1", "B:2"][..]),
            ("A:1\n 2\r\n\t3\n  4", &["A:123 4"]),
            (
                "A;QUOTED-PRINTABLE:1=\n2=\n 3\nB:4",
                &["A;QUOTED-PRINTABLE:12 3", "B:4"],
            ),
            ("A:QUOTED-PRINTABLE=\nB:2", &["A:QUOTED-PRINTABLE=", "B:2"]),
        ] {
            assert_eq!(Lines::new(text).collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn an_abridged_line_loses_only_its_own_folds() {
        let lines = Lines::abridged("A:1\n 2\nB:3\n 4", |start| start.starts_with('A'));
        assert_eq!(lines.collect::<Vec<_>>(), ["A:1", "B:34"]);
    }
}
