//! A content model as a tree, without the groups that change nothing.

use crate::diagnostics::Site;
use crate::model::{Compositor, Particle, Schema, Term, Wildcard};
use lom_runtime::tables::{Bounds, ElementId, Name};
use std::rc::Rc;

/// A particle. The members of a substitution group are spelled out as a choice.
pub(in crate::diff) struct Tree<'s> {
    pub occurs: Bounds,
    pub kind: Kind<'s>,
}

pub(in crate::diff) enum Kind<'s> {
    Leaf(Leaf<'s>),
    Group(Compositor, Vec<Tree<'s>>),
}

/// A particle that matches one child.
pub(in crate::diff) struct Leaf<'s> {
    pub matcher: Matcher<'s>,
    pub site: Option<Site>,
}

/// What a leaf matches.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(in crate::diff) enum Matcher<'s> {
    Element(ElementId, &'s Name),
    Any(Rc<Wildcard>),
}

impl<'s> Matcher<'s> {
    pub fn element(schema: &'s Schema, id: ElementId) -> Self {
        Self::Element(id, &schema.tables[schema.tables[id].name])
    }

    /// Returns the name, unless this is a wildcard.
    pub fn name(&self) -> Option<&'s Name> {
        match self {
            Self::Element(_, name) => Some(name),
            Self::Any(_) => None,
        }
    }

    pub fn wildcard(&self) -> Option<&Wildcard> {
        match self {
            Self::Element(..) => None,
            Self::Any(wildcard) => Some(wildcard),
        }
    }

    pub fn allows(&self, name: &Name) -> bool {
        match self {
            Self::Element(_, own) => *own == name,
            Self::Any(wildcard) => wildcard.allows(&name.namespace),
        }
    }

    /// Whether this matches every name that `other` does.
    pub fn covers(&self, other: &Self) -> bool {
        match other {
            Self::Element(_, name) => self.allows(name),
            Self::Any(other) => self.wildcard().is_some_and(|own| other.is_subset(own)),
        }
    }
}

impl<'s> Tree<'s> {
    /// The tree that matches no children.
    pub const EMPTY: Self = Self {
        occurs: Bounds::ONCE,
        kind: Kind::Group(Compositor::Sequence, Vec::new()),
    };

    pub fn new(schema: &'s Schema, particle: &Particle) -> Self {
        let leaf = |matcher| Self {
            occurs: Bounds::ONCE,
            kind: Kind::Leaf(Leaf {
                matcher,
                site: particle.site,
            }),
        };
        let (compositor, members) = match &particle.term {
            Term::Any(wildcard) => (
                Compositor::Choice,
                vec![leaf(Matcher::Any(wildcard.clone()))],
            ),
            Term::Element(head) => {
                let elements = schema.with_substitutes(*head);
                let leaves = elements.map(|id| leaf(Matcher::element(schema, id)));
                (Compositor::Choice, leaves.collect())
            }
            Term::Group(group) => {
                // As in `lower`, a group with no leaves is absent from a sequence.
                let is_sequence = group.compositor == Compositor::Sequence;
                let members = group.members.iter();
                let present = members.filter(|member| !is_sequence || member.leaf_count() > 0);
                let trees = present.map(|member| Self::new(schema, member));
                (group.compositor, trees.collect())
            }
        };
        let mut tree = Self::group(particle.occurs, compositor, members);
        // A group may only wrap one element for reuse. Its bounds are then edited at the reference.
        if let Kind::Leaf(leaf) = &mut tree.kind
            && leaf.matcher.name().is_some()
            && particle.group().is_some_and(|group| group.is_named)
            && tree.occurs == particle.occurs
        {
            leaf.site = particle.site;
        }
        tree
    }

    /// Creates a group, and removes any nesting that makes no difference.
    fn group(occurs: Bounds, compositor: Compositor, nested: Vec<Self>) -> Self {
        let mut members = Vec::new();
        for member in nested {
            match member.kind {
                Kind::Group(inner, its_members)
                    if inner == compositor && member.occurs == Bounds::ONCE =>
                {
                    members.extend(its_members);
                }
                _ => members.push(member),
            }
        }

        if let [only] = &members[..]
            && (occurs == Bounds::ONCE || only.occurs == Bounds::ONCE)
        {
            let mut only = members.remove(0);
            if occurs != Bounds::ONCE {
                only.occurs = occurs;
            }
            return only;
        }
        let kind = Kind::Group(compositor, members);
        Self { occurs, kind }
    }

    pub fn is_emptiable(&self) -> bool {
        self.occurs.is_optional() || self.kind.is_emptiable()
    }

    /// Returns the least and the greatest number of children that the counted leaves match.
    pub fn count(&self, is_counted: &dyn Fn(&Leaf<'s>) -> bool) -> Bounds {
        self.kind.count(self.occurs, is_counted)
    }
}

impl<'s> Kind<'s> {
    /// Whether one occurrence can match no children.
    pub fn is_emptiable(&self) -> bool {
        match self {
            Self::Leaf(_) => false,
            Self::Group(Compositor::Choice, members) => members.iter().any(Tree::is_emptiable),
            Self::Group(_, members) => members.iter().all(Tree::is_emptiable),
        }
    }

    /// Like [`Tree::count`], for this many occurrences.
    pub fn count(&self, occurs: Bounds, is_counted: &dyn Fn(&Leaf<'s>) -> bool) -> Bounds {
        let once = match self {
            Self::Leaf(leaf) if is_counted(leaf) => Bounds::ONCE,
            Self::Leaf(_) => Bounds::NEVER,
            Self::Group(compositor, members) => {
                let combine = |a: Bounds, b: Bounds| match compositor {
                    Compositor::Choice => Bounds::new(a.min().min(b.min()), a.max().max(b.max())),
                    _ => Bounds::new(
                        a.min().saturating_add(b.min()),
                        a.max().saturating_add(b.max()),
                    ),
                };
                let counts = members.iter().map(|member| member.count(is_counted));
                counts.reduce(combine).unwrap_or(Bounds::NEVER)
            }
        };
        // The greatest number stands for `unbounded`, so saturating gives the right result.
        Bounds::new(
            once.min().saturating_mul(occurs.min()),
            once.max().saturating_mul(occurs.max()),
        )
    }

    /// Returns the leaves from left to right.
    pub fn leaves(&self) -> Vec<&Leaf<'s>> {
        let mut leaves = Vec::new();
        let mut pending = vec![self];
        while let Some(kind) = pending.pop() {
            match kind {
                Self::Leaf(leaf) => leaves.push(leaf),
                Self::Group(_, members) => {
                    pending.extend(members.iter().rev().map(|member| &member.kind));
                }
            }
        }
        leaves
    }
}
