//! The values that a schema writes: in facets, and as default or fixed values.

use super::resolver::Resolver;
use crate::diagnostics::{Site, code};
use crate::load::{Attr, AttrValue, Node};
use lom_runtime::Fault;
use lom_runtime::datatype::{self, visit_atoms};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Builtin, DerivationSet, Literal, TypeId, ValueConstraint, Variety};
use lom_runtime::xml::{Scope, split_qname};

impl Resolver<'_> {
    /// Checks a value that `node` writes against a simple type. `subject` names it in the fault.
    pub(super) fn literal(
        &self,
        ty: TypeId,
        value: &AttrValue,
        node: &Node,
        subject: &str,
    ) -> Result<Literal, Fault> {
        let tables = &self.schema.tables;
        let scope = &*node.scope;
        let valid = datatype::check(tables, ty, &value.text, scope)
            .map_err(|invalid| datatype::explain(tables, &invalid, &value.text, subject))?;

        // A qualified name depends on the schema's prefixes, so the literal carries those it uses.
        let mut bindings = String::new();
        let mut undeclared_notation = None;
        visit_atoms(tables, &valid, scope, &mut |builtin, text| {
            if builtin.is_qualified_name()
                && let Some((prefix, local)) = split_qname(text)
            {
                let namespace = scope.resolve(prefix).expect("the value is valid");
                // This is the format that `Literal` reads when it serves as a scope.
                bindings.extend([prefix, "\0", namespace, "\0"]);
                if builtin == Builtin::Notation && !self.has_notation(namespace, local) {
                    undeclared_notation = Some(quote(text));
                }
            }
        });
        if let Some(name) = undeclared_notation {
            let message = format!("{name} is no notation of the schema");
            return Err(Fault::without_span(code::UNRESOLVED, message));
        }

        let key = datatype::key(tables, &valid, scope).into_owned();
        Ok(Literal {
            text: valid.text.into_owned().into(),
            key: key.into(),
            scope: bindings.into(),
        })
    }

    /// Searches the notations one by one. `Tables::has_notation` needs them sorted, and they are
    /// not until `lower` has run.
    fn has_notation(&self, namespace: &str, local: &str) -> bool {
        let tables = &self.schema.tables;
        let mut names = tables.notations.iter().map(|&name| &tables[name]);
        names.any(|name| name.namespace == namespace && name.local == local)
    }

    /// Returns the `default` or the `fixed` attribute of a declaration. It may not have both
    /// (`src-element` 1 and `src-attribute` 1).
    pub(super) fn default_or_fixed<'n>(&mut self, node: &'n Node) -> Option<&'n AttrValue> {
        match (node.value(Attr::Default), node.value(Attr::Fixed)) {
            (Some(_), Some(fixed)) => {
                let message = "`default` and `fixed` cannot stand together";
                self.error(fixed.site, code::SYNTAX, message);
                None
            }
            (default, fixed) => default.or(fixed),
        }
    }

    /// Checks the `default` or `fixed` value of `node` against a simple type, and adds it to the
    /// tables (`e-props-correct` 2 and `a-props-correct` 2).
    pub(super) fn value_constraint(
        &mut self,
        ty: TypeId,
        value: &AttrValue,
        node: &Node,
    ) -> Option<ValueConstraint> {
        let kind = value.attr.name();
        // `e-props-correct` 5 and `a-props-correct` 3.
        if self.is_id(ty) {
            let message = format!("an ID cannot have a {kind} value");
            self.error(value.site, code::DECLARATION, message);
        }

        let literal = match self.literal(ty, value, node, &format!("{kind} value")) {
            Ok(literal) => self.schema.tables.add(literal),
            Err(fault) => {
                self.reporter.fault(value.site, code::DECLARATION, fault);
                return None;
            }
        };
        match value.attr {
            Attr::Default => Some(ValueConstraint::Default(literal)),
            Attr::Fixed => Some(ValueConstraint::Fixed(literal)),
            _ => unreachable!("the value comes from `default_or_fixed`"),
        }
    }

    /// Whether a type is `xs:ID`, or derives from it.
    pub(super) fn is_id(&self, ty: TypeId) -> bool {
        self.schema
            .tables
            .derives(ty, Builtin::Id.id(), DerivationSet::NONE)
    }

    /// Checks that the type of a declaration, if it is a notation type, lists its notations
    /// (`enumeration-required-notation`).
    pub(super) fn check_notation_is_enumerated(&mut self, ty: TypeId, site: Site) {
        if let Some(simple) = self.schema.tables[ty].as_simple()
            && simple.variety == Variety::Atomic(Builtin::Notation)
            && simple.enumeration().is_none()
        {
            let message =
                "`xs:NOTATION` can be used only through a restriction that lists the notations";
            self.error(site, code::DECLARATION, message);
        }
    }
}
