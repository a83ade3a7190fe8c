//! Proves that one tree accepts all that another does, by finding the old particles in the new.
//!
//! Each rule shows one way in which the new tree can match the children. By unique particle
//! attribution there is no other, so the engine takes that way too.

use super::outcome::Match;
use super::tree::{Kind, Leaf, Matcher, Tree};
use crate::model::Compositor;
use lom_runtime::tables::{Bounds, Name};
use std::collections::HashMap;

/// The most leaves that one proof looks at, since the rules can try many combinations.
const MAX_STEPS: usize = 2_000_000;

/// Returns the pairs of particles that match the same children, if there is a proof.
pub(super) fn embed<'s>(old: &Tree<'s>, new: &Tree<'s>) -> Option<Vec<Match<'s>>> {
    let mut embedding = Embedding::default();
    let is_proven = embedding.attempt(|this| this.is_same(old, new))
        || (!has_competing_wildcard(new) && embedding.embeds(Part::of(old), Part::of(new)));
    is_proven.then_some(embedding.matches)
}

/// Whether an element may win over a wildcard, as `prefer_elements` allows. The engine then does
/// not accept all that the tree does.
fn has_competing_wildcard(tree: &Tree<'_>) -> bool {
    let leaves = tree.kind.leaves();
    let names: Vec<&Name> = leaves
        .iter()
        .filter_map(|leaf| leaf.matcher.name())
        .collect();
    let mut wildcards = leaves.iter().filter_map(|leaf| leaf.matcher.wildcard());
    wildcards.any(|wildcard| names.iter().any(|name| wildcard.allows(&name.namespace)))
}

/// A particle of a tree, or one occurrence of it.
#[derive(Clone, Copy)]
struct Part<'t, 's> {
    occurs: Bounds,
    kind: &'t Kind<'s>,
}

impl<'t, 's> Part<'t, 's> {
    fn of(tree: &'t Tree<'s>) -> Self {
        Self {
            occurs: tree.occurs,
            kind: &tree.kind,
        }
    }

    fn once(self) -> Self {
        Self {
            occurs: Bounds::ONCE,
            ..self
        }
    }

    /// Whether it accepts each number of occurrences within these bounds.
    fn allows(self, occurs: Bounds) -> bool {
        // Empty occurrences can make up any minimum.
        let has_enough = occurs.min() >= self.occurs.min() || self.kind.is_emptiable();
        has_enough && occurs.max() <= self.occurs.max()
    }
}

#[derive(Default)]
struct Embedding<'s> {
    matches: Vec<Match<'s>>,
    steps: usize,
}

impl<'s> Embedding<'s> {
    /// Tries a rule, and forgets its matches if it fails.
    fn attempt(&mut self, rule: impl FnOnce(&mut Self) -> bool) -> bool {
        let known = self.matches.len();
        let holds = rule(self);
        if !holds {
            self.matches.truncate(known);
        }
        holds
    }

    fn record(&mut self, old: &Leaf<'s>, new: &Leaf<'s>) {
        self.matches.push(Match {
            old: old.matcher.clone(),
            new: new.matcher.clone(),
        });
    }

    fn is_same(&mut self, old: &Tree<'s>, new: &Tree<'s>) -> bool {
        match (&old.kind, &new.kind) {
            _ if old.occurs != new.occurs => false,
            (Kind::Leaf(old), Kind::Leaf(new)) => {
                self.record(old, new);
                old.matcher.covers(&new.matcher) && new.matcher.covers(&old.matcher)
            }
            (Kind::Group(before, old), Kind::Group(after, new)) => {
                before == after
                    && old.len() == new.len()
                    && old.iter().zip(new).all(|(old, new)| self.is_same(old, new))
            }
            _ => false,
        }
    }

    fn embeds(&mut self, old: Part<'_, 's>, new: Part<'_, 's>) -> bool {
        let leaves = old.kind.leaves();
        self.steps += leaves.len() + 1;
        if self.steps > MAX_STEPS {
            return false;
        }
        if leaves.is_empty() {
            return new.allows(Bounds::NEVER);
        }

        self.attempt(|this| this.in_any_order(old, &leaves, new))
            || self.attempt(|this| this.in_all_group(old, &leaves, new))
            || self.attempt(|this| this.member_by_member(old, new))
            || self.attempt(|this| this.occurrence_by_occurrence(old, new))
    }

    /// Each child is one occurrence of the new particle, which is a leaf or a choice.
    fn in_any_order(&mut self, old: Part<'_, 's>, leaves: &[&Leaf<'s>], new: Part<'_, 's>) -> bool {
        let singles = single_leaves(new.kind);
        self.steps += singles.len();
        if singles.is_empty() || !new.allows(old.kind.count(old.occurs, &|_| true)) {
            return false;
        }
        let candidates = Candidates::new(singles.iter().map(|leaf| &leaf.matcher));
        for leaf in leaves {
            match candidates.find(&leaf.matcher) {
                Some(index) => self.record(leaf, singles[index]),
                None => return false,
            }
        }
        true
    }

    /// The new particle is an `xs:all`, and each of its members occurs as often as it may.
    fn in_all_group(&mut self, old: Part<'_, 's>, leaves: &[&Leaf<'s>], new: Part<'_, 's>) -> bool {
        let Kind::Group(Compositor::All, members) = new.kind else {
            return false;
        };
        // An optional group is either left out whole, or has all its required members.
        let may_be_left_out = new.occurs.is_optional() && old.occurs == Bounds::new(0, 1);
        let old = if may_be_left_out { old.once() } else { old };

        let mut unmatched = leaves.to_vec();
        for member in members {
            let singles = single_leaves(&member.kind);
            let candidates = Candidates::new(singles.iter().map(|leaf| &leaf.matcher));
            let is_in_member = |leaf: &Leaf<'s>| candidates.find(&leaf.matcher).is_some();
            if !Part::of(member).allows(old.kind.count(old.occurs, &is_in_member)) {
                return false;
            }
            for leaf in unmatched.extract_if(.., |leaf| is_in_member(leaf)) {
                let index = candidates
                    .find(&leaf.matcher)
                    .expect("it has just been found");
                self.record(leaf, singles[index]);
            }
        }
        unmatched.is_empty()
    }

    /// The new particle occurs once, and the old one fits among its members.
    fn member_by_member(&mut self, old: Part<'_, 's>, new: Part<'_, 's>) -> bool {
        if new.occurs != Bounds::ONCE {
            return false;
        }
        let old_members = |compositor| match old.kind {
            Kind::Group(own, members) if *own == compositor && old.occurs == Bounds::ONCE => {
                Some(members.iter().map(Part::of).collect::<Vec<_>>())
            }
            _ => None,
        };
        if let Some(alternatives) = old_members(Compositor::Choice)
            && self.attempt(|this| alternatives.iter().all(|&old| this.embeds(old, new)))
        {
            return true;
        }

        match new.kind {
            Kind::Group(Compositor::Choice, alternatives) => alternatives
                .iter()
                .any(|new| self.embeds(old, Part::of(new))),
            Kind::Group(Compositor::Sequence, members) => {
                let in_turn = old_members(Compositor::Sequence);
                in_turn.is_some_and(|parts| self.attempt(|this| this.in_sequence(&parts, members)))
                    || self.in_sequence(&[old], members)
            }
            _ => false,
        }
    }

    /// Each old part fits a member of a sequence, in order, and the other members can be empty.
    fn in_sequence(&mut self, mut parts: &[Part<'_, 's>], members: &[Tree<'s>]) -> bool {
        for member in members {
            match parts.split_first() {
                Some((&next, rest)) if self.embeds(next, Part::of(member)) => parts = rest,
                _ if member.is_emptiable() => {}
                _ => return false,
            }
        }
        parts.is_empty()
    }

    /// Each old occurrence is one new occurrence, or all of them together are.
    fn occurrence_by_occurrence(&mut self, old: Part<'_, 's>, new: Part<'_, 's>) -> bool {
        let (is_old_once, is_new_once) = (old.occurs == Bounds::ONCE, new.occurs == Bounds::ONCE);
        if is_old_once && is_new_once {
            return false;
        }
        (new.allows(old.occurs) && self.embeds(old.once(), new.once()))
            || (!is_old_once
                && !is_new_once
                && new.allows(Bounds::ONCE)
                && self.embeds(old, new.once()))
    }
}

/// Returns the leaves of which one child is a whole occurrence of the term.
fn single_leaves<'t, 's>(kind: &'t Kind<'s>) -> Vec<&'t Leaf<'s>> {
    match kind {
        Kind::Leaf(leaf) => vec![leaf],
        Kind::Group(Compositor::Choice, alternatives) => alternatives
            .iter()
            .filter(|alternative| Part::of(alternative).allows(Bounds::ONCE))
            .flat_map(|alternative| single_leaves(&alternative.kind))
            .collect(),
        Kind::Group(..) => Vec::new(),
    }
}

/// Some leaves of the new tree, among which one can be found quickly.
struct Candidates<'t, 's> {
    elements: HashMap<&'s Name, usize>,
    wildcards: Vec<(&'t Matcher<'s>, usize)>,
}

impl<'t, 's> Candidates<'t, 's> {
    fn new(matchers: impl Iterator<Item = &'t Matcher<'s>>) -> Self {
        let mut elements = HashMap::new();
        let mut wildcards = Vec::new();
        for (index, matcher) in matchers.enumerate() {
            match matcher.name() {
                Some(name) => {
                    elements.entry(name).or_insert(index);
                }
                None => wildcards.push((matcher, index)),
            }
        }
        Self {
            elements,
            wildcards,
        }
    }

    /// Returns the position of the leaf that matches all that an old one does.
    fn find(&self, old: &Matcher<'s>) -> Option<usize> {
        if let Some(&index) = old.name().and_then(|name| self.elements.get(name)) {
            return Some(index);
        }
        let (_, index) = self.wildcards.iter().find(|(new, _)| new.covers(old))?;
        Some(*index)
    }
}
