//! Unique particle attribution (`cos-nonambig`), without unrolling occurrence counts.
//!
//! For each particle this works out which leaves can start it, and which can continue it at a point where
//! it could also end. A fixed count such as `{2,2}` never leaves that choice open, unless what it repeats
//! is itself flexible enough for one run of elements to be counted in two ways (Kilpeläinen and Tuhkanen,
//! "One-unambiguity of regular expressions with numeric occurrence indicators").

use crate::diagnostics::Reporter;
use crate::diagnostics::code;
use crate::model::{Compositor, Particle, Schema, Term, Wildcard};
use lom_runtime::tables::{Bounds, NameId};
use std::collections::{BTreeMap, HashMap, HashSet};

/// What happens where an element particle and a wildcard could match the same element.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum WildcardConflict {
    #[default]
    Refuse,
    PreferElements,
}

/// Some leaves, by what they match.
#[derive(Clone, Default)]
struct Leaves<'s> {
    elements: BTreeMap<NameId, usize>,
    wildcards: BTreeMap<usize, &'s Wildcard>,
}

impl Leaves<'_> {
    fn add(&mut self, other: &Self) {
        self.elements.extend(&other.elements);
        self.wildcards.extend(&other.wildcards);
    }
}

#[derive(Default)]
struct Summary<'s> {
    first: Leaves<'s>,
    /// What can continue it where it could also end.
    tail: Leaves<'s>,
    is_emptiable: bool,
    /// The ratio of the most to the fewest occurrences that one run of elements can be counted as.
    flexibility: f64,
}

struct Checker<'s, 'p> {
    schema: &'s Schema,
    contest: WildcardConflict,
    reporter: &'p mut Reporter,
    leaves: Vec<&'s Particle>,
    /// The names that more than one leaf can match. Only these are followed.
    contested: HashSet<NameId>,
    next: usize,
    reported: HashSet<usize>,
}

pub(super) fn check(
    schema: &Schema,
    model: &Particle,
    contest: WildcardConflict,
    reporter: &mut Reporter,
) {
    let (mut leaves, mut counts, mut wildcards) = (Vec::new(), HashMap::new(), HashSet::new());
    model.for_each_leaf(&mut |leaf| {
        leaves.push(leaf);
        match &leaf.term {
            Term::Element(id) => schema
                .with_substitutes(*id)
                .for_each(|id| *counts.entry(schema.tables[id].name).or_insert(0) += 1),
            Term::Any(wildcard) => drop(wildcards.insert(&**wildcard)),
            Term::Group(_) => {}
        }
    });
    let is_wild = |name: NameId| {
        contest == WildcardConflict::Refuse
            && wildcards
                .iter()
                .any(|wildcard| wildcard.allows(&schema.tables[name].namespace))
    };
    let contested = counts
        .into_iter()
        .filter(|&(name, count)| count > 1 || is_wild(name))
        .map(|(name, _)| name)
        .collect();
    Checker {
        schema,
        contest,
        reporter,
        leaves,
        contested,
        next: 0,
        reported: HashSet::new(),
    }
    .particle(model, 1.0);
}

impl<'s> Checker<'s, '_> {
    /// `rounds` is how often the particles around this one can repeat it with nothing in between.
    fn particle(&mut self, particle: &'s Particle, rounds: f64) -> Summary<'s> {
        let Bounds(min, max) = particle.occurs;
        let most = if max == Bounds::UNBOUNDED {
            f64::INFINITY
        } else {
            max as f64
        };
        let mut summary = self.term(&particle.term, rounds * most);
        if max > 1 {
            self.compete(&summary.tail, &summary.first);
            let is_miscounted = summary.flexibility > 1.0
                && summary.flexibility * (1.0 - 1.0 / (rounds * most)) >= 1.0;
            if min < max || summary.is_emptiable || is_miscounted {
                summary.tail.add(&summary.first);
            }
        }
        summary.is_emptiable |= min == 0;
        summary.flexibility *= most / min.max(1) as f64;
        summary
    }

    fn term(&mut self, term: &'s Term, rounds: f64) -> Summary<'s> {
        let mut all = Summary {
            flexibility: 1.0,
            ..Summary::default()
        };
        let group = match term {
            Term::Group(group) => group,
            Term::Any(wildcard) => {
                all.first.wildcards.insert(self.next, wildcard);
                self.next += 1;
                return all;
            }
            Term::Element(id) => {
                let names = self
                    .schema
                    .with_substitutes(*id)
                    .map(|id| self.schema.tables[id].name);
                all.first.elements.extend(
                    names
                        .filter(|name| self.contested.contains(name))
                        .map(|name| (name, self.next)),
                );
                self.next += 1;
                return all;
            }
        };
        let is_sequence = group.compositor == Compositor::Sequence;
        let required = group
            .members
            .iter()
            .filter(|member| !member.is_emptiable())
            .count();
        all.is_emptiable = is_sequence;
        for member in &group.members {
            let stands_alone = !is_sequence || required == usize::from(!member.is_emptiable());
            let next = self.particle(member, if stands_alone { rounds } else { 1.0 });
            if stands_alone {
                all.flexibility = all.flexibility.max(next.flexibility);
            }
            if !is_sequence || all.is_emptiable {
                self.compete(&all.first, &next.first);
                all.first.add(&next.first);
            }
            if !is_sequence {
                all.is_emptiable |= next.is_emptiable;
            } else {
                self.compete(&all.tail, &next.first);
                all.is_emptiable &= next.is_emptiable;
                if next.is_emptiable {
                    all.tail.add(&next.first)
                } else {
                    all.tail = Leaves::default()
                }
            }
            all.tail.add(&next.tail);
        }
        all
    }

    /// Reports leaves of the two sets that can match one element.
    fn compete(&mut self, earlier: &Leaves<'s>, later: &Leaves<'s>) {
        let schema = self.schema;
        for (&name, &leaf) in &later.elements {
            if let Some(&other) = earlier.elements.get(&name) {
                self.report(
                    other,
                    leaf,
                    format!(
                        "two particles could match the element `{}`",
                        schema.local_name(name)
                    ),
                    None,
                );
            }
        }
        for ((&leaf, wildcard), (&other, rival)) in later
            .wildcards
            .iter()
            .flat_map(|wildcard| earlier.wildcards.iter().map(move |rival| (wildcard, rival)))
        {
            if !wildcard.intersection(rival).is_empty() {
                self.report(
                    other,
                    leaf,
                    "two wildcards could match the same element".into(),
                    None,
                );
            }
        }
        for (elements, wildcards) in [(earlier, later), (later, earlier)]
            .into_iter()
            .filter(|_| self.contest == WildcardConflict::Refuse)
            .collect::<Vec<_>>()
        {
            for (&leaf, wildcard) in &wildcards.wildcards {
                if let Some((&name, &other)) = elements
                    .elements
                    .iter()
                    .find(|(name, _)| wildcard.allows(&schema.tables[**name].namespace))
                {
                    let help = "pass `--prefer-elements` or use `Config::prefer_elements`, and the element wins, as in XSD 1.1";
                    self.report(
                        other,
                        leaf,
                        format!(
                            "this wildcard could match the element `{}`, which has a particle of its own",
                            schema.local_name(name)
                        ),
                        Some(help),
                    );
                }
            }
        }
    }

    fn report(&mut self, other: usize, leaf: usize, message: String, help: Option<&str>) {
        if other != leaf && self.reported.insert(leaf) {
            let [mut site, mut other] = [leaf, other].map(|leaf| self.leaves[leaf].site);
            if site.is_none() {
                std::mem::swap(&mut site, &mut other);
            }
            self.reporter
                .error(
                    site,
                    code::AMBIGUOUS,
                    format!("the content is ambiguous: {message}"),
                )
                .help(help.map(String::from))
                .related(other, "the other particle is here");
        }
    }
}
