//! Element declarations (XSD Part 1 §3.3).
//!
//! A declaration is built in three steps, because it can be part of its own type. It gets its id,
//! then the id of its type, and last of all what depends on that type's definition.

use super::context::Context;
use super::reference::Need;
use super::resolver::{Component, Deferred, Resolver};
use super::symbols::Space;
use crate::diagnostics::code;
use crate::load::{Attr, Node};
use crate::model::{Content, Element};
use lom_runtime::tables::{
    Builtin, Derivation, DerivationSet, ElementDecl, ElementId, NameId, TypeId,
};

/// What `final` can exclude from the substitution group of an element.
const FINALS: DerivationSet = DerivationSet::of(&[Derivation::Extension, Derivation::Restriction]);

/// What `block` can forbid in place of an element.
const BLOCKS: DerivationSet = FINALS.union(DerivationSet::of(&[Derivation::Substitution]));

impl<'a> Resolver<'a> {
    /// Adds a declaration with the properties that depend on no other component.
    pub(super) fn add_element(
        &mut self,
        name: NameId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> ElementId {
        self.schema.elements.push(Element {
            origin: context.origin(node),
            // The context of a local declaration has no owner.
            is_global: context.owner.is_some(),
            finals: context.finals(node, FINALS),
            head: None,
            substitutes: Vec::new(),
        });

        let mut row = ElementDecl::new(name, Builtin::AnyType.id());
        row.nillable = node.flag(Attr::Nillable);
        row.is_abstract = node.flag(Attr::Abstract);
        row.block = context.blocked(node, BLOCKS);
        let id = self.schema.tables.add(row);

        let context = context.clone();
        self.declarations.push(Deferred { id, node, context });
        id
    }

    /// Gives a declaration the head of its substitution group, and its type.
    pub(super) fn resolve_element(&mut self, id: ElementId, node: &'a Node, context: &Context<'a>) {
        // An element that states no type has that of its head, or else `xs:anyType` (§3.3.2).
        let mut default_type = Builtin::AnyType.id();
        // The head is completed first. That finds any cycle of heads, and gives the head its type.
        if let Some(reference) = context.reference(node, Attr::SubstitutionGroup)
            && let Some(Component::Element(head)) =
                self.find_complete(Space::Element, reference, context)
        {
            self.schema.element_mut(id).head = Some(head);
            default_type = self.schema.tables[head].ty;
        }

        let ty = self.named_or_anonymous_type(node, Attr::Type, Need::Id, context);
        self.element_row_mut(id).ty = ty.unwrap_or(default_type);
    }

    /// Returns the declaration that an element particle makes or refers to.
    pub(super) fn local_element(
        &mut self,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Option<ElementId> {
        self.check_ref_or_name(node, &[Attr::MinOccurs, Attr::MaxOccurs]);
        if let Some(reference) = context.reference(node, Attr::Ref) {
            // Only the id is taken, since the declaration may be the one that holds this particle.
            let definition = self.find(Space::Element, reference, context)?;
            return Some(self.declared_element(definition));
        }

        let local = node.text(Attr::Name)?;
        let namespace = context.local_namespace(node, Attr::ElementFormDefault);
        let name = self.schema.intern(namespace, local);
        let context = context.within(local);
        let id = self.add_element(name, node, &context);
        self.resolve_element(id, node, &context);
        Some(id)
    }

    /// Gives a declaration what depends on the definition of its type. All types must be complete.
    pub(super) fn finish_element(&mut self, id: ElementId, node: &Node) {
        let ty = self.schema.tables[id].ty;
        self.check_notation_is_enumerated(ty, node.site);
        self.join_substitution_groups(id);

        let Some(value) = self.default_or_fixed(node) else {
            return;
        };
        let Some(text_type) = self.type_of_default(ty) else {
            let message = format!(
                "this element cannot hold text alone, so it cannot have a {} value",
                value.attr.name()
            );
            self.error(value.site, code::DECLARATION, message);
            return;
        };
        self.element_row_mut(id).value = self.value_constraint(text_type, value, node);
    }

    /// Returns the simple type that a default or fixed value of an element must have, if an element
    /// of type `ty` can have such a value (`cos-valid-default`).
    fn type_of_default(&self, ty: TypeId) -> Option<TypeId> {
        let Some(complex) = self.schema.complex(ty) else {
            return Some(ty);
        };
        match &complex.content {
            Content::Simple(text_type) => Some(*text_type),
            Content::Mixed(particle) if particle.is_emptiable() => Some(Builtin::String.id()),
            Content::Mixed(_) | Content::Elements(_) | Content::Empty => None,
        }
    }
}
