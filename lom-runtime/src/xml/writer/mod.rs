//! Writes XML, with no knowledge of any schema.
//!
//! `serializer` writes tags and text, `prefixes` chooses the prefixes in them, and `tree` writes
//! whole elements. `style` carries what is known of typed values over to a tree.

pub(crate) mod prefixes;
mod serializer;
mod style;
mod tree;

pub(crate) use serializer::Serializer;
pub(crate) use style::Style;
