//! Content models in the form in which restrictions are compared (`cos-particle-restrict` 2).
//!
//! The comparison goes by structure, so both sides are first reduced in two ways. The head of a
//! substitution group becomes a choice of the whole group. And "pointless" groups, which change
//! nothing, are removed: `(a, (b, c))` becomes `(a, b, c)`, and `(a)` becomes `a`.

use crate::diagnostics::Site;
use crate::model::{Compositor, Group, Particle, Schema, Term, Wildcard};
use lom_runtime::tables::{Bounds, ElementId};
use std::collections::BTreeSet;

/// A particle that has no pointless groups, and no element that stands for others.
pub(super) struct Reduced<'s> {
    pub occurs: Bounds,
    pub term: ReducedTerm<'s>,
    pub site: Option<Site>,
}

/// What a reduced particle matches.
pub(super) enum ReducedTerm<'s> {
    Element(ElementId),
    Any(&'s Wildcard),
    /// A group, which has at least one member.
    Group(Compositor, Vec<Reduced<'s>>),
}

impl<'s> Reduced<'s> {
    /// Reduces a particle. Nothing remains of a group that has no leaves.
    pub fn new(schema: &'s Schema, particle: &'s Particle) -> Option<Self> {
        let Particle { occurs, site, .. } = *particle;
        let term = match &particle.term {
            Term::Any(wildcard) => ReducedTerm::Any(wildcard),
            Term::Element(id) => reduce_element(schema, *id, site),
            Term::Group(group) => {
                let mut members = reduce_members(schema, group);
                match members.len() {
                    0 => return None,
                    1 if occurs == Bounds::ONCE => return members.pop(),
                    _ => ReducedTerm::Group(group.compositor, members),
                }
            }
        };
        Some(Self { occurs, term, site })
    }

    /// Returns how many elements the particle can match: its effective total range
    /// (`cos-seq-range` and `cos-choice-range`).
    pub fn total_range(&self) -> Bounds {
        let ReducedTerm::Group(compositor, members) = &self.term else {
            return self.occurs;
        };
        let combine = match compositor {
            Compositor::Choice => either,
            Compositor::Sequence | Compositor::All => sum,
        };
        let ranges = members.iter().map(Self::total_range);
        let once = ranges.reduce(combine).expect("a reduced group has members");
        product(self.occurs, once)
    }

    /// Whether the particle can match no elements (`cos-group-emptiable`).
    pub fn is_emptiable(&self) -> bool {
        self.total_range().is_optional()
    }
}

/// Turns an element into a choice of its substitution group, if it has one.
fn reduce_element<'s>(schema: &Schema, head: ElementId, site: Option<Site>) -> ReducedTerm<'s> {
    if schema.element(head).substitutes.is_empty() {
        return ReducedTerm::Element(head);
    }
    // A substitution group has no order, but choices are compared in order. Sorting puts the
    // members that two groups share in the same order in both.
    let ids: BTreeSet<_> = schema.with_substitutes(head).collect();
    let members = ids.into_iter().map(|id| Reduced {
        occurs: Bounds::ONCE,
        term: ReducedTerm::Element(id),
        site,
    });
    ReducedTerm::Group(Compositor::Choice, members.collect())
}

/// Reduces the members of a group. One that is a single group of the same kind is dissolved.
fn reduce_members<'s>(schema: &'s Schema, group: &'s Group) -> Vec<Reduced<'s>> {
    let mut members = Vec::new();
    for particle in &group.members {
        let Some(member) = Reduced::new(schema, particle) else {
            continue;
        };
        match member.term {
            ReducedTerm::Group(compositor, nested)
                if compositor == group.compositor && member.occurs == Bounds::ONCE =>
            {
                members.extend(nested);
            }
            _ => members.push(member),
        }
    }
    members
}

// "Unbounded" is the largest number, so saturating arithmetic gives the right result for it.

/// Returns the range of one particle or another.
fn either(a: Bounds, b: Bounds) -> Bounds {
    Bounds::new(a.min().min(b.min()), a.max().max(b.max()))
}

/// Returns the range of one particle followed by another.
fn sum(a: Bounds, b: Bounds) -> Bounds {
    let min = a.min().saturating_add(b.min());
    let max = a.max().saturating_add(b.max());
    Bounds::new(min, max)
}

/// Returns the range of something that occurs `a` times and matches `b` elements each time.
pub(super) fn product(a: Bounds, b: Bounds) -> Bounds {
    let min = a.min().saturating_mul(b.min());
    let max = a.max().saturating_mul(b.max());
    Bounds::new(min, max)
}
