//! The validation rules of XSD 1.0, each as a small schema with a table of documents.
//!
//! The verdicts come from the specification. To add a rule, add an entry to the `rules!` table of
//! its topic: `streams` and `xmllint` then run it too. The syntax of a table is in `harness`.

#[macro_use]
mod harness;

mod attributes;
mod catalogs;
mod composition;
mod content;
mod counters;
mod derivation;
mod elements;
mod facets;
mod identity;
mod ids;
mod limits;
mod messages;
mod recovery;
mod simple_types;
mod streams;
mod topics;
mod value_spaces;
mod wildcards;
mod xmllint;
