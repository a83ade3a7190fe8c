//! Tells whether a simple type accepts every text that another one did.
//!
//! The question is about texts, not values: `xs:decimal` with no fraction digits and `xs:integer`
//! have the same values, but only the first accepts `1.0`.
//!
//! `proof` tries to show that nothing is lost, with `facets`, `bounds` and `patterns`. If it
//! cannot, `examples` looks for a text that is, and has the validator confirm it.

mod bounds;
mod datatype;
mod examples;
mod facets;
mod gap;
mod patterns;
mod proof;

pub(super) use datatype::{Datatype, Role};
pub(super) use examples::{Loss, compare};
