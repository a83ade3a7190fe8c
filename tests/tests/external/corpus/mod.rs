//! Tests on the corpus: IEEE's schemas, other communities' schemas, real records and the W3C suite.

mod built;
mod diff;
mod ieee;
mod industry;
mod lom_api;
mod profiles;
mod records;
mod w3c;
