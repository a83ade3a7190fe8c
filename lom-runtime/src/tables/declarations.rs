//! Names, and element and attribute declarations.

use super::derivation::DerivationSet;
use super::id::{LiteralId, NameId, TypeId};
use super::span::Span;
use crate::xml;
use std::borrow::Cow;

/// An expanded name.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Name {
    /// The namespace, or `""` for a name in no namespace.
    pub namespace: Cow<'static, str>,
    /// The local name.
    pub local: Cow<'static, str>,
}

impl Name {
    /// Creates a name.
    pub const fn new(namespace: &'static str, local: &'static str) -> Self {
        Self {
            namespace: Cow::Borrowed(namespace),
            local: Cow::Borrowed(local),
        }
    }

    /// Returns the key by which edges and global components are sorted.
    ///
    /// The local name comes first, because it is short and usually decides a comparison.
    pub fn key(&self) -> (&str, &str) {
        (&self.local, &self.namespace)
    }

    /// Returns whether a name in a document is this one.
    #[inline(always)]
    pub fn matches(&self, name: &xml::Name<'_>) -> bool {
        name.is(&self.namespace, &self.local)
    }
}

/// The default or fixed value of an element or attribute.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ValueConstraint {
    /// The value of an empty element or of an absent attribute.
    Default(LiteralId),
    /// A default value that is also the only value allowed.
    Fixed(LiteralId),
}

impl ValueConstraint {
    /// Returns the value, whether it is a default or is fixed.
    pub fn literal(self) -> LiteralId {
        match self {
            Self::Default(literal) | Self::Fixed(literal) => literal,
        }
    }
}

/// A global or local element declaration.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct ElementDecl {
    /// The element's name.
    pub name: NameId,
    /// The declared type, which `xsi:type` may replace.
    pub ty: TypeId,
    /// The default or fixed value.
    pub value: Option<ValueConstraint>,
    /// Whether `xsi:nil` is allowed.
    pub nillable: bool,
    /// Whether only the members of the element's substitution group may occur.
    pub is_abstract: bool,
    /// The methods of derivation that a substitute or an `xsi:type` must not use.
    pub block: DerivationSet,
    /// The identity constraints: rows of `Tables::constraints`.
    pub constraints: Span,
    /// Whether no two children may have the same `ComplexType::mark`. This bit test stands for an
    /// `xs:unique` constraint over the attribute `Tables::marker`.
    pub once_only: bool,
}

impl ElementDecl {
    /// Creates a declaration that has only a name and a type.
    pub const fn new(name: NameId, ty: TypeId) -> Self {
        Self {
            name,
            ty,
            value: None,
            nillable: false,
            is_abstract: false,
            block: DerivationSet::NONE,
            constraints: Span::EMPTY,
            once_only: false,
        }
    }

    /// Sets the default or fixed value.
    pub const fn value(mut self, value: ValueConstraint) -> Self {
        self.value = Some(value);
        self
    }

    /// Allows `xsi:nil`.
    pub const fn nillable(mut self) -> Self {
        self.nillable = true;
        self
    }

    /// Makes the element abstract.
    pub const fn make_abstract(mut self) -> Self {
        self.is_abstract = true;
        self
    }

    /// Sets the blocked methods of derivation.
    pub const fn block(mut self, block: DerivationSet) -> Self {
        self.block = block;
        self
    }

    /// Sets the identity constraints.
    pub const fn constraints(mut self, constraints: Span) -> Self {
        self.constraints = constraints;
        self
    }

    /// Turns on the once-only test for the element's children.
    pub const fn once_only(mut self) -> Self {
        self.once_only = true;
        self
    }
}

/// An attribute as a complex type uses it, or a global attribute declaration.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AttributeUse {
    /// The attribute's name.
    pub name: NameId,
    /// The attribute's type, which is simple.
    pub ty: TypeId,
    /// The default or fixed value.
    pub value: Option<ValueConstraint>,
    /// Whether the attribute must be present.
    pub required: bool,
}

impl AttributeUse {
    /// Creates an optional attribute that has no default value.
    pub const fn new(name: NameId, ty: TypeId) -> Self {
        Self {
            name,
            ty,
            value: None,
            required: false,
        }
    }

    /// Sets the default or fixed value.
    pub const fn value(mut self, value: ValueConstraint) -> Self {
        self.value = Some(value);
        self
    }

    /// Makes the attribute required.
    pub const fn required(mut self) -> Self {
        self.required = true;
        self
    }
}
