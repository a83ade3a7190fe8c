//! The content model of a struct whose children have a fixed order.

use super::body::{Body, Declared, Member};
use crate::tables::Bounds;

/// A particle of a content model.
#[derive(Debug, Clone)]
pub(super) struct Part<'b> {
    pub occurs: Bounds,
    pub node: Node<'b>,
}

/// The term of a [`Part`]. A `leaf` is the position of the field that holds what it matches.
#[derive(Debug, Clone)]
pub(super) enum Node<'b> {
    Element { leaf: u32, element: &'b Declared },
    Wildcard { leaf: u32 },
    Sequence(Vec<Part<'b>>),
    Choice(Vec<Part<'b>>),
    All(Vec<Part<'b>>),
}

impl<'b> Part<'b> {
    pub(super) fn once(node: Node<'b>) -> Self {
        Self {
            occurs: Bounds::ONCE,
            node,
        }
    }

    pub(super) fn occurring(self, occurs: Bounds) -> Self {
        Self { occurs, ..self }
    }

    /// Returns the wildcard of a body, for one occurrence.
    pub(super) fn wildcard(body: &Body) -> Self {
        let leaf = u32::try_from(body.children.len()).expect("a struct has few fields");
        Self::once(Node::Wildcard { leaf })
    }

    /// Returns a choice of some parts that each occur once. A single part needs no group.
    pub(super) fn one_of(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        Self::once(Node::Choice(parts))
    }

    /// Returns a part for each of a member's elements that `is_wanted` accepts.
    pub(super) fn elements(
        leaf: u32,
        member: &'b Member,
        is_wanted: impl Fn(&Declared) -> bool,
    ) -> Vec<Self> {
        let elements = member.elements.iter().filter(|element| is_wanted(element));
        elements
            .map(|element| Self::once(Node::Element { leaf, element }))
            .collect()
    }

    /// Returns all the occurrences of a member.
    pub(super) fn member(leaf: u32, member: &'b Member) -> Self {
        Self::one_of(Self::elements(leaf, member, |_| true)).occurring(member.occurs)
    }
}

/// Returns the model of children that come in the order of their fields, with any wildcard last.
pub(super) fn in_order<'b>(body: &'b Body, home: &str) -> Part<'b> {
    let members: Vec<(u32, &Member)> = (0..).zip(&body.children).collect();
    let (head, tail) = members.split_at(first_competitor(body, home).unwrap_or(members.len()));

    let mut parts = Vec::new();
    for &(leaf, member) in head {
        parts.push(Part::member(leaf, member));
    }
    if body.has_rest {
        parts.extend(open_tail(tail, body, home));
    }
    Part::once(Node::Sequence(parts))
}

/// Returns the position of the first member whose elements could also match the wildcard.
///
/// Such a member is in another namespace, may occur again or not, and has no required member after
/// it. XSD 1.0 forbids the plain sequence then (`cos-nonambig`).
fn first_competitor(body: &Body, home: &str) -> Option<usize> {
    if !body.has_rest {
        return None;
    }
    let mut members = body.children.iter();
    let last_required = members.rposition(|member| !member.occurs.is_optional());
    (last_required.unwrap_or(0)..body.children.len()).find(|&index| {
        let member = &body.children[index];
        member.has_foreign(home) && member.occurs.min() < member.occurs.max()
    })
}

/// Returns the parts for the wildcard, and for the members from its first competitor on.
///
/// The foreign elements join the wildcard in one repeated choice, which may stand between the other
/// members. The engine prefers the elements, so they still reach their fields. The XSD has only the
/// wildcard there, which validates them by their global declarations.
fn open_tail<'b>(tail: &[(u32, &'b Member)], body: &Body, home: &str) -> Vec<Part<'b>> {
    let mut foreign = Vec::new();
    for &(leaf, member) in tail {
        foreign.extend(Part::elements(leaf, member, |it| it.is_foreign(home)));
    }
    foreign.push(Part::wildcard(body));
    let foreign = Part::one_of(foreign).occurring(Bounds::ANY);

    // Only the first member of the tail can be required.
    let mut parts = Vec::new();
    if let Some(&(leaf, first)) = tail.first()
        && !first.occurs.is_optional()
    {
        let min = first.occurs.min();
        parts.push(Part::member(leaf, first).occurring(Bounds::new(min, min)));
    }
    parts.push(foreign.clone());

    for &(leaf, member) in tail {
        let own = Part::elements(leaf, member, |it| !it.is_foreign(home));
        if own.is_empty() {
            continue;
        }
        let remaining = match member.occurs.max() {
            Bounds::UNBOUNDED => Bounds::ANY,
            max => Bounds::new(0, max - member.occurs.min()),
        };
        let step = Node::Sequence(vec![Part::one_of(own), foreign.clone()]);
        parts.push(Part::once(step).occurring(remaining));
    }
    parts
}
