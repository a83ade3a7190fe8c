//! Estimates how deeply rustc nests the instances of one generic function.
//!
//! It goes depth first from each function to those that it calls, and counts how often one generic
//! function is on that path. The worst are `Debug` for a reference, and serde's `DeserializeSeed`.

use crate::shape::chains::walk::Walk;
use crate::shape::graph::{self, Event, Link};
use crate::shape::item::{Cardinality, ItemKind, Shape};

/// The most steps that are left to rustc.
pub(super) const MAX_DEPTH: usize = 126;

/// Returns the longest walk, when rustc starts at the root elements.
pub(super) fn longest(shape: &Shape, has_serde: bool) -> Walk {
    let debug = longest_by(shape, debug_cost);
    if has_serde {
        debug.max(longest_by(shape, serde_cost))
    } else {
        debug
    }
}

/// A derived `Debug` passes its last field by a further reference.
fn debug_cost(holder: &ItemKind, link: &Link) -> usize {
    let is_last_field =
        matches!(holder, ItemKind::Struct(_)) && link.index + 1 == holder.member_count();
    1 + usize::from(is_last_field) + usize::from(link.is_nillable)
}

/// Each field, variant and item of a list has a seed.
fn serde_cost(_holder: &ItemKind, link: &Link) -> usize {
    1 + usize::from(link.cardinality == Cardinality::Many) + usize::from(link.is_nillable)
}

fn longest_by(shape: &Shape, cost: fn(&ItemKind, &Link) -> usize) -> Walk {
    let mut depths = vec![0; shape.items.len()];
    let mut longest = Walk::default();
    let visit = |event| {
        if let Event::Enter { from, link } = event {
            let steps = depths[from.0] + cost(&shape[from].kind, &link);
            depths[link.target.0] = steps;
            longest = longest.max(Walk {
                steps,
                item: link.target,
            });
        }
    };
    graph::depth_first(shape, shape.named(), |_, _| true, visit);
    longest
}
