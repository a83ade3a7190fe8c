//! Validates text against a simple type (`cvc-simple-type`).

use super::{Builtin, DecimalView, base64_bytes, compare, key, lexical};
use crate::tables::{Facet, LiteralId, SimpleType, Tables, TypeId, Variety};
use crate::xml::Scope;
use std::borrow::Cow;
use std::cmp::Ordering;

/// Text that is a value of its type.
#[derive(Debug, Clone)]
pub struct Valid<'a> {
    /// With white space normalised.
    pub text: Cow<'a, str>,
    /// The atomic or list type that accepted it: for a union, the member.
    pub member: TypeId,
}

/// Why text is no value of its type.
#[derive(Debug, Clone)]
pub enum Invalid {
    Lexical(Builtin),
    /// With the type that has the facet.
    Facet(TypeId, Facet),
    /// One item of a list, and its fault.
    Item(Box<(String, Invalid)>),
    NoMember(TypeId),
}

/// Whether all text is a value of the type.
#[inline]
pub fn is_any_text(simple: &SimpleType) -> bool {
    simple.facets.is_empty()
        && matches!(simple.variety, Variety::Atomic(builtin) if builtin.accepts_any_text())
}

/// Normalises the white space of text that is already known to be valid.
#[inline]
pub fn normalize<'a>(tables: &Tables, ty: TypeId, raw: &'a str, scope: &dyn Scope) -> Cow<'a, str> {
    match tables[ty].as_simple() {
        Some(SimpleType {
            variety: Variety::Union(_),
            ..
        }) => check(tables, ty, raw, scope).map_or(raw.into(), |valid| valid.text),
        Some(simple) => simple.white_space.apply(raw),
        None => raw.into(),
    }
}

pub fn check<'a>(
    tables: &Tables,
    ty: TypeId,
    raw: &'a str,
    scope: &dyn Scope,
) -> Result<Valid<'a>, Invalid> {
    let Some(simple) = tables[ty].as_simple() else {
        return Ok(Valid {
            text: raw.into(),
            member: Builtin::AnySimpleType.id(),
        });
    };
    let value = match &simple.variety {
        Variety::Atomic(builtin) => {
            let text = simple.white_space.apply(raw);
            if !lexical::accepts(*builtin, &text, scope) {
                return Err(Invalid::Lexical(*builtin));
            }
            Valid { text, member: ty }
        }
        Variety::List { item, may_be_empty } => {
            let text = simple.white_space.apply(raw);
            if text.is_empty() && !may_be_empty {
                return Err(Invalid::Facet(ty, Facet::MinLength(1)));
            }
            for text in text.split_ascii_whitespace() {
                check(tables, *item, text, scope)
                    .map_err(|invalid| Invalid::Item(Box::new((text.into(), invalid))))?;
            }
            Valid { text, member: ty }
        }
        Variety::Union(members) => members
            .iter()
            .find_map(|&member| check(tables, member, raw, scope).ok())
            .ok_or(Invalid::NoMember(ty))?,
    };
    match simple
        .facets
        .iter()
        .find(|&&facet| !satisfies(tables, &simple.variety, facet, &value, scope))
    {
        Some(&facet) => Err(Invalid::Facet(ty, facet)),
        None => Ok(value),
    }
}

/// The length that the facets measure. Qualified names have none.
pub(super) fn length(variety: &Variety, text: &str) -> Option<u64> {
    let length = match variety {
        Variety::Atomic(Builtin::QName | Builtin::Notation) => return None,
        Variety::Atomic(Builtin::HexBinary) => text.len() / 2,
        Variety::Atomic(Builtin::Base64Binary) => base64_bytes(text)?.len(),
        Variety::Atomic(_) => text.chars().count(),
        _ => text.split_ascii_whitespace().count(),
    };
    Some(length as u64)
}

#[inline]
fn satisfies(
    tables: &Tables,
    variety: &Variety,
    facet: Facet,
    value: &Valid<'_>,
    scope: &dyn Scope,
) -> bool {
    let text = &*value.text;
    let order = |bound: LiteralId, wanted: fn(Ordering) -> bool| match variety {
        Variety::Atomic(builtin) => {
            compare(*builtin, text, &tables[bound].text).is_some_and(wanted)
        }
        _ => false,
    };
    match facet {
        Facet::Length(exact) => length(variety, text).is_none_or(|length| length == exact),
        Facet::MinLength(min) => length(variety, text).is_none_or(|length| length >= min),
        Facet::MaxLength(max) => length(variety, text).is_none_or(|length| length <= max),
        Facet::Pattern(pattern) => tables[pattern].matches(text),
        Facet::Enumeration(literals) => {
            let (literals, key) = (
                &tables.literals[literals.range()],
                key(tables, value, scope),
            );
            // Equality looks at the length first, so a short scan beats a search.
            if literals.len() <= 16 {
                literals.iter().any(|literal| literal.key == key)
            } else {
                literals
                    .binary_search_by(|literal| (*literal.key).cmp(&key))
                    .is_ok()
            }
        }
        Facet::MinInclusive(bound) => order(bound, Ordering::is_ge),
        Facet::MinExclusive(bound) => order(bound, Ordering::is_gt),
        Facet::MaxInclusive(bound) => order(bound, Ordering::is_le),
        Facet::MaxExclusive(bound) => order(bound, Ordering::is_lt),
        Facet::TotalDigits(most) => {
            DecimalView::parse(text).is_some_and(|n| n.total_digits() as u64 <= most)
        }
        Facet::FractionDigits(most) => {
            DecimalView::parse(text).is_some_and(|n| n.fraction.len() as u64 <= most)
        }
    }
}
