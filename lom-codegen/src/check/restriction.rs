//! Whether one particle restricts another (`cos-particle-restrict`, Part 1 §3.9.6).

use super::derivation::{Breach, unfixed};
use crate::diagnostics::Site;
use crate::model::{Compositor, Particle, Schema, Term, Wildcard};
use lom_runtime::tables::{Bounds, Derivation, DerivationSet, ElementId};
use std::collections::BTreeSet;

/// A particle without pointless groups, and with substitution groups as choices.
struct Part<'s> {
    occurs: Bounds,
    kind: Kind<'s>,
    site: Option<Site>,
}

enum Kind<'s> {
    Element(ElementId),
    Any(&'s Wildcard),
    Group(Compositor, Vec<Part<'s>>),
}

type Outcome = Result<(), Breach>;

pub(super) fn check(schema: &Schema, new: &Particle, old: &Particle) -> Outcome {
    match (simplify(schema, new), simplify(schema, old)) {
        (Some(new), Some(old)) => Checker(schema).restricts(&new, &old),
        (None, _) if old.is_emptiable() => Ok(()),
        (None, _) => Err(Breach {
            why: "it is empty, and the base needs content".into(),
            site: new.site,
            base: old.site,
        }),
        (Some(_), None) => Err(Breach {
            why: "it has elements, and the base has none".into(),
            site: new.site,
            base: old.site,
        }),
    }
}

/// `None` for a group with nothing in it.
fn simplify<'s>(schema: &'s Schema, particle: &'s Particle) -> Option<Part<'s>> {
    let Particle { occurs, site, .. } = *particle;
    let kind = match &particle.term {
        Term::Any(wildcard) => Kind::Any(wildcard),
        Term::Element(id) if schema.element(*id).substitutes.is_empty() => Kind::Element(*id),
        Term::Element(id) => {
            // A substitution group has no order, so every group takes that of the schema.
            let members: BTreeSet<_> = schema.with_substitutes(*id).collect();
            Kind::Group(
                Compositor::Choice,
                members
                    .into_iter()
                    .map(|id| Part {
                        occurs: Bounds::ONCE,
                        kind: Kind::Element(id),
                        site,
                    })
                    .collect(),
            )
        }
        Term::Group(group) => {
            let mut members = Vec::new();
            for member in group
                .members
                .iter()
                .filter_map(|member| simplify(schema, member))
            {
                match member.kind {
                    Kind::Group(compositor, inner)
                        if compositor == group.compositor && member.occurs == Bounds::ONCE =>
                    {
                        members.extend(inner)
                    }
                    _ => members.push(member),
                }
            }
            if members.is_empty() || (members.len() == 1 && occurs == Bounds::ONCE) {
                return members.pop();
            }
            Kind::Group(group.compositor, members)
        }
    };
    Some(Part { occurs, kind, site })
}

impl Part<'_> {
    /// The effective total range: how many elements it can match.
    fn total(&self) -> Bounds {
        let Kind::Group(compositor, members) = &self.kind else {
            return self.occurs;
        };
        let join = |a: Bounds, b: Bounds| match compositor {
            Compositor::Choice => Bounds(a.0.min(b.0), a.1.max(b.1)),
            _ => Bounds(a.0.saturating_add(b.0), a.1.saturating_add(b.1)),
        };
        times(
            self.occurs,
            members
                .iter()
                .map(Self::total)
                .reduce(join)
                .unwrap_or(Bounds(0, 0)),
        )
    }

    fn is_emptiable(&self) -> bool {
        self.total().0 == 0
    }
}

fn times(a: Bounds, b: Bounds) -> Bounds {
    Bounds(a.0.saturating_mul(b.0), a.1.saturating_mul(b.1))
}

fn shown(Bounds(min, max): Bounds) -> String {
    if max == Bounds::UNBOUNDED {
        format!("{min} or more")
    } else {
        format!("{min} to {max}")
    }
}

struct Checker<'s>(&'s Schema);

impl Checker<'_> {
    fn describe(&self, part: &Part<'_>) -> String {
        match &part.kind {
            Kind::Element(id) => format!("`{}`", self.0.local_name(self.0.tables[*id].name)),
            Kind::Any(_) => "the wildcard".into(),
            Kind::Group(compositor, _) => {
                format!("the `xs:{}`", format!("{compositor:?}").to_lowercase())
            }
        }
    }

    fn breach(&self, new: &Part<'_>, old: &Part<'_>, why: impl AsRef<str>) -> Outcome {
        Err(Breach {
            why: format!("{} {}", self.describe(new), why.as_ref()),
            site: new.site,
            base: old.site,
        })
    }

    /// `range-ok`.
    fn within(&self, range: Bounds, new: &Part<'_>, old: &Part<'_>) -> Outcome {
        if range.0 >= old.occurs.0 && range.1 <= old.occurs.1 {
            return Ok(());
        }
        self.breach(
            new,
            old,
            format!(
                "may occur {} times, but {} in the base",
                shown(range),
                shown(old.occurs)
            ),
        )
    }

    fn restricts(&self, new: &Part<'_>, old: &Part<'_>) -> Outcome {
        use Compositor::{All, Choice, Sequence};
        match (&new.kind, &old.kind) {
            (Kind::Element(derived), Kind::Element(base)) => {
                self.element(*derived, *base)
                    .map_or(Ok(()), |why| self.breach(new, old, why))?;
                self.within(new.occurs, new, old)
            }
            (_, Kind::Any(wildcard)) => {
                self.allowed(new, wildcard, old)?;
                self.within(new.total(), new, old)
            }
            // `rcase-RecurseAsIfGroup`
            (Kind::Element(_), Kind::Group(compositor, base)) => {
                self.within(Bounds::ONCE, new, old)?;
                self.in_order(std::slice::from_ref(new), base, *compositor, new, old)
            }
            (Kind::Group(own, members), Kind::Group(compositor, base)) if own == compositor => {
                self.within(new.occurs, new, old)?;
                self.in_order(members, base, *compositor, new, old)
            }
            (Kind::Group(Sequence, members), Kind::Group(All, base)) => {
                self.within(new.occurs, new, old)?;
                let mut unused: Vec<&Part<'_>> = base.iter().collect();
                for member in members {
                    unused.remove(self.any_of(member, &unused, old)?);
                }
                self.dropped(unused, new)
            }
            // `rcase-MapAndSum`
            (Kind::Group(Sequence, members), Kind::Group(Choice, base)) => {
                self.within(
                    times(
                        new.occurs,
                        Bounds(members.len() as u64, members.len() as u64),
                    ),
                    new,
                    old,
                )?;
                members.iter().try_for_each(|member| {
                    self.any_of(member, &base.iter().collect::<Vec<_>>(), old)
                        .map(drop)
                })
            }
            _ => self.breach(new, old, format!("cannot restrict {}", self.describe(old))),
        }
    }

    /// `rcase-NameAndTypeOK`: why not, if not.
    fn element(&self, derived: ElementId, base: ElementId) -> Option<String> {
        let tables = &self.0.tables;
        let (new, old) = (&tables[derived], &tables[base]);
        let not_restriction =
            DerivationSet::of(&[Derivation::Extension, Derivation::List, Derivation::Union]);
        let is_inherited = |row: usize| {
            old.constraints
                .range()
                .any(|other| tables.constraints[other].name == tables.constraints[row].name)
        };
        Some(if new.name != old.name {
            format!("is not the base's `{}`", self.0.local_name(old.name))
        } else if new.nillable && !old.nillable {
            "is nillable, but not in the base".into()
        } else if new.block.union(old.block) != new.block {
            "must block all that it blocks in the base".into()
        } else if !tables.derives(new.ty, old.ty, not_restriction) {
            format!(
                "must have a type that restricts {}",
                self.0.describe_type(old.ty)
            )
        } else if !new.constraints.range().all(is_inherited) {
            "has an identity constraint that it lacks in the base".into()
        } else {
            return unfixed(self.0, new.value, old.value);
        })
    }

    /// Whether a wildcard allows every leaf of a particle.
    fn allowed(&self, new: &Part<'_>, wildcard: &Wildcard, old: &Part<'_>) -> Outcome {
        match &new.kind {
            Kind::Group(_, members) => members
                .iter()
                .try_for_each(|member| self.allowed(member, wildcard, old)),
            Kind::Element(id)
                if wildcard.allows(&self.0.tables[self.0.tables[*id].name].namespace) =>
            {
                Ok(())
            }
            Kind::Any(own)
                if own.is_subset(wildcard)
                    && (own.process >= wildcard.process || old.site.is_none()) =>
            {
                Ok(())
            }
            Kind::Any(own) if own.is_subset(wildcard) => {
                self.breach(new, old, "has a weaker `processContents` than in the base")
            }
            _ => self.breach(
                new,
                old,
                "takes a namespace that the base's wildcard does not allow",
            ),
        }
    }

    /// Whether a failure to restrict `old` is worth showing, because `new` was clearly meant to.
    fn is_counterpart(&self, new: &Part<'_>, old: &Part<'_>) -> bool {
        match (&new.kind, &old.kind) {
            (Kind::Element(a), Kind::Element(b)) => {
                self.0.tables[*a].name == self.0.tables[*b].name
            }
            (Kind::Element(_), Kind::Group(_, members)) => members
                .iter()
                .any(|member| self.is_counterpart(new, member)),
            (Kind::Group(..) | Kind::Any(_), Kind::Element(_)) => false,
            _ => true,
        }
    }

    /// The index of the first candidate that a member restricts.
    fn any_of(
        &self,
        member: &Part<'_>,
        candidates: &[&Part<'_>],
        parent: &Part<'_>,
    ) -> Result<usize, Breach> {
        let mut nearest = None;
        for (index, candidate) in candidates
            .iter()
            .enumerate()
            .filter(|(_, candidate)| self.is_counterpart(member, candidate))
        {
            match self.restricts(member, candidate) {
                Ok(()) => return Ok(index),
                Err(breach) => nearest = nearest.or(Some(breach)),
            }
        }
        nearest.map_or_else(
            || {
                self.breach(
                    member,
                    parent,
                    "has nothing to restrict at this place in the base",
                )
                .map(|()| 0)
            },
            Err,
        )
    }

    fn dropped<'p>(
        &self,
        parts: impl IntoIterator<Item = &'p Part<'p>>,
        new: &Part<'_>,
    ) -> Outcome {
        match parts.into_iter().find(|part| !part.is_emptiable()) {
            Some(part) => Err(Breach {
                why: format!(
                    "it leaves out {}, which the base requires",
                    self.describe(part)
                ),
                site: new.site,
                base: part.site,
            }),
            None => Ok(()),
        }
    }

    /// `rcase-Recurse`, or `rcase-RecurseLax` for a choice, whose members can all be left out.
    fn in_order(
        &self,
        members: &[Part<'_>],
        base: &[Part<'_>],
        compositor: Compositor,
        new: &Part<'_>,
        old: &Part<'_>,
    ) -> Outcome {
        let (is_lax, all) = (
            compositor == Compositor::Choice,
            base.iter().collect::<Vec<_>>(),
        );
        let mut rest = &all[..];
        for member in members {
            let index = self.any_of(member, rest, old)?;
            if !is_lax {
                self.dropped(rest[..index].iter().copied(), member)?;
            }
            rest = &rest[index + 1..];
        }
        if is_lax {
            Ok(())
        } else {
            self.dropped(rest.iter().copied(), new)
        }
    }
}
