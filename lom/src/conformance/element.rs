//! What the rules remember of each open element of the data model.

use crate::model::{Citation, Kind, Part};

/// An open element of the data model.
#[derive(Debug)]
pub(super) struct OpenElement {
    pub part: &'static Part,
    /// Its clause and its number. A part of a data type has the number of the element around it.
    pub citation: Citation,
    pub content: Content,
    pub has_children: bool,
    /// Whether text stands between its children.
    pub is_mixed: bool,
    /// Whether its name is written in the wrong case. The engine has reported that.
    pub is_miscased: bool,
    /// How many repairs had been proposed when it started. The later ones are inside it.
    pub repairs_before: usize,
    /// How many children it has had of each of `part.children()`.
    counts: [u16; Part::MAX_CHILDREN],
}

/// What an element holds, from the least to the most. A parent holds the most of its children.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    Nothing,
    /// Only values that are empty. A repair may remove it.
    Placeholders,
    /// Something that would be lost if it were removed.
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

    /// Counts a child by its index in `part.children()`. Returns how many such it now has.
    #[inline]
    pub fn count_child(&mut self, index: usize) -> u16 {
        self.counts[index] = self.counts[index].saturating_add(1);
        self.counts[index]
    }

    /// Whether it has had a child of this kind that the schema accepts.
    #[inline]
    pub fn has_child(&self, kind: Kind) -> bool {
        let mut children = self.part.children().iter().zip(&self.counts);
        children.any(|(child, &count)| count > 0 && child.kind == kind)
    }

    /// Notes that it holds at least this much.
    #[inline]
    pub fn add_content(&mut self, content: Content) {
        self.content = self.content.max(content);
    }
}
