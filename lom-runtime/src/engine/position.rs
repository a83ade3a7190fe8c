//! A position in a content model, for walking its automaton without a document.

use super::counters::CounterStack;
use super::cursor::Cursor;
use crate::tables::{Model, Tables, Term};
use crate::xml::Name;

/// How far some children have come through a content model.
///
/// The compiler compares two content models with it, so that it judges each exactly as the engine
/// does. Two equal positions in one model accept the same further children.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Position {
    cursor: Cursor,
    counters: CounterStack,
}

impl Position {
    /// Creates the position before the first child.
    pub fn start(tables: &Tables, model: &Model) -> Self {
        let mut counters = CounterStack::default();
        let cursor = Cursor::new(tables, Some(model), &mut counters);
        Self { cursor, counters }
    }

    /// Returns the position after a child and the term that it matches, unless it is refused.
    pub fn step(&self, tables: &Tables, model: &Model, child: &Name<'_>) -> Option<(Self, Term)> {
        let mut next = self.clone();
        let edge = next.cursor.step(tables, model, child, &mut next.counters)?;
        Some((next, edge.term))
    }

    /// Returns whether the content may end here.
    pub fn may_end(&self, tables: &Tables, model: &Model) -> bool {
        self.cursor.may_end(tables, model, &self.counters)
    }
}
