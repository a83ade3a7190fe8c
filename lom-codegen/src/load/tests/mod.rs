//! Tables of schemas for each rule of loading. Their rows are laid out by hand.

#[rustfmt::skip]
mod catalog;
#[rustfmt::skip]
mod composition;
mod fixture;
#[rustfmt::skip]
mod grammar;
#[rustfmt::skip]
mod missing;
mod wsdl;
