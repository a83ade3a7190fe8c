//! Proves that a simple type accepts every text that another one does.

use super::datatype::Datatype;
use super::gap::{Gap, Proof};
use super::{bounds, facets};
use lom_runtime::tables::{Builtin, Facet, Literal, Variety, WhiteSpace};

/// Succeeds only if `new` accepts every text that `old` does. It may also fail where that is so.
pub(super) fn prove(old: Datatype<'_>, new: Datatype<'_>) -> Proof {
    if new.is_any_text() || old.is_same(new) || keeps_enumeration(old, new) {
        return Ok(());
    }
    let has_facets = !new.definition().facets.is_empty();
    match (&old.definition().variety, &new.definition().variety) {
        (Variety::Union(_), Variety::Union(_)) if has_facets && old.has_same_values(new) => {
            each_member(old, |member| in_some_member(member, new))?;
            facets::prove_all(old, new)
        }
        // The old union's own facets only take texts away, so the proof can do without them.
        (Variety::Union(_), _) => each_member(old, |member| prove(member, new)),
        (_, Variety::Union(_)) => {
            in_some_member(old, new)?;
            if has_facets && !old.has_same_values(new) {
                return Err(Gap::new(old.id, "it is now a union with facets"));
            }
            facets::prove_all(old, new)
        }
        (Variety::List { .. }, Variety::List { .. }) => {
            prove(old.parts()[0], new.parts()[0]).map_err(|gap| Gap {
                reason: format!("for an item, {}", gap.reason),
                ..gap
            })?;
            facets::prove_all(old, new)
        }
        (Variety::Atomic(builtin), Variety::List { .. }) if is_one_word(*builtin) => {
            prove(old, new.parts()[0])?;
            let allows_one_item = |facet: &Facet| {
                matches!(
                    facet,
                    Facet::Length(1) | Facet::MinLength(..=1) | Facet::MaxLength(1..)
                )
            };
            if new.definition().facets.iter().all(allows_one_item) {
                return Ok(());
            }
            Err(Gap::new(old.id, "it is now a list with facets"))
        }
        (Variety::Atomic(_), Variety::List { .. }) => Err(Gap::new(old.id, "it is now a list")),
        (Variety::List { .. }, Variety::Atomic(_)) => {
            Err(Gap::new(old.id, "it is no longer a list"))
        }
        (&Variety::Atomic(before), &Variety::Atomic(after)) => {
            if !has_every_form(before, after) {
                let reason = format!("it is now based on `xs:{}`", after.name());
                return Err(Gap::new(old.id, reason));
            }
            bounds::prove(old, new)?;
            facets::prove_all(old, new)
        }
    }
}

/// Applies a proof to each member of a union. The first gap gets the hints of the others.
fn each_member(union: Datatype<'_>, prove: impl Fn(Datatype<'_>) -> Proof) -> Proof {
    let gaps = union
        .parts()
        .into_iter()
        .filter_map(|member| prove(member).err());
    gaps.reduce(|first, other| first.with_hints(other.hints))
        .map_or(Ok(()), Err)
}

/// Proves that the members of a union accept all that `old` does, whatever its facets say.
fn in_some_member(old: Datatype<'_>, union: Datatype<'_>) -> Proof {
    let members = union.parts();
    let is_kept = |literal| {
        members
            .iter()
            .any(|&member| keeps_value(old, literal, member))
    };
    if old
        .enumeration()
        .is_some_and(|literals| literals.iter().all(is_kept))
    {
        return Ok(());
    }

    let mut gaps = Vec::new();
    for &member in &members {
        match prove(old, member) {
            Ok(()) => return Ok(()),
            Err(gap) => gaps.push(gap),
        }
    }
    let reason = match &gaps[..] {
        [first, rest @ ..] if rest.iter().all(|gap| gap.reason == first.reason) => &first.reason,
        _ => "no member of the new union is as wide as the old type",
    };
    let gap = Gap::new(old.id, reason);
    Err(gap.with_hints(gaps.into_iter().flat_map(|gap| gap.hints)))
}

/// Whether the old type has an enumeration, all of which the new type accepts.
fn keeps_enumeration(old: Datatype<'_>, new: Datatype<'_>) -> bool {
    old.enumeration().is_some_and(|literals| {
        literals
            .iter()
            .all(|literal| keeps_value(old, literal, new))
    })
}

/// Whether `new` accepts each text that has the value of `literal` in `old`.
///
/// There are many such texts: ` a ` is the token `a`, and `+01` is the integer `1`.
pub(super) fn keeps_value(old: Datatype<'_>, literal: &Literal, new: Datatype<'_>) -> bool {
    if new.is_any_text() {
        return true;
    }
    let definition = new.definition();
    if matches!(definition.variety, Variety::Union(_)) && definition.facets.is_empty() {
        return new
            .parts()
            .into_iter()
            .any(|member| keeps_value(old, literal, member));
    }
    let Some(space) = old.value_space() else {
        return false;
    };

    if space.is_textual() {
        // The texts differ only in white space. Another facet may rule them all out.
        let is_never_valid = old.key_of(literal).is_none();
        let ignores_the_differences = space.white_space == WhiteSpace::Preserve
            || new.least_white_space() >= space.white_space;
        return is_never_valid
            || (ignores_the_differences
                && !new.tables.holds_names(new.id)
                && new.key_of(literal).is_some());
    }

    // Of the facets, only a pattern can tell two texts of one value apart.
    let (Some(before), Some(after)) = (old.builtin(), new.builtin()) else {
        return false;
    };
    before.primitive() == after.primitive()
        && has_every_form(before, after)
        && new.patterns().all(|pattern| old.has_pattern(pattern))
        && new.key_of(literal).is_some()
}

/// Whether every text of one built-in type is one of another, apart from the range of an integer.
fn has_every_form(old: Builtin, new: Builtin) -> bool {
    use Builtin::*;
    let is_ncname = |builtin| matches!(builtin, NcName | Id | Idref | Entity | Language);
    match new {
        _ if old == new || new.accepts_any_text() => true,
        _ if new.is_integer() => old.is_integer(),
        Decimal => old.is_integer(),
        Float | Double => matches!(old.primitive(), Decimal | Float | Double),
        NcName | Id | Idref | Entity => is_ncname(old),
        Name => is_ncname(old),
        Nmtoken => is_ncname(old) || matches!(old, Name | Boolean),
        _ => false,
    }
}

/// Whether no value of a built-in type is empty or has a space in it.
fn is_one_word(builtin: Builtin) -> bool {
    !builtin.accepts_any_text()
        && !matches!(
            builtin,
            Builtin::AnyUri | Builtin::Base64Binary | Builtin::HexBinary
        )
}
