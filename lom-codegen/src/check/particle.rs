//! Whether one particle restricts another (`cos-particle-restrict`, XSD Part 1 §3.9.6).
//!
//! XSD 1.0 does not ask whether the base accepts every document that the restriction does. It
//! compares the two content models part by part, so it refuses some true subsets, such as `b | a`
//! for `a | b`. Both are first reduced (see `reduced`). Their kinds then select one of nine cases,
//! whose names all start with `rcase-`:
//!
//! | Derived | Base | Case |
//! |---|---|---|
//! | element | element | `NameAndTypeOK` |
//! | element | wildcard | `NSCompat` |
//! | wildcard | wildcard | `NSSubset` |
//! | any group | wildcard | `NSRecurseCheckCardinality` |
//! | element | any group | `RecurseAsIfGroup` |
//! | sequence, all | the same | `Recurse` |
//! | choice | choice | `RecurseLax` |
//! | sequence | all | `RecurseUnordered` |
//! | sequence | choice | `MapAndSum` |
//!
//! Every other pair is forbidden.
//!
//! The cases for groups need a mapping from the derived members to those of the base. Each member
//! takes the first one that it restricts, and there is no backtracking. The base is known to be
//! unambiguous, so there is seldom a second candidate.

use super::reduced::{Reduced, ReducedTerm, product};
use super::violation::{ADDS_ELEMENTS, LACKS_CONTENT, Violation, check_fixed_value};
use crate::model::{Compositor, Particle, Schema, Wildcard};
use lom_runtime::tables::{Bounds, Derivation, DerivationSet, ElementDecl};

/// The derivations by which the type of an element may not differ from its type in the base.
const NOT_RESTRICTION: DerivationSet =
    DerivationSet::of(&[Derivation::Extension, Derivation::List, Derivation::Union]);

/// Checks that `derived` is a valid restriction of `base`, and returns the first violation.
pub(super) fn check_particle_restriction(
    schema: &Schema,
    derived: &Particle,
    base: &Particle,
) -> Result<(), Violation> {
    match (Reduced::new(schema, derived), Reduced::new(schema, base)) {
        (Some(derived), Some(base)) => Checker { schema }.restricts(&derived, &base),
        // A model with no leaves reduces to nothing, and no case of the table covers that.
        (None, _) if base.is_emptiable() => Ok(()),
        (None, _) => Err(Violation::at(derived.site, base.site, LACKS_CONTENT)),
        (Some(_), None) => Err(Violation::at(derived.site, base.site, ADDS_ELEMENTS)),
    }
}

/// A reduced group, together with its members.
#[derive(Clone, Copy)]
struct GroupView<'r> {
    particle: &'r Reduced<'r>,
    members: &'r [Reduced<'r>],
}

/// Compares reduced particles.
struct Checker<'s> {
    schema: &'s Schema,
}

impl Checker<'_> {
    /// Selects the case for two particles, and checks it.
    fn restricts(&self, derived: &Reduced<'_>, base: &Reduced<'_>) -> Result<(), Violation> {
        use ReducedTerm::{Any, Element, Group};

        match (&derived.term, &base.term) {
            // `rcase-NameAndTypeOK`.
            (Element(derived_id), Element(base_id)) => {
                let tables = &self.schema.tables;
                self.check_declaration(&tables[*derived_id], &tables[*base_id])
                    .map_err(|phrase| self.violation(derived, base, &phrase))?;
                self.check_range(derived.occurs, derived, base)
            }
            // `rcase-NSCompat`, `rcase-NSSubset` and `rcase-NSRecurseCheckCardinality`.
            (_, Any(wildcard)) => {
                self.check_leaves_allowed(derived, wildcard, base)?;
                self.check_range(derived.total_range(), derived, base)
            }
            (Element(_) | Group(..), Group(compositor, members)) => {
                let base = GroupView {
                    particle: base,
                    members,
                };
                self.restricts_group(derived, *compositor, base)
            }
            (Any(_) | Group(..), Element(_)) | (Any(_), Group(..)) => {
                Err(self.forbidden(derived, base))
            }
        }
    }

    /// Selects the case for an element or a group whose base is a group, and checks it.
    fn restricts_group(
        &self,
        particle: &Reduced<'_>,
        base_compositor: Compositor,
        base: GroupView<'_>,
    ) -> Result<(), Violation> {
        use Compositor::{All, Choice, Sequence};

        let (compositor, occurs, members) = match &particle.term {
            ReducedTerm::Group(compositor, members) => (*compositor, particle.occurs, &members[..]),
            // `rcase-RecurseAsIfGroup`: an element counts as the only member of a group, which is
            // of the same kind as the base and occurs once.
            _ => (
                base_compositor,
                Bounds::ONCE,
                std::slice::from_ref(particle),
            ),
        };
        let derived = GroupView { particle, members };
        let check_range = |range| self.check_range(range, particle, base.particle);

        match (compositor, base_compositor) {
            (Sequence, Sequence) | (All, All) => {
                check_range(occurs)?;
                self.recurse(derived, base)
            }
            (Choice, Choice) => {
                check_range(occurs)?;
                self.recurse_lax(derived, base)
            }
            (Sequence, All) => {
                check_range(occurs)?;
                self.recurse_unordered(derived, base)
            }
            (Sequence, Choice) => {
                // Each member of the sequence uses up one occurrence of the choice.
                let length = members.len() as u64;
                check_range(product(occurs, Bounds::new(length, length)))?;
                self.map_and_sum(derived, base)
            }
            (Choice, Sequence | All) | (All, Sequence | Choice) => {
                Err(self.forbidden(particle, base.particle))
            }
        }
    }

    /// `rcase-Recurse`: the members keep their order, and only emptiable ones may be left out.
    fn recurse(&self, derived: GroupView<'_>, base: GroupView<'_>) -> Result<(), Violation> {
        let mut remaining = base.members;
        for member in derived.members {
            // The members of the base that lie before the match are left out by the restriction.
            let index = self.find_restricted(member, remaining, base.particle)?;
            self.check_emptiable(&remaining[..index], member)?;
            remaining = &remaining[index + 1..];
        }
        self.check_emptiable(remaining, derived.particle)
    }

    /// `rcase-RecurseLax`: the alternatives keep their order, and any of them may be left out.
    fn recurse_lax(&self, derived: GroupView<'_>, base: GroupView<'_>) -> Result<(), Violation> {
        let mut remaining = base.members;
        for member in derived.members {
            let index = self.find_restricted(member, remaining, base.particle)?;
            remaining = &remaining[index + 1..];
        }
        Ok(())
    }

    /// `rcase-RecurseUnordered`: a sequence puts the members of an `xs:all` in some order. It uses
    /// each at most once, and only emptiable ones may be left out.
    fn recurse_unordered(
        &self,
        derived: GroupView<'_>,
        base: GroupView<'_>,
    ) -> Result<(), Violation> {
        let mut unused: Vec<_> = base.members.iter().collect();
        for member in derived.members {
            let index = self.find_restricted(member, unused.iter().copied(), base.particle)?;
            unused.remove(index);
        }
        self.check_emptiable(unused, derived.particle)
    }

    /// `rcase-MapAndSum`: a sequence takes alternatives of a choice, in any order and any number.
    fn map_and_sum(&self, derived: GroupView<'_>, base: GroupView<'_>) -> Result<(), Violation> {
        for member in derived.members {
            self.find_restricted(member, base.members, base.particle)?;
        }
        Ok(())
    }

    /// Returns the position of the first candidate that a member restricts. The candidates are
    /// members of `parent`.
    fn find_restricted<'r>(
        &self,
        member: &Reduced<'_>,
        candidates: impl IntoIterator<Item = &'r Reduced<'r>>,
        parent: &Reduced<'_>,
    ) -> Result<usize, Violation> {
        let mut first_violation = None;
        for (index, candidate) in candidates.into_iter().enumerate() {
            if !self.is_counterpart(member, candidate) {
                continue;
            }
            match self.restricts(member, candidate) {
                Ok(()) => return Ok(index),
                Err(violation) => {
                    first_violation.get_or_insert(violation);
                }
            }
        }
        Err(first_violation.unwrap_or_else(|| {
            let phrase = "has nothing to restrict at this place in the base";
            self.violation(member, parent, phrase)
        }))
    }

    /// Whether the author could have meant `derived` to restrict `base`.
    ///
    /// This is false only for pairs that cannot pass, so it changes no verdict. It makes the error
    /// speak of the element with the same name, and not of whichever one comes first.
    fn is_counterpart(&self, derived: &Reduced<'_>, base: &Reduced<'_>) -> bool {
        use ReducedTerm::{Any, Element, Group};

        let tables = &self.schema.tables;
        match (&derived.term, &base.term) {
            (Element(a), Element(b)) => tables[*a].name == tables[*b].name,
            (Element(_), Group(_, members)) => members
                .iter()
                .any(|member| self.is_counterpart(derived, member)),
            (Any(_) | Group(..), Element(_)) => false,
            (_, Any(_)) | (Any(_) | Group(..), Group(..)) => true,
        }
    }

    /// Checks that the members of the base which a restriction leaves out are all emptiable.
    /// `place` is the part of the restriction at which they are missed.
    fn check_emptiable<'r>(
        &self,
        left_out: impl IntoIterator<Item = &'r Reduced<'r>>,
        place: &Reduced<'_>,
    ) -> Result<(), Violation> {
        let Some(required) = left_out.into_iter().find(|member| !member.is_emptiable()) else {
            return Ok(());
        };
        let what = self.describe(required);
        let reason = format!("it leaves out {what}, which the base requires");
        Err(Violation::at(place.site, required.site, reason))
    }

    /// Checks all of `rcase-NameAndTypeOK` but the range. The error follows the element's name.
    fn check_declaration(&self, derived: &ElementDecl, base: &ElementDecl) -> Result<(), String> {
        let schema = self.schema;
        if derived.name != base.name {
            let name = schema.local_name(base.name);
            return Err(format!("is not the base's `{name}`"));
        }
        if derived.nillable && !base.nillable {
            return Err("is nillable, but not in the base".into());
        }
        if derived.block.intersection(base.block) != base.block {
            return Err("must block all that it blocks in the base".into());
        }
        if !schema.tables.derives(derived.ty, base.ty, NOT_RESTRICTION) {
            let base_type = schema.describe_type(base.ty);
            return Err(format!("must have a type that restricts {base_type}"));
        }

        // The names of identity constraints are unique in a schema, so they identify them.
        let constraint_names = |element: &ElementDecl| {
            let rows = &schema.tables.constraints[element.constraints.range()];
            rows.iter().map(|constraint| constraint.name)
        };
        let is_in_base = |name| constraint_names(base).any(|other| other == name);
        if !constraint_names(derived).all(is_in_base) {
            return Err("has an identity constraint that it lacks in the base".into());
        }
        check_fixed_value(schema, derived.value, base.value)
    }

    /// Checks that the wildcard of `base` allows every leaf of `derived`.
    fn check_leaves_allowed(
        &self,
        derived: &Reduced<'_>,
        wildcard: &Wildcard,
        base: &Reduced<'_>,
    ) -> Result<(), Violation> {
        let tables = &self.schema.tables;
        let is_allowed = match &derived.term {
            ReducedTerm::Element(id) => wildcard.allows(&tables[tables[*id].name].namespace),
            ReducedTerm::Any(narrower) => narrower.is_subset(wildcard),
            ReducedTerm::Group(_, members) => {
                for member in members {
                    self.check_leaves_allowed(member, wildcard, base)?;
                }
                true
            }
        };
        if !is_allowed {
            let phrase = "takes a namespace that the base's wildcard does not allow";
            return Err(self.violation(derived, base, phrase));
        }

        // `rcase-NSSubset` 3 exempts the wildcard of `xs:anyType`, the only one without a site.
        if let ReducedTerm::Any(narrower) = derived.term
            && narrower.process < wildcard.process
            && base.site.is_some()
        {
            let phrase = "has a weaker `processContents` than in the base";
            return Err(self.violation(derived, base, phrase));
        }
        Ok(())
    }

    /// Checks that `range`, which is how often `derived` occurs, lies within that of `base`
    /// (`range-ok`).
    fn check_range(
        &self,
        range: Bounds,
        derived: &Reduced<'_>,
        base: &Reduced<'_>,
    ) -> Result<(), Violation> {
        if range.min() >= base.occurs.min() && range.max() <= base.occurs.max() {
            return Ok(());
        }
        let phrase = format!(
            "may occur {} times, but {} in the base",
            describe_range(range),
            describe_range(base.occurs)
        );
        Err(self.violation(derived, base, &phrase))
    }

    /// Returns the violation for two particles whose kinds select no case.
    fn forbidden(&self, derived: &Reduced<'_>, base: &Reduced<'_>) -> Violation {
        let phrase = format!("cannot restrict {}", self.describe(base));
        self.violation(derived, base, &phrase)
    }

    /// Returns a violation whose reason is the name of `derived`, followed by `phrase`.
    fn violation(&self, derived: &Reduced<'_>, base: &Reduced<'_>, phrase: &str) -> Violation {
        let reason = format!("{} {phrase}", self.describe(derived));
        Violation::at(derived.site, base.site, reason)
    }

    fn describe(&self, particle: &Reduced<'_>) -> String {
        match &particle.term {
            ReducedTerm::Element(id) => {
                let name = self.schema.tables[*id].name;
                format!("`{}`", self.schema.local_name(name))
            }
            ReducedTerm::Any(_) => "the wildcard".into(),
            ReducedTerm::Group(compositor, _) => format!("the `xs:{}`", compositor.name()),
        }
    }
}

fn describe_range(range: Bounds) -> String {
    if range.is_unbounded() {
        format!("{} or more", range.min())
    } else {
        format!("{} to {}", range.min(), range.max())
    }
}
