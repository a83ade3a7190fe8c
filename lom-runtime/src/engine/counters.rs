//! Occurrence counts, kept as what remains of each open particle's bounds.
//!
//! A model can be free of ambiguity about its particles and still be ambiguous about their counts:
//! in `(a{1,2}){2}`, a second `a` continues the first round or starts the second. So the engine keeps
//! a set of configurations, each with one range of remaining rounds for each open counted particle.
//! Ranges that touch are merged, which keeps the set small whatever the bounds.

use super::cursor::edge_in;
use crate::tables::{Bounds, Edge, State, StateId, Tables, Term};
use crate::xml::Name;

pub(super) fn configurations(all: &[Bounds], width: usize) -> impl Iterator<Item = &[Bounds]> {
    let count = all.len().checked_div(width).unwrap_or(1);
    (0..count).map(move |index| &all[index * width..][..width])
}

/// Calls `visit` with each state whose edges the counts allow, and the counters still open there.
/// Says whether the content may end.
pub(super) fn walk<'t>(
    tables: &'t Tables,
    from: StateId,
    mut counts: &[Bounds],
    mut visit: impl FnMut(&'t State, &[Bounds]),
) -> bool {
    let mut id = from;
    while !id.is_terminal() {
        let state = &tables[id];
        match counts.split_last().filter(|_| state.counted) {
            Some((&Bounds(needed, room), outer)) => {
                if room > 0 {
                    visit(state, counts);
                }
                if needed > 0 {
                    return false;
                }
                counts = outer;
            }
            None => visit(state, counts),
        }
        id = state.next;
    }
    id == StateId::ACCEPT
}

/// Finds the edge for a name, and leaves the next configurations in `next`. Gives their width too.
pub(super) fn step<'t>(
    tables: &'t Tables,
    from: StateId,
    name: &Name<'_>,
    all: &[Bounds],
    width: usize,
    next: &mut Vec<Bounds>,
) -> Option<(&'t Edge, usize)> {
    let is_wildcard = |edge: &Edge| matches!(edge.term, Term::Wildcard(_));
    let mut best: Option<(&Edge, usize)> = None;
    for counts in configurations(all, width) {
        walk(tables, from, counts, |state, open| {
            let Some(edge) = edge_in(tables, state, name) else {
                return;
            };
            let width = open.len() + edge.enters.1 as usize;
            match best {
                Some((chosen, _)) if chosen.leaf == edge.leaf => {}
                Some((chosen, _)) if is_wildcard(edge) || !is_wildcard(chosen) => return,
                _ => {
                    best = Some((edge, width));
                    next.clear();
                }
            }
            next.extend_from_slice(open);
            if let Some(repeated) = next.last_mut().filter(|_| state.counted) {
                *repeated = repeated.after_one();
            }
            next.extend(
                tables.bounds[edge.enters.range()]
                    .iter()
                    .map(|bounds| bounds.after_one()),
            );
            absorb_last(next, width);
        });
    }
    best
}

/// Merges the last configuration with every other for which their union is one configuration.
fn absorb_last(all: &mut Vec<Bounds>, width: usize) {
    let mut at = 0;
    while width > 0 && at + width < all.len() {
        let split = all.len() - width;
        let (earlier, last) = all.split_at_mut(split);
        let other = &earlier[at..at + width];
        if is_box(other, last) {
            for (mine, theirs) in last.iter_mut().zip(other) {
                *mine = Bounds(mine.0.min(theirs.0), mine.1.max(theirs.1));
            }
            all.drain(at..at + width);
            at = 0;
        } else {
            at += width;
        }
    }
}

fn is_box(a: &[Bounds], b: &[Bounds]) -> bool {
    let contains =
        |a: &[Bounds], b: &[Bounds]| a.iter().zip(b).all(|(a, b)| a.0 <= b.0 && b.1 <= a.1);
    let mut differing = a.iter().zip(b).filter(|(a, b)| a != b);
    let touches =
        |(a, b): (&Bounds, &Bounds)| a.0 <= b.1.saturating_add(1) && b.0 <= a.1.saturating_add(1);
    contains(a, b)
        || contains(b, a)
        || (differing.next().is_some_and(touches) && differing.next().is_none())
}
