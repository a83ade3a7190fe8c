//! Attribute declarations, attribute groups and wildcards.

use super::reference::Need;
use super::symbols::{DefId, Space};
use super::{Component, Context, Resolver};
use crate::diagnostics::Site;
use crate::diagnostics::code;
use crate::load::{Attr, Location, Node, Tag, Value};
use crate::model::{Attribute, Attributes, Wildcard};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{
    Builtin, DerivationSet, LiteralId, NameId, Process, TypeId, ValueConstraint,
};
use lom_runtime::xml::XSI;
use std::collections::HashMap;
use std::rc::Rc;

/// The wildcard that an `xs:any` or `xs:anyAttribute` stands for.
pub(super) fn wildcard(node: &Node, context: &Context<'_>) -> Wildcard {
    let target = &*context.document.namespace;
    let (negated, namespaces) = match node.text(Attr::Namespace).unwrap_or("##any") {
        "##any" => (true, Vec::new()),
        "##other" => (true, vec![target, ""]),
        list => (
            false,
            list.split_ascii_whitespace()
                .map(|item| {
                    if item == "##targetNamespace" {
                        target
                    } else {
                        item.strip_prefix("##local").unwrap_or(item)
                    }
                })
                .collect(),
        ),
    };
    let process = match node.text(Attr::ProcessContents) {
        Some("skip") => Process::Skip,
        Some("lax") => Process::Lax,
        _ => Process::Strict,
    };
    Wildcard {
        negated,
        namespaces: namespaces.into_iter().map(String::from).collect(),
        process,
    }
}

/// Makes a [`ValueConstraint`] of one kind.
type Constrain = fn(LiteralId) -> ValueConstraint;

impl<'a> Resolver<'a> {
    /// The `default` or `fixed` of an element or attribute.
    pub(super) fn written_value(&mut self, node: &'a Node) -> Option<(&'a Value, Constrain)> {
        match (node.value(Attr::Default), node.value(Attr::Fixed)) {
            (Some(_), Some(fixed)) => {
                self.error(
                    fixed.site,
                    code::SYNTAX,
                    "`default` and `fixed` cannot stand together",
                );
                None
            }
            (Some(default), None) => Some((default, ValueConstraint::Default)),
            (None, fixed) => fixed.map(|fixed| (fixed, ValueConstraint::Fixed as Constrain)),
        }
    }

    fn is_id(&self, ty: TypeId) -> bool {
        self.schema
            .tables
            .derives(ty, Builtin::Id.id(), DerivationSet::NONE)
    }

    /// Checks a default or fixed value against a simple type.
    pub(super) fn value_constraint(
        &mut self,
        ty: TypeId,
        node: &Node,
        (value, constrain): (&Value, Constrain),
    ) -> Option<ValueConstraint> {
        if self.is_id(ty) {
            self.error(
                value.site,
                code::DECLARATION,
                format!("an ID cannot have a {} value", value.attr.name()),
            );
        }
        match self.literal(ty, value, node, &format!("{} value", value.attr.name())) {
            Ok(literal) => Some(constrain(self.schema.tables.add(literal))),
            Err(fault) => {
                self.reporter.fault(value.site, code::DECLARATION, fault);
                None
            }
        }
    }

    fn declaration(&mut self, name: NameId, node: &'a Node, context: &Context<'a>) -> Attribute {
        let declared = &self.schema.tables[name];
        if declared.local == "xmlns"
            || (declared.namespace == XSI
                && !matches!(context.document.location, Location::BuiltIn(_)))
        {
            self.error(
                node.site,
                code::DECLARATION,
                "no schema may declare `xmlns`, or an attribute in the `xsi` namespace",
            );
        }
        let is_complex = |resolver: &Self| {
            let reference = context.reference(node, Attr::Type)?;
            resolver
                .symbols
                .by_name
                .get(&(Space::Type, reference.namespace, reference.local))
                .filter(|&&id| resolver.symbols[id].node.tag == Tag::ComplexType)
                .copied()
        };
        // A complex type is refused below, and need not be complete for that. It may be the one being resolved.
        let ty = if is_complex(self).is_some() {
            Some(Builtin::AnyType.id())
        } else {
            self.named_or_inline(
                node,
                Attr::Type,
                Need::Whole,
                &Context {
                    owner: None,
                    ..context.clone()
                },
            )
        };
        let mut ty = ty.unwrap_or(Builtin::AnySimpleType.id());
        if ty == Builtin::AnyType.id() {
            self.error(
                node.value(Attr::Type).map_or(node.site, |value| value.site),
                code::DECLARATION,
                "the type of an attribute must be simple",
            );
            ty = self.unknown_type(node, context);
        }
        self.check_notation(ty, node.site);
        let value = self
            .written_value(node)
            .and_then(|written| self.value_constraint(ty, node, written));
        Attribute {
            name,
            ty,
            value,
            required: false,
            site: node.site,
            annotation: node.annotation.clone(),
        }
    }

    pub(super) fn global_attribute(
        &mut self,
        id: DefId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Rc<Attribute> {
        let name = self.global_name(id);
        let attribute = Rc::new(self.declaration(name, node, context));
        self.schema.attributes.push(attribute.clone());
        attribute
    }

    fn attribute_use(&mut self, node: &'a Node, context: &Context<'a>) -> Option<Attribute> {
        self.check_ref_or_name(node, &[Attr::Use, Attr::Default, Attr::Fixed]);
        if let Some(default) = node.value(Attr::Default).filter(|_| {
            node.text(Attr::Use)
                .is_some_and(|usage| usage != "optional")
        }) {
            self.error(
                default.site,
                code::SYNTAX,
                "only an optional attribute can have a default",
            );
        }
        let required = node.text(Attr::Use) == Some("required");
        let Some(reference) = context.reference(node, Attr::Ref) else {
            let local = node.text(Attr::Name)?;
            let name = self.schema.intern(
                context.local_namespace(node, Attr::AttributeFormDefault),
                local,
            );
            return Some(Attribute {
                required,
                ..self.declaration(name, node, &context.within(local))
            });
        };
        let id = self.find(Space::Attribute, reference, context)?;
        let Component::Attribute(global) = self.complete(id, reference.site) else {
            return None;
        };
        let own = self
            .written_value(node)
            .and_then(|written| self.value_constraint(global.ty, node, written));
        if let (Some(ValueConstraint::Fixed(fixed)), Some(own)) = (global.value, own)
            && !matches!(own, ValueConstraint::Fixed(own) if self.schema.tables[own].key == self.schema.tables[fixed].key)
        {
            let message = format!(
                "`{}` is fixed at {}",
                reference.local,
                quote(&self.schema.tables[fixed].text)
            );
            self.error(node.site, code::DECLARATION, message)
                .related(global.site, "it is declared here");
        }
        Some(Attribute {
            value: own.or(global.value),
            required,
            site: node.site,
            annotation: node.annotation.or(&global.annotation),
            ..*global
        })
    }

    /// The attributes that a node's children give, and the names that they prohibit.
    pub(super) fn attributes(
        &mut self,
        node: &'a Node,
        context: &Context<'a>,
    ) -> (Attributes, Vec<NameId>) {
        let own = node
            .child(&[Tag::AnyAttribute])
            .map(|any| wildcard(any, context));
        let (mut all, mut prohibited) = (
            Attributes {
                uses: Vec::new(),
                wildcard: own,
            },
            Vec::new(),
        );
        for child in &node.children {
            if child.tag == Tag::Attribute {
                match self.attribute_use(child, context) {
                    Some(attribute) if child.text(Attr::Use) == Some("prohibited") => {
                        prohibited.push(attribute.name)
                    }
                    attribute => all.uses.extend(attribute.map(Rc::new)),
                }
            } else if let Some(reference) = context
                .reference(child, Attr::Ref)
                .filter(|_| child.tag == Tag::AttributeGroup)
                && let Some(id) = self.find_base(Space::AttributeGroup, reference, context)
                && let Component::Attributes(group) = self.complete(id, reference.site)
            {
                all.uses.extend(group.uses);
                all.wildcard = self.join(
                    all.wildcard,
                    group.wildcard.as_ref(),
                    Wildcard::intersection,
                    child.site,
                );
            }
        }
        self.settle(&mut all, node.site);
        (all, prohibited)
    }

    pub(super) fn join(
        &mut self,
        first: Option<Wildcard>,
        second: Option<&Wildcard>,
        join: fn(&Wildcard, &Wildcard) -> Wildcard,
        site: Site,
    ) -> Option<Wildcard> {
        let (Some(first), Some(second)) = (&first, second) else {
            return first.or(second.cloned());
        };
        let joined = join(first, second);
        if !joined.is_expressible() {
            self.error(
                site,
                code::DECLARATION,
                "these attribute wildcards combine into one that XSD 1.0 cannot express",
            );
        }
        Some(joined)
    }

    /// Drops uses that arrived by two routes, and reports two of one name or two IDs.
    pub(super) fn settle(&mut self, attributes: &mut Attributes, site: Site) {
        if !self.spend(attributes.uses.len(), site) {
            attributes.uses.clear();
        }
        let (mut by_name, mut id) = (HashMap::new(), None);
        attributes.uses.retain(|attribute| {
            let name = self.schema.local_name(attribute.name).to_owned();
            if let Some(first) = by_name.insert(attribute.name, attribute.site) {
                if first != attribute.site {
                    self.error(
                        attribute.site,
                        code::DUPLICATE,
                        format!("the attribute `{name}` is declared twice"),
                    )
                    .related(first, "the other declaration is here");
                }
                return false;
            }
            if let Some(first) = self
                .is_id(attribute.ty)
                .then(|| id.replace(attribute.site))
                .flatten()
            {
                self.error(
                    attribute.site,
                    code::DECLARATION,
                    format!("`{name}` would be a second ID attribute"),
                )
                .related(first, "the first is here");
            }
            true
        });
    }

    pub(super) fn attribute_group(
        &mut self,
        id: DefId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Attributes {
        let (attributes, _) = self.attributes(node, context);
        if let Some(old) = self.restricted_original(id, Tag::AttributeGroup, context)
            && let Component::Attributes(old) = old
        {
            self.schema
                .redefined_attributes
                .push((node.site, attributes.clone(), old));
        }
        attributes
    }
}
