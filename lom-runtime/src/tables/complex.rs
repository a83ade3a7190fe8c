//! Complex type definitions.

use super::content::Model;
use super::derivation::DerivationSet;
use super::id::{TypeId, WildcardId};
use super::span::Span;

/// What an element of a complex type may contain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// No text and no elements.
    Empty,
    /// Text of a simple type.
    Simple(TypeId),
    /// Elements, with only white space between them.
    Elements(Model),
    /// Elements, with any text between them.
    Mixed(Model),
    /// The content of `xs:anyType`: any attributes, text and elements, which are assessed laxly.
    Any,
}

/// A complex type, together with the attributes and the content that it inherits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplexType {
    /// The text and the children that are allowed.
    pub content: Content,
    /// The attribute uses: rows of `Tables::attributes`.
    pub attributes: Span,
    /// The attribute wildcard.
    pub wildcard: Option<WildcardId>,
    /// Whether the engine must look for absent attributes, because one is required or its default
    /// value is a reference that must be checked.
    pub checks_absent: bool,
    /// Whether an element must choose a derived type with `xsi:type`.
    pub is_abstract: bool,
    /// The methods of derivation that a type chosen with `xsi:type` must not use.
    pub block: DerivationSet,
    /// The number of the bit that stands for the type's fixed value of `Tables::marker`.
    pub mark: Option<u8>,
}

impl ComplexType {
    /// Creates a type that has no attributes.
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

    /// Sets the attribute uses.
    pub const fn attributes(mut self, attributes: Span) -> Self {
        self.attributes = attributes;
        self
    }

    /// Sets the attribute wildcard.
    pub const fn wildcard(mut self, wildcard: WildcardId) -> Self {
        self.wildcard = Some(wildcard);
        self
    }

    /// Makes the engine look for absent attributes.
    pub const fn checks_absent(mut self) -> Self {
        self.checks_absent = true;
        self
    }

    /// Makes the type abstract.
    pub const fn make_abstract(mut self) -> Self {
        self.is_abstract = true;
        self
    }

    /// Sets the blocked methods of derivation.
    pub const fn block(mut self, block: DerivationSet) -> Self {
        self.block = block;
        self
    }

    /// Sets the bit for the once-only test.
    pub const fn mark(mut self, mark: u8) -> Self {
        self.mark = Some(mark);
        self
    }
}
