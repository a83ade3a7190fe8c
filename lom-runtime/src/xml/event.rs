//! What a reader gives.

use super::plain::is_same;
use std::ops::Range;

/// What the reader stands at. Its accessors give the details.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// A start tag, or an empty-element tag.
    Start,
    /// The end of an element, which stays open until the next event.
    End,
    /// A piece of character data. Comments and CDATA sections split it.
    Text,
    /// A comment.
    Comment,
    /// A processing instruction.
    Instruction,
    /// The end of the document.
    Eof,
}

/// The name of an element or attribute in a document.
#[derive(Debug, Clone, Copy)]
pub struct Name<'r> {
    /// The namespace, or `""`.
    pub namespace: &'r str,
    /// The local part.
    pub local: &'r str,
    /// The name as written, with its prefix.
    pub qname: &'r str,
}

impl<'r> Name<'r> {
    /// The prefix, or `""`.
    pub fn prefix(&self) -> &'r str {
        &self.qname[..(self.qname.len() - self.local.len()).saturating_sub(1)]
    }

    /// Whether this is the given name, whatever its prefix.
    #[inline(always)]
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        is_same(self.local.as_bytes(), local.as_bytes())
            && is_same(self.namespace.as_bytes(), namespace.as_bytes())
    }
}

/// An attribute of the current start tag. Namespace declarations are not attributes.
#[derive(Debug, Clone)]
pub struct Attribute<'r> {
    /// Its name.
    pub name: Name<'r>,
    /// Its normalised value.
    pub value: &'r str,
    /// The bytes from its name to its closing quote.
    pub span: Range<usize>,
}
