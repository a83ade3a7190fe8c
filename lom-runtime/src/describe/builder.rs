//! Builds the tables for derived types.
//!
//! The methods that derive simple types are in `restriction`, and the one that takes a type from
//! generated tables is in `generated`.

use crate::tables::{
    AttributeUse, Bounds, Builtin, ComplexType, Content, Derivation, ElementDecl, Facet, Name,
    NameId, Particle, ParticleKind, SimpleType, Span, Tables, Term, TypeDef, TypeId,
};
use std::any::TypeId as RustTypeId;
use std::collections::HashMap;

/// An attribute or a child of a derived struct.
#[derive(Debug, Clone, Copy)]
pub struct Field {
    /// The local name in XML.
    pub name: &'static str,
    /// The field's doc comment, which may be empty.
    pub doc: &'static str,
    /// The type of the attribute or child.
    pub ty: TypeId,
    /// How often it may occur. For an attribute, this says only whether it is required.
    pub occurs: Bounds,
}

/// The fields of a derived struct. It has either children or text, never both.
#[derive(Debug, Clone)]
pub struct Struct {
    /// The namespace of the children. The attributes have none.
    pub namespace: &'static str,
    /// The attributes.
    pub attributes: Vec<Field>,
    /// The children, in the order in which they must occur.
    pub children: Vec<Field>,
    /// The type of the text, if the content is simple.
    pub text: Option<TypeId>,
}

/// What the XSD of a type needs, but the tables do not keep.
#[derive(Debug)]
pub(super) struct Description {
    /// The name that the type prefers. Several types may prefer the same one.
    pub name: String,
    pub kind: DescriptionKind,
}

#[derive(Debug)]
pub(super) enum DescriptionKind {
    Simple {
        /// The facets that the type adds to those of its base. The tables hold both in one list.
        added_facets: Vec<Facet>,
    },
    Complex {
        doc: &'static str,
        body: Struct,
    },
}

/// Collects the definitions of a derived type and of all the types that it uses.
#[derive(Debug, Default)]
pub struct Builder {
    pub(super) tables: Tables,
    /// A description of each type in the tables, except the foreign ones.
    pub(super) descriptions: HashMap<TypeId, Description>,
    /// The Rust types that have been described, or are being described.
    known: HashMap<RustTypeId, TypeId>,
}

impl Builder {
    /// Describes a struct once, however often it is used.
    pub fn structure<T: 'static>(
        &mut self,
        name: &str,
        doc: &'static str,
        describe: fn(&mut Self) -> Struct,
    ) -> TypeId {
        if let Some(&ty) = self.known.get(&RustTypeId::of::<T>()) {
            return ty;
        }

        // A struct may hold itself, so it needs its id before its fields are described.
        let placeholder = complex_definition(ComplexType::new(Content::Empty));
        let ty = self.tables.add(placeholder);
        self.known.insert(RustTypeId::of::<T>(), ty);

        let body = describe(self);
        self.define_struct(ty, name, doc, body);
        ty
    }

    /// Replaces the placeholder of a struct with its definition.
    fn define_struct(&mut self, ty: TypeId, name: &str, doc: &'static str, body: Struct) {
        let content = self.content(&body);
        let attributes = self.attributes(&body.attributes);
        // Without `checks_absent`, the engine would not look for missing required attributes.
        let complex = ComplexType::new(content)
            .attributes(attributes)
            .checks_absent();

        let row = ty.row().expect("a type that was added is not built in");
        self.tables.types.to_mut()[row] = complex_definition(complex);

        let description = Description {
            name: name.into(),
            kind: DescriptionKind::Complex { doc, body },
        };
        self.descriptions.insert(ty, description);
    }

    /// Returns the content type of a struct: its text, or a sequence of its children.
    fn content(&mut self, body: &Struct) -> Content {
        if let Some(text) = body.text {
            return Content::Simple(text);
        }
        if body.children.is_empty() {
            return Content::Empty;
        }

        // The derived reader asks for each child by its position, so that is its leaf number.
        let mut particles = Vec::new();
        for (leaf, child) in (0..).zip(&body.children) {
            let name = self.name(body.namespace, child.name);
            let element = self.tables.add(ElementDecl::new(name, child.ty));
            particles.push(Particle {
                occurs: child.occurs,
                kind: ParticleKind::Leaf {
                    number: leaf,
                    terms: vec![Term::Element(name, element)],
                },
            });
        }
        let sequence = Particle {
            occurs: Bounds::ONCE,
            kind: ParticleKind::Sequence(particles),
        };
        Content::Elements(sequence.compile(&mut self.tables))
    }

    fn attributes(&mut self, fields: &[Field]) -> Span {
        let mut uses = Vec::new();
        for field in fields {
            let mut attribute = AttributeUse::new(self.name("", field.name), field.ty);
            attribute.required = !field.occurs.is_optional();
            uses.push(attribute);
        }
        Span::append(&mut self.tables.attributes, uses)
    }

    fn name(&mut self, namespace: &'static str, local: &'static str) -> NameId {
        self.tables.add(Name::new(namespace, local))
    }

    /// Describes a newtype or an enum once, however often it is used.
    pub fn value<T: 'static>(&mut self, describe: fn(&mut Self) -> TypeId) -> TypeId {
        if let Some(&ty) = self.known.get(&RustTypeId::of::<T>()) {
            return ty;
        }
        let ty = describe(self);
        self.known.insert(RustTypeId::of::<T>(), ty);
        ty
    }

    /// Adds a simple type. `added_facets` are those of its facets that `base` does not have.
    pub(super) fn add_simple(
        &mut self,
        name: &str,
        base: TypeId,
        simple: SimpleType,
        added_facets: Vec<Facet>,
    ) -> TypeId {
        let ty = self.tables.add(TypeDef::simple(base, simple));
        let description = Description {
            name: name.into(),
            kind: DescriptionKind::Simple { added_facets },
        };
        self.descriptions.insert(ty, description);
        ty
    }

    /// Returns the tables, with one global element of this name and type.
    pub(super) fn finish(
        mut self,
        namespace: &'static str,
        local: &'static str,
        ty: TypeId,
    ) -> Tables {
        let name = self.name(namespace, local);
        let element = self.tables.add(ElementDecl::new(name, ty));
        self.tables.global_elements = vec![element].into();
        self.tables
    }
}

/// A complex type that names no base is a restriction of `xs:anyType`.
fn complex_definition(complex: ComplexType) -> TypeDef {
    TypeDef::complex(Builtin::AnyType.id(), Derivation::Restriction, complex)
}
