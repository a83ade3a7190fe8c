//! The types of global attributes, with which `extensions` gets and sets them.

use crate::model::Annotation;
use crate::shape::build::builder::Builder;
use crate::shape::build::externs::TopLevelItems;
use crate::shape::item::{Field, FieldKind, Item, ItemKind, Start, Struct, StructRole};
use crate::shape::label::{Label, LabelKind};
use crate::shape::ty::ItemId;
use lom_runtime::xml::{XML, XSI};

impl<'s> Builder<'s> {
    /// Adds a struct around the value of each global attribute in some namespaces.
    pub(super) fn add_global_attributes(
        &mut self,
        is_wanted: impl Fn(&str) -> bool,
    ) -> TopLevelItems<'s> {
        let mut items = Vec::new();
        if !self.options.mapping.has_attribute_types() {
            return items;
        }
        let schema = self.schema;
        for attribute in &schema.attributes {
            let name = &schema.tables[attribute.name];
            // Nobody has written these for the schema, and they would add a module to most.
            if !is_wanted(&name.namespace) || [XML, XSI].contains(&&*name.namespace) {
                continue;
            }
            let row = schema.tables.global_attribute(&name.namespace, &name.local);
            let row = row.expect("lowering lists every global attribute");

            let value = Field {
                start: attribute.value.map(|_| Start::Attribute(row)),
                ..Field::new(
                    Label::synthetic("value", "The value of the attribute."),
                    FieldKind::Value(self.simple_ty(attribute.ty)),
                )
            };
            let body = Struct {
                role: StructRole::Attribute(row),
                fields: vec![value],
            };
            // Fields do not use this type, so it leaves the name to any other that asks for it.
            let words = vec![name.local.to_string(), format!("{} attribute", name.local)];
            // A hint on the declaration names the fields that refer to it.
            let annotation = Annotation {
                name_hint: None,
                ..attribute.annotation.clone()
            };
            let label = self
                .declared_label(attribute.name, LabelKind::Attribute, annotation)
                .invented(words);

            items.push((&*name.namespace, ItemId(self.shape.items.len())));
            let namespace = (*name.namespace).into();
            let item = Item::new(
                label,
                namespace,
                Some(attribute.site),
                ItemKind::Struct(body),
            );
            self.shape.items.push(item);
        }
        items
    }
}
