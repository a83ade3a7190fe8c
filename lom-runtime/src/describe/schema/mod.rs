//! Prints the description of derived types as schema documents, one for each namespace.

mod complex;
mod document;
mod files;
mod printer;
mod set;
mod simple;
mod unordered;

pub(super) use files::{Documents, File, Supplier};
pub(super) use set::Schema;
