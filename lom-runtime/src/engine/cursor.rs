//! A position in a content model, and the steps that can be taken from it.

use super::counters::{self, CounterStack};
use super::edges::{find_edge, is_wildcard};
use crate::tables::{Bounds, Edge, Model, ModelKind, State, StateId, Tables};
use crate::xml::Name;

/// How far the children of one element have come through its content model.
///
/// Its counters are in a stack that all open elements share, so the methods are right only for the
/// innermost one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Cursor {
    /// The first of a chain of states. The next child may take an edge of any of them.
    state: StateId,
    /// The leaf that the previous child matched.
    leaf: Option<u32>,
    /// Where its counters start in the stack.
    base: usize,
    /// How many counted particles are open. It is `None` once a fault has made the counts
    /// meaningless, and from then on any number of occurrences is accepted.
    width: Option<usize>,
}

impl Cursor {
    /// Creates the cursor before the first child. Without a model, it is never moved.
    #[inline]
    pub fn new(tables: &Tables, model: Option<&Model>, stack: &mut CounterStack) -> Self {
        let base = stack.next_base();
        if let Some(model) = model
            && let ModelKind::All { .. } = model.kind
        {
            // Each edge of an `xs:all` enters exactly one pair of bounds, that of its own member.
            for edge in &tables.edges[model.edges.range()] {
                *stack.of_member(base, edge.leaf) = tables.bounds[edge.enters.range().start];
            }
        }
        Self {
            state: model.map_or(StateId::ACCEPT, |model| model.start),
            leaf: None,
            base,
            width: Some(0),
        }
    }

    /// Drops its counters, when its element ends.
    #[inline]
    pub fn release(&self, stack: &mut CounterStack) {
        stack.release(self.base);
    }

    /// The leaf that the previous child matched.
    pub fn leaf(&self) -> Option<u32> {
        self.leaf
    }

    /// Takes the edge for a child. If there is none, the cursor stays where it is.
    #[inline]
    pub fn step<'t>(
        &mut self,
        tables: &'t Tables,
        model: &Model,
        name: &Name<'_>,
        stack: &mut CounterStack,
    ) -> Option<&'t Edge> {
        let edge = match (model.kind, self.width) {
            (ModelKind::All { .. }, _) => return self.step_in_all(tables, name, stack),
            (ModelKind::Counted, Some(width)) => {
                let step = stack.step(tables, self.state, name, self.base, width)?;
                self.width = Some(step.width);
                step.edge
            }
            (ModelKind::Plain, _) | (ModelKind::Counted, None) => {
                self.uncounted_edge(tables, name)?
            }
        };
        self.state = edge.target;
        self.leaf = Some(edge.leaf);
        Some(edge)
    }

    /// Takes an edge that does not start here, to go on after a missing element.
    pub fn jump_past(&mut self, edge: &Edge) {
        self.state = edge.target;
        self.leaf = Some(edge.leaf);
        // The jump may have left or entered any of the counted particles.
        self.width = None;
    }

    /// An `xs:all` never leaves its one state. Only the counter of the member changes.
    #[inline]
    fn step_in_all<'t>(
        &mut self,
        tables: &'t Tables,
        name: &Name<'_>,
        stack: &mut CounterStack,
    ) -> Option<&'t Edge> {
        let edge = find_edge(tables, &tables[self.state], name)?;
        let remaining = stack.of_member(self.base, edge.leaf);
        if remaining.max() == 0 {
            return None;
        }
        *remaining = remaining.after_one();
        self.leaf = Some(edge.leaf);
        Some(edge)
    }

    /// The first element in the chain of states that matches a name, or else the first wildcard.
    #[inline]
    fn uncounted_edge<'t>(&self, tables: &'t Tables, name: &Name<'_>) -> Option<&'t Edge> {
        // Both can match only if the schema was compiled to prefer elements to wildcards.
        let mut wildcard = None;
        let mut id = self.state;
        while !id.is_terminal() {
            let state = &tables[id];
            match find_edge(tables, state, name) {
                Some(edge) if !is_wildcard(edge) => return Some(edge),
                found => wildcard = wildcard.or(found),
            }
            id = state.next;
        }
        wildcard
    }

    /// Whether the element may end here.
    #[inline]
    pub fn may_end(&self, tables: &Tables, model: &Model, stack: &CounterStack) -> bool {
        if let ModelKind::All { optional } = model.kind {
            // An optional `xs:all` is either left out whole, or has all its required members.
            if optional && self.leaf.is_none() {
                return true;
            }
            let members = stack.above(self.base);
            if members.iter().any(|remaining| remaining.min() > 0) {
                return false;
            }
        }
        self.walk(tables, model, stack, |_| {})
    }

    /// The edges that may be taken next, in the order of the schema.
    pub fn expected<'t>(
        &self,
        tables: &'t Tables,
        model: &Model,
        stack: &CounterStack,
    ) -> Vec<&'t Edge> {
        let mut edges: Vec<&Edge> = Vec::new();
        self.walk(tables, model, stack, |state| {
            edges.extend(&tables.edges[state.edges.range()]);
        });
        if let ModelKind::All { .. } = model.kind {
            edges.retain(|edge| self.remaining_in_all(edge, stack).max() > 0);
        }
        // Several states or configurations can offer the same term.
        edges.sort_by_key(|edge| edge.leaf);
        edges.dedup_by_key(|edge| edge.term);
        edges
    }

    /// What is missing where the element may not end. Each inner list is one missing particle, as
    /// the edges that could supply it. Only an `xs:all` can have more than one.
    pub fn required<'t>(
        &self,
        tables: &'t Tables,
        model: &Model,
        stack: &CounterStack,
    ) -> Vec<Vec<&'t Edge>> {
        if let ModelKind::All { .. } = model.kind {
            let mut edges = self.expected(tables, model, stack);
            edges.retain(|edge| self.remaining_in_all(edge, stack).min() > 0);
            // A member has several edges if it is the head of a substitution group.
            let members = edges.chunk_by(|a, b| a.leaf == b.leaf);
            return members.map(<[_]>::to_vec).collect();
        }

        // The chain stops at the first particle that cannot be left out, so only that is known.
        let mut last = None;
        self.walk(tables, model, stack, |state| last = Some(state));
        let mut edges: Vec<&Edge> = match last {
            Some(state) => tables.edges[state.edges.range()].iter().collect(),
            None => Vec::new(),
        };
        edges.sort_by_key(|edge| edge.leaf);
        vec![edges]
    }

    /// Whether an edge for this leaf would repeat a counted particle that the cursor is in. If the
    /// cursor has refused it, that particle has reached its maximum.
    pub fn would_repeat(&self, tables: &Tables, leaf: u32) -> bool {
        let mut id = self.state;
        while !id.is_terminal() {
            let state = &tables[id];
            let mut edges = tables.edges[state.edges.range()].iter();
            if state.counted && edges.any(|edge| edge.leaf == leaf) {
                return true;
            }
            id = state.next;
        }
        false
    }

    fn remaining_in_all(&self, member: &Edge, stack: &CounterStack) -> Bounds {
        // `new` has made a counter for every edge of the model.
        stack.above(self.base)[member.leaf as usize]
    }

    /// Calls `visit` with each state whose edges may be taken. Returns whether the content may end.
    #[inline]
    fn walk<'t>(
        &self,
        tables: &'t Tables,
        model: &Model,
        stack: &CounterStack,
        mut visit: impl FnMut(&'t State),
    ) -> bool {
        if model.kind == ModelKind::Counted
            && let Some(width) = self.width
        {
            let mut may_end = false;
            for open in counters::configurations(stack.above(self.base), width) {
                // It does not stop at the first that may end, because `visit` must see them all.
                may_end |= counters::walk(tables, self.state, open, |state, _| visit(state));
            }
            return may_end;
        }

        let mut id = self.state;
        while !id.is_terminal() {
            let state = &tables[id];
            visit(state);
            id = state.next;
        }
        id == StateId::ACCEPT
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::Schema;

    /// The leaves that some children match, up to the first that is refused, and whether the
    /// content may end there.
    fn leaves(model: &str, children: &str) -> (Vec<u32>, bool) {
        let mut schema = Schema::default();
        let model = schema.model(model);
        let tables = &schema.tables;

        // The counters of an outer element must neither matter nor change.
        let mut stack = CounterStack::default();
        *stack.of_member(0, 1) = Bounds::new(7, 7);
        let mut cursor = Cursor::new(tables, Some(&model), &mut stack);

        let mut leaves = Vec::new();
        for local in children.split_inclusive(|_| true) {
            let name = Name {
                namespace: "",
                local,
                qname: local,
            };
            match cursor.step(tables, &model, &name, &mut stack) {
                Some(edge) => leaves.push(edge.leaf),
                None => break,
            }
        }
        let may_end = cursor.may_end(tables, &model, &stack);

        cursor.release(&mut stack);
        assert_eq!(stack.above(0), [Bounds::NEVER, Bounds::new(7, 7)]);
        (leaves, may_end)
    }

    #[test]
    fn each_child_matches_its_particle() {
        let cases: [(&str, &str, &[u32], bool); 14] = [
            ("(ab?c)", "ac", &[0, 2], true),
            ("(ab?c)", "ab", &[0, 1], false),
            ("(ab?c)", "ba", &[], false),
            ("[ab]*", "bab", &[1, 0, 1], true),
            ("(a22a)", "aaa", &[0, 0, 1], true),
            ("(a23b)", "ab", &[0], false),
            // An element wins over a wildcard, with and without counters.
            ("(.?a?)", "a", &[1], true),
            ("(.?a?)", "ba", &[0, 1], true),
            ("(.02a?)", "ba", &[0, 1], true),
            ("(a02.?)", "aaa", &[0, 0, 1], true),
            ("<ab?c>", "ca", &[2, 0], true),
            ("<ab?c>", "cc", &[2], false),
            ("<ab>?", "", &[], true),
            ("<ab>?", "b", &[1], false),
        ];
        for (model, children, expected, may_end) in cases {
            let found = leaves(model, children);
            assert_eq!(found, (expected.to_vec(), may_end), "{children} in {model}");
        }
    }

    #[test]
    fn a_state_with_many_edges_is_searched() {
        let model = "[zyxwvutsrqponmlkjihgfedcba.]*";
        assert_eq!(leaves(model, "amzQ"), (vec![25, 13, 0, 26], true));
    }
}
