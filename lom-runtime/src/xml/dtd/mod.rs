//! The DOCTYPE.

mod expand;
mod parse;

pub(super) use expand::{Expansion, expand};
pub(super) use parse::{Dtd, ENTITY_DEPTH, Entity, parse};
