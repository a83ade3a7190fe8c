//! The arguments that several subcommands take.
//!
//! Here and in `commands`, the doc comment of each argument is its text in `--help`.

mod documents;
mod schemas;

pub use documents::{DocumentLimits, Profile, Warnings};
pub use schemas::SchemaOptions;
