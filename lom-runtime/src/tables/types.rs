//! Type definitions, with inherited facets, attributes and content already worked in.

use super::{
    Builtin, LiteralId, Model, NameId, PatternId, Span, Tables, TypeId, WhiteSpace, WildcardId,
};
use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Derivation {
    Extension = 1,
    Restriction = 2,
    Substitution = 4,
    List = 8,
    Union = 16,
}

/// The value of a `block` or `final` attribute.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct DerivationSet(pub u8);

impl DerivationSet {
    pub const NONE: Self = Self(0);

    pub const fn of(methods: &[Derivation]) -> Self {
        match methods {
            [] => Self::NONE,
            [first, rest @ ..] => Self(*first as u8 | Self::of(rest).0),
        }
    }

    pub const fn contains(self, method: Derivation) -> bool {
        self.0 & method as u8 != 0
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TypeDef {
    pub name: Option<NameId>,
    pub base: TypeId,
    pub derivation: Derivation,
    pub kind: TypeKind,
}

#[derive(Debug, Clone)]
pub enum TypeKind {
    Simple(SimpleType),
    Complex(ComplexType),
    Foreign(ForeignType),
}

impl TypeDef {
    pub const fn simple(base: TypeId, simple: SimpleType) -> Self {
        Self {
            name: None,
            base,
            derivation: Derivation::Restriction,
            kind: TypeKind::Simple(simple),
        }
    }

    pub const fn complex(base: TypeId, derivation: Derivation, complex: ComplexType) -> Self {
        Self {
            name: None,
            base,
            derivation,
            kind: TypeKind::Complex(complex),
        }
    }

    pub const fn foreign(foreign: ForeignType) -> Self {
        Self {
            name: None,
            base: Builtin::AnyType.id(),
            derivation: Derivation::Restriction,
            kind: TypeKind::Foreign(foreign),
        }
    }

    pub const fn named(mut self, name: NameId) -> Self {
        self.name = Some(name);
        self
    }

    #[inline]
    pub fn as_simple(&self) -> Option<&SimpleType> {
        match &self.kind {
            TypeKind::Simple(simple) => Some(simple),
            _ => None,
        }
    }

    #[inline]
    pub fn as_complex(&self) -> Option<&ComplexType> {
        match &self.kind {
            TypeKind::Complex(complex) => Some(complex),
            _ => None,
        }
    }
}

/// A type in other tables: how a derived extension uses a generated type.
#[derive(Debug, Clone, Copy)]
pub struct ForeignType {
    pub tables: &'static Tables,
    pub ty: TypeId,
    /// Whether elements of this type carry the once-only constraint.
    pub once_only: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SimpleType {
    pub variety: Variety,
    pub white_space: WhiteSpace,
    /// Those of all its ancestors too, except what a built-in type implies.
    pub facets: Cow<'static, [Facet]>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Variety {
    /// With the nearest built-in ancestor.
    Atomic(Builtin),
    List {
        item: TypeId,
        may_be_empty: bool,
    },
    Union(Cow<'static, [TypeId]>),
}

impl SimpleType {
    pub const fn new(
        variety: Variety,
        white_space: WhiteSpace,
        facets: Cow<'static, [Facet]>,
    ) -> Self {
        Self {
            variety,
            white_space,
            facets,
        }
    }

    pub const fn atomic(
        builtin: Builtin,
        white_space: WhiteSpace,
        facets: &'static [Facet],
    ) -> Self {
        Self::new(Variety::Atomic(builtin), white_space, Cow::Borrowed(facets))
    }

    pub const fn list(item: TypeId, may_be_empty: bool, facets: &'static [Facet]) -> Self {
        Self::new(
            Variety::List { item, may_be_empty },
            WhiteSpace::Collapse,
            Cow::Borrowed(facets),
        )
    }

    pub const fn union(members: &'static [TypeId], facets: &'static [Facet]) -> Self {
        Self::new(
            Variety::Union(Cow::Borrowed(members)),
            WhiteSpace::Preserve,
            Cow::Borrowed(facets),
        )
    }

    pub fn enumeration(&self) -> Option<Span> {
        self.facets.iter().find_map(|facet| match facet {
            Facet::Enumeration(literals) => Some(*literals),
            _ => None,
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Facet {
    Length(u64),
    MinLength(u64),
    MaxLength(u64),
    Pattern(PatternId),
    /// Rows of `Tables::literals`, sorted by key.
    Enumeration(Span),
    MinInclusive(LiteralId),
    MinExclusive(LiteralId),
    MaxInclusive(LiteralId),
    MaxExclusive(LiteralId),
    TotalDigits(u64),
    FractionDigits(u64),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Empty,
    Simple(TypeId),
    Elements(Model),
    Mixed(Model),
    /// That of `xs:anyType`: any attributes, text and elements, assessed laxly.
    Any,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplexType {
    pub content: Content,
    /// Rows of `Tables::attributes`.
    pub attributes: Span,
    pub wildcard: Option<WildcardId>,
    /// Whether an absent attribute can matter: one is required, or defaults to a reference.
    pub checks_absent: bool,
    pub is_abstract: bool,
    pub block: DerivationSet,
    /// The bit that stands for its fixed value of the marker attribute.
    pub mark: Option<u8>,
}

impl ComplexType {
    pub const fn new(content: Content) -> Self {
        Self {
            content,
            attributes: Span::EMPTY,
            wildcard: None,
            checks_absent: false,
            is_abstract: false,
            block: DerivationSet::NONE,
            mark: None,
        }
    }

    pub const fn attributes(self, attributes: Span) -> Self {
        Self { attributes, ..self }
    }

    pub const fn wildcard(self, wildcard: WildcardId) -> Self {
        Self {
            wildcard: Some(wildcard),
            ..self
        }
    }

    pub const fn checks_absent(self) -> Self {
        Self {
            checks_absent: true,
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

    pub const fn mark(self, mark: u8) -> Self {
        Self {
            mark: Some(mark),
            ..self
        }
    }
}
