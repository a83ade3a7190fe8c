//! Simple type definitions.

use super::builtin::Builtin;
use super::facet::Facet;
use super::id::TypeId;
use super::span::Span;
use super::white_space::WhiteSpace;
use std::borrow::Cow;

/// A simple type, together with all that it inherits.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SimpleType {
    /// Whether the type is atomic, a list or a union.
    pub variety: Variety,
    /// How the text is normalized before it is checked.
    pub white_space: WhiteSpace,
    /// The facets of the type and of its ancestors, except those that a built-in type implies.
    pub facets: Cow<'static, [Facet]>,
}

/// The variety of a simple type (XML Schema Part 2 §2.5.1).
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Variety {
    /// An atomic type, with its nearest built-in ancestor.
    Atomic(Builtin),
    /// A list of values that white space separates.
    List {
        /// The type of each item.
        item: TypeId,
        /// Whether the list may have no items. The built-in list types and their restrictions
        /// require one.
        may_be_empty: bool,
    },
    /// A union, with its member types in the order in which they are tried.
    Union(Cow<'static, [TypeId]>),
}

impl SimpleType {
    /// Creates a simple type of any variety.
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

    /// Creates an atomic type.
    pub const fn atomic(
        builtin: Builtin,
        white_space: WhiteSpace,
        facets: &'static [Facet],
    ) -> Self {
        Self::new(Variety::Atomic(builtin), white_space, Cow::Borrowed(facets))
    }

    /// Creates a list type. A list always collapses white space.
    pub const fn list(item: TypeId, may_be_empty: bool, facets: &'static [Facet]) -> Self {
        let variety = Variety::List { item, may_be_empty };
        Self::new(variety, WhiteSpace::Collapse, Cow::Borrowed(facets))
    }

    /// Creates a union type. A union leaves white space to each of its members.
    pub const fn union(members: &'static [TypeId], facets: &'static [Facet]) -> Self {
        let variety = Variety::Union(Cow::Borrowed(members));
        Self::new(variety, WhiteSpace::Preserve, Cow::Borrowed(facets))
    }

    /// Returns the rows of `Tables::literals` that the type's enumeration lists, if it has one.
    pub fn enumeration(&self) -> Option<Span> {
        self.facets.iter().find_map(|facet| match facet {
            Facet::Enumeration(literals) => Some(*literals),
            _ => None,
        })
    }
}
