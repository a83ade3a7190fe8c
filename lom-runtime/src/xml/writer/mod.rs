//! Writes XML, with no knowledge of any schema.
//!
//! `serializer` writes tags and text, `prefixes` chooses the prefixes in them, and `tree` writes
//! whole elements.

pub(crate) mod prefixes;
mod serializer;
mod tree;

pub(crate) use serializer::Serializer;
