//! Where the elements of a tree stand in the text that they were read from.

use super::always_equal::always_equal;
use std::ops::Range;

/// Where one element stands in its document, in the offsets of the reader that read it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Spans {
    /// The element's name in its start tag.
    pub name: Range<usize>,
    /// The first piece of the element's own text that is not blank, without white space around it.
    pub text: Option<Range<usize>>,
}

/// The spans of an element, if they were recorded. They do not count in equality.
#[derive(Clone, Default)]
pub(crate) struct RecordedSpans(pub Option<Spans>);

always_equal!(RecordedSpans);
