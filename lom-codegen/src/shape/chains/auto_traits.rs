//! Chooses the types that implement `Send` and `Sync` explicitly.
//!
//! To prove these traits, rustc follows every path that repeats no type. Which is the longest is
//! too hard to say, so this assumes that one path can visit all the types of a cycle.

use crate::shape::graph::{self, Components, Link};
use crate::shape::item::{Cardinality, Shape};
use crate::shape::ty::ItemId;

/// The most steps that are left to rustc. The runtime's types and a program's own come on top.
const MAX_DEPTH: usize = 80;

/// Returns the steps from an item to one that it holds. Each private struct inside a `Vec` or a
/// `Box` is one too.
fn cost(link: &Link) -> usize {
    let container = match link.cardinality {
        Cardinality::One => 0,
        Cardinality::Optional => 1,
        Cardinality::Many => 4,
    };
    let pointer = if link.pointer.is_some() { 4 } else { 0 };
    1 + container + pointer + usize::from(link.is_nillable)
}

/// Sets `is_declared_thread_safe` on enough items that no path is too long.
pub(super) fn shorten(shape: &mut Shape, components: &Components) {
    // For each item, the steps of the longest path from it.
    let mut depths = vec![0; shape.items.len()];

    for members in &components.members {
        let mut around = 0;
        let mut onwards = 0;
        for &id in members {
            let (inner, outer): (Vec<Link>, Vec<Link>) =
                graph::links(&shape[id].kind).partition(|link| components.is_on_cycle(id, link));
            around += inner.iter().map(cost).max().unwrap_or(0);
            onwards = onwards.max(longest(outer, &depths));
        }

        if around + onwards <= MAX_DEPTH {
            for id in members {
                depths[id.0] = around + onwards;
            }
            continue;
        }
        for id in break_cycles(shape, members[0], components) {
            let depth = longest(graph::links(&shape[id].kind), &depths);
            let item = &mut shape[id];
            item.is_declared_thread_safe |= depth > MAX_DEPTH;
            if !item.is_declared_thread_safe {
                depths[id.0] = depth;
            }
        }
    }
}

fn longest(links: impl IntoIterator<Item = Link>, depths: &[usize]) -> usize {
    let paths = links
        .into_iter()
        .map(|link| cost(&link) + depths[link.target.0]);
    paths.max().unwrap_or(0)
}

/// Marks an item on each cycle in the component of `start`. Returns the items of that component,
/// each after the unmarked ones that it holds.
fn break_cycles(shape: &mut Shape, start: ItemId, components: &Components) -> Vec<ItemId> {
    let mut finished = Vec::new();
    let mut cycle_starts = Vec::new();
    graph::depth_first(
        shape,
        [start],
        |from, link| components.is_on_cycle(from, link),
        |event| match event {
            graph::Event::Back(link) => cycle_starts.push(link.target),
            graph::Event::Finish(id) => finished.push(id),
            graph::Event::Enter { .. } => {}
        },
    );
    for id in cycle_starts {
        shape[id].is_declared_thread_safe = true;
    }
    finished
}
