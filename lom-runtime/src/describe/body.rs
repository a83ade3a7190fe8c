//! The description of a derived struct, from which both its tables and its XSD are made.

use super::name::FieldName;
use crate::tables::{Bounds, TypeId};

/// Whether a name is that of an element or of an attribute.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An element.
    Element,
    /// An attribute.
    Attribute,
}

/// Who writes the schema that holds a global declaration.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// `Xsd` does, from the description of a derived type.
    Derived,
    /// The schema exists already, and code was generated from it.
    Generated,
}

/// What a type says of the global element or attribute that it stands for.
#[derive(Debug, Clone, Copy)]
pub struct Global {
    /// The namespace.
    pub namespace: &'static str,
    /// The local name.
    pub local: &'static str,
    /// The prefix to write, if the user chose one.
    pub prefix: Option<&'static str>,
    /// Whether it is an element or an attribute.
    pub kind: Kind,
    /// The local names of the parents that it may have. If this is empty, it may have any.
    pub parents: &'static [&'static str],
    /// Who writes its schema.
    pub origin: Origin,
}

impl Global {
    /// Describes a global element of a schema from which code was generated.
    pub const fn generated(namespace: &'static str, local: &'static str) -> Self {
        Self {
            namespace,
            local,
            prefix: None,
            kind: Kind::Element,
            parents: &[],
            origin: Origin::Generated,
        }
    }

    pub(super) const fn name(self) -> FieldName {
        FieldName {
            namespace: Some(self.namespace),
            local: self.local,
            prefix: self.prefix,
        }
    }
}

/// The declaration of an element or attribute.
#[derive(Debug, Clone)]
pub struct Declared {
    pub(super) namespace: &'static str,
    pub(super) local: &'static str,
    /// The doc comment of the field or variant, which may be empty.
    pub(super) doc: &'static str,
    pub(super) ty: TypeId,
    /// The default value, which is valid for the type.
    pub(super) default: Option<String>,
    /// The global declaration to which the field refers, if it has the option `reference`.
    pub(super) reference: Option<Global>,
}

impl Declared {
    pub(super) fn has_same_name(&self, other: &Self) -> bool {
        self.namespace == other.namespace && self.local == other.local
    }

    /// Returns whether the name is in a namespace other than `home`, as `##other` requires.
    pub(super) fn is_foreign(&self, home: &str) -> bool {
        !self.namespace.is_empty() && self.namespace != home
    }

    /// Returns whether the schema of `home` must refer to it, and cannot declare it locally.
    pub(super) fn is_global(&self, home: &str) -> bool {
        self.reference.is_some() || self.is_foreign(home)
    }

    pub(super) fn origin(&self) -> Origin {
        self.reference
            .map_or(Origin::Derived, |global| global.origin)
    }
}

/// A field that holds an attribute.
#[derive(Debug, Clone)]
pub struct AttributeMember {
    pub(super) attribute: Declared,
    pub(super) is_required: bool,
}

/// A field that holds children.
#[derive(Debug, Clone)]
pub struct Member {
    /// The elements that it may hold. Only a choice has more than one.
    pub(super) elements: Vec<Declared>,
    pub(super) occurs: Bounds,
}

impl Member {
    /// Returns whether any of its elements is in a namespace other than `home`.
    pub(super) fn has_foreign(&self, home: &str) -> bool {
        self.elements.iter().any(|element| element.is_foreign(home))
    }
}

/// The order in which the children of a struct may occur.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// That of the fields.
    Fixed,
    /// Any.
    Free,
}

/// The fields of a derived struct. It has either children or text, never both.
#[derive(Debug, Clone)]
pub struct Body {
    /// The attributes.
    pub attributes: Vec<AttributeMember>,
    /// The children. The position of each is its leaf number, and the wildcard's comes after them.
    pub children: Vec<Member>,
    /// The order of the children.
    pub order: Order,
    /// The type of the text, if the content is simple.
    pub text: Option<TypeId>,
    /// Whether a field holds the attributes and children of other namespaces.
    pub has_rest: bool,
}

impl Body {
    /// Creates the body of an element that holds one of these elements.
    pub fn of_choice(elements: Vec<Declared>) -> Self {
        let choice = Member {
            elements,
            occurs: Bounds::ONCE,
        };
        Self {
            attributes: Vec::new(),
            children: vec![choice],
            order: Order::Fixed,
            text: None,
            has_rest: false,
        }
    }
}
