//! Complex types: which need a struct of their own, and what its fields are.

use super::{
    Case, Enum, EnumRole, Field, ItemId, Kind, Label, Pending, Role, Shaper, Source, Struct,
    Suffix, Ty, Variant, Wrapper,
};
use crate::marker::markers_of;
use crate::model::{Annotation, Attribute, Complex, Content, Particle, Term};
use lom_runtime::tables::{Builtin, ElementId, NameId, TypeId, ValueConstraint};
use std::rc::Rc;

/// The marker attributes whose values may not repeat among an element's children.
pub(super) type Markers = Vec<NameId>;

#[derive(Clone, PartialEq)]
pub(super) enum Repr {
    Plain(Ty),
    /// The struct of this type, which may be an ancestor.
    Struct(TypeId),
}

/// All that decides a struct. A derived type with the signature of its base is its base.
#[derive(PartialEq)]
struct Signature<'s> {
    particle: Option<*const Particle>,
    text: Option<Ty>,
    attributes: Vec<(NameId, Ty, bool, Option<&'s str>)>,
    has_extensions: bool,
}

fn is_fixed(attribute: &Attribute) -> bool {
    matches!(attribute.value, Some(ValueConstraint::Fixed(_)))
}

impl<'s> Shaper<'s> {
    /// A fixed attribute is no field, unless it is required and its value needs a prefix bound.
    fn is_field(&self, attribute: &Attribute) -> bool {
        !is_fixed(attribute) || (attribute.required && self.schema.tables.holds_names(attribute.ty))
    }

    fn signature(&mut self, complex: &'s Complex) -> Signature<'s> {
        let schema = self.schema;
        let mut attributes = Vec::new();
        for attribute in complex
            .attributes
            .uses
            .iter()
            .filter(|attribute| attribute.required || !is_fixed(attribute))
        {
            let ty = if self.is_field(attribute) {
                self.simple(attribute.ty)
            } else {
                Ty::Element
            };
            attributes.push((
                attribute.name,
                ty,
                attribute.required,
                attribute
                    .value
                    .map(|value| &*schema.tables[value.literal()].key),
            ));
        }
        attributes.sort_by_key(|attribute| attribute.0);
        let particle = complex.content.particle();
        Signature {
            particle: particle.map(Rc::as_ptr),
            text: if let Content::Simple(text) = complex.content {
                Some(self.simple(text))
            } else {
                None
            },
            attributes,
            has_extensions: complex.attributes.wildcard.is_some()
                || particle.is_some_and(|particle| self.has_extensions_field(particle)),
        }
    }

    pub(super) fn repr(&mut self, ty: TypeId) -> Repr {
        // Bases come first, by a loop, because a chain of derivations can be long.
        let schema = self.schema;
        let chain = std::iter::successors(Some(ty), |&ty| {
            (schema.complex(ty).is_some() && ty != Builtin::AnyType.id())
                .then(|| schema.tables[ty].base)
        });
        let unknown: Vec<TypeId> = chain
            .take_while(|ty| !self.reprs.contains_key(ty))
            .collect();
        for ty in unknown.into_iter().rev() {
            let repr = match schema.complex(ty) {
                None => Repr::Plain(self.simple(ty)),
                Some(_) if ty == Builtin::AnyType.id() => {
                    Repr::Plain(Ty::Builtin(Builtin::AnyType))
                }
                Some(complex) => self.complex_repr(ty, complex),
            };
            self.reprs.insert(ty, repr);
        }
        self.reprs[&ty].clone()
    }

    fn complex_repr(&mut self, ty: TypeId, complex: &'s Complex) -> Repr {
        let (signature, base) = (self.signature(complex), self.schema.tables[ty].base);
        match signature
            .text
            .clone()
            .filter(|_| signature.attributes.is_empty())
        {
            Some(text) => Repr::Plain(if signature.has_extensions {
                text.wrapped(Wrapper::Text)
            } else {
                text
            }),
            None if self
                .schema
                .complex(base)
                .is_some_and(|base| self.signature(base) == signature) =>
            {
                self.reprs[&base].clone()
            }
            None => Repr::Struct(ty),
        }
    }

    /// Whether no two of this element may be siblings under these markers.
    pub(super) fn is_marked(&self, element: ElementId, markers: &[NameId]) -> bool {
        let complex = self
            .schema
            .complex(self.schema.tables[element].ty)
            .filter(|_| self.schema.element(element).substitutes.is_empty());
        complex.is_some_and(|complex| {
            complex
                .attributes
                .uses
                .iter()
                .any(|attribute| is_fixed(attribute) && markers.contains(&attribute.name))
        })
    }

    pub(super) fn has_marked(&self, particle: &Particle, markers: &[NameId]) -> bool {
        let mut found = false;
        particle.for_each_leaf(&mut |leaf| {
            found |= matches!(leaf.term, Term::Element(id) if self.is_marked(id, markers))
        });
        found
    }

    /// The markers that make a difference to a type.
    fn effective(&self, ty: TypeId, mut markers: Markers) -> Markers {
        let particle = self
            .schema
            .complex(ty)
            .and_then(|complex| complex.content.particle());
        markers.retain(|&marker| {
            particle.is_some_and(|particle| self.has_marked(particle, &[marker]))
        });
        markers.sort();
        markers.dedup();
        markers
    }

    pub(super) fn choose_primary_forms(&mut self) {
        for element in self.schema.element_ids() {
            let markers = markers_of(&self.schema.tables, element);
            if !markers.is_empty()
                && let Repr::Struct(root) = self.repr(self.schema.tables[element].ty)
            {
                let markers = self.effective(root, markers);
                self.primary.entry(root).or_insert(markers);
            }
        }
    }

    pub(super) fn struct_item(&mut self, root: TypeId, markers: Markers) -> ItemId {
        let key = (root, self.effective(root, markers));
        if let Some(&known) = self.structs.get(&key) {
            return known;
        }
        let origin = &self.schema.types[root.row().unwrap_or_default()].origin;
        let mut label = self.type_label(root, origin, Suffix::Type);
        if self.primary.get(&root).map_or(&[][..], Vec::as_slice) != key.1 {
            label.wish = format!(
                "{} {}",
                label
                    .annotation
                    .rust_name
                    .take()
                    .map_or(label.wish, |(name, _)| name.to_string()),
                if key.1.is_empty() {
                    "repeated"
                } else {
                    "unique"
                }
            );
        }
        let id = self.defer(label, origin, Pending::Struct(root, key.1.clone()));
        let is_once_only = self
            .schema
            .tables
            .marker
            .is_some_and(|marker| key.1 == [marker]);
        self.shape[id].described = self.schema.tables[root]
            .name
            .filter(|_| key.1.is_empty() || is_once_only)
            .map(|_| (root, is_once_only));
        self.structs.insert(key, id);
        id
    }

    /// The Rust type of exactly this type.
    pub(super) fn exact(&mut self, ty: TypeId, markers: &Markers) -> Ty {
        match self.repr(ty) {
            Repr::Plain(plain) => plain,
            Repr::Struct(root) => Ty::Item(self.struct_item(root, markers.clone())),
        }
    }

    /// The types that an element declared with this one can have, in the order of the schema.
    fn concrete(&self, declared: TypeId) -> Vec<TypeId> {
        let schema = self.schema;
        let block = schema
            .complex(declared)
            .map(|complex| complex.block)
            .unwrap_or_default();
        let (mut all, mut next) = (vec![declared], 0);
        while let Some(ty) = all.get(next) {
            all.extend(
                self.children
                    .get(ty)
                    .into_iter()
                    .flatten()
                    .filter(|&&child| !block.contains(schema.tables[child].derivation)),
            );
            next += 1;
        }
        all[1..].sort();
        all.retain(|&ty| {
            (ty == declared || schema.tables[ty].name.is_some())
                && schema
                    .complex(ty)
                    .is_some_and(|complex| !complex.is_abstract)
        });
        all
    }

    /// The enum of the types that `xsi:type` can name, if they need more than one Rust type.
    pub(super) fn derived_item(&mut self, declared: TypeId, markers: &Markers) -> Option<ItemId> {
        let key = (declared, markers.clone());
        if let Some(&known) = self.derived.get(&key) {
            return known;
        }
        let (complex, origin) = (
            self.schema.complex(declared)?,
            &self.schema.type_definition(declared)?.origin,
        );
        let own = self.repr(declared);
        let is_needed = complex.is_abstract
            || self
                .concrete(declared)
                .into_iter()
                .any(|ty| self.repr(ty) != own);
        let id = is_needed.then(|| {
            let name = origin.path.last().map_or("", |name| name);
            let doc = format!("`{name}`, or a type derived from it that `xsi:type` names.");
            let wish = format!(
                "any {}",
                origin
                    .annotation
                    .rust_name
                    .as_ref()
                    .map_or(name, |(name, _)| name)
            );
            self.defer(
                Label::new(wish, Suffix::Type, Annotation::default(), doc),
                origin,
                Pending::Derived(declared, markers.clone()),
            )
        });
        self.derived.insert(key, id);
        id
    }

    pub(super) fn derived_enum(&mut self, declared: TypeId, markers: &Markers) -> Kind {
        let mut variants = Vec::new();
        for (ty, defined) in self
            .concrete(declared)
            .into_iter()
            .filter_map(|ty| Some((ty, self.schema.type_definition(ty)?)))
        {
            let exact = self.exact(ty, markers);
            if let Ty::Item(id) = exact {
                self.uses.insert(id, None);
            }
            variants.push(Variant {
                label: self.type_label(ty, &defined.origin, Suffix::Type),
                case: Case::Derived(ty, exact),
            });
        }
        Kind::Enum(Enum {
            role: EnumRole::Derived(declared),
            variants,
        })
    }

    pub(super) fn content_struct(&mut self, ty: TypeId, markers: &Markers) -> Kind {
        let (schema, mut fields, mut fixed) = (self.schema, Vec::new(), Vec::new());
        let (Some(complex), Some(row), Some(defined)) = (
            schema.complex(ty),
            schema.tables[ty].as_complex(),
            schema.type_definition(ty),
        ) else {
            return Kind::Omitted;
        };
        if let Content::Simple(text) = complex.content {
            fields.push(Field {
                label: Label::own("value", "The text of the element."),
                source: Source::Value(self.simple(text)),
            });
        }
        for (attribute, row) in complex.attributes.uses.iter().zip(row.attributes.0..) {
            let (name, local) = (attribute.name, schema.local_name(attribute.name));
            if self.is_field(attribute) {
                let default =
                    matches!(attribute.value, Some(ValueConstraint::Default(_))).then_some(row);
                let source = Source::Attribute {
                    name,
                    ty: self.simple(attribute.ty),
                    required: attribute.required,
                    default,
                };
                fields.push(Field {
                    label: Label::new(
                        local,
                        Suffix::Attribute,
                        attribute.annotation.clone(),
                        format!("The `{local}` attribute."),
                    ),
                    source,
                });
            } else if attribute.required {
                fixed.extend(attribute.value.map(|value| (name, value.literal())));
            }
        }
        match &complex.content {
            Content::Elements(particle) => self.children(particle, markers, &mut fields),
            Content::Mixed(particle) => self.mixed(particle, markers, &defined.origin, &mut fields),
            Content::Empty | Content::Simple(_) => {}
        }
        if complex.attributes.wildcard.is_some()
            && !fields
                .iter()
                .any(|field| matches!(field.source, Source::Extensions { .. }))
        {
            let source = Source::Extensions {
                leaf: None,
                bag: None,
                takes_attributes: true,
            };
            fields.push(Field {
                label: Label::own("extensions", "The attributes that a wildcard allows."),
                source,
            });
        }
        // A type that has this struct as its base may add a wildcard, so the first field always takes attributes.
        if let Some(Source::Extensions {
            takes_attributes, ..
        }) = fields
            .iter_mut()
            .map(|field| &mut field.source)
            .find(|source| matches!(source, Source::Extensions { .. }))
        {
            *takes_attributes = true;
        }
        Kind::Struct(Struct {
            role: Role::Content {
                fixed,
                elements: None,
            },
            fields,
        })
    }
}
