//! Builds small schemas for the tests of this module.

use super::check::{check, key};
use crate::tables::{
    Builtin, Facet, Literal, LiteralId, Pattern, SimpleType, Span, Tables, TypeDef, TypeId,
    Variety, WhiteSpace,
};
use std::borrow::Cow;

/// The namespace bindings of every test: `a` and `alias` share a namespace, and `b` has another.
pub static SCOPE: Literal = Literal::new("", "", "a\0urn:a\0alias\0urn:a\0b\0urn:b\0");

/// Tables to which a test adds simple types.
#[derive(Default)]
pub struct Schema {
    pub tables: Tables,
}

impl Schema {
    /// Adds a restriction of a simple type.
    pub fn restrict(&mut self, base: TypeId, facets: &[Facet]) -> TypeId {
        let mut simple = self.tables[base].as_simple().unwrap().clone();
        simple.facets.to_mut().extend(facets);
        self.tables.add(TypeDef::simple(base, simple))
    }

    /// Adds a list type.
    pub fn list(&mut self, item: TypeId) -> TypeId {
        let list = SimpleType::list(item, true, &[]);
        self.tables
            .add(TypeDef::simple(Builtin::AnySimpleType.id(), list))
    }

    /// Adds a union type.
    pub fn union(&mut self, members: &[TypeId]) -> TypeId {
        let variety = Variety::Union(members.to_vec().into());
        let union = SimpleType::new(variety, WhiteSpace::Preserve, Cow::Borrowed(&[]));
        self.tables
            .add(TypeDef::simple(Builtin::AnySimpleType.id(), union))
    }

    /// Adds a restriction that allows only the given values.
    pub fn enumerate(&mut self, base: TypeId, values: &[&'static str]) -> TypeId {
        let mut literals = Vec::new();
        for value in values {
            let mut literal = Literal::string(value);
            literal.key = self.key(base, value).into();
            literals.push(literal);
        }
        literals.sort_by(|a, b| a.key.cmp(&b.key));

        let span = Span::append(&mut self.tables.literals, literals);
        self.restrict(base, &[Facet::Enumeration(span)])
    }

    /// Adds a restriction that has one facet for a bound, such as `Facet::MinInclusive`.
    pub fn bound(
        &mut self,
        base: Builtin,
        facet: fn(LiteralId) -> Facet,
        value: &'static str,
    ) -> TypeId {
        let literal = self.tables.add(Literal::string(value));
        self.restrict(base.id(), &[facet(literal)])
    }

    /// Adds a restriction that has one pattern, which must mean the same to the regex crates.
    pub fn pattern(&mut self, base: TypeId, source: &str) -> TypeId {
        let pattern = Pattern::owned(source.into(), format!("^(?:{source})$"));
        let pattern = self.tables.add(pattern);
        self.restrict(base, &[Facet::Pattern(pattern)])
    }

    /// Returns the key of a valid value.
    pub fn key(&self, ty: TypeId, text: &str) -> String {
        let value = check(&self.tables, ty, text, &SCOPE).unwrap();
        key(&self.tables, &value, &SCOPE).into_owned()
    }

    /// Asserts that a type accepts all the texts in `valid` and none of those in `invalid`.
    #[track_caller]
    pub fn assert_values(&self, ty: TypeId, valid: &[&str], invalid: &[&str]) {
        let definition = self.tables[ty].as_simple();
        for text in valid {
            let result = check(&self.tables, ty, text, &SCOPE);
            assert!(result.is_ok(), "{text:?} is refused by {definition:?}");
        }
        for text in invalid {
            let result = check(&self.tables, ty, text, &SCOPE);
            assert!(result.is_err(), "{text:?} is accepted by {definition:?}");
        }
    }
}
