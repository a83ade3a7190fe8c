//! Content models, as automata whose size is linear in the size of the schema.
//!
//! A state lists the elements that may come next, and names a further state whose elements may come
//! next too. For `a? b? c`, the chain from the start is:
//!
//! ```text
//! [a] -> [b] -> [c] -> REJECT
//! ```
//!
//! The edge for `a` leads to the second of these states, and the edge for `b` to the third. Because
//! the chain is shared, a run of `n` optional elements needs `n` edges and not `n²`. Likewise,
//! `minOccurs` and `maxOccurs` are checked with counters, not with copies of states.

use super::id::{ElementId, NameId, StateId, WildcardId};
use super::span::Span;

/// How the engine must walk a content model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ModelKind {
    /// No particle needs a counter.
    Plain,
    /// At least one particle needs a counter.
    Counted,
    /// An `xs:all` group. It has one state, and each edge enters the bounds of its own element.
    All {
        /// Whether the whole group may be absent.
        optional: bool,
    },
}

/// The automaton of one content model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Model {
    /// How the automaton is walked.
    pub kind: ModelKind,
    /// The state before the first child.
    pub start: StateId,
    /// Every edge of the model, for explaining a fault: rows of `Tables::edges`.
    pub edges: Span,
}

impl Model {
    /// Creates a model from states and edges that are in the tables.
    pub const fn new(kind: ModelKind, start: StateId, edges: Span) -> Self {
        Self { kind, start, edges }
    }
}

/// A position between two children in a content model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// Rows of `Tables::edges`. Elements come first, sorted by name, and then wildcards.
    pub edges: Span,
    /// The state to try if no edge matches.
    pub next: StateId,
    /// Whether the edges repeat the innermost counted particle. If so, going on to `next` leaves
    /// that particle.
    pub counted: bool,
}

impl State {
    /// Creates a state that has no counter.
    pub const fn new(edges: Span, next: StateId) -> Self {
        Self {
            edges,
            next,
            counted: false,
        }
    }

    /// Marks the state as the one that repeats a counted particle.
    pub const fn counted(mut self) -> Self {
        self.counted = true;
        self
    }
}

/// What an edge matches.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    /// An element declaration. Its name is repeated here, so that a search need not
    /// look up the declaration.
    Element(NameId, ElementId),
    /// An element wildcard.
    Wildcard(WildcardId),
}

/// A transition that one child element makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// What the child must match.
    pub term: Term,
    /// The number of the element or wildcard particle, counted in the order of the schema.
    pub leaf: u32,
    /// The state after the child.
    pub target: StateId,
    /// The counted particles that the child starts, outermost first: rows of `Tables::bounds`.
    pub enters: Span,
}

impl Edge {
    /// Creates an edge that starts no counted particle.
    pub const fn new(term: Term, leaf: u32, target: StateId) -> Self {
        Self {
            term,
            leaf,
            target,
            enters: Span::EMPTY,
        }
    }

    /// Sets the counted particles that the edge starts.
    pub const fn enters(mut self, enters: Span) -> Self {
        self.enters = enters;
        self
    }
}
