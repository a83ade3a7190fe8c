//! Content models as automata whose size is linear in the schema.
//!
//! A state lists the elements that may come next, and names a further state whose elements may come
//! next too. That chain is shared, so a long run of optional elements does not square the table.
//! Occurrence counts are counters, not copies of states.

use super::{ElementId, NameId, Span, StateId, Tables, WildcardId};
use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ModelKind {
    /// No particle needs a counter.
    Plain,
    Counted,
    /// `xs:all`: one state, whose edges each enter the bounds of their own leaf.
    All {
        optional: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Model {
    pub kind: ModelKind,
    pub start: StateId,
    /// Every edge of the model, for explaining a fault.
    pub edges: Span,
}

impl Model {
    pub const fn new(kind: ModelKind, start: StateId, edges: Span) -> Self {
        Self { kind, start, edges }
    }

    pub(crate) fn has_wildcard(&self, tables: &Tables) -> bool {
        tables.edges[self.edges.range()]
            .iter()
            .any(|edge| matches!(edge.term, Term::Wildcard(_)))
    }
}

impl StateId {
    /// Ends a chain where the content may end.
    pub const ACCEPT: Self = Self(u32::MAX);
    /// Ends a chain where more content is required.
    pub const REJECT: Self = Self(u32::MAX - 1);

    #[inline]
    pub fn is_terminal(self) -> bool {
        self >= Self::REJECT
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// Rows of `Tables::edges`. Elements come first, sorted by name, then wildcards.
    pub edges: Span,
    pub next: StateId,
    /// Its edges repeat the innermost counted particle, and going on to `next` leaves that particle.
    pub counted: bool,
}

impl State {
    pub const fn new(edges: Span, next: StateId) -> Self {
        Self {
            edges,
            next,
            counted: false,
        }
    }

    pub const fn counted(self) -> Self {
        Self {
            counted: true,
            ..self
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    Element(NameId, ElementId),
    Wildcard(WildcardId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    pub term: Term,
    /// Which element or wildcard particle this is, counted in the order of the schema.
    pub leaf: u32,
    pub target: StateId,
    /// Rows of `Tables::bounds`: the counted particles that this edge starts, outermost first.
    pub enters: Span,
}

impl Edge {
    pub const fn new(term: Term, leaf: u32, target: StateId) -> Self {
        Self {
            term,
            leaf,
            target,
            enters: Span::EMPTY,
        }
    }

    pub const fn enters(self, enters: Span) -> Self {
        Self { enters, ..self }
    }
}

/// The least and the most occurrences.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bounds(pub u64, pub u64);

impl Bounds {
    pub const UNBOUNDED: u64 = u64::MAX;
    pub const ONCE: Self = Self(1, 1);

    /// What remains after one more occurrence.
    #[inline]
    pub fn after_one(self) -> Self {
        Self(
            self.0.saturating_sub(1),
            if self.1 == Self::UNBOUNDED {
                self.1
            } else {
                self.1.saturating_sub(1)
            },
        )
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Process {
    Skip,
    Lax,
    Strict,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Wildcard {
    /// Whether it allows all but `namespaces`, instead of only those.
    pub negated: bool,
    /// The namespaces of these names.
    pub namespaces: Cow<'static, [NameId]>,
    pub process: Process,
}

impl Wildcard {
    pub const fn only(namespaces: &'static [NameId], process: Process) -> Self {
        Self {
            negated: false,
            namespaces: Cow::Borrowed(namespaces),
            process,
        }
    }

    pub const fn except(namespaces: &'static [NameId], process: Process) -> Self {
        Self {
            negated: true,
            namespaces: Cow::Borrowed(namespaces),
            process,
        }
    }

    #[inline]
    pub fn allows(&self, tables: &Tables, namespace: &str) -> bool {
        self.namespaces
            .iter()
            .any(|&name| tables[name].namespace == namespace)
            != self.negated
    }

    /// What it allows, to follow "an element" or "an attribute".
    pub fn describe(&self, tables: &Tables) -> String {
        let listed = self.namespaces.iter().map(|&name| &*tables[name].namespace);
        if !self.negated {
            return format!(
                "in {}",
                crate::phrase::alternatives(listed.map(crate::phrase::namespace))
            );
        }
        match listed.max() {
            None => "of any name",
            Some("") => "in a namespace",
            Some(_) => "in another namespace",
        }
        .into()
    }
}
