//! Complex types: which ones need a struct of their own, and what its fields are.

use crate::model::{Annotation, Attribute, Complex, Compositor, Content, Particle};
use crate::shape::build::builder::{Builder, Pending, Repetition, Repr};
use crate::shape::build::part::Part;
use crate::shape::hazards::Hazard;
use crate::shape::item::{
    Cardinality, DescribedType, Enum, EnumRole, Field, FieldKind, FixedAttribute, Start, Struct,
    StructRole,
};
use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::{AttributeId, Builtin, NameId, TypeId, ValueConstraint};
use std::collections::BTreeSet;
use std::rc::Rc;

/// All that decides the struct of a type. A type with the signature of its base shares that struct.
#[derive(PartialEq)]
struct Signature<'s> {
    /// The address of the content model, which a type shares with the base that it inherits from.
    particle: Option<*const Particle>,
    /// The type of simple content.
    text: Option<Ty>,
    /// The attributes that are read or written, sorted by name.
    attributes: Vec<AttributeSignature<'s>>,
    has_extensions: bool,
}

#[derive(PartialEq)]
struct AttributeSignature<'s> {
    name: NameId,
    /// The type of its field, if it has one.
    ty: Option<Ty>,
    required: bool,
    /// The key of its default or fixed value.
    value: Option<&'s str>,
}

impl<'s> Builder<'s> {
    /// Returns the Rust type of exactly this type, without the types that derive from it.
    pub(super) fn exact_ty(&mut self, ty: TypeId, markers: &[NameId]) -> Ty {
        match self.repr(ty) {
            Repr::Plain(plain) => plain,
            Repr::Struct(owner) => Ty::Item(self.struct_item(owner, markers)),
        }
    }

    /// Returns how the values of a type are represented.
    pub(super) fn repr(&mut self, ty: TypeId) -> Repr {
        let schema = self.schema;

        // A type needs the result for its base. The chain can be long, so this does not recurse: it
        // goes up as far as the types are undecided and complex, and decides them on the way down.
        let mut undecided = Vec::new();
        let mut ancestor = ty;
        while !self.reprs.contains_key(&ancestor) {
            undecided.push(ancestor);
            if ancestor == Builtin::AnyType.id() || schema.complex(ancestor).is_none() {
                break;
            }
            ancestor = schema.tables[ancestor].base;
        }

        for ancestor in undecided.into_iter().rev() {
            let repr = match schema.complex(ancestor) {
                Some(_) if ancestor == Builtin::AnyType.id() => Repr::Plain(Ty::ANY_CONTENT),
                Some(complex) => self.complex_repr(ancestor, complex),
                None => Repr::Plain(self.simple_ty(ancestor)),
            };
            self.reprs.insert(ancestor, repr);
        }
        self.reprs[&ty].clone()
    }

    /// Decides whether a complex type is plain text, shares the struct of its base, or has its own.
    fn complex_repr(&mut self, ty: TypeId, complex: &'s Complex) -> Repr {
        let signature = self.signature(complex);

        // Text without declared attributes needs no struct.
        if signature.attributes.is_empty()
            && let Some(text) = signature.text
        {
            if signature.has_extensions {
                return Repr::Plain(text.wrapped(Wrapper::Text));
            }
            return Repr::Plain(text);
        }

        // A type that changes nothing that Rust can see uses the struct of its base. Sharing one
        // struct spares its elements an enum of derived types. `repr` has decided the base already.
        let base = self.schema.tables[ty].base;
        if let Some(base_complex) = self.schema.complex(base)
            && self.signature(base_complex) == signature
        {
            return self.reprs[&base].clone();
        }
        Repr::Struct(ty)
    }

    fn signature(&mut self, complex: &'s Complex) -> Signature<'s> {
        let tables = &self.schema.tables;

        let mut attributes = Vec::new();
        for attribute in &complex.attributes.uses {
            if attribute.is_fixed() && !attribute.required && !self.has_presence_field(attribute) {
                continue;
            }
            attributes.push(AttributeSignature {
                name: attribute.name,
                ty: self
                    .is_field(attribute)
                    .then(|| self.simple_ty(attribute.ty)),
                required: attribute.required,
                value: attribute.value.map(|value| &*tables[value.literal()].key),
            });
        }
        // A restriction may list the same attributes in another order than its base.
        attributes.sort_by_key(|attribute| attribute.name);

        let text = match complex.content {
            Content::Simple(text) => Some(self.simple_ty(text)),
            _ => None,
        };
        let particle = complex.content.particle();
        // One field holds both the attributes and the elements that wildcards allow.
        let has_extensions = complex.attributes.wildcard.is_some()
            || particle.is_some_and(|particle| self.has_wildcard_field(particle));
        Signature {
            particle: particle.map(Rc::as_ptr),
            text,
            attributes,
            has_extensions,
        }
    }

    /// Whether an attribute becomes a field. One with a fixed value does only if it is required and
    /// can hold a qualified name, whose prefix the writer must then declare.
    fn is_field(&self, attribute: &Attribute) -> bool {
        !attribute.is_fixed()
            || (attribute.required && self.schema.tables.holds_names(attribute.ty))
    }

    /// Whether a field says if this optional attribute with a fixed value is present. If none does,
    /// only the markup keeps it.
    fn has_presence_field(&mut self, attribute: &Attribute) -> bool {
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

    /// Returns the struct of a complex type, for an element that has these markers.
    pub(super) fn struct_item(&mut self, ty: TypeId, markers: &[NameId]) -> ItemId {
        // Markers that no child has are dropped, so that they do not cause a second, equal struct.
        let markers = self.effective_markers(ty, markers);
        let key = (ty, markers.clone());
        if let Some(&known) = self.structs.get(&key) {
            return known;
        }

        let label = self.struct_label(ty, &markers);
        let described_type = self.described_type(ty, &markers);
        let id = self.defer(label, self.origin(ty), Pending::Struct(ty, markers));
        self.shape[id].described_type = described_type;
        self.structs.insert(key, id);
        id
    }

    /// Returns the label of a type's primary struct, or one that says how another differs from it.
    fn struct_label(&self, ty: TypeId, markers: &[NameId]) -> Label {
        let mut label = self.type_label(ty, LabelKind::Type);
        if markers != self.primary_markers(ty) {
            let name = label.hinted_name().unwrap_or(&label.preferred_name);
            let difference = if markers.is_empty() {
                "repeated"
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
    fn described_type(&self, ty: TypeId, markers: &[NameId]) -> Option<DescribedType> {
        let tables = &self.schema.tables;
        let once_only = tables.marker.is_some_and(|marker| markers == [marker]);
        let is_usable = tables[ty].name.is_some() && (markers.is_empty() || once_only);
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
        let signature = self.signature(complex);

        // A root element's own type needs a field for the markup.
        let is_document = self.root_types.contains(&ty) && self.schema.tables[ty].name.is_none();
        let is_only_a_choice = part.cardinality == Cardinality::One
            && choice.leaves > 0
            && signature.attributes.is_empty()
            && !signature.has_extensions;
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
    pub(super) fn content_struct(&mut self, ty: TypeId, markers: &[NameId]) -> Struct {
        let schema = self.schema;
        let complex = schema
            .complex(ty)
            .expect("only a complex type gets a struct");
        let lowered = schema.tables[ty]
            .as_complex()
            .expect("the schema has been lowered");

        let mut fields = Vec::new();
        if let Content::Simple(text) = complex.content {
            fields.push(Field::new(
                Label::synthetic("value", "The text of the element."),
                FieldKind::Value(self.simple_ty(text)),
            ));
        }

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

        match &complex.content {
            Content::Elements(particle) => self.add_child_fields(particle, markers, &mut fields),
            Content::Mixed(particle) => {
                self.add_mixed_fields(particle, markers, ty, &mut fields);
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
        Field { label, kind, start }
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
