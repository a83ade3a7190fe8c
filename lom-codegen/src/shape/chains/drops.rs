//! Chooses the fields and variants that hold an `Indirect`.
//!
//! To check how a type is dropped, rustc keeps a stack of the types that it has met, and meets each
//! only once. So the depth depends on where it starts, and this repeats its walk from each start.

use crate::shape::chains::walk::Walk;
use crate::shape::graph::{self, Components, Link};
use crate::shape::item::{Cardinality, Shape};
use crate::shape::pins::PinnedBoxes;
use crate::shape::ty::{ItemId, Wrapper};

/// The most steps that are left to rustc. A program wraps the types in a few of its own.
pub(super) const MAX_DEPTH: usize = 116;

/// A walk is cut where it would get longer than this.
const CUT_DEPTH: usize = 110;

/// About how many links are followed in one component. In a larger one, only some items are starts.
const BUDGET: usize = 4_000_000;

/// Returns the steps from an item to one that it holds. A `Vec` or a `Box` adds none.
fn cost(link: &Link) -> usize {
    1 + usize::from(link.cardinality == Cardinality::Optional) + usize::from(link.is_nillable)
}

/// Cuts the walks that are too long, if the mapping does so. Returns the longest that is left.
pub(super) fn shorten(shape: &mut Shape, components: &Components, pinned: &PinnedBoxes) -> Walk {
    let item_count = shape.items.len();
    let mut walker = Walker {
        links: shape
            .items
            .iter()
            .map(|item| graph::links(&item.kind).collect())
            .collect(),
        shape,
        pinned,
        components,
        depths: vec![0; item_count],
        last_walks: vec![0; item_count],
        walk_count: 0,
        cut_count: 0,
    };

    let mut longest = Walk::default();
    for members in &components.members {
        let steps = walker.walk_component(members);
        // `Root` has no place in a schema for a warning to point to.
        if members[0] != walker.shape.root {
            longest = longest.max(Walk {
                steps,
                item: members[0],
            });
        }
    }
    longest
}

struct Walker<'a> {
    shape: &'a mut Shape,
    pinned: &'a PinnedBoxes,
    components: &'a Components,
    /// For each item, the links that have not been cut.
    links: Vec<Vec<Link>>,
    /// For each item of a finished component, the steps of the longest walk from there.
    depths: Vec<usize>,
    /// For each item, the number of the last walk that met it.
    last_walks: Vec<usize>,
    walk_count: usize,
    cut_count: usize,
}

impl Walker<'_> {
    /// Walks from the items of one component, and returns the most steps.
    fn walk_component(&mut self, members: &[ItemId]) -> usize {
        let link_count: usize = members.iter().map(|id| self.links[id.0].len()).sum();
        let stride = (members.len() * link_count).div_ceil(BUDGET).max(1);

        // A cut changes the order in which the other walks meet their items.
        loop {
            let cuts_before = self.cut_count;
            let starts = members.iter().step_by(stride);
            let walks = Vec::from_iter(starts.map(|&start| self.walk(start)));
            if self.cut_count > cuts_before {
                continue;
            }

            let longest = *walks.iter().max().expect("a component has an item");
            for (index, id) in members.iter().enumerate() {
                self.depths[id.0] = if stride == 1 { walks[index] } else { longest };
            }
            return longest;
        }
    }

    /// Walks through the component of `start`, cuts where that gets too deep, and returns the
    /// steps.
    fn walk(&mut self, start: ItemId) -> usize {
        self.walk_count += 1;
        self.last_walks[start.0] = self.walk_count;
        let mut stack = vec![(start, 0)];
        let mut longest = 0;

        while let Some((id, depth)) = stack.pop() {
            let mut links = std::mem::take(&mut self.links[id.0]);
            links.retain(|link| {
                let is_inner = self.components.is_on_cycle(id, link);
                if is_inner && self.last_walks[link.target.0] == self.walk_count {
                    return true;
                }
                // The depths of this component are still 0.
                let steps = depth + cost(link) + self.depths[link.target.0];
                let is_cut = steps > CUT_DEPTH && self.cut(id, link);
                let steps = if is_cut { 0 } else { steps };
                if is_inner {
                    self.last_walks[link.target.0] = self.walk_count;
                    stack.push((link.target, steps));
                }
                longest = longest.max(steps);
                !is_cut
            });
            self.links[id.0] = links;
        }
        longest
    }

    /// Puts the target of a link into an `Indirect`, and returns whether that is possible.
    fn cut(&mut self, id: ItemId, link: &Link) -> bool {
        let can_cut = self.shape.mapping.cuts_long_chains()
            && id != self.shape.root
            && link.can_have_pointer(self.shape)
            && !self.pinned.contains(&(id, link.index));
        if can_cut {
            self.shape
                .set_pointer(id, link.index, Some(Wrapper::Indirect));
            self.cut_count += 1;
        }
        can_cut
    }
}
