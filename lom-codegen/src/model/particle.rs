//! Content models: particles and model groups (XSD Part 1 §3.8 and §3.9).

use super::origin::{Annotation, Origin};
use super::wildcard::Wildcard;
use crate::diagnostics::Site;
use lom_runtime::tables::{Bounds, ElementId};
use std::rc::Rc;

/// A term, and how often it may occur. A particle that is not a group is called a *leaf*.
#[derive(Clone)]
pub(crate) struct Particle {
    pub occurs: Bounds,
    pub stated: StatedBounds,
    pub term: Term,
    /// Where the particle is written. Only the wildcard of `xs:anyType` is written nowhere.
    pub site: Option<Site>,
    pub annotation: Annotation,
}

/// Which of its bounds the schema writes out for a particle. The others are 1 by default.
#[derive(Clone, Copy, Default)]
pub(crate) struct StatedBounds {
    pub min: bool,
    pub max: bool,
}

/// What a particle matches.
#[derive(Clone)]
pub(crate) enum Term {
    Element(ElementId),
    Any(Rc<Wildcard>),
    /// All references to a named group share it, so a content model is a graph with no cycles.
    Group(Rc<Group>),
}

/// How a model group combines its members.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Compositor {
    Sequence,
    Choice,
    All,
}

impl Compositor {
    /// Returns the local name of the compositor's element in a schema document.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sequence => "sequence",
            Self::Choice => "choice",
            Self::All => "all",
        }
    }
}

/// A model group.
///
/// Groups that each refer twice to the next expand exponentially. So a group stores its measures,
/// and they can be compared with the limits before anything walks it.
pub(crate) struct Group {
    pub compositor: Compositor,
    pub members: Vec<Particle>,
    pub origin: Origin,
    /// Whether this is the group of a top-level `xs:group`.
    pub is_named: bool,
    /// The number of leaves, once nested groups are expanded.
    pub leaves: usize,
    /// The number of particles of any kind, once nested groups are expanded.
    pub size: usize,
    /// The number of levels of groups, counting this one.
    pub depth: usize,
    /// Whether one occurrence of the group can match no elements.
    pub is_emptiable: bool,
}

impl Group {
    /// Creates an anonymous group, and works out its measures from those of its members.
    pub fn new(compositor: Compositor, members: Vec<Particle>, origin: Origin) -> Self {
        let mut leaves = 0_usize;
        let mut size = members.len();
        let mut depth = 1;
        for member in &members {
            leaves = leaves.saturating_add(member.leaf_count());
            if let Some(group) = member.group() {
                size = size.saturating_add(group.size);
                depth = depth.max(group.depth + 1);
            }
        }

        // `cos-choice-range` gives a choice with no members a minimum of 0, like an empty sequence.
        let is_emptiable = if compositor == Compositor::Choice && !members.is_empty() {
            members.iter().any(Particle::is_emptiable)
        } else {
            members.iter().all(Particle::is_emptiable)
        };

        Self {
            compositor,
            members,
            origin,
            is_named: false,
            leaves,
            size,
            depth,
            is_emptiable,
        }
    }
}

impl Particle {
    /// Creates a particle that has exactly one occurrence of a group.
    pub fn once(group: Rc<Group>) -> Self {
        Self {
            occurs: Bounds::ONCE,
            stated: StatedBounds::default(),
            site: Some(group.origin.site),
            term: Term::Group(group),
            annotation: Annotation::default(),
        }
    }

    /// Returns the particle's model group, unless the particle is a leaf.
    pub fn group(&self) -> Option<&Rc<Group>> {
        match &self.term {
            Term::Group(group) => Some(group),
            Term::Element(_) | Term::Any(_) => None,
        }
    }

    /// Whether the term is an `xs:all` group.
    pub fn is_all(&self) -> bool {
        self.group()
            .is_some_and(|group| group.compositor == Compositor::All)
    }

    /// Returns the number of leaves, once groups are expanded.
    pub fn leaf_count(&self) -> usize {
        self.group().map_or(1, |group| group.leaves)
    }

    /// Whether the particle can match no elements (`cos-group-emptiable`).
    pub fn is_emptiable(&self) -> bool {
        self.occurs.is_optional() || self.group().is_some_and(|group| group.is_emptiable)
    }

    /// Calls `visit` with each leaf from left to right, which is how all stages number the leaves.
    pub fn for_each_leaf<'p>(&'p self, visit: &mut dyn FnMut(&'p Particle)) {
        let Some(group) = self.group() else {
            visit(self);
            return;
        };
        for member in &group.members {
            member.for_each_leaf(visit);
        }
    }
}
