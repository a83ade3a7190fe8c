//! The small pieces of a DOCTYPE's syntax: names, literals, keywords and white space.

use crate::diagnostic::Fault;
use crate::xml::chars::{is_name, is_name_char, is_space};
use crate::xml::syntax_error::malformed;
use crate::xml::tokens::{Token, Tokens};

/// A place in the document, or in the replacement text of a parameter entity.
pub(super) struct Cursor<'a> {
    text: &'a str,
    at: usize,
    /// In replacement text, the offset at which the document refers to the outermost entity.
    reference: Option<usize>,
}

impl<'a> Cursor<'a> {
    /// Creates a cursor at an offset of the document.
    pub fn in_document(text: &'a str, at: usize) -> Self {
        Self {
            text,
            at,
            reference: None,
        }
    }

    /// Creates a cursor in the text of an entity that the document refers to at `reference`.
    pub fn in_entity(text: &'a str, reference: usize) -> Self {
        Self {
            text,
            at: 0,
            reference: Some(reference),
        }
    }

    /// Returns the offset in the document. All of an entity's text stands at the reference to it.
    pub fn offset(&self) -> usize {
        self.offset_ahead(0)
    }

    /// Returns the offset in the document that is `distance` bytes ahead.
    pub fn offset_ahead(&self, distance: usize) -> usize {
        self.reference.unwrap_or(self.at + distance)
    }

    /// Returns the text that is still to be read.
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Creates the fault of something that is missing here.
    pub fn expected(&self, what: &str) -> Fault {
        let at = self.offset();
        malformed(at..at + 1, format!("expected {what} in the DOCTYPE"))
    }

    /// Skips `text` if it comes next, and returns whether it did.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    /// Skips any white space and then `text`, which must follow.
    pub fn require(&mut self, text: &str) -> Result<(), Fault> {
        self.skip_spaces();
        if !self.eat(text) {
            return Err(self.expected(&format!("`{text}`")));
        }
        Ok(())
    }

    pub fn skip_spaces(&mut self) {
        self.take_while(is_space);
    }

    /// Skips white space, of which there must be some.
    pub fn require_space(&mut self) -> Result<(), Fault> {
        if self.take_while(is_space).is_empty() {
            return Err(self.expected("a space"));
        }
        Ok(())
    }

    /// Reads a name.
    pub fn name(&mut self) -> Result<&'a str, Fault> {
        let name = self.take_while(is_name_char);
        if !is_name(name) {
            return Err(self.expected("a name"));
        }
        Ok(name)
    }

    /// Reads the text before `delimiter`, and skips the delimiter too.
    pub fn until(&mut self, delimiter: char) -> Result<&'a str, Fault> {
        let taken = self.take_while(|c| c != delimiter);
        self.require(&delimiter.to_string())?;
        Ok(taken)
    }

    /// Reads text in quotes, and returns it without them.
    pub fn literal(&mut self) -> Result<&'a str, Fault> {
        if self.eat("\"") {
            self.until('"')
        } else if self.eat("'") {
            self.until('\'')
        } else {
            Err(self.expected("a quoted value"))
        }
    }

    /// Skips an external identifier (XML 1.0 §4.2.2), and returns whether there was one.
    pub fn skip_external_id(&mut self) -> Result<bool, Fault> {
        let literals = if self.eat("PUBLIC") {
            2
        } else if self.eat("SYSTEM") {
            1
        } else {
            0
        };
        for _ in 0..literals {
            self.require_space()?;
            self.literal()?;
        }
        self.skip_spaces();
        Ok(literals > 0)
    }

    /// Skips the rest of a declaration, up to the first `>` outside quotes.
    pub fn skip_declaration(&mut self) -> Result<(), Fault> {
        loop {
            self.take_while(|c| !matches!(c, '>' | '"' | '\''));
            if self.eat(">") {
                return Ok(());
            }
            self.literal()?;
        }
    }

    /// Skips white space, comments and processing instructions: the production `Misc` of §2.8.
    pub fn skip_misc(&mut self) -> Result<(), Fault> {
        loop {
            self.skip_spaces();
            if !self.rest().starts_with("<!--") && !self.rest().starts_with("<?") {
                return Ok(());
            }
            let mut tokens = Tokens::new(self.text, self.at);
            match tokens.next() {
                Ok(Token::Comment(_) | Token::Instruction { .. }) => self.at = tokens.span.end,
                // The tokenizer's span is of use only if it refers to the document.
                Err(fault) if self.reference.is_none() => return Err(fault),
                _ => return Err(self.expected("a comment or processing instruction")),
            }
        }
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !is_wanted(c)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }
}
