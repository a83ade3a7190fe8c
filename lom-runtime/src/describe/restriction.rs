//! Derives simple types from others: by restriction, as a list, or as a union.

use super::builder::Builder;
use super::facet::FacetOption;
use crate::datatype::{self, compare};
use crate::tables::{
    Builtin, Facet, Literal, Pattern, SimpleType, Span, TypeId, Variety, WhiteSpace,
};
use crate::xml::NoScope;
use std::cmp::Ordering;
use std::mem::discriminant;

impl Builder {
    /// Returns `base` restricted by these facets. If they add nothing, that is `base` itself.
    pub fn restrict(&mut self, base: TypeId, name: &str, options: &[FacetOption]) -> TypeId {
        // One restriction cannot have a bound twice, and would take two patterns as alternatives.
        for (index, option) in options.iter().enumerate() {
            let (earlier, later) = options.split_at(index);
            let kind = discriminant(option);
            if earlier.iter().any(|other| discriminant(other) == kind) {
                let base = self.restrict(base, name, earlier);
                return self.restrict(base, name, later);
            }
        }

        let mut simple = self.tables[base]
            .as_simple()
            .expect("only a simple type compiles as text")
            .clone();

        // In XSD, a facet that is looser than that of the base is an error, so it is left out.
        let mut added = Vec::new();
        for &option in options {
            if !self.is_implied(option, &simple) {
                added.push(self.add_facet(option));
            }
        }
        if added.is_empty() {
            return base;
        }

        simple.facets.to_mut().extend(&added);
        self.add_simple(name, base, simple, added)
    }

    /// Returns whether every value of `base` already satisfies the facet.
    fn is_implied(&self, option: FacetOption, base: &SimpleType) -> bool {
        // Lists and unions have no order, and neither do strings, so no bound is implied for them.
        let builtin = match base.variety {
            Variety::Atomic(builtin) => builtin,
            Variety::List { .. } | Variety::Union(_) => Builtin::String,
        };
        let is_at_least =
            |left: &str, right: &str| compare(builtin, left, right).is_some_and(Ordering::is_ge);

        let by_builtin = match option {
            FacetOption::MinInclusive(min) => {
                builtin.min_value().is_some_and(|old| is_at_least(old, min))
            }
            FacetOption::MaxInclusive(max) => {
                builtin.max_value().is_some_and(|old| is_at_least(max, old))
            }
            _ => false,
        };
        let by_facet = base.facets.iter().any(|&facet| match (option, facet) {
            (FacetOption::MinInclusive(min), Facet::MinInclusive(old)) => {
                is_at_least(&self.tables[old].text, min)
            }
            (FacetOption::MaxInclusive(max), Facet::MaxInclusive(old)) => {
                is_at_least(max, &self.tables[old].text)
            }
            (FacetOption::MinLength(min), Facet::MinLength(old)) => old >= min,
            (FacetOption::MaxLength(max), Facet::MaxLength(old)) => old <= max,
            _ => false,
        });
        by_builtin || by_facet
    }

    /// Adds the values of a facet to the tables, unless they are there. So equal facets are equal
    /// rows.
    fn add_facet(&mut self, option: FacetOption) -> Facet {
        if let Some(&facet) = self.facets.get(&option) {
            return facet;
        }

        let tables = &mut self.tables;
        let facet = match option {
            // A bound is compared by its text and never by its key, so any key will do.
            FacetOption::MinInclusive(min) => Facet::MinInclusive(tables.add(Literal::string(min))),
            FacetOption::MaxInclusive(max) => Facet::MaxInclusive(tables.add(Literal::string(max))),
            FacetOption::MinLength(length) => Facet::MinLength(length),
            FacetOption::MaxLength(length) => Facet::MaxLength(length),
            FacetOption::Pattern { source, translated } => {
                Facet::Pattern(tables.add(Pattern::new(source, translated)))
            }
            FacetOption::Enumeration(tokens) => {
                // An enumeration must be sorted by key, and a string is its own key.
                let mut sorted = tokens.to_vec();
                sorted.sort_unstable();
                let literals = sorted.into_iter().map(Literal::string);
                Facet::Enumeration(Span::append(&mut tables.literals, literals))
            }
        };
        self.facets.insert(option, facet);
        facet
    }

    /// Returns the type of an enum that has only these tokens.
    pub fn tokens(&mut self, name: &str, tokens: &'static [&'static str]) -> TypeId {
        let enumeration = FacetOption::Enumeration(tokens);
        self.restrict(Builtin::Token.id(), name, &[enumeration])
    }

    /// Returns the type of an enum that has these tokens, and a variant for any other.
    ///
    /// The union accepts no more than `xs:token` does, but it lists the tokens for other tools.
    pub fn open_tokens(&mut self, name: &str, tokens: &'static [&'static str]) -> TypeId {
        if tokens.is_empty() {
            return Builtin::Token.id();
        }
        let known = self.tokens(&format!("{name}Known"), tokens);
        self.union(name, vec![known, Builtin::Token.id()])
    }

    /// Returns a list type, which may be empty, with items of this type.
    pub fn list(&mut self, item: TypeId, name: &str) -> TypeId {
        // XSD has no list of lists. Each inner list is one item, so it holds exactly one value.
        if let Some(&Variety::List { item: inner, .. }) = self.tables.variety(item) {
            return self.list(inner, name);
        }
        let list = SimpleType::list(item, true, &[]);
        self.add_simple(name, Builtin::AnySimpleType.id(), list, Vec::new())
    }

    fn union(&mut self, name: &str, members: Vec<TypeId>) -> TypeId {
        let members = Variety::Union(members.into());
        let union = SimpleType::new(members, WhiteSpace::Preserve, Vec::new().into());
        self.add_simple(name, Builtin::AnySimpleType.id(), union, Vec::new())
    }

    /// Returns a type that accepts the values of `ty`, and also empty text.
    pub fn or_empty(&mut self, ty: TypeId, name: &str) -> TypeId {
        if datatype::check(&self.tables, ty, "", &NoScope).is_ok() {
            return ty;
        }

        // A token collapses white space, so blank text counts as empty too.
        let empty = self.restrict(Builtin::Token.id(), "Nothing", &[FacetOption::MaxLength(0)]);
        self.union(name, vec![ty, empty])
    }
}

#[cfg(test)]
mod tests {
    use super::FacetOption::{MaxInclusive, MaxLength, MinInclusive, MinLength};
    use super::*;

    #[test]
    fn a_facet_makes_a_new_type_only_if_it_is_narrower() {
        let mut builder = Builder::default();
        let byte = Builtin::UnsignedByte.id();
        let percent = builder.restrict(byte, "Percent", &[MaxInclusive("100")]);
        let word = builder.restrict(Builtin::String.id(), "Word", &[MinLength(2), MaxLength(9)]);

        let cases = [
            (byte, MinInclusive("0"), false),
            (byte, MinInclusive("1"), true),
            (byte, MaxInclusive("255"), false),
            (percent, MaxInclusive("101"), false),
            (percent, MaxInclusive("99"), true),
            (word, MinLength(2), false),
            (word, MinLength(3), true),
            (word, MaxLength(10), false),
            (word, MaxLength(8), true),
        ];
        for (base, option, is_new) in cases {
            let restricted = builder.restrict(base, "T", &[option]);
            assert_eq!(restricted != base, is_new, "{option:?}");
        }
    }

    #[test]
    fn a_second_facet_of_one_kind_is_a_restriction_of_its_own() {
        let mut builder = Builder::default();
        let string = Builtin::String.id();
        let ty = builder.restrict(string, "T", &[MaxLength(9), MaxLength(3)]);

        let base = builder.tables[ty].base;
        assert_eq!(base, builder.restrict(string, "T", &[MaxLength(9)]));
        assert_eq!(builder.tables[base].base, string);
    }

    #[test]
    fn optional_text_accepts_its_values_and_nothing() {
        let mut builder = Builder::default();
        let ty = builder.or_empty(Builtin::Boolean.id(), "T");

        for (text, is_valid) in [("true", true), ("", true), (" ", true), ("no", false)] {
            let outcome = datatype::check(&builder.tables, ty, text, &NoScope);
            assert_eq!(outcome.is_ok(), is_valid, "{text:?}");
        }
    }
}
