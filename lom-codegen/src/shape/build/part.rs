//! Particles, simplified to what matters for a Rust type.

use crate::model::{Annotation, Compositor, Group, Particle, Term};
use crate::shape::item::{Cardinality, Leaves};

/// A particle, merged with the groups around it that have no other member.
///
/// An optional sequence of one repeated element is one part: that element, any number of times.
#[derive(Clone)]
pub(super) struct Part<'s> {
    /// The term of the innermost of the merged particles.
    pub term: &'s Term,
    /// The number of its first leaf, within the element or group whose type is being built.
    pub first_leaf: u32,
    pub cardinality: Cardinality,
    /// Whether it can match no elements.
    pub is_emptiable: bool,
    /// Whether one of the merged particles has `maxOccurs="unbounded"`.
    pub is_unbounded: bool,
    /// Whether one of the merged particles has a `minOccurs` above 1.
    pub needs_several: bool,
    /// The annotations of the merged particles, of which the outermost counts first.
    pub annotation: Annotation,
}

impl<'s> Part<'s> {
    /// Creates the part for a particle whose leaves are numbered from `first_leaf`.
    pub fn new(mut particle: &'s Particle, first_leaf: u32) -> Self {
        let mut part = Self {
            term: &particle.term,
            first_leaf,
            cardinality: Cardinality::One,
            is_emptiable: particle.is_emptiable(),
            is_unbounded: false,
            needs_several: false,
            annotation: Annotation::default(),
        };
        loop {
            part.merge(particle);
            let Some(group) = particle.group() else {
                return part;
            };
            // No variant stands for an absent alternative, so the choice as a whole is optional.
            if group.compositor == Compositor::Choice && group.is_emptiable {
                part.cardinality = part.cardinality.max(Cardinality::Optional);
            }

            // A group of one member adds nothing but its bounds, so the loop goes on into it.
            let mut members = members_with_leaves(group);
            match (members.next(), members.next()) {
                (Some(only), None) => particle = only,
                _ => return part,
            }
        }
    }

    /// Steps into a particle, and adds its occurrence bounds to those of the groups around it.
    fn merge(&mut self, particle: &'s Particle) {
        let occurs = particle.occurs;
        let cardinality = if occurs.repeats() {
            Cardinality::Many
        } else if occurs.is_optional() {
            Cardinality::Optional
        } else {
            Cardinality::One
        };

        self.term = &particle.term;
        self.cardinality = self.cardinality.max(cardinality);
        self.is_unbounded |= occurs.is_unbounded();
        self.needs_several |= occurs.min() > 1;
        self.annotation = self.annotation.or(&particle.annotation);
    }

    /// Returns the parts of a group whose leaves are numbered from `first_leaf`.
    pub fn members_of(group: &'s Group, first_leaf: u32) -> impl Iterator<Item = Self> {
        let mut next_leaf = first_leaf;
        members_with_leaves(group).map(move |member| {
            let part = Self::new(member, next_leaf);
            next_leaf += member.leaf_count() as u32;
            part
        })
    }

    pub fn with_cardinality(self, cardinality: Cardinality) -> Self {
        Self {
            cardinality,
            ..self
        }
    }

    pub fn is_wildcard(&self) -> bool {
        matches!(self.term, Term::Any(_))
    }

    pub fn group(&self) -> Option<&'s Group> {
        match self.term {
            Term::Group(group) => Some(group),
            Term::Element(_) | Term::Any(_) => None,
        }
    }

    /// Returns the group, if this part is one with the given compositor.
    pub fn group_of(&self, compositor: Compositor) -> Option<&'s Group> {
        self.group().filter(|group| group.compositor == compositor)
    }

    /// Returns the group, if this part is a sequence that occurs exactly once. The members of such
    /// a sequence are fields of the struct around it.
    pub fn inline_sequence(&self) -> Option<&'s Group> {
        if self.cardinality != Cardinality::One {
            return None;
        }
        self.group_of(Compositor::Sequence)
    }

    pub fn leaves(&self) -> Leaves {
        let count = self.group().map_or(1, |group| group.leaves as u32);
        Leaves {
            first: self.first_leaf,
            count,
        }
    }

    /// Returns the parts that can come in any order when this part repeats.
    ///
    /// A repeated choice allows its members in any order, and so does a repeated sequence whose
    /// members are all optional. Any other part is its own only alternative.
    pub fn alternatives(self) -> Vec<Self> {
        let mut alternatives = Vec::new();
        self.add_alternatives(&mut alternatives);
        alternatives
    }

    fn add_alternatives(self, alternatives: &mut Vec<Self>) {
        if let Some(group) = self.group()
            && (group.compositor == Compositor::Choice
                || group.members.iter().all(Particle::is_emptiable))
        {
            for mut member in Self::members_of(group, self.first_leaf) {
                // A minimum on a group that is flattened away still binds its members.
                member.needs_several |= self.needs_several;
                member.add_alternatives(alternatives);
            }
        } else {
            alternatives.push(self);
        }
    }
}

/// Returns the members of a group, without the empty groups, which hold no data.
fn members_with_leaves(group: &Group) -> impl Iterator<Item = &Particle> {
    group
        .members
        .iter()
        .filter(|member| member.leaf_count() > 0)
}
