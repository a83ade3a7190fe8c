//! Proves that the range of a type has not become narrower.

use super::datatype::Datatype;
use super::gap::{Gap, Proof};
use lom_runtime::datatype::compare;
use lom_runtime::tables::{Builtin, Facet};
use std::cmp::Ordering;

/// An `i128` holds every number of this many digits.
const MAX_DIGITS: u64 = 38;

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Lower,
    Upper,
}

/// A limit on the values of a type, which a facet or the built-in type sets.
struct Bound {
    end: End,
    value: String,
    is_inclusive: bool,
}

/// Proves that each bound of an atomic type follows from one that the old type has.
pub(super) fn prove(old: Datatype<'_>, new: Datatype<'_>) -> Proof {
    let (Some(before), Some(after)) = (old.builtin(), new.builtin()) else {
        return Ok(());
    };
    let known = implied_bounds(old, before);
    for bound in stated_bounds(new, after) {
        let needed = bound.as_inclusive(after);
        if known
            .iter()
            .any(|known| known.implies(before, &needed, after))
        {
            continue;
        }
        let hints = known.iter().chain([&bound]).flat_map(Bound::values_around);
        return Err(Gap::new(old.id, bound.describe()).with_hints(hints));
    }
    Ok(())
}

/// Returns the most digits that a value of an integer type can have, if its range is known.
pub(super) fn most_digits(ty: Datatype<'_>) -> Option<u64> {
    let builtin = ty.builtin().filter(|builtin| builtin.is_integer())?;
    let bounds = implied_bounds(ty, builtin);
    let numbers = |end| {
        let at_end = bounds.iter().filter(move |bound| bound.end == end);
        at_end.filter_map(|bound| bound.value.parse::<i128>().ok())
    };
    let least = numbers(End::Lower).max()?.unsigned_abs();
    let greatest = numbers(End::Upper).min()?.unsigned_abs();
    Some(least.max(greatest).to_string().len() as u64)
}

/// Returns the values at and next to each bound of a type.
pub(super) fn values_at_the_ends(ty: Datatype<'_>) -> Vec<String> {
    let bounds = ty.builtin().map(|builtin| implied_bounds(ty, builtin));
    bounds
        .iter()
        .flatten()
        .flat_map(Bound::values_around)
        .collect()
}

fn stated_bounds(ty: Datatype<'_>, builtin: Builtin) -> Vec<Bound> {
    let mut bounds = Vec::new();
    for facet in ty.definition().facets.iter() {
        let (end, literal, is_inclusive) = match *facet {
            Facet::MinInclusive(literal) => (End::Lower, literal, true),
            Facet::MinExclusive(literal) => (End::Lower, literal, false),
            Facet::MaxInclusive(literal) => (End::Upper, literal, true),
            Facet::MaxExclusive(literal) => (End::Upper, literal, false),
            _ => continue,
        };
        bounds.push(Bound {
            end,
            value: ty.tables[literal].text.to_string(),
            is_inclusive,
        });
    }
    bounds.extend(
        builtin
            .min_value()
            .map(|min| Bound::inclusive(End::Lower, min)),
    );
    bounds.extend(
        builtin
            .max_value()
            .map(|max| Bound::inclusive(End::Upper, max)),
    );
    bounds
}

/// Returns the bounds that are stated, and those that follow from `totalDigits`.
fn implied_bounds(ty: Datatype<'_>, builtin: Builtin) -> Vec<Bound> {
    let stated = stated_bounds(ty, builtin);
    let mut bounds: Vec<Bound> = stated
        .iter()
        .map(|bound| bound.as_inclusive(builtin))
        .collect();
    for facet in ty.definition().facets.iter() {
        if let Facet::TotalDigits(digits @ 1..=MAX_DIGITS) = *facet {
            let nines = "9".repeat(digits as usize);
            bounds.push(Bound::inclusive(End::Lower, format!("-{nines}")));
            bounds.push(Bound::inclusive(End::Upper, nines));
        }
    }
    bounds
}

impl Bound {
    fn inclusive(end: End, value: impl ToString) -> Self {
        Self {
            end,
            value: value.to_string(),
            is_inclusive: true,
        }
    }

    /// Returns the same bound, but inclusive if the type is one of integers.
    fn as_inclusive(&self, builtin: Builtin) -> Self {
        let step = match self.end {
            End::Lower => 1,
            End::Upper => -1,
        };
        if builtin.is_integer()
            && !self.is_inclusive
            && let Ok(number) = self.value.parse::<i128>()
            && let Some(next) = number.checked_add(step)
        {
            return Self::inclusive(self.end, next);
        }
        Self {
            value: self.value.clone(),
            ..*self
        }
    }

    /// Whether each text of the type `old` that is within this bound is within one of `new`.
    fn implies(&self, old: Builtin, needed: &Self, new: Builtin) -> bool {
        let is_same_primitive = old.primitive() == new.primitive();
        // Rounding a decimal keeps its order, though it can make two values equal.
        let is_rounded = old.primitive() == Builtin::Decimal;
        if self.end != needed.end || !(is_same_primitive || is_rounded) {
            return false;
        }
        match (compare(new, &self.value, &needed.value), self.end) {
            (Some(Ordering::Greater), End::Lower) | (Some(Ordering::Less), End::Upper) => true,
            (Some(Ordering::Equal), _) => {
                needed.is_inclusive || (!self.is_inclusive && is_same_primitive)
            }
            _ => false,
        }
    }

    fn values_around(&self) -> Vec<String> {
        let mut values = vec![self.value.clone()];
        let whole = self
            .value
            .split_once('.')
            .map_or(&*self.value, |(whole, _)| whole);
        if let Ok(number) = whole.parse::<i128>() {
            let neighbours = [number.saturating_sub(1), number.saturating_add(1)];
            values.extend(neighbours.map(|number| number.to_string()));
        }
        values
    }

    fn describe(&self) -> String {
        let relation = match (self.end, self.is_inclusive) {
            (End::Lower, true) => "at least",
            (End::Lower, false) => "more than",
            (End::Upper, true) => "at most",
            (End::Upper, false) => "less than",
        };
        format!("it must now be {relation} {}", self.value)
    }
}
