//! Reads the fields of dates, times and durations from left to right.

/// The most digits in a year or in a field of a duration.
///
/// XSD sets no maximum, but lets a processor set one (Part 2 §3.2.6). With this one, any value
/// counted in seconds fits in an `i128`.
pub(super) const MAX_DIGITS: usize = 27;

/// The part of a text that has not been read yet.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    /// Returns whether the whole text has been read.
    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// Reads `literal` if it comes next, and returns whether it did.
    pub fn eat(&mut self, literal: &str) -> bool {
        self.require(literal).is_some()
    }

    /// Reads `literal`, or returns `None` if something else comes next.
    pub fn require(&mut self, literal: &str) -> Option<()> {
        self.rest = self.rest.strip_prefix(literal)?;
        Some(())
    }

    /// Reads all the digits that come next. There may be none.
    pub fn digits(&mut self) -> &'a str {
        let count = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(count);
        self.rest = rest;
        digits
    }

    /// Reads an optional fraction of a second, and returns its digits without trailing zeros.
    ///
    /// Returns `None` for a point that no digit follows.
    pub fn fraction(&mut self) -> Option<&'a str> {
        if !self.eat(".") {
            return Some("");
        }
        match self.digits() {
            "" => None,
            digits => Some(digits.trim_end_matches('0')),
        }
    }
}
