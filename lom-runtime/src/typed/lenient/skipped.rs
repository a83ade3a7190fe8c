//! What a lenient read gives.

use crate::xml::tree::{Attribute, Element};

/// A document that was read without some of its parts.
///
/// [`Validator::read_lenient`](crate::Validator::read_lenient) returns it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Lenient<T> {
    /// All that the schema knows. It is valid, and writing it leaves out what was skipped.
    pub value: T,
    /// The parts that were set aside.
    pub skipped: Vec<Skipped>,
}

/// A part of a document that its types cannot hold.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// The path of the part, such as `/order/line/discount` or `/order/@channel`.
    pub path: String,
    /// Why the schema refuses the part.
    pub reason: String,
    /// The original content.
    pub content: Piece,
}

/// An element, an attribute or text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    /// An element, with all that is in it.
    Element(Element),
    /// An attribute.
    Attribute(Attribute),
    /// Text where the schema allows none.
    Text(String),
}

impl Piece {
    /// Returns the text. For an element that includes the text of its descendants, and for an
    /// attribute it is the value.
    pub fn text(&self) -> String {
        match self {
            Self::Element(element) => element.text(),
            Self::Attribute(attribute) => attribute.value.clone(),
            Self::Text(text) => text.clone(),
        }
    }
}
