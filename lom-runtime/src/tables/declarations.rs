//! Names, values, and element and attribute declarations.

use super::{DerivationSet, LiteralId, NameId, Span, TypeId};
use crate::xml::{NoScope, Scope};
use std::borrow::Cow;

/// An expanded name. No namespace is `""`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Name {
    pub namespace: Cow<'static, str>,
    pub local: Cow<'static, str>,
}

impl Name {
    pub const fn new(namespace: &'static str, local: &'static str) -> Self {
        Self {
            namespace: Cow::Borrowed(namespace),
            local: Cow::Borrowed(local),
        }
    }

    /// What tables of globals are sorted by.
    pub fn key(&self) -> (&str, &str) {
        (&self.local, &self.namespace)
    }

    #[inline(always)]
    pub fn matches(&self, name: &crate::xml::Name<'_>) -> bool {
        name.is(&self.namespace, &self.local)
    }
}

/// A value written in a schema.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Literal {
    /// Its text, with white space normalised.
    pub text: Cow<'static, str>,
    /// Equal keys mean equal values.
    pub key: Cow<'static, str>,
    /// The namespaces that its qualified names need: prefix and namespace, each followed by a NUL.
    pub scope: Cow<'static, str>,
}

impl Literal {
    /// A string, which is its own key.
    pub const fn string(text: &'static str) -> Self {
        Self::new(text, text, "")
    }

    pub const fn new(text: &'static str, key: &'static str, scope: &'static str) -> Self {
        Self {
            text: Cow::Borrowed(text),
            key: Cow::Borrowed(key),
            scope: Cow::Borrowed(scope),
        }
    }
}

impl Scope for Literal {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        let mut parts = self.scope.split_terminator('\0');
        while let (Some(bound), Some(namespace)) = (parts.next(), parts.next()) {
            if bound == prefix {
                return Some(namespace);
            }
        }
        NoScope.resolve(prefix)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ValueConstraint {
    Default(LiteralId),
    Fixed(LiteralId),
}

impl ValueConstraint {
    pub fn literal(self) -> LiteralId {
        let (Self::Default(literal) | Self::Fixed(literal)) = self;
        literal
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct ElementDecl {
    pub name: NameId,
    pub ty: TypeId,
    pub value: Option<ValueConstraint>,
    pub nillable: bool,
    pub is_abstract: bool,
    pub block: DerivationSet,
    /// Rows of `Tables::constraints`.
    pub constraints: Span,
    /// No two children may have the same mark: an `xs:unique` over the marker, as a bit test.
    pub once_only: bool,
}

impl ElementDecl {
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

    pub const fn value(self, value: ValueConstraint) -> Self {
        Self {
            value: Some(value),
            ..self
        }
    }

    pub const fn nillable(self) -> Self {
        Self {
            nillable: true,
            ..self
        }
    }

    pub const fn make_abstract(self) -> Self {
        Self {
            is_abstract: true,
            ..self
        }
    }

    pub const fn block(self, block: DerivationSet) -> Self {
        Self { block, ..self }
    }

    pub const fn constraints(self, constraints: Span) -> Self {
        Self {
            constraints,
            ..self
        }
    }

    pub const fn once_only(self) -> Self {
        Self {
            once_only: true,
            ..self
        }
    }
}

/// An attribute as a complex type uses it, or a global attribute declaration.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AttributeUse {
    pub name: NameId,
    pub ty: TypeId,
    pub value: Option<ValueConstraint>,
    pub required: bool,
}

impl AttributeUse {
    pub const fn new(name: NameId, ty: TypeId) -> Self {
        Self {
            name,
            ty,
            value: None,
            required: false,
        }
    }

    pub const fn value(self, value: ValueConstraint) -> Self {
        Self {
            value: Some(value),
            ..self
        }
    }

    pub const fn required(self) -> Self {
        Self {
            required: true,
            ..self
        }
    }
}
