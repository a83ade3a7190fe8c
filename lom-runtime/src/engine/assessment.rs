//! What the engine has made of the latest element, for a layer or the typed reader.

use super::faults::Location;
use crate::datatype::normalize;
use crate::tables::{Literal, Tables, TypeId};
use crate::xml::{Reader, Scope};
use std::borrow::Cow;
use std::ops::Range;

/// What the engine made of the latest start tag, and the text that has followed it.
///
/// The engine has only one, and overwrites it at each start tag so that its buffers are reused.
#[derive(Debug)]
pub struct Assessment<'t> {
    /// The tables that `ty` is in.
    pub tables: &'t Tables,
    /// The particle of its parent that it matched, counted in the order of the schema. The root has
    /// none, and neither has a child that is misplaced or whose parent has no content model.
    pub leaf: Option<u32>,
    /// Its type, after `xsi:type`. An element that is skipped or undeclared has none.
    pub ty: Option<TypeId>,
    /// Whether `xsi:type` has given it another type than the declared one.
    pub(crate) is_retyped: bool,
    /// Whether it has a valid `xsi:nil="true"`.
    pub nil: bool,
    /// The value that it has if it is empty.
    pub(super) default: Option<&'t Literal>,
    /// The role of each attribute, in the order of the start tag.
    pub(super) roles: Vec<AttributeRole<'t>>,
    /// Its text so far, if that is kept.
    pub(super) text: String,
    /// From the start of the first piece of `text` to the end of the last.
    pub(super) text_span: Option<Range<usize>>,
    /// The type that accepted `text`, if it was checked. For a union, this is the member.
    pub(super) member: Option<TypeId>,
}

impl<'t> Assessment<'t> {
    pub(super) fn new(tables: &'t Tables) -> Self {
        Self {
            tables,
            leaf: None,
            ty: None,
            is_retyped: false,
            nil: false,
            default: None,
            roles: Vec::new(),
            text: String::new(),
            text_span: None,
            member: None,
        }
    }

    /// Forgets the attributes and the text of the previous element.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.roles.clear();
        self.text.clear();
        self.text_span = None;
        self.member = None;
    }

    /// Adds a piece of text. Comments, references and CDATA sections divide a value into pieces.
    #[inline]
    pub(super) fn push_text(&mut self, text: &str, span: Range<usize>) {
        self.text.push_str(text);
        match &mut self.text_span {
            Some(known) => known.end = span.end,
            None => self.text_span = Some(span),
        }
    }

    /// What each attribute turned out to be, in the order of the start tag.
    #[inline]
    pub fn attribute_roles(&self) -> &[AttributeRole<'t>] {
        &self.roles
    }

    /// The text of simple content, before its white space is normalized. It is complete once the
    /// element has ended, if the element's treatment keeps text.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the element has a default or fixed value, which applies if it is empty.
    #[inline]
    pub(crate) fn has_default(&self) -> bool {
        self.default.is_some()
    }

    /// Where [`text`](Self::text) stands, or else the name of the open element.
    pub fn text_span(&self, reader: &Reader<'_>) -> Range<usize> {
        Location::of_text(reader, self.text_span.clone()).span()
    }

    /// Calls `convert` with the normalized value of the element that has just ended, or with its
    /// default. The scope resolves the prefixes in that value.
    #[inline]
    pub(crate) fn with_value<T>(
        &self,
        reader: &Reader<'_>,
        convert: impl FnOnce(&str, &dyn Scope) -> T,
    ) -> T {
        let (raw, scope) = text_or_default(&self.text, self.default, reader);
        // Knowing the member saves searching a union again.
        let text_type = self.member.or_else(|| self.tables.text_type(self.ty?));
        let text = match text_type {
            Some(ty) => normalize(self.tables, ty, raw, scope),
            None => Cow::Borrowed(raw),
        };
        convert(&text, scope)
    }
}

/// Returns the text that is an element's value, and the scope that resolves its prefixes.
///
/// An empty element has its default (`cvc-elt` 5.1), whose prefixes are bound by the schema and not
/// by the document.
#[inline]
pub(super) fn text_or_default<'v>(
    text: &'v str,
    default: Option<&'v Literal>,
    reader: &'v Reader<'_>,
) -> (&'v str, &'v dyn Scope) {
    match default {
        Some(default) if text.is_empty() => (&default.text, default),
        _ => (text, reader),
    }
}

/// What an attribute turned out to be.
#[derive(Debug, Clone, Copy)]
pub enum AttributeRole<'t> {
    /// The type of its element declares it.
    Declared(&'t Tables, TypeId),
    /// A wildcard allows it. It has a type if a declaration was found for it.
    Wildcard(Option<(&'t Tables, TypeId)>),
    /// It is `xsi:type`, `xsi:nil` or a hint at the location of a schema.
    Xsi,
    /// It is not allowed, and has been reported.
    Refused,
}

impl<'t> AttributeRole<'t> {
    /// The attribute's type, if it has one, with the tables that the type is in.
    pub fn ty(self) -> Option<(&'t Tables, TypeId)> {
        match self {
            Self::Declared(tables, ty) => Some((tables, ty)),
            Self::Wildcard(ty) => ty,
            Self::Xsi | Self::Refused => None,
        }
    }
}
