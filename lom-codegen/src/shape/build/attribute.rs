//! Declared attributes: which ones become fields.

use crate::model::{Annotation, Attribute, Complex};
use crate::shape::build::builder::Builder;
use crate::shape::hazards::Hazard;
use crate::shape::item::{Field, FieldKind, FixedAttribute, Start};
use crate::shape::label::{Label, LabelKind, Rank};
use lom_runtime::tables::{AttributeId, TypeId, ValueConstraint};

impl Builder<'_> {
    /// Adds the fields for the attributes of a type. Returns those that are written without one.
    pub(super) fn add_attribute_fields(
        &mut self,
        ty: TypeId,
        complex: &Complex,
        fields: &mut Vec<Field>,
    ) -> Vec<FixedAttribute> {
        let lowered = self.schema.tables[ty]
            .as_complex()
            .expect("the schema has been lowered");

        // Lowering keeps the attribute uses of a type in their order, so each meets its own row.
        let mut fixed_attributes = Vec::new();
        let uses = &complex.attributes.uses;
        for (attribute, row) in uses.iter().zip(lowered.attributes.range()) {
            let row = AttributeId::from_index(row);
            if self.is_field(attribute) {
                fields.push(self.attribute_field(attribute, row));
                continue;
            }
            let value = attribute.value.expect("only a fixed attribute is no field");
            if attribute.required {
                fixed_attributes.push(FixedAttribute {
                    name: attribute.name,
                    value: value.literal(),
                });
            } else if self.has_presence_field(attribute) {
                fields.push(self.presence_field(attribute, row));
            }
        }
        fixed_attributes
    }

    /// Whether an attribute becomes a field. One with a fixed value does only if it is required and
    /// can hold a qualified name, whose prefix the writer must then declare.
    pub(super) fn is_field(&self, attribute: &Attribute) -> bool {
        !attribute.is_fixed()
            || (attribute.required && self.schema.tables.holds_names(attribute.ty))
    }

    /// Whether a field says if this optional attribute with a fixed value is present. If none does,
    /// only the markup keeps it.
    pub(super) fn has_presence_field(&mut self, attribute: &Attribute) -> bool {
        // A marker says nothing about its element.
        if self.all_markers.contains(&attribute.name) {
            return false;
        }
        let has_field = self.options.mapping.has_presence_fields();
        if !has_field {
            let name = self.schema.local_name(attribute.name);
            self.shape
                .hazards
                .note(Hazard::FixedAttribute, attribute.site, name);
        }
        has_field
    }

    fn attribute_field(&mut self, attribute: &Attribute, row: AttributeId) -> Field {
        let annotation = attribute.annotation.clone();
        let label = self.declared_label(attribute.name, LabelKind::Attribute, annotation);
        let has_default = matches!(attribute.value, Some(ValueConstraint::Default(_)));
        let kind = FieldKind::Attribute {
            name: attribute.name,
            ty: self.simple_ty(attribute.ty),
            required: attribute.required,
            default: has_default.then_some(row),
        };
        let start = attribute.value.is_some().then_some(Start::Attribute(row));
        Field {
            start,
            ..Field::new(label, kind)
        }
    }

    fn presence_field(&self, attribute: &Attribute, row: AttributeId) -> Field {
        let name = self.schema.local_name(attribute.name);
        let doc = format!("Whether the `{name}` attribute is present. Its value is fixed.");
        // The schema's documentation describes the value, and not this field.
        let annotation = Annotation {
            doc: None,
            ..attribute.annotation.clone()
        };
        let label = Label::new(format!("has {name}"), LabelKind::Attribute, annotation, doc);
        let namespace = &self.schema.tables[attribute.name].namespace;
        let label = label.ranked(Rank::Invented).in_namespace(namespace);
        Field::new(label, FieldKind::Presence(row))
    }
}
