//! Simple type definitions, and the values that schemas write.

use super::reference::Need;
use super::{Context, Resolver};
use crate::diagnostics::Site;
use crate::diagnostics::code;
use crate::limits::Limit;
use crate::load::{Attr, Node, Tag, Value};
use crate::model::{Body, Simple};
use lom_runtime::Fault;
use lom_runtime::datatype::{self, visit_atoms};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{
    Builtin, Derivation, DerivationSet, Facet, Literal, SimpleType, Span, TypeDef, TypeId, Variety,
    WhiteSpace,
};
use lom_runtime::xml::{Scope, split_qname};

impl<'a> Resolver<'a> {
    pub(super) fn simple_type(&mut self, ty: TypeId, node: &'a Node, context: &Context<'a>) {
        let Some(body) = node.children.first() else {
            return;
        };
        let defined = match body.tag {
            Tag::Restriction => self
                .operand(body, Attr::Base, Derivation::Restriction, context)
                .and_then(|base| {
                    if base == Builtin::AnySimpleType.id() {
                        self.error(
                            body.site,
                            code::DERIVATION,
                            "`xs:anySimpleType` cannot be restricted",
                        )
                        .help("restrict `xs:string`".to_owned());
                    }
                    self.restrict(base, body)
                }),
            Tag::List => self.list(body, context),
            _ => self.union(body, context),
        };
        let Some((definition, simple)) = defined else {
            return;
        };
        if simple.depth > self.limits.depth {
            return self
                .limits
                .report_exceeded(Limit::Depth, node.site, self.reporter);
        }
        if self.spend(simple.size, node.site) {
            let applicable = DerivationSet::of(&[
                Derivation::Extension,
                Derivation::Restriction,
                Derivation::List,
                Derivation::Union,
            ]);
            self.define_type(
                ty,
                definition,
                context.methods(node, Attr::Final, Attr::FinalDefault, applicable),
                Body::Simple(simple.into()),
            );
        }
    }

    /// A type with no values, for a withdrawn placeholder.
    pub(super) fn empty_type(&mut self, ty: TypeId) {
        let none = SimpleType::atomic(
            Builtin::Token,
            WhiteSpace::Collapse,
            &[Facet::Enumeration(Span::EMPTY)],
        );
        self.define_type(
            ty,
            TypeDef::simple(Builtin::Token.id(), none),
            DerivationSet::NONE,
            Body::Simple(Default::default()),
        );
    }

    /// Whether a type is known, and its `final` allows this use of it.
    pub(super) fn may_derive(&mut self, base: TypeId, method: Derivation, site: Site) -> bool {
        if let Some(defined) = self
            .schema
            .type_definition(base)
            .filter(|defined| defined.finals.contains(method))
        {
            let (method, other) = (format!("{method:?}").to_lowercase(), defined.origin.site);
            let message = format!("{} is final for {method}", self.schema.describe_type(base));
            self.error(site, code::DERIVATION, message)
                .related(other, "it is defined here");
        }
        !self.schema.is_unknown(base)
    }

    pub(super) fn is_simple(&mut self, ty: TypeId, site: Site) -> bool {
        self.schema.complex(ty).is_none() || {
            let message = format!(
                "{} is a complex type, but a simple type is needed here",
                self.schema.describe_type(ty)
            );
            self.error(site, code::DERIVATION, message);
            false
        }
    }

    /// The base of a restriction, or the item type of a list.
    fn operand(
        &mut self,
        node: &'a Node,
        attr: Attr,
        method: Derivation,
        context: &Context<'a>,
    ) -> Option<TypeId> {
        let Some(ty) = self.named_or_inline(node, attr, Need::Whole, context) else {
            self.error(
                node.site,
                code::SYNTAX,
                format!(
                    "this `xs:{}` lacks `{}` or an `xs:simpleType`",
                    node.tag.name(),
                    attr.name()
                ),
            );
            return None;
        };
        (self.is_simple(ty, node.site) && self.may_derive(ty, method, node.site)).then_some(ty)
    }

    fn is_atomic(&self, ty: TypeId) -> bool {
        match self.schema.tables[ty]
            .as_simple()
            .map(|simple| &simple.variety)
        {
            Some(Variety::Union(members)) => members.iter().all(|&member| self.is_atomic(member)),
            variety => {
                matches!(variety, Some(Variety::Atomic(builtin)) if *builtin != Builtin::AnySimpleType)
            }
        }
    }

    /// A list or union of these types.
    fn constructed(&self, simple: SimpleType, parts: &[TypeId]) -> (TypeDef, Simple) {
        let parts = || {
            parts.iter().map(|&part| {
                self.schema
                    .simple(part)
                    .map_or((0, 0), |simple| (simple.size, simple.depth))
            })
        };
        let size = parts().fold(0usize, |size, part| size.saturating_add(part.0 + 1));
        let depth = parts().map(|part| part.1 + 1).max().unwrap_or(0);
        (
            TypeDef::simple(Builtin::AnySimpleType.id(), simple),
            Simple {
                size,
                depth,
                ..Simple::default()
            },
        )
    }

    fn list(&mut self, node: &'a Node, context: &Context<'a>) -> Option<(TypeDef, Simple)> {
        let item = self.operand(
            node,
            Attr::ItemType,
            Derivation::List,
            &context.within("item"),
        )?;
        if !self.is_atomic(item) {
            let message = format!(
                "the items of a list must be atomic, and {} is not",
                self.schema.describe_type(item)
            );
            self.error(node.site, code::DERIVATION, message);
            return None;
        }
        Some(self.constructed(SimpleType::list(item, true, &[]), &[item]))
    }

    fn union(&mut self, node: &'a Node, context: &Context<'a>) -> Option<(TypeDef, Simple)> {
        let named = node
            .value(Attr::MemberTypes)
            .into_iter()
            .flat_map(|value| context.references(node, value));
        let mut members: Vec<TypeId> = named
            .map(|reference| self.type_named(reference, Need::Whole, node, context))
            .collect();
        members.extend(
            node.children
                .iter()
                .map(|child| self.inline_type(child, &context.within("member"))),
        );
        if members.is_empty() && !node.is_damaged {
            self.error(node.site, code::SYNTAX, "this `xs:union` has no members");
        }
        let usable = members
            .iter()
            .filter(|&&member| {
                self.is_simple(member, node.site)
                    && self.may_derive(member, Derivation::Union, node.site)
            })
            .count();
        let union = SimpleType::new(
            Variety::Union(members.clone().into()),
            WhiteSpace::Preserve,
            Vec::new().into(),
        );
        (usable == members.len() && usable > 0).then(|| self.constructed(union, &members))
    }

    /// A value of a simple type that the schema writes, as a facet or a default.
    pub(super) fn literal(
        &self,
        ty: TypeId,
        value: &Value,
        node: &Node,
        subject: &str,
    ) -> Result<Literal, Fault> {
        let (tables, scope) = (&self.schema.tables, &*node.scope);
        let valid = datatype::check(tables, ty, &value.text, scope)
            .map_err(|invalid| datatype::explain(tables, &invalid, &value.text, subject))?;
        let (mut bindings, mut fault) = (String::new(), None);
        visit_atoms(tables, &valid, scope, &mut |builtin, text| {
            let Some((prefix, local)) = split_qname(text).filter(|_| builtin >= Builtin::QName)
            else {
                return;
            };
            let namespace = scope.resolve(prefix).unwrap_or("");
            bindings.extend([prefix, "\0", namespace, "\0"]);
            if builtin == Builtin::Notation
                && !tables
                    .notations
                    .iter()
                    .any(|&name| tables[name].key() == (local, namespace))
            {
                fault = Some(Fault::new(
                    code::UNRESOLVED,
                    0..0,
                    format!("{} is no notation of the schema", quote(text)),
                ));
            }
        });
        let key = datatype::key(tables, &valid, scope).into_owned();
        fault.map_or(
            Ok(Literal {
                text: valid.text.into_owned().into(),
                key: key.into(),
                scope: bindings.into(),
            }),
            Err,
        )
    }

    /// `enumeration-required-notation`.
    pub(super) fn check_notation(&mut self, ty: TypeId, site: Site) {
        if self.schema.tables[ty].as_simple().is_some_and(|simple| {
            simple.variety == Variety::Atomic(Builtin::Notation) && simple.enumeration().is_none()
        }) {
            self.error(
                site,
                code::DECLARATION,
                "`xs:NOTATION` can be used only through a restriction that lists the notations",
            );
        }
    }
}
