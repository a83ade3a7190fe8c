//! Decides which complex types need an item of their own.

use crate::model::{Complex, Content, Particle};
use crate::shape::build::builder::{Builder, ChildRule, Repr};
use crate::shape::ty::{Ty, Wrapper};
use lom_runtime::tables::{Builtin, NameId, TypeId};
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
    pub(super) fn exact_ty(&mut self, ty: TypeId, rules: &[ChildRule]) -> Ty {
        match self.repr(ty) {
            Repr::Plain(plain) => plain,
            Repr::Struct(owner) => Ty::Item(self.struct_item(owner, rules)),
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

    /// Whether nothing but its content model gives a type a field, or is written for it.
    pub(super) fn has_only_children(&mut self, complex: &'s Complex) -> bool {
        let signature = self.signature(complex);
        signature.attributes.is_empty() && !signature.has_extensions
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
}
