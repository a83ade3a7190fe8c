//! Writes XML.

pub(crate) mod prefixes;
mod serializer;
mod tree;

pub(crate) use serializer::Serializer;
