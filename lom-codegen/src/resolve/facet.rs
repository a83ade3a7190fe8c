//! Restricts a simple type by the facets that a schema writes (XSD Part 2 §4.3).
//!
//! This file reads the facets and builds the type. The rules on which facets suit which types, and
//! each other, are in `facet_rules`.

use super::facet_rules::{self, Restriction};
use super::resolver::Resolver;
use crate::diagnostics::{Site, code};
use crate::load::{Attr, AttrValue, Node, Tag};
use crate::model::{FacetKind, Simple, Token};
use lom_runtime::datatype::compare;
use lom_runtime::tables::{
    Facet, Literal, LiteralId, SimpleType, Span, TypeDef, TypeId, Variety, WhiteSpace,
};
use std::cmp::Ordering;
use std::collections::HashSet;

/// Both halves of a simple type: its row in the tables, and what only the compiler needs.
pub(super) struct SimpleDefinition {
    pub row: TypeDef,
    pub simple: Simple,
}

/// A facet that is a length, a bound or a number of digits, and the place of its value.
struct WrittenLimit {
    facet: Facet,
    site: Site,
}

/// The facets that one restriction writes.
#[derive(Default)]
struct WrittenFacets<'n> {
    limits: Vec<WrittenLimit>,
    white_space: Option<&'n AttrValue>,
    patterns: Vec<&'n AttrValue>,
    enumeration: Vec<Literal>,
    /// The enumeration again, as the generator needs it.
    tokens: Vec<Token>,
}

impl Resolver<'_> {
    /// Returns the type that the facets among the children of `node` make of the simple type
    /// `base`. A facet that has a fault is reported, and the type is built all the same.
    pub(super) fn restrict(&mut self, base: TypeId, node: &Node) -> SimpleDefinition {
        let base_row = self.schema.tables[base].as_simple();
        let mut derived = base_row.expect("the caller checks the base").clone();
        let mut simple = self.inherited_properties(base);

        let mut written = self.read_facets(base, &derived.variety, node);
        if let Some(value) = written.white_space {
            derived.white_space = self.white_space(value, derived.white_space, &simple.fixed);
        }
        self.check_limits(&written.limits, &derived, &simple.fixed);

        // The type's own `fixed` binds only the types that derive from it, so it is added last.
        for child in &node.children {
            if let Tag::Facet(kind) = child.tag
                && child.flag(Attr::Fixed)
            {
                simple.fixed.push(kind);
            }
        }
        simple.tokens = std::mem::take(&mut written.tokens);
        derived.facets = self.merge_facets(written, &derived.facets).into();

        let row = TypeDef::simple(base, derived);
        SimpleDefinition { row, simple }
    }

    /// Returns the properties that a restriction takes over from its base.
    fn inherited_properties(&self, base: TypeId) -> Simple {
        match self.schema.simple(base) {
            Some(base) => Simple {
                fixed: base.fixed.clone(),
                tokens: Vec::new(),
                size: base.size,
                depth: base.depth,
            },
            None => Simple::default(),
        }
    }

    /// Reads the facets among the children of `node`, checking each by itself.
    fn read_facets<'n>(
        &mut self,
        base: TypeId,
        variety: &Variety,
        node: &'n Node,
    ) -> WrittenFacets<'n> {
        let mut written = WrittenFacets::default();
        let mut seen = HashSet::new();
        for child in &node.children {
            let (Tag::Facet(kind), Some(value)) = (child.tag, child.value(Attr::Value)) else {
                continue;
            };
            let name = kind.name();
            if !facet_rules::is_applicable(kind, variety) {
                let base = self.schema.describe_type(base);
                let message = format!("`xs:{name}` does not apply to {base}");
                self.error(child.site, code::FACET, message);
                continue;
            }

            match kind {
                FacetKind::Pattern => written.patterns.push(value),
                FacetKind::Enumeration => self.enumeration_value(base, child, value, &mut written),
                // `src-single-facet-value`: only those two kinds may repeat.
                _ if !seen.insert(kind) => {
                    let message = format!("`xs:{name}` appears twice in one restriction");
                    self.error(child.site, code::FACET, message);
                }
                FacetKind::WhiteSpace => written.white_space = Some(value),
                _ => {
                    if let Some(facet) = self.limit(kind, base, child, value) {
                        let site = value.site;
                        written.limits.push(WrittenLimit { facet, site });
                    }
                }
            }
        }
        written
    }

    /// Adds one value of an enumeration. The base must have it (`enumeration-valid-restriction`).
    fn enumeration_value(
        &mut self,
        base: TypeId,
        node: &Node,
        value: &AttrValue,
        written: &mut WrittenFacets<'_>,
    ) {
        let subject = format!("value of {}", self.schema.describe_type(base));
        match self.literal(base, value, node, &subject) {
            Ok(literal) => {
                written.tokens.push(Token {
                    text: literal.text.to_string(),
                    annotation: node.annotation.clone(),
                });
                written.enumeration.push(literal);
            }
            Err(fault) => self.reporter.fault(value.site, code::FACET, fault),
        }
    }

    /// Reads `xs:whiteSpace`, which may normalize more than the base does, but never less
    /// (`whiteSpace-valid-restriction`).
    fn white_space(
        &mut self,
        value: &AttrValue,
        inherited: WhiteSpace,
        fixed: &[FacetKind],
    ) -> WhiteSpace {
        let rule = match value.text.as_str() {
            "preserve" => WhiteSpace::Preserve,
            "replace" => WhiteSpace::Replace,
            "collapse" => WhiteSpace::Collapse,
            _ => unreachable!("the grammar allows no other word"),
        };
        let is_allowed = if fixed.contains(&FacetKind::WhiteSpace) {
            rule == inherited
        } else {
            rule >= inherited
        };
        if !is_allowed {
            let keyword = match inherited {
                WhiteSpace::Preserve => "preserve",
                WhiteSpace::Replace => "replace",
                WhiteSpace::Collapse => "collapse",
            };
            let message = format!("`xs:whiteSpace` must stay `{keyword}`, as in the base type");
            self.error(value.site, code::FACET, message);
        }
        rule
    }

    /// Reads a length, a bound or a number of digits.
    fn limit(
        &mut self,
        kind: FacetKind,
        base: TypeId,
        node: &Node,
        value: &AttrValue,
    ) -> Option<Facet> {
        let mut bound = || self.bound(kind, base, node, value);
        Some(match kind {
            FacetKind::Length => Facet::Length(value.count()),
            FacetKind::MinLength => Facet::MinLength(value.count()),
            FacetKind::MaxLength => Facet::MaxLength(value.count()),
            FacetKind::TotalDigits => Facet::TotalDigits(value.count()),
            FacetKind::FractionDigits => Facet::FractionDigits(value.count()),
            FacetKind::MinInclusive => Facet::MinInclusive(bound()?),
            FacetKind::MinExclusive => Facet::MinExclusive(bound()?),
            FacetKind::MaxInclusive => Facet::MaxInclusive(bound()?),
            FacetKind::MaxExclusive => Facet::MaxExclusive(bound()?),
            FacetKind::Pattern | FacetKind::Enumeration | FacetKind::WhiteSpace => {
                unreachable!("`read_facets` reads these itself")
            }
        })
    }

    /// Reads the value of a bound, and adds it to the tables.
    ///
    /// It must be a value of the base, and that keeps it inside the base's bounds. So this enforces
    /// most of `maxInclusive-valid-restriction` and of the three rules like it.
    fn bound(
        &mut self,
        kind: FacetKind,
        base: TypeId,
        node: &Node,
        value: &AttrValue,
    ) -> Option<LiteralId> {
        let tables = &self.schema.tables;
        let Some(SimpleType {
            variety: Variety::Atomic(builtin),
            facets: inherited,
            ..
        }) = tables[base].as_simple()
        else {
            unreachable!("a bound applies only to an atomic type");
        };
        let equals =
            |other: &str| compare(*builtin, value.text.trim(), other) == Some(Ordering::Equal);

        // An integer type such as `xs:byte` has a `minInclusive` that its row leaves out.
        if kind == FacetKind::MaxExclusive && builtin.min_value().is_some_and(equals) {
            let name = builtin.name();
            let message = format!("`xs:maxExclusive` must be more than the least `xs:{name}`");
            self.error(value.site, code::FACET, message);
            return None;
        }

        // An exclusive bound may repeat that of the base, although it is no value of the base.
        let repeats_base = inherited.iter().any(|&facet| {
            FacetKind::of(facet) == kind
                && facet_rules::bound_of(facet).is_some_and(|bound| equals(&tables[bound].text))
        });
        let ty = if repeats_base { builtin.id() } else { base };

        let subject = format!(
            "`xs:{}` for {}",
            kind.name(),
            self.schema.describe_type(base)
        );
        match self.literal(ty, value, node, &subject) {
            Ok(literal) => Some(self.schema.tables.add(literal)),
            Err(fault) => {
                self.reporter.fault(value.site, code::FACET, fault);
                None
            }
        }
    }

    /// Checks the lengths, bounds and digit counts against each other and those of the base.
    fn check_limits(&mut self, limits: &[WrittenLimit], base: &SimpleType, fixed: &[FacetKind]) {
        let facets: Vec<Facet> = limits.iter().map(|limit| limit.facet).collect();
        let restriction = Restriction::new(&self.schema.tables, &facets, base, fixed);
        for &WrittenLimit { facet, site } in limits {
            if let Err(message) = restriction.check(facet) {
                self.reporter.error(site, code::FACET, message);
            }
        }
    }

    /// Returns all facets of the derived type, so that validation need not look at its ancestors.
    fn merge_facets(&mut self, written: WrittenFacets<'_>, inherited: &[Facet]) -> Vec<Facet> {
        let mut facets: Vec<Facet> = written.limits.iter().map(|limit| limit.facet).collect();

        let mut enumeration = written.enumeration;
        if !enumeration.is_empty() {
            // The tables keep an enumeration sorted by key, for a binary search.
            enumeration.sort_by(|a, b| a.key.cmp(&b.key));
            enumeration.dedup_by(|a, b| a.key == b.key);
            let rows = Span::append(&mut self.schema.tables.literals, enumeration);
            facets.push(Facet::Enumeration(rows));
        }

        // Each of those replaces the inherited facet of its kind, which it can only have narrowed.
        let replaced: Vec<FacetKind> = facets.iter().copied().map(FacetKind::of).collect();
        for &facet in inherited {
            if !replaced.contains(&FacetKind::of(facet)) {
                facets.push(facet);
            }
        }

        // A pattern replaces nothing: a value must match that of every step of the derivation.
        if let Some(pattern) = self.pattern(&written.patterns) {
            facets.push(Facet::Pattern(pattern));
        }
        facets
    }
}
