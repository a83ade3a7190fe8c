//! The state of a translation: how far the pattern has been read, and the output so far.
//!
//! There is no syntax tree. Each rule of the grammar is a method that reads its part of the
//! pattern, writes the translation, and returns its size. The rules are in `expression.rs`,
//! `class.rs` and `escape.rs`.

use crate::error::Error;
use crate::item::{Item, Size};

/// The most groups and classes that may be open at once. Both this crate and the regex crates
/// handle them by recursion.
const DEPTH_LIMIT: usize = 64;

/// A recursive-descent parser that writes its translation as it reads.
pub(crate) struct Translator {
    chars: Vec<char>,
    /// The number of characters that have been read.
    position: usize,
    /// The number of groups and classes that are open.
    depth: usize,
    /// The translation so far.
    pub output: String,
}

impl Translator {
    pub fn new(pattern: &str) -> Self {
        Self {
            chars: pattern.chars().collect(),
            position: 0,
            depth: 0,
            output: String::new(),
        }
    }

    /// Returns the characters that have not been read yet.
    pub fn rest(&self) -> &[char] {
        &self.chars[self.position..]
    }

    /// Reads the next character.
    pub fn next(&mut self) -> Option<char> {
        self.next_if(|_| true)
    }

    /// Reads the next character if it passes a test.
    pub fn next_if(&mut self, is_wanted: impl FnOnce(char) -> bool) -> Option<char> {
        let c = *self.rest().first()?;
        if !is_wanted(c) {
            return None;
        }
        self.position += 1;
        Some(c)
    }

    /// Reads `wanted` if it comes next, and returns whether it did.
    pub fn eat(&mut self, wanted: char) -> bool {
        self.next_if(|c| c == wanted).is_some()
    }

    /// Creates an error at the character that was read last.
    pub fn error(&self, reason: impl Into<String>) -> Error {
        debug_assert!(self.position > 0, "only what was read can be wrong");
        Error::Syntax {
            position: self.position,
            reason: reason.into(),
        }
    }

    /// Applies a rule one level deeper.
    pub fn nested(&mut self, rule: fn(&mut Self) -> Result<Size, Error>) -> Result<Size, Error> {
        if self.depth == DEPTH_LIMIT {
            return Err(self.error(format!("it nests more than {DEPTH_LIMIT} deep")));
        }

        self.depth += 1;
        let size = rule(self);
        self.depth -= 1;
        size
    }

    /// Writes a character so that it matches only itself, and returns its size.
    pub fn write_char(&mut self, c: char) -> Size {
        // The regex crates give a meaning to more characters than XSD does, such as `$`, `&` and
        // `~`. A hexadecimal escape is safe for all of them, both inside and outside a class.
        if c.is_ascii_alphanumeric() {
            self.output.push(c);
        } else {
            self.output += &format!("\\x{{{:X}}}", u32::from(c));
        }
        c.len_utf8()
    }

    /// Writes a character or a set, and returns its size.
    pub fn write_item(&mut self, item: Item) -> Size {
        match item {
            Item::Char(c) => self.write_char(c),
            Item::Set(set) => {
                // The regex crates allow a class inside a class, so this form is right anywhere.
                self.output.push_str(if set.negated { "[^" } else { "[" });
                self.output.push_str(&set.members);
                self.output.push(']');
                set.size
            }
        }
    }
}
