//! Branches, groups and quantifiers (productions 1 to 10 of Appendix F).

use crate::error::Error;
use crate::item::{Item, Set, Size};
use crate::translator::Translator;

impl Translator {
    /// Translates the whole pattern.
    pub(crate) fn pattern(&mut self) -> Result<Size, Error> {
        let size = self.branches()?;
        // `branches` stops only at a `)` or at the end, so nothing else can be left.
        if self.eat(')') {
            return Err(self.error("`)` closes no group"));
        }
        Ok(size)
    }

    /// Translates branches that `|` separates, up to a `)` or the end of the pattern.
    fn branches(&mut self) -> Result<Size, Error> {
        // Sizes saturate, because nested counts can exceed any integer.
        let mut size: Size = 1;
        while let Some(c) = self.next_if(|c| c != ')') {
            let added = if c == '|' {
                self.output.push('|');
                1
            } else {
                let atom = self.atom(c)?;
                let copies = self.quantifier()?;
                atom.saturating_mul(copies)
            };
            size = size.saturating_add(added);
        }
        Ok(size)
    }

    /// Translates an atom whose first character has been read.
    fn atom(&mut self, first: char) -> Result<Size, Error> {
        match first {
            '(' => self.group(),
            '[' => self.nested(Self::class),
            '\\' => {
                let item = self.escape()?;
                Ok(self.write_item(item))
            }
            '.' => Ok(self.write_item(Item::Set(Set::DOT))),
            '?' | '*' | '+' | '{' => Err(self.error(format!("`{first}` has nothing to repeat"))),
            ']' | '}' => Err(self.error(format!("`{first}` must be written `\\{first}`"))),
            _ => Ok(self.write_char(first)),
        }
    }

    /// Translates what follows a `(`.
    fn group(&mut self) -> Result<Size, Error> {
        self.output.push_str("(?:");
        let size = self.nested(Self::branches)?;
        if !self.eat(')') {
            return Err(self.error("a group is never closed"));
        }
        self.output.push(')');
        Ok(size)
    }

    /// Translates an optional quantifier. Returns how many copies of the atom the automaton needs.
    fn quantifier(&mut self) -> Result<usize, Error> {
        if self.eat('{') {
            return self.count();
        }
        if let Some(c) = self.next_if(|c| matches!(c, '?' | '*' | '+')) {
            self.output.push(c);
        }
        Ok(1)
    }

    /// Translates what follows a `{`. Returns how many copies of the atom the automaton needs.
    fn count(&mut self) -> Result<usize, Error> {
        let min = self.number();
        let max = if self.eat(',') { self.number() } else { min };
        let min = match min {
            Some(min) if self.eat('}') => min,
            _ => return Err(self.error("expected a count such as `{2}`, `{2,}` or `{2,5}`")),
        };
        if max.is_some_and(|max| max < min) {
            return Err(self.error("the least count is greater than the most"));
        }

        let quantifier = match max {
            Some(max) => format!("{{{min},{max}}}"),
            None => format!("{{{min},}}"),
        };
        self.output.push_str(&quantifier);

        // With no maximum, the last of the required copies is a loop.
        let copies = max.unwrap_or(min).max(1);
        Ok(copies as usize)
    }

    /// Reads a number, if one comes next. One that is too large is read as `u32::MAX`.
    fn number(&mut self) -> Option<u32> {
        let mut number = self.digit()?;
        while let Some(digit) = self.digit() {
            number = number.saturating_mul(10).saturating_add(digit);
        }
        Some(number)
    }

    fn digit(&mut self) -> Option<u32> {
        self.next_if(|c| c.is_ascii_digit())?.to_digit(10)
    }
}
