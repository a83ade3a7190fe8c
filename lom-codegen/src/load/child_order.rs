//! Matches the children of an element against the slots of its rule.

use super::grammar::Slot;
use super::names::Tag;
use std::ops::Range;

/// How far the children so far have advanced through the slots of a rule.
pub(super) struct ChildOrder {
    /// The current slot, and those after it.
    slots: &'static [Slot],
    /// Whether the current slot has a child.
    is_filled: bool,
}

impl ChildOrder {
    pub fn new(slots: &'static [Slot]) -> Self {
        Self {
            slots,
            is_filled: false,
        }
    }

    /// Advances past a child with this local name and returns its tag, if it may come next.
    pub fn accept(&mut self, local: &str) -> Option<Tag> {
        for index in self.open_slots() {
            let Some(&tag) = self.slots[index].tags.iter().find(|t| t.name() == local) else {
                continue;
            };
            self.slots = match tag {
                // These hold all the rest of their complex type, so nothing may follow them.
                Tag::SimpleContent | Tag::ComplexContent => &[],
                _ => &self.slots[index..],
            };
            self.is_filled = true;
            return Some(tag);
        }
        None
    }

    /// Returns the elements that may come next.
    pub fn expected(&self) -> impl Iterator<Item = Tag> {
        let open = &self.slots[self.open_slots()];
        open.iter().flat_map(|slot| slot.tags).copied()
    }

    /// Returns the first required slot that is still empty.
    pub fn missing(&self) -> Option<Slot> {
        self.next_required().map(|index| self.slots[index])
    }

    fn next_required(&self) -> Option<usize> {
        let first_empty = usize::from(self.is_filled);
        (first_empty..self.slots.len()).find(|&index| self.slots[index].is_required)
    }

    /// Returns the slots that the next child may fill. It cannot skip a required one.
    fn open_slots(&self) -> Range<usize> {
        let is_full = self.is_filled && self.slots.first().is_some_and(|slot| !slot.repeats);
        let end = match self.next_required() {
            Some(index) => index + 1,
            None => self.slots.len(),
        };
        usize::from(is_full)..end
    }
}
