//! What is known of an element while its start tag is checked.

use super::frame::{Declared, Mode};
use crate::tables::{AttributeUse, ComplexType, Content, ElementId, Process, Tables, TypeId};
use crate::xml::Reader;

/// What governs the validation of an element, as its place in its parent decides.
#[derive(Debug, Clone, Copy)]
pub(super) enum Governing<'t> {
    /// A declaration in these tables.
    Declaration(&'t Tables, ElementId),
    /// It has no declaration, so only `xsi:type` can give it a type from these tables.
    Undeclared(&'t Tables, Process),
    /// It is not validated. Its descendants are not either, unless they are extensions.
    Skipped(&'t Tables),
}

/// An element whose declaration and type have been found.
#[derive(Debug, Clone, Copy)]
pub(super) struct StartTag<'t> {
    pub declared: Option<Declared<'t>>,
    /// The tables that `ty` is in.
    pub tables: &'t Tables,
    pub ty: Option<TypeId>,
    /// The definition of `ty`, if that is a complex type.
    pub complex: Option<&'t ComplexType>,
    /// Whether no two of its children may have the same mark.
    pub once_only: bool,
    /// Whether it is [`Governing::Skipped`].
    pub is_skipped: bool,
    /// Whether it has a valid `xsi:nil="true"`.
    pub is_nil: bool,
}

impl<'t> StartTag<'t> {
    /// What its type lets it contain, whether or not it is nil.
    #[inline]
    pub fn content(&self) -> Mode<'t> {
        if self.is_skipped {
            return Mode::Skip;
        }
        let Some(complex) = self.complex else {
            return self.ty.map_or(Mode::Lax, Mode::Simple);
        };
        match &complex.content {
            Content::Empty => Mode::Empty,
            Content::Simple(ty) => Mode::Simple(*ty),
            Content::Elements(model) => Mode::Elements(model),
            Content::Mixed(model) => Mode::Mixed(model),
            Content::Any => Mode::Lax,
        }
    }

    /// The attributes that its type declares.
    #[inline]
    pub fn attribute_uses(&self) -> &'t [AttributeUse] {
        match self.complex {
            Some(complex) => &self.tables.attributes[complex.attributes.range()],
            None => &[],
        }
    }

    /// The declared attributes that the tag leaves out.
    pub fn absent_attributes(&self, reader: &Reader<'_>) -> impl Iterator<Item = &'t AttributeUse> {
        let tables = self.tables;
        self.attribute_uses().iter().filter(move |declared| {
            !reader
                .attributes()
                .any(|attribute| tables[declared.name].matches(&attribute.name))
        })
    }

    /// Whether leaving out an attribute can be a fault.
    #[inline]
    pub fn checks_absent_attributes(&self) -> bool {
        self.complex.is_some_and(|complex| complex.checks_absent)
    }
}
