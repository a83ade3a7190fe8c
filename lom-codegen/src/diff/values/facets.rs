//! Proves that the texts of the old type satisfy the facets of the new one, other than its bounds.

use super::bounds::most_digits;
use super::datatype::Datatype;
use super::gap::{Gap, Proof};
use super::patterns::{self, Search};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Bounds, Builtin, Facet, Literal, Pattern, Variety, WhiteSpace};

/// The longest text that is made up as a hint.
const MAX_HINT_LENGTH: u64 = 100_000;

/// What the length facets of a type count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Characters,
    Bytes,
    Items,
    /// A qualified name satisfies any length facet, and a union has none.
    Nothing,
}

/// Proves the lengths, digits, patterns and enumeration of the new type.
pub(super) fn prove_all(old: Datatype<'_>, new: Datatype<'_>) -> Proof {
    prove_length(old, new)?;
    for &facet in new.definition().facets.iter() {
        match facet {
            Facet::Pattern(id) => prove_pattern(old, new, &new.tables[id])?,
            Facet::Enumeration(span) => {
                prove_enumeration(old, new, &new.tables.literals[span.range()])?;
            }
            Facet::TotalDigits(max) => prove_total_digits(old, max)?,
            Facet::FractionDigits(max) => prove_fraction_digits(old, max)?,
            Facet::Length(_) | Facet::MinLength(_) | Facet::MaxLength(_) => {}
            // See `bounds`.
            Facet::MinInclusive(_)
            | Facet::MinExclusive(_)
            | Facet::MaxInclusive(_)
            | Facet::MaxExclusive(_) => {}
        }
    }
    Ok(())
}

fn prove_length(old: Datatype<'_>, new: Datatype<'_>) -> Proof {
    let (known, needed) = (lengths(old), lengths(new));
    if needed == Bounds::ANY {
        return Ok(());
    }
    let is_same_unit = unit(old) == unit(new);
    let is_same_text = sees_same_text(old, new);
    // A stronger normalization can only make a text shorter.
    let is_no_longer = is_same_text || new.least_white_space() >= old.definition().white_space;
    let keeps_min =
        needed.min() == 0 || (is_same_unit && is_same_text && known.min() >= needed.min());
    let keeps_max =
        needed.is_unbounded() || (is_same_unit && is_no_longer && known.max() <= needed.max());
    if keeps_min && keeps_max {
        return Ok(());
    }

    let (reason, length) = if keeps_min {
        let max = needed.max();
        (format!("its length must now be at most {max}"), max + 1)
    } else {
        let min = needed.min();
        (format!("its length must now be at least {min}"), min - 1)
    };
    let lengths = [length, known.min(), known.max()];
    let gap = Gap::new(old.id, reason).with_hints(lengths.into_iter().flat_map(texts_of_length));
    if !is_same_text || unit(new) != Unit::Characters {
        return Err(gap);
    }
    // A pattern or the built-in type may limit the length too.
    prove_match(old, &patterns::of_length(needed), gap)
}

fn prove_pattern(old: Datatype<'_>, new: Datatype<'_>, pattern: &Pattern) -> Proof {
    if !sees_same_text(old, new) {
        let reason = "its white space is now normalized in another way";
        return Err(Gap::new(old.id, reason));
    }
    if old.has_pattern(pattern) {
        return Ok(());
    }
    let reason = format!("it must now match {}", quote(&pattern.source));
    prove_match(old, &pattern.translated, Gap::new(old.id, reason))
}

fn prove_enumeration(old: Datatype<'_>, new: Datatype<'_>, listed: &[Literal]) -> Proof {
    let is_listed = |literal: &Literal| {
        let found = listed.binary_search_by(|other| other.key.cmp(&literal.key));
        found.is_ok()
    };
    let reason = match old.enumeration() {
        None => "it now has an enumeration",
        Some(_) if !old.has_same_values(new) => {
            "its enumeration now compares values in another way"
        }
        Some(literals) if literals.iter().all(is_listed) => return Ok(()),
        Some(_) => "its enumeration has changed",
    };
    Err(Gap::new(old.id, reason))
}

fn prove_total_digits(old: Datatype<'_>, max: u64) -> Proof {
    let implies = |facet: &Facet| matches!(*facet, Facet::TotalDigits(known) if known <= max);
    if old.definition().facets.iter().any(implies) || most_digits(old).is_some_and(|n| n <= max) {
        return Ok(());
    }
    let digits = ones(max.saturating_add(1));
    let hints = [format!("1.{}", &digits[1..]), format!("-{digits}"), digits];
    let reason = format!("`totalDigits` is now {max}");
    Err(Gap::new(old.id, reason).with_hints(hints.into_iter().rev()))
}

fn prove_fraction_digits(old: Datatype<'_>, max: u64) -> Proof {
    let implies = |facet: &Facet| match *facet {
        Facet::FractionDigits(known) | Facet::TotalDigits(known) => known <= max,
        _ => false,
    };
    if old.builtin().is_some_and(Builtin::is_integer) || old.definition().facets.iter().any(implies)
    {
        return Ok(());
    }
    let digits = ones(max.saturating_add(1));
    let hints = ["0", "1", "-1"].map(|whole| format!("{whole}.{digits}"));
    Err(Gap::new(old.id, format!("`fractionDigits` is now {max}")).with_hints(hints))
}

/// Proves that every normalized text of a type matches an expression, or else returns the gap.
fn prove_match(old: Datatype<'_>, expression: &str, gap: Gap) -> Proof {
    match patterns::find_text(&expressions(old), expression) {
        Search::NoText => Ok(()),
        Search::Found(text) => Err(Gap {
            hints: [text].into_iter().chain(gap.hints).collect(),
            ..gap
        }),
        Search::TooLarge => Err(gap),
    }
}

/// Returns expressions that every normalized text of a type matches.
pub(super) fn expressions(ty: Datatype<'_>) -> Vec<String> {
    let mut all: Vec<String> = ty
        .patterns()
        .map(|pattern| pattern.translated.to_string())
        .collect();
    all.push(patterns::of_normal_form(ty.least_white_space()).to_owned());
    all.extend(
        ty.builtin()
            .and_then(patterns::of_builtin)
            .map(str::to_owned),
    );
    if unit(ty) == Unit::Characters {
        all.push(patterns::of_length(patterns::rounded_outwards(lengths(ty))));
    }
    all
}

/// Whether each text of the old type is the same after either type has normalized it.
fn sees_same_text(old: Datatype<'_>, new: Datatype<'_>) -> bool {
    let is_union = |ty: Datatype<'_>| matches!(ty.definition().variety, Variety::Union(_));
    if is_union(old) || is_union(new) {
        return old.has_same_values(new);
    }
    let (before, after) = (old.definition().white_space, new.definition().white_space);
    // The patterns of the old type may leave the stronger normalization nothing to do.
    let is_normal = |form: WhiteSpace| {
        patterns::find_text(&expressions(old), patterns::of_normal_form(form)) == Search::NoText
    };
    before == after || (before < after && is_normal(after))
}

fn unit(ty: Datatype<'_>) -> Unit {
    match ty.definition().variety {
        Variety::Atomic(Builtin::QName | Builtin::Notation) | Variety::Union(_) => Unit::Nothing,
        Variety::Atomic(Builtin::HexBinary | Builtin::Base64Binary) => Unit::Bytes,
        Variety::Atomic(_) => Unit::Characters,
        Variety::List { .. } => Unit::Items,
    }
}

/// Returns the least and the greatest length that a type allows.
fn lengths(ty: Datatype<'_>) -> Bounds {
    if unit(ty) == Unit::Nothing {
        return Bounds::ANY;
    }
    let needs_item = matches!(
        ty.definition().variety,
        Variety::List {
            may_be_empty: false,
            ..
        }
    );
    let mut min = u64::from(needs_item);
    let mut max = Bounds::UNBOUNDED;
    for facet in ty.definition().facets.iter() {
        if let Facet::Length(length) | Facet::MinLength(length) = *facet {
            min = min.max(length);
        }
        if let Facet::Length(length) | Facet::MaxLength(length) = *facet {
            max = max.min(length);
        }
    }
    Bounds::new(min, max)
}

/// Returns texts that have this length as a string, as binary data or as a list.
fn texts_of_length(length: u64) -> Vec<String> {
    if length > MAX_HINT_LENGTH {
        return Vec::new();
    }
    let length = length as usize;
    let mut texts = ["a", "00", "a ", "1 "]
        .map(|unit| unit.repeat(length).trim_end().to_owned())
        .to_vec();
    texts.push("AAAA".repeat(length / 3) + ["", "AA==", "AAA="][length % 3]);
    texts
}

fn ones(count: u64) -> String {
    "1".repeat(count.min(MAX_HINT_LENGTH) as usize)
}
