//! The struct of a complex type, or the enum of one that is only a choice.

use crate::model::{Complex, Compositor, Content};
use crate::shape::build::builder::{Builder, ChildRule, Pending, Repetition};
use crate::shape::build::part::Part;
use crate::shape::item::{
    Cardinality, DescribedType, Enum, EnumRole, Field, FieldKind, Struct, StructRole,
};
use crate::shape::label::{Label, LabelKind};
use crate::shape::ty::ItemId;
use lom_runtime::tables::TypeId;
use std::collections::BTreeSet;

impl Builder<'_> {
    /// Returns the struct of a complex type, for an element that has these rules.
    pub(super) fn struct_item(&mut self, ty: TypeId, rules: &[ChildRule]) -> ItemId {
        // Rules that no child meets are dropped, so that they do not cause a second, equal struct.
        let rules = self.effective_rules(ty, rules);
        let key = (ty, rules.clone());
        if let Some(&known) = self.structs.get(&key) {
            return known;
        }

        let label = self.struct_label(ty, &rules);
        let described_type = self.described_type(ty, &rules);
        let id = self.defer(label, self.origin(ty), Pending::Struct(ty, rules));
        self.shape[id].described_type = described_type;
        self.structs.insert(key, id);
        id
    }

    /// Returns the label of a type's primary struct, or one that says how another differs from it.
    fn struct_label(&self, ty: TypeId, rules: &[ChildRule]) -> Label {
        let mut label = self.type_label(ty, LabelKind::Type);
        if rules != self.primary_rules(ty) {
            let name = label.hinted_name().unwrap_or(&label.preferred_name);
            let requires = |rules: &[ChildRule]| rules.iter().any(|rule| rule.marker().is_none());
            let difference = if rules.is_empty() {
                "repeated"
            } else if requires(rules) {
                "required"
            } else if requires(self.primary_rules(ty)) {
                "optional"
            } else {
                "unique"
            };
            let words = format!("{name} {difference}");
            label = label.invented(vec![words]);
            // The exact name of the hint belongs to the primary struct.
            label.annotation.name_hint = None;
        }
        label
    }

    /// Returns the schema type of a struct, if a user's `#[derive]` may have it as a field. That
    /// needs a named type, and no constraint but the one that the tables express as a bit test.
    fn described_type(&self, ty: TypeId, rules: &[ChildRule]) -> Option<DescribedType> {
        let tables = &self.schema.tables;
        let once_only = tables
            .marker
            .is_some_and(|marker| rules == [ChildRule::Marker(marker)]);
        let is_usable = tables[ty].name.is_some() && (rules.is_empty() || once_only);
        is_usable.then_some(DescribedType { ty, once_only })
    }

    /// Builds the enum of a complex type, if that has nothing but one choice.
    pub(super) fn content_enum(&mut self, ty: TypeId) -> Option<Enum> {
        let complex = self.schema.complex(ty)?;
        let Content::Elements(particle) = &complex.content else {
            return None;
        };
        let part = Part::new(particle, 0);
        let choice = part.group_of(Compositor::Choice)?;

        // A root element's own type needs a field for the markup.
        let is_document = self.root_types.contains(&ty) && self.schema.tables[ty].name.is_none();
        let is_only_a_choice = part.cardinality == Cardinality::One
            && choice.leaves > 0
            && self.has_only_children(complex);
        if !is_only_a_choice || is_document || !self.options.mapping.makes_choice_the_type() {
            return None;
        }

        let mut variants = Vec::new();
        self.add_variants(choice, 0, Repetition::InVariants, &mut variants);
        let role = EnumRole::Content {
            leaf_count: choice.leaves as u32,
        };
        Some(Enum { role, variants })
    }

    /// Builds the struct of a complex type: its text, then its attributes, then its children.
    pub(super) fn content_struct(&mut self, ty: TypeId, rules: &[ChildRule]) -> Struct {
        let schema = self.schema;
        let complex = schema
            .complex(ty)
            .expect("only a complex type gets a struct");

        let mut fields = Vec::new();
        if let Content::Simple(text) = complex.content {
            fields.push(Field::new(
                Label::synthetic("value", "The text of the element."),
                FieldKind::Value(self.simple_ty(text)),
            ));
        }

        let fixed_attributes = self.add_attribute_fields(ty, complex, &mut fields);
        match &complex.content {
            Content::Elements(particle) => self.add_child_fields(particle, rules, &mut fields),
            Content::Mixed(particle) => {
                self.add_mixed_fields(particle, rules, ty, &mut fields);
            }
            Content::Empty | Content::Simple(_) => {}
        }
        accept_wildcard_attributes(complex, &mut fields);

        // `store_element_names` fills in the names, once every element has its type.
        let role = StructRole::Content {
            fixed_attributes,
            element_names: BTreeSet::new(),
        };
        Struct { role, fields }
    }
}

/// Gives the attributes that a wildcard allows a field to go to.
fn accept_wildcard_attributes(complex: &Complex, fields: &mut Vec<Field>) {
    // The first field for extensions takes them even if this type has no attribute wildcard, since
    // a derived type that adds one shares this struct.
    for field in fields.iter_mut() {
        if let FieldKind::Extensions {
            takes_attributes, ..
        } = &mut field.kind
        {
            *takes_attributes = true;
            return;
        }
    }

    if complex.attributes.wildcard.is_some() {
        fields.push(Field::new(
            Label::synthetic("extensions", "The attributes that a wildcard allows."),
            FieldKind::Extensions {
                wildcard_leaf: None,
                unordered: None,
                takes_attributes: true,
            },
        ));
    }
}
