//! Prints the definitions of simple types.

use super::printer::Printer;
use crate::tables::{Builtin, Facet, TypeId, Variety, WhiteSpace};

/// A pattern that no text matches: the class of `a` without `a`.
const MATCHES_NOTHING: &str = "[a-[a]]";

impl Printer<'_> {
    pub(super) fn simple_type(&mut self, ty: TypeId, added_facets: &[Facet]) {
        let tables = &self.schema.builder.tables;
        let base = tables[ty].base;
        let simple = tables[ty]
            .as_simple()
            .expect("a type that is described as simple is simple");

        // A list or union with any other base is a restriction of another list or union.
        let is_constructed = base == Builtin::AnySimpleType.id();
        match &simple.variety {
            Variety::List { item, .. } if is_constructed => {
                let item = self.reference(*item);
                self.leaf("list", "itemType", &item);
            }
            Variety::Union(members) if is_constructed => {
                let members: Vec<String> = members.iter().map(|&ty| self.reference(ty)).collect();
                self.leaf("union", "memberTypes", &members.join(" "));
            }
            _ => self.restriction(base, simple.white_space, added_facets),
        }
    }

    fn restriction(&mut self, base: TypeId, white_space: WhiteSpace, facets: &[Facet]) {
        let base_name = self.reference(base);
        self.open("restriction");
        self.attribute("base", &base_name);

        if let Some(base) = self.schema.builder.tables[base].as_simple()
            && base.white_space != white_space
        {
            let value = match white_space {
                WhiteSpace::Preserve => "preserve",
                WhiteSpace::Replace => "replace",
                WhiteSpace::Collapse => "collapse",
            };
            self.leaf("whiteSpace", "value", value);
        }
        for &facet in facets {
            self.facet(facet);
        }
        self.out.close();
    }

    fn facet(&mut self, facet: Facet) {
        let tables = &self.schema.builder.tables;
        let (name, value) = match facet {
            // With no `xs:enumeration` at all, the type would allow every value.
            Facet::Enumeration(rows) if rows.is_empty() => ("pattern", MATCHES_NOTHING.into()),
            Facet::Enumeration(rows) => {
                for literal in &tables.literals[rows.range()] {
                    self.leaf("enumeration", "value", &literal.text);
                }
                return;
            }
            Facet::Pattern(pattern) => ("pattern", tables[pattern].source.to_string()),
            Facet::Length(length) => ("length", length.to_string()),
            Facet::MinLength(length) => ("minLength", length.to_string()),
            Facet::MaxLength(length) => ("maxLength", length.to_string()),
            Facet::TotalDigits(digits) => ("totalDigits", digits.to_string()),
            Facet::FractionDigits(digits) => ("fractionDigits", digits.to_string()),
            Facet::MinInclusive(bound) => ("minInclusive", tables[bound].text.to_string()),
            Facet::MinExclusive(bound) => ("minExclusive", tables[bound].text.to_string()),
            Facet::MaxInclusive(bound) => ("maxInclusive", tables[bound].text.to_string()),
            Facet::MaxExclusive(bound) => ("maxExclusive", tables[bound].text.to_string()),
        };
        self.leaf(name, "value", &value);
    }
}
