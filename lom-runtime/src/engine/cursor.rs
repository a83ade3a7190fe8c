//! A position in a content model, and the steps that can be taken from it.

use super::counters;
use crate::tables::{Bounds, Edge, Model, ModelKind, State, StateId, Tables, Term};
use crate::xml::Name;

#[derive(Debug, Clone, Copy)]
pub(super) struct Cursor {
    pub state: StateId,
    /// The leaf that the last child matched.
    pub leaf: Option<u32>,
    /// Where this model's counters start in the engine's stack.
    pub base: usize,
    /// How many counted particles are open. `None` once a fault has made the counts meaningless.
    pub width: Option<usize>,
}

/// The edge of one state that a name takes. An element wins over a wildcard.
#[inline(always)]
pub(super) fn edge_in<'t>(tables: &'t Tables, state: &State, name: &Name<'_>) -> Option<&'t Edge> {
    const SCANNED: usize = 24;
    let edges = &tables.edges[state.edges.range()];
    if edges.len() > SCANNED {
        return search(tables, edges, name);
    }
    // `find` would not be inlined.
    #[allow(clippy::manual_find)]
    for edge in edges {
        if takes(tables, edge, name) {
            return Some(edge);
        }
    }
    None
}

#[inline(always)]
fn takes(tables: &Tables, edge: &Edge, name: &Name<'_>) -> bool {
    match edge.term {
        Term::Element(declared, _) => tables[declared].matches(name),
        Term::Wildcard(wildcard) => tables[wildcard].allows(tables, name.namespace),
    }
}

#[inline(never)]
fn search<'t>(tables: &'t Tables, edges: &'t [Edge], name: &Name<'_>) -> Option<&'t Edge> {
    let (elements, wildcards) =
        edges.split_at(edges.partition_point(|edge| matches!(edge.term, Term::Element(..))));
    let before = |edge: &Edge| matches!(edge.term, Term::Element(declared, _) if tables[declared].key() < (name.local, name.namespace));
    elements
        .get(elements.partition_point(before))
        .into_iter()
        .chain(wildcards)
        .find(|edge| takes(tables, edge, name))
}

impl Cursor {
    #[inline]
    pub fn new(model: Option<&Model>, tables: &Tables, stack: &mut Vec<Bounds>) -> Self {
        let base = stack.len();
        if let Some(Model {
            kind: ModelKind::All { .. },
            edges,
            ..
        }) = model
        {
            for edge in &tables.edges[edges.range()] {
                let slot = base + edge.leaf as usize;
                stack.resize(stack.len().max(slot + 1), Bounds(0, 0));
                stack[slot] = tables.bounds[edge.enters.0 as usize];
            }
        }
        Self {
            state: model.map_or(StateId::ACCEPT, |model| model.start),
            leaf: None,
            base,
            width: Some(0),
        }
    }

    /// Takes the edge for a child, if there is one.
    #[inline]
    pub fn step<'t>(
        &mut self,
        tables: &'t Tables,
        model: &Model,
        name: &Name<'_>,
        stack: &mut Vec<Bounds>,
        scratch: &mut Vec<Bounds>,
    ) -> Option<&'t Edge> {
        let edge = match (model.kind, self.width) {
            (ModelKind::All { .. }, _) => {
                let edge = edge_in(tables, &tables[model.start], name)?;
                let left =
                    Some(&mut stack[self.base + edge.leaf as usize]).filter(|left| left.1 > 0)?;
                *left = left.after_one();
                self.leaf = Some(edge.leaf);
                return Some(edge);
            }
            (ModelKind::Counted, Some(width)) => {
                let (edge, width) = counters::step(
                    tables,
                    self.state,
                    name,
                    &stack[self.base..],
                    width,
                    scratch,
                )?;
                stack.truncate(self.base);
                stack.extend_from_slice(scratch);
                self.width = Some(width);
                edge
            }
            _ => self.uncounted_edge(tables, name)?,
        };
        (self.state, self.leaf) = (edge.target, Some(edge.leaf));
        Some(edge)
    }

    #[inline]
    fn uncounted_edge<'t>(&self, tables: &'t Tables, name: &Name<'_>) -> Option<&'t Edge> {
        let (mut id, mut wildcard) = (self.state, None);
        while !id.is_terminal() {
            let state = &tables[id];
            match edge_in(tables, state, name) {
                Some(
                    edge @ Edge {
                        term: Term::Element(..),
                        ..
                    },
                ) => return Some(edge),
                found => wildcard = wildcard.or(found),
            }
            id = state.next;
        }
        wildcard
    }

    /// Calls `visit` with each state whose edges may be taken, and says whether the content may end.
    #[inline]
    fn walk<'t>(
        &self,
        tables: &'t Tables,
        model: &Model,
        stack: &[Bounds],
        mut visit: impl FnMut(&'t State),
    ) -> bool {
        if let (ModelKind::Counted, Some(width)) = (model.kind, self.width) {
            let mut may_end = false;
            for counts in counters::configurations(&stack[self.base..], width) {
                may_end |= counters::walk(tables, self.state, counts, |state, _| visit(state));
            }
            return may_end;
        }
        let mut id = self.state;
        while !id.is_terminal() {
            visit(&tables[id]);
            id = tables[id].next;
        }
        id == StateId::ACCEPT
    }

    #[inline]
    pub fn may_end(&self, tables: &Tables, model: &Model, stack: &[Bounds]) -> bool {
        match model.kind {
            ModelKind::All { optional: true } if self.leaf.is_none() => true,
            ModelKind::All { .. } if stack[self.base..].iter().any(|left| left.0 > 0) => false,
            _ => self.walk(tables, model, stack, |_| {}),
        }
    }

    /// The edges that may be taken next, in the order of the schema.
    pub fn expected<'t>(
        &self,
        tables: &'t Tables,
        model: &Model,
        stack: &[Bounds],
    ) -> Vec<&'t Edge> {
        let mut edges: Vec<&Edge> = Vec::new();
        self.walk(tables, model, stack, |state| {
            edges.extend(&tables.edges[state.edges.range()])
        });
        if let ModelKind::All { .. } = model.kind {
            edges.retain(|edge| stack[self.base + edge.leaf as usize].1 > 0);
        }
        edges.sort_by_key(|edge| edge.leaf);
        edges.dedup_by_key(|edge| edge.term);
        edges
    }

    /// Groups of edges. One edge of each group must be taken before the content may end.
    pub fn required<'t>(
        &self,
        tables: &'t Tables,
        model: &Model,
        stack: &[Bounds],
    ) -> Vec<Vec<&'t Edge>> {
        if let ModelKind::All { .. } = model.kind {
            let mut edges = self.expected(tables, model, stack);
            edges.retain(|edge| stack[self.base + edge.leaf as usize].0 > 0);
            return edges
                .chunk_by(|a, b| a.leaf == b.leaf)
                .map(<[_]>::to_vec)
                .collect();
        }
        let mut last = None;
        self.walk(tables, model, stack, |state| last = Some(state));
        let mut edges: Vec<_> = last
            .iter()
            .flat_map(|state| &tables.edges[state.edges.range()])
            .collect();
        edges.sort_by_key(|edge| edge.leaf);
        vec![edges]
    }
}
