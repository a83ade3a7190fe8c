//! Character classes in square brackets (Appendix F.1).

use crate::error::Error;
use crate::item::{Item, Size, WIDE_SET};
use crate::translator::Translator;

impl Translator {
    /// Translates what follows a `[`, up to and including its `]`.
    pub(crate) fn class(&mut self) -> Result<Size, Error> {
        let start = self.output.len();
        let negated = self.eat('^');
        self.output.push_str(if negated { "[^" } else { "[" });

        // A negated class nearly always reaches beyond ASCII, whatever its members are.
        let mut size = if negated { WIDE_SET } else { 1 };
        let mut is_first = true;
        loop {
            match self.next() {
                None => return Err(self.error("a character class is never closed")),
                Some(']') if is_first => return Err(self.error("a character class is empty")),
                Some(']') => break,
                Some('-') if !is_first && self.eat('[') => {
                    size += self.subtraction(start)?;
                    break;
                }
                // A hyphen stands for itself only at the start or the end of the members.
                Some('-') if is_first || self.is_at_end_of_members() => {
                    self.write_char('-');
                }
                Some(c) => size += self.member_or_range(c)?,
            }
            is_first = false;
        }

        self.output.push(']');
        Ok(size)
    }

    /// Returns whether the closing `]` or a subtraction comes next.
    fn is_at_end_of_members(&self) -> bool {
        matches!(self.rest(), [']', ..] | ['-', '[', ..])
    }

    /// Translates what follows `-[` in the class whose translation begins at the byte `start`.
    fn subtraction(&mut self, start: usize) -> Result<Size, Error> {
        // XSD negates before it subtracts, and the regex crates do so afterwards. So the members
        // get brackets of their own: `[^a-[b]]` becomes `[[^a]--[b]]`.
        self.output.insert(start, '[');
        self.output.push_str("]--");

        let size = self.nested(Self::class)?;
        if !self.eat(']') {
            return Err(self.error("a subtraction must end its character class"));
        }
        Ok(size)
    }

    /// Translates one member or one range, whose first character has been read.
    fn member_or_range(&mut self, first: char) -> Result<Size, Error> {
        let low = match self.member(first)? {
            Item::Char(low) => low,
            set => return Ok(self.write_item(set)),
        };
        let high = self.range_end()?.unwrap_or(low);
        if high < low {
            return Err(self.error("a range runs backwards"));
        }

        self.write_char(low);
        if high > low {
            self.output.push('-');
            self.write_char(high);
        }

        // All the ASCII members of a class share one state.
        Ok(if high.is_ascii() { 0 } else { high.len_utf8() })
    }

    /// Reads the hyphen and the last character of a range, if they come next.
    fn range_end(&mut self) -> Result<Option<char>, Error> {
        let is_range = match self.rest() {
            // Here the hyphen is the last member, or starts a subtraction.
            ['-', ']' | '[', ..] | ['-', '-', '[', ..] => false,
            ['-', _, ..] => true,
            _ => false,
        };
        if !is_range {
            return Ok(None);
        }

        self.eat('-');
        let first = self.next().expect("a character follows the hyphen");
        match self.member(first)? {
            Item::Char(high) => Ok(Some(high)),
            Item::Set(_) => Err(self.error("a range must end in one character")),
        }
    }

    /// Reads a character or an escape, whose first character has been read.
    fn member(&mut self, first: char) -> Result<Item, Error> {
        match first {
            '\\' => self.escape(),
            '[' | ']' | '-' => {
                Err(self.error(format!("`{first}` must be written `\\{first}` here")))
            }
            _ => Ok(Item::Char(first)),
        }
    }
}
