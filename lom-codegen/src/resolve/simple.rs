//! Simple type definitions: restrictions, lists and unions (XSD Part 1 §3.14).

use super::context::Context;
use super::facet::SimpleDefinition;
use super::reference::Need;
use super::resolver::Resolver;
use crate::diagnostics::{Site, code};
use crate::limits::Limit;
use crate::load::{Attr, Node, Tag};
use crate::model::{Body, Simple};
use lom_runtime::tables::{
    Builtin, Derivation, DerivationSet, Facet, SimpleType, Span, TypeDef, TypeId, Variety,
    WhiteSpace,
};
use std::rc::Rc;

/// What `final` can forbid for a simple type. Extension is by a complex type with simple content.
const FINALS: DerivationSet = DerivationSet::of(&[
    Derivation::Extension,
    Derivation::Restriction,
    Derivation::List,
    Derivation::Union,
]);

impl<'a> Resolver<'a> {
    /// Defines `ty` as an `xs:simpleType` says. After a fault the type stays unknown.
    pub(super) fn simple_type(&mut self, ty: TypeId, node: &'a Node, context: &Context<'a>) {
        let Some(body) = node.children.first() else {
            // The grammar requires a child, so the parser has reported its lack.
            debug_assert!(node.is_damaged);
            return;
        };
        let definition = match body.tag {
            Tag::Restriction => self.simple_restriction(body, context),
            Tag::List => self.list(body, context),
            Tag::Union => self.union(body, context),
            _ => unreachable!("the grammar allows no other child"),
        };
        let Some(SimpleDefinition { row, simple }) = definition else {
            return;
        };

        // Validation recurses through nested lists and unions, so their depth is limited too.
        if simple.depth > self.limits.depth {
            self.report_exceeded(Limit::Depth, node.site);
        } else if self.count_size(simple.size, node.site) {
            let finals = context.finals(node, FINALS);
            self.define_type(ty, row, finals, Body::Simple(Rc::new(simple)));
        }
    }

    /// Defines `ty` as a type with an empty enumeration, which adds nothing to a union.
    pub(super) fn type_without_values(&mut self, ty: TypeId) {
        let facets = &[Facet::Enumeration(Span::EMPTY)];
        let simple = SimpleType::atomic(Builtin::Token, WhiteSpace::Collapse, facets);
        let row = TypeDef::simple(Builtin::Token.id(), simple);
        self.define_type(ty, row, DerivationSet::NONE, Body::Simple(Rc::default()));
    }

    fn simple_restriction(
        &mut self,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Option<SimpleDefinition> {
        let base = self.base_or_item_type(node, Attr::Base, Derivation::Restriction, context)?;
        // `cos-st-restricts` 1.1: a restriction takes its variety from its base, and this has none.
        if base == Builtin::AnySimpleType.id() {
            let message = "`xs:anySimpleType` cannot be restricted";
            self.error(node.site, code::DERIVATION, message)
                .help("restrict `xs:string`".to_owned());
        }
        Some(self.restrict(base, node))
    }

    fn list(&mut self, node: &'a Node, context: &Context<'a>) -> Option<SimpleDefinition> {
        // The generator names an anonymous item type after this path.
        let context = context.within("item");
        let item = self.base_or_item_type(node, Attr::ItemType, Derivation::List, &context)?;
        // `cos-st-restricts` 2.1.
        if !self.has_atomic_values(item) {
            let item = self.schema.describe_type(item);
            let message = format!("the items of a list must be atomic, and {item} is not");
            self.error(node.site, code::DERIVATION, message);
            return None;
        }
        Some(self.construct(SimpleType::list(item, true, &[]), &[item]))
    }

    fn union(&mut self, node: &'a Node, context: &Context<'a>) -> Option<SimpleDefinition> {
        // A value belongs to the first member that accepts it, and the named members come first.
        let mut members = Vec::new();
        for reference in context.references(node, Attr::MemberTypes) {
            members.push(self.named_type(reference, Need::Definition, node, context));
        }
        for child in &node.children {
            members.push(self.anonymous_type(child, &context.within("member")));
        }

        // `src-union-memberTypes-or-simpleTypes`.
        if members.is_empty() {
            if !node.is_damaged {
                self.error(node.site, code::SYNTAX, "this `xs:union` has no members");
            }
            return None;
        }

        // Every member is checked, so that each fault is reported.
        let mut are_usable = true;
        for &member in &members {
            are_usable &= self.check_simple_part(member, Derivation::Union, node.site);
        }
        if !are_usable {
            return None;
        }

        // A union leaves white space alone, and each member applies its own rule.
        let variety = Variety::Union(members.clone().into());
        let union = SimpleType::new(variety, WhiteSpace::Preserve, Vec::new().into());
        Some(self.construct(union, &members))
    }

    /// Returns the base of a restriction or the item type of a list, if it can be used as that.
    fn base_or_item_type(
        &mut self,
        node: &'a Node,
        attr: Attr,
        method: Derivation,
        context: &Context<'a>,
    ) -> Option<TypeId> {
        let Some(ty) = self.named_or_anonymous_type(node, attr, Need::Definition, context) else {
            // `src-simple-type` 2 and 3.
            let message = format!(
                "this `xs:{}` lacks `{}` or an `xs:simpleType`",
                node.tag.name(),
                attr.name()
            );
            self.error(node.site, code::SYNTAX, message);
            return None;
        };
        self.check_simple_part(ty, method, node.site).then_some(ty)
    }

    /// Checks the type that a simple type is made from, and returns whether it is simple and known.
    fn check_simple_part(&mut self, ty: TypeId, method: Derivation, site: Site) -> bool {
        if self.schema.complex(ty).is_some() {
            let ty = self.schema.describe_type(ty);
            let message = format!("{ty} is a complex type, but a simple type is needed here");
            self.error(site, code::DERIVATION, message);
            return false;
        }
        self.check_not_final(ty, method, site);
        !self.schema.is_unknown(ty)
    }

    /// Checks that the `final` of a type allows a derivation from it (`cos-st-restricts`,
    /// `cos-ct-extends` 1.1 and `derivation-ok-restriction` 1).
    pub(super) fn check_not_final(&mut self, base: TypeId, method: Derivation, site: Site) {
        let Some(definition) = self.schema.type_definition(base) else {
            return;
        };
        if !definition.finals.contains(method) {
            return;
        }
        let method = match method {
            Derivation::Extension => "extension",
            Derivation::Restriction => "restriction",
            Derivation::List => "list",
            Derivation::Union => "union",
            Derivation::Substitution => unreachable!("no type is derived by substitution"),
        };
        let message = format!("{} is final for {method}", self.schema.describe_type(base));
        self.reporter
            .error(site, code::DERIVATION, message)
            .related(definition.origin.site, "it is defined here");
    }

    /// Whether a simple type is atomic, or a union of only such types.
    fn has_atomic_values(&self, ty: TypeId) -> bool {
        match self.schema.tables.variety(ty) {
            Some(Variety::Atomic(builtin)) => *builtin != Builtin::AnySimpleType,
            Some(Variety::Union(members)) => {
                members.iter().all(|&member| self.has_atomic_values(member))
            }
            Some(Variety::List { .. }) | None => false,
        }
    }

    /// Completes a list or a union. `parts` are its item type or its members.
    fn construct(&self, constructed: SimpleType, parts: &[TypeId]) -> SimpleDefinition {
        let mut simple = Simple {
            size: parts.len(),
            depth: 1,
            ..Simple::default()
        };
        for part in parts.iter().filter_map(|&part| self.schema.simple(part)) {
            simple.size = simple.size.saturating_add(part.size);
            simple.depth = simple.depth.max(part.depth + 1);
        }
        let row = TypeDef::simple(Builtin::AnySimpleType.id(), constructed);
        SimpleDefinition { row, simple }
    }
}
