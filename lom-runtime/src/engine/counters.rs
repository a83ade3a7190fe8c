//! Counts the occurrences of particles, without unrolling them into states.
//!
//! A **counter** is what remains of a particle's bounds: after two `a` of `a{3,5}`, it is `{1,3}`.
//! Only bounds that the automaton cannot express need one, so `?`, `*` and `+` have none.
//!
//! A **configuration** is one counter for each counted particle that is open, outermost first. Its
//! length is called its width.
//!
//! One configuration is not always enough. A model can be unambiguous about which particle a child
//! matches, as XSD demands, and still be ambiguous about the counts. In `(a{1,2}){2}`, a second `a`
//! either continues the first round or starts the second:
//!
//! | After | Remaining rounds, and remaining `a` in this round |
//! |---|---|
//! | `a` | `{1,1} {0,1}` |
//! | `a a` | `{1,1} {0,0}` or `{0,0} {0,1}` |
//!
//! So the engine follows every configuration that is still possible, and the content may end if it
//! may in any of them. All have the same width, since they are at the same particle. Two are merged
//! when one configuration can stand for both, which keeps the set small whatever the bounds.

use super::edges::{find_edge, is_wildcard};
use crate::tables::{Bounds, Edge, State, StateId, Tables};
use crate::xml::Name;

/// A counted state is inside its particle, and each edge into that particle adds its counter.
const HAS_COUNTER: &str = "a counted state has an open counter";

/// The counters of all open elements, innermost last.
///
/// An element owns those from its `base` up to the next element's. Only the innermost element takes
/// steps, so its counters can grow and shrink at the end of the one vector.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct CounterStack {
    counters: Vec<Bounds>,
    /// The configurations that a step is building. It is kept to save an allocation at each step.
    next: Vec<Bounds>,
}

/// A step that the counters allow.
pub(super) struct CountedStep<'t> {
    pub edge: &'t Edge,
    /// The width of the configurations after the step.
    pub width: usize,
}

impl CounterStack {
    /// Where the counters of an element that opens next will start.
    #[inline]
    pub fn next_base(&self) -> usize {
        self.counters.len()
    }

    /// The counters of the innermost element.
    #[inline]
    pub fn above(&self, base: usize) -> &[Bounds] {
        &self.counters[base..]
    }

    /// Drops the counters of the innermost element.
    #[inline]
    pub fn release(&mut self, base: usize) {
        self.counters.truncate(base);
    }

    /// The counter of one member of an `xs:all`, which has one for each leaf and no configurations.
    /// Until it is set, it allows no occurrence.
    pub fn of_member(&mut self, base: usize, leaf: u32) -> &mut Bounds {
        let index = base + leaf as usize;
        if self.counters.len() <= index {
            self.counters.resize(index + 1, Bounds::NEVER);
        }
        &mut self.counters[index]
    }

    /// Finds the edge for a name, and replaces the innermost element's configurations with those
    /// after it. If there is no such edge, they stay as they are.
    pub fn step<'t>(
        &mut self,
        tables: &'t Tables,
        from: StateId,
        name: &Name<'_>,
        base: usize,
        width: usize,
    ) -> Option<CountedStep<'t>> {
        let Self { counters, next } = self;
        let mut chosen: Option<CountedStep<'t>> = None;

        for configuration in configurations(&counters[base..], width) {
            walk(tables, from, configuration, |state, open| {
                let Some(edge) = find_edge(tables, state, name) else {
                    return;
                };
                // The walk has left some particles, and the edge may enter others.
                let width = open.len() + edge.enters.range().len();
                match &chosen {
                    // Another way to reach the same particle adds a configuration.
                    Some(step) if step.edge.leaf == edge.leaf => {}
                    // Otherwise the first particle stays, unless an element replaces a wildcard.
                    Some(step) if is_wildcard(edge) || !is_wildcard(step.edge) => return,
                    _ => {
                        chosen = Some(CountedStep { edge, width });
                        next.clear();
                    }
                }
                push_successor(tables, state, edge, open, next);
                merge_last(next, width);
            });
        }

        // Configurations that have no edge for the name end here, by not being in `next`.
        let step = chosen?;
        counters.truncate(base);
        counters.extend_from_slice(next);
        Some(step)
    }
}

/// Splits an element's counters into its configurations.
pub(super) fn configurations(counters: &[Bounds], width: usize) -> impl Iterator<Item = &[Bounds]> {
    // Outside every counted particle there is still one configuration: the empty one.
    let count = counters.len().checked_div(width).unwrap_or(1);
    (0..count).map(move |index| &counters[index * width..][..width])
}

/// Follows the chain of states from `from`, as far as one configuration allows. Returns whether the
/// content may end.
///
/// It calls `visit` with each state whose edges may be taken, and the counters still open there.
pub(super) fn walk<'t>(
    tables: &'t Tables,
    from: StateId,
    mut open: &[Bounds],
    mut visit: impl FnMut(&'t State, &[Bounds]),
) -> bool {
    let mut id = from;
    while !id.is_terminal() {
        let state = &tables[id];
        if state.counted {
            let (innermost, outer) = open.split_last().expect(HAS_COUNTER);
            // The edges of a counted state repeat the innermost particle, which needs room.
            if innermost.max() > 0 {
                visit(state, open);
            }
            // Going on along the chain leaves that particle, which needs its minimum.
            if innermost.min() > 0 {
                return false;
            }
            open = outer;
        } else {
            visit(state, open);
        }
        id = state.next;
    }
    id == StateId::ACCEPT
}

/// Appends the configuration that follows `open` when an edge of `state` is taken.
fn push_successor(
    tables: &Tables,
    state: &State,
    edge: &Edge,
    open: &[Bounds],
    next: &mut Vec<Bounds>,
) {
    next.extend_from_slice(open);
    if state.counted {
        let repeated = next.last_mut().expect(HAS_COUNTER);
        *repeated = repeated.after_one();
    }
    // The child is the first occurrence of each particle that the edge enters.
    let entered = &tables.bounds[edge.enters.range()];
    next.extend(entered.iter().map(|bounds| bounds.after_one()));
}

/// Merges into the last configuration each earlier one that it can be merged with.
fn merge_last(counters: &mut Vec<Bounds>, width: usize) {
    // Empty configurations take no room, so there is nothing to remove.
    if width == 0 {
        return;
    }
    // `start` is where the earlier configuration begins that is tried next.
    let mut start = 0;
    while start + width < counters.len() {
        let last_start = counters.len() - width;
        let (earlier, last) = counters.split_at_mut(last_start);
        let other = &earlier[start..start + width];
        if !can_merge(other, last) {
            start += width;
            continue;
        }

        // The union is the smallest box around both.
        for (counter, other) in last.iter_mut().zip(other) {
            *counter = Bounds::new(
                u64::min(counter.min(), other.min()),
                u64::max(counter.max(), other.max()),
            );
        }
        counters.drain(start..start + width);
        // The last one has grown, so it may now reach one that was passed over.
        start = 0;
    }
}

/// Whether one configuration can allow exactly what either of two allows.
///
/// Think of a configuration as a box, with one side for each counter. The union of two boxes is a
/// box if one holds the other, or if they differ in one side only and leave no gap there.
fn can_merge(left: &[Bounds], right: &[Bounds]) -> bool {
    if contains(left, right) || contains(right, left) {
        return true;
    }
    let mut differing = left.iter().zip(right).filter(|(a, b)| a != b);
    match (differing.next(), differing.next()) {
        (Some((&a, &b)), None) => leave_no_gap(a, b),
        _ => false,
    }
}

fn contains(outer: &[Bounds], inner: &[Bounds]) -> bool {
    outer
        .iter()
        .zip(inner)
        .all(|(outer, inner)| outer.min() <= inner.min() && inner.max() <= outer.max())
}

/// Whether two ranges overlap or are adjacent. Counts are whole, so `{0,1}` and `{2,3}` are.
fn leave_no_gap(a: Bounds, b: Bounds) -> bool {
    a.min() <= b.max().saturating_add(1) && b.min() <= a.max().saturating_add(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::Schema;

    fn counters(bounds: &[(u64, u64)]) -> Vec<Bounds> {
        let bounds = bounds.iter();
        bounds.map(|&(min, max)| Bounds::new(min, max)).collect()
    }

    #[test]
    fn nested_bounds_allow_exactly_the_sums_of_their_rounds() {
        let cases: [(&str, &[usize]); 6] = [
            ("a35", &[3, 4, 5]),
            ("(a12)22", &[2, 3, 4]),
            ("(a33)13", &[3, 6, 9]),
            ("(a34)02", &[0, 3, 4, 6, 7, 8]),
            ("((a22)12)22", &[4, 6, 8]),
            ("(a45)*", &[0, 4, 5, 8, 9, 10]),
        ];
        for (model, expected) in cases {
            let schema = Schema::with_model(model);
            let accepted: Vec<usize> = (0..=11)
                .filter(|&count| schema.messages_for_children(&"a".repeat(count)).is_empty())
                .collect();
            assert_eq!(accepted, expected, "{model}");
        }
    }

    #[test]
    fn configurations_merge_only_where_no_count_is_gained() {
        type Counters = &'static [(u64, u64)];
        let cases: [(usize, Counters, Counters); 8] = [
            // Adjacent, in either order, and with a gap.
            (1, &[(0, 1), (2, 3)], &[(0, 3)]),
            (1, &[(2, 3), (0, 1)], &[(0, 3)]),
            (1, &[(0, 1), (3, 4)], &[(0, 1), (3, 4)]),
            (1, &[(3, 4), (0, 1)], &[(3, 4), (0, 1)]),
            // The last one fills the gap between two others.
            (1, &[(0, 0), (4, 4), (1, 3)], &[(0, 4)]),
            // One box holds the other, in either order.
            (2, &[(0, 5), (0, 5), (1, 2), (3, 4)], &[(0, 5), (0, 5)]),
            (2, &[(1, 2), (3, 4), (0, 5), (0, 5)], &[(0, 5), (0, 5)]),
            // Boxes that touch only at a corner.
            (
                2,
                &[(1, 1), (0, 0), (0, 0), (1, 1)],
                &[(1, 1), (0, 0), (0, 0), (1, 1)],
            ),
        ];
        for (width, before, after) in cases {
            let mut merged = counters(before);
            merge_last(&mut merged, width);
            assert_eq!(merged, counters(after), "{before:?}");
        }
    }

    #[test]
    fn the_set_of_configurations_stays_small() {
        let mut schema = Schema::default();
        let mut state = schema.model("((a19)19)19").start;
        let name = Name {
            namespace: "",
            local: "a",
            qname: "a",
        };

        let mut stack = CounterStack::default();
        let mut width = 0;
        for _ in 0..9 * 9 * 9 {
            let step = stack.step(&schema.tables, state, &name, 0, width).unwrap();
            state = step.edge.target;
            width = step.width;
            assert!(configurations(stack.above(0), width).count() <= 8);
        }
        assert!(stack.step(&schema.tables, state, &name, 0, width).is_none());
    }
}
