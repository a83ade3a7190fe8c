//! Tables of edits with their effects on documents, and a property test of the same. The rows of
//! the tables are laid out by hand.

#[rustfmt::skip]
mod content;
#[rustfmt::skip]
mod declarations;
mod fixture;
#[rustfmt::skip]
mod identity;
mod property;
#[rustfmt::skip]
mod values;
#[rustfmt::skip]
mod wildcards;
