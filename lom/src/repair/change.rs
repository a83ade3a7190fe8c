//! What the conformance rules ask to be changed.

// SHIM: these types move into `conformance`.

use lom_runtime::Fault;
use std::ops::Range;

/// One repair, and the note that lists it.
pub(crate) struct Repair {
    pub note: Fault,
    pub change: Change,
}

/// What a repair does. Its spans are the reader's.
pub(crate) enum Change {
    /// Gives an element's content a new value.
    Content(Range<usize>, String),
    /// The same, but the white space around the value stays.
    Token(Range<usize>, String),
    Attribute(Range<usize>, String),
    Rename(Vec<Range<usize>>, &'static str),
    Remove(Range<usize>),
    RemoveAttribute(Range<usize>),
}
