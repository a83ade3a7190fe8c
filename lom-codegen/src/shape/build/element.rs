//! Element declarations and substitution groups.

use crate::model::Annotation;
use crate::shape::build::builder::{Builder, Pending, Users};
use crate::shape::build::words;
use crate::shape::item::{Enum, EnumRole, ItemKind, Start, StructRole, Variant, VariantKind};
use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::ElementId;
use std::collections::BTreeSet;

impl Builder<'_> {
    /// Returns the Rust type of an element's attributes and content.
    pub(super) fn element_ty(&mut self, id: ElementId) -> Ty {
        let declaration = &self.schema.tables[id];
        let rules = self.child_rules(id);
        let mut ty = match self.derived_item(declaration.ty, &rules) {
            Some(item) => Ty::Item(item),
            None => self.exact_ty(declaration.ty, &rules),
        };
        // This comes before `Nillable` hides the item.
        if let Ty::Item(item) = ty {
            self.record_user(item, id);
        }

        if self.retyping.is_expected_on(id, self.schema)
            && self.keeps_type_with_value(&self.schema.element(id).origin)
        {
            ty = ty.wrapped(Wrapper::Typed);
        }
        if declaration.nillable {
            ty.wrapped(Wrapper::Nillable)
        } else {
            ty
        }
    }

    /// Returns the starting value of an element, if it has a default or fixed value.
    pub(super) fn element_start(&self, id: ElementId) -> Option<Start> {
        let has_value = self.schema.tables[id].value.is_some();
        has_value.then_some(Start::Element(id))
    }

    /// Gives the text of each local element's own struct the element's starting value. No item may
    /// still be pending.
    pub(super) fn store_starting_texts(&mut self) {
        if !self.options.mapping.has_constructors() {
            return;
        }
        let schema = self.schema;
        for id in schema.element_ids() {
            let ty = schema.tables[id].ty;
            if !schema.element(id).is_global
                && schema.tables[ty].name.is_none()
                && let Some(&item) = self.structs.get(&(ty, Vec::new()))
            {
                self.start_text_with_value_of(item, id);
            }
        }
    }

    /// Notes that an element has an item as its type.
    fn record_user(&mut self, item: ItemId, element: ElementId) {
        let schema = self.schema;
        let users = self
            .users
            .entry(item)
            .or_insert(Users::Named(BTreeSet::new()));
        if let Users::Named(names) = users {
            names.insert(schema.local_name(schema.tables[element].name).to_owned());
        }

        // Many schemas document elements and not types, so a type borrows from its first user.
        let doc = &mut self.shape[item].label.annotation.doc;
        if doc.is_none() {
            doc.clone_from(&schema.element(element).origin.annotation.doc);
        }
    }

    /// Tells each struct the names of the elements that have it, once all of them are known.
    pub(super) fn store_element_names(&mut self) {
        // The map has no order, but each entry changes only its own item.
        for (id, users) in self.users.drain() {
            if let Users::Named(names) = users
                && let ItemKind::Struct(body) = &mut self.shape[id].kind
                && let StructRole::Content { element_names, .. } = &mut body.role
            {
                *element_names = names;
            }
        }
    }

    /// Returns the label of a field or variant that holds an element. The annotation of the
    /// particle counts first, then that of the declaration, then the documentation of the type.
    pub(super) fn element_label(&self, id: ElementId, of_particle: &Annotation) -> Label {
        let element = self.schema.element(id);
        let declaration = &self.schema.tables[id];

        let mut of_element = element.origin.annotation.clone();
        // The hint on a global element names its type, and not the fields that refer to it.
        if element.is_global {
            of_element.name_hint = None;
        }
        let mut annotation = of_particle.or(&of_element);
        if annotation.doc.is_none()
            && let Some(definition) = self.schema.type_definition(declaration.ty)
        {
            annotation.doc.clone_from(&definition.origin.annotation.doc);
        }

        self.declared_label(declaration.name, LabelKind::Element, annotation)
    }

    /// Returns the variant for an element in a substitution group or in `Root`.
    pub(super) fn element_variant(&self, id: ElementId, ty: Ty) -> Variant {
        Variant {
            label: self.element_label(id, &Annotation::default()),
            kind: VariantKind::Element(self.schema.tables[id].name, ty),
        }
    }

    /// Returns the enum of the elements that can stand for `head`, unless that is `head` alone.
    pub(super) fn substitution_item(&mut self, head: ElementId) -> Option<ItemId> {
        let element = self.schema.element(head);
        let declaration = &self.schema.tables[head];
        // An abstract head gets an enum even without substitutes. That enum has no variants, as no
        // document can have the element.
        if element.substitutes.is_empty() && !declaration.is_abstract {
            return None;
        }
        if let Some(&known) = self.substitution_enums.get(&head) {
            return Some(known);
        }

        let label = self.substitution_label(head);
        let id = self.defer(label, &element.origin, Pending::Substitution(head));
        self.substitution_enums.insert(head, id);
        Some(id)
    }

    /// Returns the label of the enum of a substitution group.
    fn substitution_label(&self, head: ElementId) -> Label {
        let declaration = &self.schema.tables[head];
        let name = self.schema.local_name(declaration.name);
        let doc = format!("An element of the substitution group of `{name}`.");
        let label = |words: String, kind| Label::new(words, kind, Annotation::default(), doc);
        if !self.options.mapping.has_descriptive_names() {
            return label(format!("{name} group"), LabelKind::Type);
        }

        let mut label = label(name.to_owned(), LabelKind::Group);
        let group_names = vec![words::with_suffix(name, "group"), format!("any {name}")];
        // An abstract head has no type of its own, and its name is that of the group already.
        if declaration.is_abstract {
            label.alternatives = group_names;
            return label.ranked(Rank::Borrowed);
        }
        label.invented(group_names)
    }

    /// Builds the enum that [`substitution_item`](Self::substitution_item) deferred.
    pub(super) fn substitution_enum(&mut self, head: ElementId) -> Enum {
        let schema = self.schema;
        let mut variants = Vec::new();
        for id in schema.with_substitutes(head) {
            if !schema.tables[id].is_abstract {
                let ty = self.element_ty(id);
                variants.push(self.element_variant(id, ty));
            }
        }
        Enum {
            role: EnumRole::Substitution,
            variants,
        }
    }
}
