//! Validates text against a simple type (`cvc-simple-type`).
//!
//! [`check`], [`key`] and [`visit_atoms`] call one another. An enumeration of lists compares keys,
//! the key of a list is made of the keys of its items, and an item must be checked to learn which
//! member of a union it belongs to.

use super::{equality, facet, lexical};
use crate::tables::{Builtin, Facet, SimpleType, Tables, TypeId, Variety};
use crate::xml::Scope;
use std::borrow::Cow;

/// Text that is a value of its type.
#[derive(Debug, Clone)]
pub struct Valid<'a> {
    /// The text, with its white space normalized.
    pub text: Cow<'a, str>,
    /// The atomic or list type that accepted the text. For a union, it is one of the members.
    pub member: TypeId,
}

/// The reason why a text is not a value of its type. [`explain`](super::explain()) words it.
#[derive(Debug, Clone)]
pub enum Invalid {
    /// The text is not a value of this built-in type.
    Lexical(Builtin),
    /// The value does not satisfy a facet.
    Facet {
        /// The type that has the facet.
        ty: TypeId,
        /// The first facet that is not satisfied.
        facet: Facet,
    },
    /// An item of a list is invalid.
    Item(Box<InvalidItem>),
    /// No member of this union accepts the text.
    NoMember(TypeId),
}

/// The first invalid item of a list.
#[derive(Debug, Clone)]
pub struct InvalidItem {
    /// The item's text.
    pub text: String,
    /// The reason why the item is invalid.
    pub reason: Invalid,
}

/// Checks that a text is a value of a type. `scope` resolves the prefixes of qualified names.
///
/// A type that is not simple accepts any text, as `xs:anySimpleType` does.
///
/// # Errors
///
/// Returns the first rule that the text breaks.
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
                // The built-in lists imply this facet, so it is not among `simple.facets`.
                let facet = Facet::MinLength(1);
                return Err(Invalid::Facet { ty, facet });
            }
            check_items(tables, *item, &text, scope)?;
            Valid { text, member: ty }
        }
        // The first member that accepts the text decides its value (§2.5.1.3). Each member
        // normalizes white space in its own way, so each is given the raw text.
        Variety::Union(members) => members
            .iter()
            .find_map(|&member| check(tables, member, raw, scope).ok())
            .ok_or(Invalid::NoMember(ty))?,
    };

    // The tables list the inherited facets too, so the base types need not be visited.
    let compute_key = || key(tables, &value, scope);
    for &facet in simple.facets.iter() {
        if !facet::satisfies(tables, facet, &simple.variety, &value.text, compute_key) {
            return Err(Invalid::Facet { ty, facet });
        }
    }
    Ok(value)
}

fn check_items(
    tables: &Tables,
    item_type: TypeId,
    list: &str,
    scope: &dyn Scope,
) -> Result<(), Invalid> {
    for item in list.split_ascii_whitespace() {
        if let Err(reason) = check(tables, item_type, item, scope) {
            let text = item.to_owned();
            return Err(Invalid::Item(Box::new(InvalidItem { text, reason })));
        }
    }
    Ok(())
}

/// Returns whether every text is a value of a type, so that there is nothing to check.
#[inline]
pub fn is_any_text(simple: &SimpleType) -> bool {
    simple.facets.is_empty()
        && matches!(simple.variety, Variety::Atomic(builtin) if builtin.accepts_any_text())
}

/// Normalizes the white space of a text as its type requires, without checking the text.
#[inline]
pub fn normalize<'a>(tables: &Tables, ty: TypeId, raw: &'a str, scope: &dyn Scope) -> Cow<'a, str> {
    let Some(simple) = tables[ty].as_simple() else {
        return raw.into();
    };
    if !matches!(simple.variety, Variety::Union(_)) {
        return simple.white_space.apply(raw);
    }

    // In a union the rule is that of the member, which only a check can find.
    match check(tables, ty, raw, scope) {
        Ok(value) => value.text,
        Err(_) => raw.into(),
    }
}

/// Calls `visit` with the built-in type and the text of an atomic value, or of each item of a list.
///
/// `tables` and `scope` must be those with which the value was checked.
pub fn visit_atoms(
    tables: &Tables,
    value: &Valid<'_>,
    scope: &dyn Scope,
    visit: &mut dyn FnMut(Builtin, &str),
) {
    match tables.variety(value.member) {
        Some(Variety::Atomic(builtin)) => visit(*builtin, &value.text),
        Some(Variety::List { item, .. }) => {
            // If the item type is a union, only a check tells which member an item belongs to.
            for text in value.text.split_ascii_whitespace() {
                let item = check(tables, *item, text, scope).expect("a valid list has valid items");
                visit_atoms(tables, &item, scope, visit);
            }
        }
        Some(Variety::Union(_)) | None => unreachable!("a value's member is atomic or a list"),
    }
}

/// Returns a text that two values share exactly when they are equal.
///
/// `tables` and `scope` must be those with which the value was checked. Generated tables store
/// keys, so their form must never change.
#[inline]
pub fn key<'v>(tables: &Tables, value: &'v Valid<'_>, scope: &dyn Scope) -> Cow<'v, str> {
    match tables.variety(value.member) {
        Some(Variety::Atomic(builtin)) if builtin.primitive() == Builtin::String => {
            Cow::Borrowed(&value.text)
        }
        Some(Variety::Atomic(builtin)) => {
            let mut key = String::new();
            equality::push_key(&mut key, *builtin, &value.text, scope);
            key.into()
        }
        // The member of a value is never a union, so this is a list.
        _ => list_key(tables, value, scope).into(),
    }
}

fn list_key(tables: &Tables, list: &Valid<'_>, scope: &dyn Scope) -> String {
    // No XML text can hold a NUL, so these marks cannot be mistaken for part of an item. The first
    // one keeps a list of one item from being equal to that item.
    const LIST_START: &str = "\0[";
    const ITEM_END: &str = "\0,";

    let mut key = String::from(LIST_START);
    visit_atoms(tables, list, scope, &mut |builtin, text| {
        equality::push_key(&mut key, builtin, text, scope);
        key.push_str(ITEM_END);
    });
    key
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::datatype::fixture::{SCOPE, Schema};

    const INT: TypeId = Builtin::Int.id();
    const STRING: TypeId = Builtin::String.id();

    #[test]
    fn white_space_is_normalized_as_the_type_requires() {
        let mut schema = Schema::default();
        let list = schema.list(INT);
        let union = schema.union(&[INT, STRING]);

        for (ty, raw, expected) in [
            (Builtin::AnyType.id(), " a\t b ", " a\t b "),
            (Builtin::AnySimpleType.id(), " a\t b ", " a\t b "),
            (STRING, " a\t b ", " a\t b "),
            (Builtin::NormalizedString.id(), " a\t b ", " a  b "),
            (Builtin::Token.id(), " a\t b ", "a b"),
            (Builtin::Date.id(), "\n2001-01-01\n", "2001-01-01"),
            (list, " 1\t 2 ", "1 2"),
            (union, " 1 ", "1"),
            (union, " a ", " a "),
        ] {
            let value = check(&schema.tables, ty, raw, &SCOPE).unwrap();
            assert_eq!(value.text, expected);
            assert_eq!(normalize(&schema.tables, ty, raw, &SCOPE), expected);
        }
    }

    #[test]
    fn every_item_of_a_list_must_be_valid() {
        let mut schema = Schema::default();
        let digit = schema.bound(Builtin::Int, Facet::MaxInclusive, "9");
        let list = schema.list(digit);
        schema.assert_values(
            list,
            &["", " ", "9", "1\n2\t3"],
            &["x", "1 x", "1 10 1", "1,2"],
        );
    }

    #[test]
    fn a_built_in_list_needs_an_item() {
        let schema = Schema::default();
        schema.assert_values(Builtin::Nmtokens.id(), &["1", "1 a:b"], &["", " ", "a ,"]);
        for list in [Builtin::Idrefs, Builtin::Entities] {
            schema.assert_values(list.id(), &["a", "a b"], &["", "a 1", "a:b"]);
        }
    }

    #[test]
    fn the_first_member_of_a_union_that_accepts_a_text_decides_its_type() {
        let mut schema = Schema::default();
        let boolean = Builtin::Boolean.id();
        let list = schema.list(INT);
        let inner = schema.union(&[INT, boolean]);
        let outer = schema.union(&[inner, list]);

        for (text, member) in [("1", INT), ("true", boolean), ("1 2", list)] {
            let value = check(&schema.tables, outer, text, &SCOPE).unwrap();
            assert_eq!(value.member, member, "{text}");
        }
        schema.assert_values(outer, &[], &["yes", "1 true"]);
    }

    #[test]
    fn a_member_of_a_union_is_tried_with_its_facets() {
        let mut schema = Schema::default();
        let digit = schema.bound(Builtin::Int, Facet::MaxInclusive, "9");
        let union = schema.union(&[digit, STRING]);

        let value = check(&schema.tables, union, "10", &SCOPE).unwrap();
        assert_eq!(value.member, STRING);
    }

    #[test]
    fn the_facets_of_a_union_apply_to_what_its_member_accepts() {
        let mut schema = Schema::default();
        let union = schema.union(&[INT, Builtin::Boolean.id()]);
        let restricted = schema.pattern(union, "1|true|yes");
        schema.assert_values(restricted, &["1", " true "], &["2", "false", "yes"]);
    }

    #[test]
    fn each_item_of_a_list_is_visited_with_its_own_type() {
        let mut schema = Schema::default();
        let union = schema.union(&[INT, Builtin::Idref.id()]);
        let list = schema.list(union);
        let value = check(&schema.tables, list, " a 1 ", &SCOPE).unwrap();

        let mut atoms = Vec::new();
        visit_atoms(&schema.tables, &value, &SCOPE, &mut |builtin, text| {
            atoms.push(format!("{} {text}", builtin.name()));
        });
        assert_eq!(atoms, ["IDREF a", "int 1"]);
    }

    #[test]
    fn the_key_of_a_list_keeps_its_items_apart() {
        let mut schema = Schema::default();
        let strings = schema.list(STRING);
        let integers = schema.list(INT);

        assert_eq!(schema.key(strings, ""), "\0[");
        assert_eq!(schema.key(strings, "a  b"), "\0[a\0,b\0,");
        assert_eq!(schema.key(integers, "+01"), "\0[\0decimal 1\0,");
        assert_eq!(schema.key(INT, "+01"), "\0decimal 1");
    }

    #[test]
    fn the_key_of_a_string_is_not_a_copy() {
        let tables = Schema::default().tables;
        let value = check(&tables, Builtin::NcName.id(), "a", &SCOPE).unwrap();
        assert!(matches!(key(&tables, &value, &SCOPE), Cow::Borrowed("a")));
    }

    #[test]
    fn only_a_string_type_without_facets_needs_no_check() {
        let mut schema = Schema::default();
        let short = schema.restrict(STRING, &[Facet::MaxLength(9)]);
        let list = schema.list(INT);

        for (ty, expected) in [
            (Builtin::AnySimpleType.id(), true),
            (STRING, true),
            (Builtin::Token.id(), true),
            (Builtin::Language.id(), false),
            (short, false),
            (list, false),
        ] {
            let simple = schema.tables[ty].as_simple().unwrap();
            assert_eq!(is_any_text(simple), expected, "{simple:?}");
        }
    }
}
