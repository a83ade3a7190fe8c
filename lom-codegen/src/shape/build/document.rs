//! The types that read and write whole documents: one for each global element, and `Root`.
//!
//! Such a type must know the name of its root element. So an element uses the struct of its type
//! only if no other global element has that struct too. Otherwise it gets a wrapper.

use crate::model::Annotation;
use crate::shape::build::builder::Builder;
use crate::shape::build::externs::TopLevelItems;
use crate::shape::item::{
    Enum, EnumRole, Field, FieldKind, Item, ItemKind, Struct, StructRole, Variant,
};
use crate::shape::label::{Label, Rank};
use crate::shape::ty::{ItemId, Ty};
use lom_runtime::tables::ElementId;
use std::collections::HashMap;

/// An element that can start a document, and the Rust type of its content.
pub(super) struct GlobalElement {
    id: ElementId,
    ty: Ty,
}

impl<'s> Builder<'s> {
    /// Gives a Rust type to the content of each element that can start a document.
    pub(super) fn global_elements(&mut self, roots: &[ElementId]) -> Vec<GlobalElement> {
        roots
            .iter()
            .map(|&id| GlobalElement {
                id,
                ty: self.element_ty(id),
            })
            .collect()
    }

    /// Gives each global element a type, and unless it is extern a variant of `Root`. No item may
    /// still be pending.
    pub(super) fn add_documents(&mut self, globals: &[GlobalElement]) -> TopLevelItems<'s> {
        debug_assert!(self.pending.is_empty());
        let (schema, options) = (self.schema, self.options);
        let namespace_of = |global: &GlobalElement| &*schema.element(global.id).origin.namespace;
        let is_extern = |namespace: &str| options.extern_path(namespace).is_some();

        let mut user_counts: HashMap<(&Ty, bool), usize> = HashMap::new();
        for global in globals {
            *user_counts
                .entry((&global.ty, is_extern(namespace_of(global))))
                .or_default() += 1;
        }

        let mut items = Vec::new();
        let mut variants = Vec::new();
        for global in globals {
            let is_extern_element = is_extern(namespace_of(global));
            // Text, an enum and a nillable type have no room for the markup, so they get a wrapper
            // too. Local elements may still share the struct, and leave its markup empty.
            let item = if let Ty::Item(item) = global.ty
                && user_counts[&(&global.ty, is_extern_element)] == 1
                && is_extern(&self.shape[item].namespace) == is_extern_element
                && let ItemKind::Struct(body) = &mut self.shape[item].kind
            {
                body.fields.push(markup_field());
                self.name_after_element(item, global.id);
                item
            } else {
                self.add_wrapper(global)
            };

            self.shape[item].global_element = Some(global.id);
            items.push((namespace_of(global), item));
            if !is_extern_element {
                variants.push(self.element_variant(global.id, Ty::Item(item)));
            }
        }
        self.add_root(variants);
        items
    }

    fn add_root(&mut self, variants: Vec<Variant>) {
        let mut label = Label::synthetic("Root", "A document, by its root element.");
        // The name is reserved, so it takes no part in naming.
        label.name = "Root".into();
        let body = Enum {
            role: EnumRole::Root,
            variants,
        };
        let namespace = self.schema.namespace.as_str().into();
        self.shape.root = ItemId(self.shape.items.len());
        self.shape
            .items
            .push(Item::new(label, namespace, None, ItemKind::Enum(body)));
    }

    /// Makes a struct available under the name of the one global element that has it.
    fn name_after_element(&mut self, item: ItemId, element: ElementId) {
        let schema = self.schema;
        let mut label = self.document_label(element);
        let struct_label = &mut self.shape[item].label;

        // The element's own anonymous type is replaced by the element in name and documentation.
        // Any other type keeps its name, which other code may use, and the element gets an alias.
        let is_anonymous = schema.tables[schema.tables[element].ty].name.is_none();
        if is_anonymous && struct_label.preferred_name == label.preferred_name {
            label.annotation = label.annotation.or(&struct_label.annotation);
            *struct_label = label.ranked(struct_label.rank);
            self.start_text_with_value_of(item, element);
        } else {
            self.add(
                label,
                &schema.element(element).origin,
                ItemKind::Alias(Ty::Item(item)),
            );
        }
    }

    /// Gives the text of an element's own struct, if it has any, the element's starting value.
    pub(super) fn start_text_with_value_of(&mut self, item: ItemId, element: ElementId) {
        let start = self.element_start(element);
        if let ItemKind::Struct(body) = &mut self.shape[item].kind
            && body.value_field().is_some()
        {
            body.fields[0].start = start;
        }
    }

    /// Adds a struct that holds the content of a global element, and the document's markup.
    fn add_wrapper(&mut self, global: &GlobalElement) -> ItemId {
        let value = Field {
            label: Label::synthetic("value", "The content of the element."),
            kind: FieldKind::Value(global.ty.clone()),
            start: self.element_start(global.id),
            needs_item: false,
        };
        let body = Struct {
            role: StructRole::Document,
            fields: vec![value, markup_field()],
        };
        let label = self.document_label(global.id);
        self.add(
            label,
            &self.schema.element(global.id).origin,
            ItemKind::Struct(body),
        )
    }

    /// Returns the label of a global element's type, to which the element's hint applies.
    fn document_label(&self, element: ElementId) -> Label {
        let hint = &self.schema.element(element).origin.annotation.name_hint;
        // `element_label` is made for fields, and so leaves out the hint of a global element.
        let mut label = self.element_label(element, &Annotation::default());
        label.annotation.name_hint.clone_from(hint);
        label.ranked(Rank::Borrowed)
    }
}

fn markup_field() -> Field {
    let doc = "The prefixes and schema hints of the document, kept for writing.";
    Field::new(Label::synthetic("markup", doc), FieldKind::Markup)
}
