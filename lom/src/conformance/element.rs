//! What the rules remember of each open element of the data model.

use crate::model::{Citation, Kind, Part};

/// An open element of the data model.
#[derive(Debug)]
pub(super) struct OpenElement {
    pub part: &'static Part,
    /// The clause and the number to cite. A part of a data type, such as `string`, has the number
    /// of the element around it.
    pub citation: Citation,
    pub content: Content,
    pub has_children: bool,
    /// Whether text stands between its children.
    pub is_mixed: bool,
    /// Whether its name is written in the wrong case. The engine has reported that.
    pub is_miscased: bool,
    /// How many repairs had been proposed before the start tag. Later ones are inside the element.
    pub repairs_before: usize,
    /// How often each of `part.children()` has occurred so far.
    counts: [u16; Part::MAX_CHILDREN],
}

/// What an element holds, which decides whether a repair may remove it.
///
/// The variants ascend, and a parent takes the greatest of its children.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    /// No value at all, as in `<general/>`. That gets no warning, and so no repair.
    Nothing,
    /// Only empty values, as in `<general><title/></general>`. A repair may remove the element.
    Placeholders,
    /// Something that would be lost if the element were removed.
    Data,
}

impl OpenElement {
    #[inline]
    pub fn new(part: &'static Part, parent: Option<&Self>, repairs_before: usize) -> Self {
        let mut citation = part.citation();
        if let Some(parent) = parent {
            citation.element = citation.element.or(parent.citation.element);
        }
        Self {
            part,
            citation,
            content: Content::Nothing,
            has_children: false,
            is_mixed: false,
            is_miscased: false,
            repairs_before,
            counts: [0; Part::MAX_CHILDREN],
        }
    }

    /// Counts a child by its index in `part.children()`, and returns the new count.
    #[inline]
    pub fn count_child(&mut self, index: usize) -> u16 {
        self.counts[index] = self.counts[index].saturating_add(1);
        self.counts[index]
    }

    /// Returns whether a child of this kind has occurred. One in the wrong case does not count.
    #[inline]
    pub fn has_child(&self, kind: Kind) -> bool {
        let mut children = self.part.children().iter().zip(&self.counts);
        children.any(|(child, &count)| count > 0 && child.kind == kind)
    }

    /// Raises `self.content` to `content`, if that is greater.
    #[inline]
    pub fn add_content(&mut self, content: Content) {
        self.content = self.content.max(content);
    }
}
