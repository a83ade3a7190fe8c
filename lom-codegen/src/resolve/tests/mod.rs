//! Tables of schemas for each rule that `resolve` enforces. Their rows are laid out by hand.
//!
//! A row that breaks a rule stands next to the most similar one that does not.

#[rustfmt::skip]
mod attribute;
#[rustfmt::skip]
mod complex;
#[rustfmt::skip]
mod element;
#[rustfmt::skip]
mod facet;
mod fixture;
#[rustfmt::skip]
mod identity;
#[rustfmt::skip]
mod redefine;
#[rustfmt::skip]
mod reference;
#[rustfmt::skip]
mod simple;
