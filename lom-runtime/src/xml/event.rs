//! The events of a reader, and the names and attributes that go with them.

use super::words::is_same;
use std::ops::Range;

/// What a reader has just read. The reader's methods give the details.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// A start tag, or an empty-element tag.
    Start,
    /// The end of an element. The element still counts as open until the next event.
    End,
    /// A piece of character data. Comments and CDATA sections split text into several pieces.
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
    /// Returns the prefix, or `""`.
    pub fn prefix(&self) -> &'r str {
        let len_with_colon = self.qname.len() - self.local.len();
        &self.qname[..len_with_colon.saturating_sub(1)]
    }

    /// Returns whether this is the given name, whatever its prefix.
    #[inline(always)]
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        // The local part comes first, since it is shorter and more likely to differ.
        is_same(self.local.as_bytes(), local.as_bytes())
            && is_same(self.namespace.as_bytes(), namespace.as_bytes())
    }
}

/// An attribute of the current start tag. Namespace declarations do not count as attributes.
#[derive(Debug, Clone)]
pub struct Attribute<'r> {
    /// The name.
    pub name: Name<'r>,
    /// The normalized value.
    pub value: &'r str,
    /// The bytes from the name to the closing quote.
    pub span: Range<usize>,
}
