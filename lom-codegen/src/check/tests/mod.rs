//! Tables of schemas for each rule that `check` enforces. Their rows are laid out by hand.
//!
//! A row that breaks a rule stands next to the most similar one that does not.

#[rustfmt::skip]
mod ambiguity;
#[rustfmt::skip]
mod consistency;
#[rustfmt::skip]
mod derivation;
mod fixture;
pub(crate) mod notation;
#[rustfmt::skip]
mod particle;
