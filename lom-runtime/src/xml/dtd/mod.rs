//! The DOCTYPE: its entities and attribute defaults. Nothing external is ever read.
//!
//! A document is not validated against its DTD. `parse` keeps only the declarations that change
//! what the document means, and `expand` applies them before the reader starts.

mod cursor;
mod doctype;
mod expand;
mod expansion;
mod parse;

pub(super) use doctype::{Doctype, Entity};
pub(super) use expand::expand;
pub(super) use expansion::Expansion;
pub(super) use parse::parse;
