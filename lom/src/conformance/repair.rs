//! The repairs that the rules propose, as plain data. `crate::repair` applies them to the text.

use lom_runtime::Fault;
use std::ops::Range;

/// One repair, and the note that lists it.
#[derive(Debug)]
pub(crate) struct Repair {
    pub note: Fault,
    pub change: Change,
}

/// What a repair does. Its spans are the reader's, so they count in text with entities expanded.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// Replaces the content of an element.
    Content(Range<usize>, String),
    /// Replaces the content of an element, but keeps the white space around it.
    Token(Range<usize>, String),
    /// Replaces the value of the attribute that the span covers.
    Attribute(Range<usize>, String),
    /// Replaces the local name in the start tag of an element, and in its end tag if it has one.
    Rename(Vec<Range<usize>>, &'static str),
    /// Removes an element.
    Remove(Range<usize>),
    /// Removes an attribute.
    RemoveAttribute(Range<usize>),
}
