//! The text of a document after expansion, and the way back to the offsets of the original.

use std::ops::Range;

/// A place that is known in both texts.
#[derive(Debug, Clone, Copy)]
struct Anchor {
    expanded: usize,
    original: usize,
}

/// What follows the DOCTYPE, with entities expanded and default attributes added.
#[derive(Debug)]
pub(crate) struct Expansion {
    pub text: String,
    /// The anchors in ascending order. The first is at the start of `text`, and there is one on
    /// each side of every change.
    anchors: Vec<Anchor>,
}

impl Expansion {
    /// Creates an empty expansion of the text that starts at the offset `original_start`.
    pub(super) fn new(original_start: usize, capacity: usize) -> Self {
        Self {
            text: String::with_capacity(capacity),
            anchors: vec![Anchor {
                expanded: 0,
                original: original_start,
            }],
        }
    }

    /// Creates an expansion that is a copy of `original` from the offset `start` on.
    pub fn unchanged(original: &str, start: usize) -> Self {
        let mut expansion = Self::new(start, original.len() - start);
        expansion.text.push_str(&original[start..]);
        expansion
    }

    /// Returns this expansion without some ranges of its text, which must be in ascending order.
    pub fn without(&self, cuts: impl Iterator<Item = Range<usize>>) -> Self {
        let mut shorter = Self::new(self.original_offset(0), self.text.len());
        let mut anchors = self.anchors.iter().peekable();
        let mut start = 0;
        for cut in cuts.chain(std::iter::once(self.text.len()..self.text.len())) {
            shorter.anchor(self.original_offset(start));
            while let Some(anchor) = anchors.next_if(|anchor| anchor.expanded < cut.start) {
                if anchor.expanded > start {
                    shorter.text.push_str(&self.text[start..anchor.expanded]);
                    shorter.anchor(anchor.original);
                    start = anchor.expanded;
                }
            }
            shorter.text.push_str(&self.text[start..cut.start]);
            shorter.anchor(self.original_offset(cut.start));
            start = cut.end;
        }
        shorter
    }

    /// Records that the present end of the text stands for this offset of the original.
    pub(super) fn anchor(&mut self, original: usize) {
        self.anchors.push(Anchor {
            expanded: self.text.len(),
            original,
        });
    }

    pub(super) fn anchor_count(&self) -> usize {
        self.anchors.len()
    }

    /// Collapses the white space in the text from `start` on, and keeps only the first
    /// `anchor_count` anchors, since later ones would point to places that have moved.
    pub(super) fn collapse_spaces(&mut self, start: usize, anchor_count: usize) {
        let value = self.text.split_off(start);
        let tokens: Vec<&str> = value.split_ascii_whitespace().collect();
        self.text.push_str(&tokens.join(" "));
        self.anchors.truncate(anchor_count);
    }

    /// Returns the offset in the original that an offset in the expanded text stands for.
    pub fn original_offset(&self, offset: usize) -> usize {
        // The first anchor is at 0, so at least one is not after the offset.
        let next = self
            .anchors
            .partition_point(|anchor| anchor.expanded <= offset);
        let before = self.anchors[next - 1];

        // A stretch whose length has changed was replaced, and all of it maps to its start: the
        // reference, or the place where an attribute was added. Any other stretch is taken as a
        // copy.
        if let Some(after) = self.anchors.get(next)
            && after.expanded - before.expanded != after.original - before.original
        {
            return before.original;
        }
        before.original + (offset - before.expanded)
    }
}
