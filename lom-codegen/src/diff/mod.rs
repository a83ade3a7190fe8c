//! Compares two versions of a set of schemas: the Rust names that they give, and the documents
//! that they accept.
//!
//! The answer about documents is sound: an edit is called safe only with a proof. `documents`
//! pairs the components of the two versions, and asks `content` about content models and `values`
//! about simple types. `names` works on the generated code, and also serves for a stored file.

mod content;
mod documents;
pub(crate) mod names;
mod old_options;
mod report;
#[cfg(test)]
mod tests;
mod values;
mod version;

pub(crate) use documents::Options;
pub(crate) use old_options::remove_unknown_names;
pub use report::Diff;
pub(crate) use version::{Version, compare};
