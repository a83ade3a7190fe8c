//! Unique particle attribution (`cos-nonambig`, XSD Part 1 §3.8.6).
//!
//! A validator must be able to tell which particle an element matches from its name and the
//! elements before it. So `a?, a` is ambiguous: the first `a` of a document could match either
//! particle. Two leaves that could match the same element at the same point are said to *compete*.
//!
//! Occurrence counts can be huge, so the check does not unroll them into an automaton. It works
//! from the leaves up, and summarizes each particle by two sets of leaves:
//!
//! - `first`: those that can match its first element.
//! - `follow_last`: those that can continue it at a point where it could also end. For `a, b?` that
//!   is `b`, and for `a+` it is `a`.
//!
//! Leaves can then compete in only three ways:
//!
//! 1. Two members of a group can both start it, as in `a | a` or `a?, a`.
//! 2. A member of a sequence can go on where the next could start, as in `a+, a`.
//! 3. A repeated term can go on where its next occurrence could start, as in `(a, a?)+`.
//!
//! A leaf does not compete with itself. `(a{1,2})+` is allowed, although it is not clear which
//! occurrence of the group an `a` belongs to.
//!
//! # Fixed counts
//!
//! `a{2}, a` is not ambiguous: the count says at each point whether the first particle must repeat
//! or must end. So a particle with a fixed count does not normally add its `first` to its
//! `follow_last`.
//!
//! That fails if the count itself is in doubt. In `(a{1,2} | b){2}, b`, the elements `a a` are
//! either one occurrence of the choice or two, so a `b` after them could match either particle. To
//! find such cases, each summary has a *flexibility*: the ratio of the most occurrences to the
//! fewest that one run of elements can be counted as. The method is from Kilpeläinen and Tuhkanen,
//! "One-unambiguity of regular expressions with numeric occurrence indicators".

use crate::diagnostics::{Reporter, SchemaFault, code};
use crate::model::{Compositor, Group, Particle, Schema, Term, Wildcard};
use lom_runtime::tables::NameId;
use std::collections::{BTreeMap, HashMap, HashSet};

/// What happens where an element particle and a wildcard could match the same element.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum WildcardConflict {
    /// The content model is ambiguous, as XSD 1.0 says.
    #[default]
    Refuse,
    /// The element particle wins, as in XSD 1.1.
    PreferElements,
}

/// Reports the leaves of a content model that compete.
pub(super) fn check_unique_attribution(
    schema: &Schema,
    model: &Particle,
    conflict: WildcardConflict,
    reporter: &mut Reporter,
) {
    let mut leaves = Vec::new();
    model.for_each_leaf(&mut |leaf| leaves.push(leaf));

    let mut checker = Checker {
        schema,
        conflict,
        reporter,
        shared_names: shared_names(schema, &leaves, conflict),
        leaves,
        visited: 0,
        reported: HashSet::new(),
    };
    checker.particle(model, 1.0);
}

/// Returns the names that more than one leaf can match.
///
/// No other name can cause an ambiguity, so the sets leave them out. That keeps the sets empty for
/// most content models, however large they are.
fn shared_names(
    schema: &Schema,
    leaves: &[&Particle],
    conflict: WildcardConflict,
) -> HashSet<NameId> {
    let mut counts: HashMap<NameId, usize> = HashMap::new();
    let mut wildcards = HashSet::new();
    for leaf in leaves {
        match &leaf.term {
            Term::Element(element) => {
                for id in schema.with_substitutes(*element) {
                    *counts.entry(schema.tables[id].name).or_default() += 1;
                }
            }
            Term::Any(wildcard) => {
                wildcards.insert(wildcard);
            }
            Term::Group(_) => unreachable!("a group is no leaf"),
        }
    }

    let competes_with_wildcard = |name: NameId| {
        let namespace = &schema.tables[name].namespace;
        conflict == WildcardConflict::Refuse
            && wildcards.iter().any(|wildcard| wildcard.allows(namespace))
    };
    counts
        .into_iter()
        .filter(|&(name, count)| count > 1 || competes_with_wildcard(name))
        .map(|(name, _)| name)
        .collect()
}

/// The position of a leaf in its content model.
///
/// If a named group is used twice, each use has leaves of its own, and they can compete.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct LeafId(usize);

/// A set of leaves, arranged by what they match. The maps are ordered, so that reports are too.
#[derive(Default)]
struct Leaves<'s> {
    /// One leaf for each name. If the set has several, the latest stands for all.
    elements: BTreeMap<NameId, LeafId>,
    wildcards: BTreeMap<LeafId, &'s Wildcard>,
}

impl Leaves<'_> {
    fn add(&mut self, other: &Self) {
        self.elements.extend(&other.elements);
        self.wildcards.extend(&other.wildcards);
    }
}

/// All that the particles around a particle or term need to know of it.
struct Summary<'s> {
    /// The leaves that can match its first element.
    first: Leaves<'s>,
    /// The leaves that can continue it at a point where it could also end.
    follow_last: Leaves<'s>,
    /// Whether it can match no elements.
    is_emptiable: bool,
    /// The ratio of the most occurrences of it to the fewest that one run of elements can be
    /// counted as. It is 1.5 for `a{2,3}`, since six elements are three occurrences or two.
    flexibility: f64,
}

impl Summary<'_> {
    /// Creates the summary of a term that matches nothing, not even an empty run of elements.
    fn new() -> Self {
        Self {
            first: Leaves::default(),
            follow_last: Leaves::default(),
            is_emptiable: false,
            flexibility: 1.0,
        }
    }

    /// Whether a run of `count` occurrences of this term could also be one occurrence fewer.
    fn can_be_miscounted(&self, count: f64) -> bool {
        // This is `flexibility >= count / (count - 1)`, in a form that allows an infinite count.
        self.flexibility > 1.0 && self.flexibility * (1.0 - 1.0 / count) >= 1.0
    }
}

/// The state of checking one content model.
struct Checker<'s, 'r> {
    schema: &'s Schema,
    conflict: WildcardConflict,
    reporter: &'r mut Reporter,
    /// The leaves, indexed by [`LeafId`].
    leaves: Vec<&'s Particle>,
    shared_names: HashSet<NameId>,
    /// The number of leaves that the walk has passed.
    visited: usize,
    /// The leaves that have an error. One for each is enough.
    reported: HashSet<LeafId>,
}

impl<'s> Checker<'s, '_> {
    /// Checks a particle, and summarizes it.
    ///
    /// `repeats` is how often the particles around it can repeat it with nothing else in between.
    fn particle(&mut self, particle: &'s Particle, repeats: f64) -> Summary<'s> {
        let occurs = particle.occurs;
        let max = if occurs.is_unbounded() {
            f64::INFINITY
        } else {
            occurs.max() as f64
        };
        // In `(x{2}){3}` six occurrences of `x` follow each other, and the more there are, the
        // less flexibility it takes to lose count of them.
        let longest_run = repeats * max;
        let mut summary = self.term(&particle.term, longest_run);

        if occurs.repeats() {
            // Case 3: the term goes on, or its next occurrence starts.
            self.report_competition(&summary.follow_last, &summary.first);

            // Where the particle can either end or repeat, its `first` continues it. With an
            // emptiable term it always can, since empty occurrences make up any count.
            let can_end_or_repeat = occurs.min() < occurs.max()
                || summary.is_emptiable
                || summary.can_be_miscounted(longest_run);
            if can_end_or_repeat {
                summary.follow_last.add(&summary.first);
            }
        }
        summary.is_emptiable |= occurs.is_optional();
        // With `x{2,3}`, six occurrences of `x` are three of this particle or two. That multiplies
        // whatever doubt there is about the count of `x` itself.
        summary.flexibility *= max / occurs.min().max(1) as f64;
        summary
    }

    fn term(&mut self, term: &'s Term, repeats: f64) -> Summary<'s> {
        let mut summary = Summary::new();
        match term {
            Term::Group(group) => {
                return match group.compositor {
                    Compositor::Sequence => self.sequence(group, repeats),
                    // Any member can start an `xs:all`, so its members compete as a choice's do.
                    // It is a whole content model and does not repeat, so nothing more can arise.
                    Compositor::Choice | Compositor::All => self.choice(group, repeats),
                };
            }
            Term::Any(wildcard) => {
                summary.first.wildcards.insert(self.next_leaf(), wildcard);
            }
            Term::Element(element) => {
                let leaf = self.next_leaf();
                for id in self.schema.with_substitutes(*element) {
                    let name = self.schema.tables[id].name;
                    if self.shared_names.contains(&name) {
                        summary.first.elements.insert(name, leaf);
                    }
                }
            }
        }
        summary
    }

    /// Numbers the next leaf. The walk meets the leaves in the order of `self.leaves`.
    fn next_leaf(&mut self) -> LeafId {
        let leaf = LeafId(self.visited);
        self.visited += 1;
        leaf
    }

    fn choice(&mut self, group: &'s Group, repeats: f64) -> Summary<'s> {
        let mut choice = Summary::new();
        for particle in &group.members {
            let member = self.particle(particle, repeats);
            // Case 1: either member starts the choice.
            self.report_competition(&choice.first, &member.first);

            choice.first.add(&member.first);
            choice.follow_last.add(&member.follow_last);
            choice.is_emptiable |= member.is_emptiable;
            choice.flexibility = choice.flexibility.max(member.flexibility);
        }
        choice
    }

    fn sequence(&mut self, group: &'s Group, repeats: f64) -> Summary<'s> {
        let members = &group.members;
        let required = members.iter().filter(|m| !m.is_emptiable()).count();

        // This summarizes the members so far.
        let mut sequence = Summary::new();
        sequence.is_emptiable = true;
        for particle in members {
            // If another member is required, it marks off each occurrence of the sequence, and this
            // one cannot blur the count.
            let other_required = required - usize::from(!particle.is_emptiable());
            let can_occur_alone = other_required == 0;
            let member = self.particle(particle, if can_occur_alone { repeats } else { 1.0 });
            if can_occur_alone {
                sequence.flexibility = sequence.flexibility.max(member.flexibility);
            }

            // Case 1: the members so far start the sequence, or they are absent and this one does.
            if sequence.is_emptiable {
                self.report_competition(&sequence.first, &member.first);
                sequence.first.add(&member.first);
            }
            // Case 2: the members so far go on, or this one starts.
            self.report_competition(&sequence.follow_last, &member.first);

            if member.is_emptiable {
                // The sequence can still end before this member.
                sequence.follow_last.add(&member.first);
            } else {
                sequence.follow_last = Leaves::default();
                sequence.is_emptiable = false;
            }
            sequence.follow_last.add(&member.follow_last);
        }
        sequence
    }

    /// Reports the leaves that could match one element, given that both sets can come next.
    fn report_competition(&mut self, earlier: &Leaves<'s>, later: &Leaves<'s>) {
        for (&name, &leaf) in &later.elements {
            if let Some(&competitor) = earlier.elements.get(&name) {
                let name = self.schema.local_name(name);
                let reason = format!("two particles could match the element `{name}`");
                self.report(leaf, competitor, &reason);
            }
        }

        for (&leaf, wildcard) in &later.wildcards {
            for (&competitor, other) in &earlier.wildcards {
                if wildcard.overlaps(other) {
                    let reason = "two wildcards could match the same element";
                    self.report(leaf, competitor, reason);
                }
            }
        }

        if self.conflict == WildcardConflict::Refuse {
            self.report_wildcards_against_elements(later, earlier);
            self.report_wildcards_against_elements(earlier, later);
        }
    }

    /// Reports each wildcard of the first set that allows an element of the second.
    fn report_wildcards_against_elements(&mut self, first: &Leaves<'s>, second: &Leaves<'s>) {
        const HELP: &str = "pass `--prefer-elements` or use `Config::prefer_elements`, \
                            and the element wins, as in XSD 1.1";

        let tables = &self.schema.tables;
        for (&leaf, wildcard) in &first.wildcards {
            let mut elements = second.elements.iter();
            let allowed = elements.find(|&(&name, _)| wildcard.allows(&tables[name].namespace));
            let Some((&name, &competitor)) = allowed else {
                continue;
            };
            let reason = format!(
                "this wildcard could match the element `{}`, which has a particle of its own",
                tables[name].local
            );
            if let Some(fault) = self.report(leaf, competitor, &reason) {
                fault.help(HELP.to_owned());
            }
        }
    }

    /// Reports that two leaves compete, unless they are one leaf or `leaf` has an error already.
    fn report(
        &mut self,
        leaf: LeafId,
        competitor: LeafId,
        reason: &str,
    ) -> Option<&mut SchemaFault> {
        if leaf == competitor || !self.reported.insert(leaf) {
            return None;
        }
        let mut site = self.leaves[leaf.0].site;
        let mut other_site = self.leaves[competitor.0].site;
        // The wildcard that an extension inherits from `xs:anyType` is in no file.
        if site.is_none() {
            site = other_site.take();
        }

        let message = format!("the content is ambiguous: {reason}");
        let fault = self.reporter.error(site, code::AMBIGUOUS, message);
        Some(fault.related(other_site, "the other particle is here"))
    }
}
