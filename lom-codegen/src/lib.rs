//! An XSD 1.0 compiler for build scripts.
//!
//! It generates plain Rust types that read, validate and write XML. The generated code depends only
//! on `lom-runtime`.
//!
//! ```no_run
//! // build.rs
//! use lom_codegen::{Config, Mapping};
//!
//! fn main() -> lom_codegen::Result<()> {
//!     Config::new().mapping(Mapping::V2).schema("schemas/profile.xsd").compile()
//! }
//! ```
//!
//! ```text
//! // src/lib.rs
//! pub mod profile {
//!     include!(concat!(env!("OUT_DIR"), "/profile.rs"));
//! }
//! ```
//!
//! [`Config`] has the options, and the LOM schemas built in. It can also return the source as a
//! string ([`Config::generate`]), or compile schemas only to validate with ([`Config::load`]).
//! [`Config::diff`] tells what an edit to the schemas does to programs and to stored documents.

// The stages, in the order in which `pipeline` runs them:
//
//     load → resolve → check → lower → shape → emit
//
// Each takes plain data and options of its own, and imports no later stage.

mod check;
mod config;
mod diagnostics;
mod diff;
mod emit;
mod fingerprint;
mod limits;
mod load;
mod lower;
mod marker;
mod model;
mod output;
mod pipeline;
mod preset;
mod resolve;
mod shape;

pub use config::Config;
pub use diagnostics::{Error, FileDiagnostic, Result, Style, code};
pub use diff::Diff;
pub use diff::names::{ChangeKind, NameChange, NameKind};
pub use limits::SchemaLimits;
pub use output::{Compiled, Generated, ModuleFile, write_if_changed};
pub use preset::{Composite, Extend, Unique, Vocab};
pub use shape::Mapping;

// For the `lom` command alone. It may change in any release.
#[doc(hidden)]
pub use output::in_layout_of;

/// Generates `$OUT_DIR/<file stem>.rs` from one schema, with the default options.
///
/// It also tells Cargo to run the build script again when the schema changes, or any file that it
/// includes or imports. This is short for `Config::new().schema(schema).compile()`, and so
/// uses [`Mapping::V1`]. A new program should choose [`Mapping::V2`] with [`Config::mapping`].
///
/// # Errors
///
/// Fails if a schema cannot be read or is invalid, if `OUT_DIR` is not set, or if the file cannot
/// be written. The error holds every fault, and prints them as rustc would.
///
/// # Examples
///
/// ```no_run
/// // In build.rs, this writes `$OUT_DIR/order.rs`.
/// lom_codegen::compile("schemas/order.xsd")?;
/// # Ok::<(), lom_codegen::Error>(())
/// ```
pub fn compile(schema: impl AsRef<std::path::Path>) -> Result<()> {
    Config::new().schema(schema).compile()
}
