//! Stage 1: finds and parses every document of a schema set.
//!
//! The result is [`Loaded`]: one tree of [`Node`]s for each document, already checked against the
//! schema for schemas. No name is resolved yet, and nothing is ever fetched from the network.
//!
//! - `loader` and `import` follow the references from one document to another, and `missing`
//!   reports the imports that lead nowhere.
//! - `location` and `catalog` say which file a reference means, and `files` reads each file once.
//! - `parse` builds the tree of one document, by the rules in `grammar`. `wsdl` is for the
//!   schemas inside a description of a web service.

mod attribute_value;
mod catalog;
mod child_order;
mod document;
mod files;
mod grammar;
mod import;
mod loader;
mod location;
mod missing;
mod names;
mod node;
mod options;
mod parse;
mod source;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod versioning;
mod wsdl;

pub(crate) use document::{Document, Inclusion, Loaded};
pub(crate) use loader::load;
pub(crate) use missing::warn_of_missing_imports;
pub(crate) use names::{Attr, CONTENT_MODELS, FACETS, Tag};
pub(crate) use node::{AttrValue, Node};
pub(crate) use options::{Bundle, LocationMapping, Options};
