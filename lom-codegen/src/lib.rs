//! An XSD 1.0 compiler for build scripts. It generates plain Rust types that read, validate and write
//! XML, and that depend only on `lom-runtime`.
//!
//! ```no_run
//! // build.rs
//! fn main() -> lom_codegen::Result<()> {
//!     lom_codegen::compile("schemas/profile.xsd")
//! }
//! ```
//!
//! ```text
//! // src/lib.rs
//! pub mod profile { include!(concat!(env!("OUT_DIR"), "/profile.rs")); }
//! ```
//!
//! [`Config`] has the options, and the LOM schemas built in.

mod check;
mod config;
mod diagnostics;
mod emit;
mod limits;
mod load;
mod lower;
mod marker;
mod model;
mod output;
mod pipeline;
mod resolve;
mod shape;

pub use config::Config;
pub use diagnostics::{Error, FileDiagnostic, Result, Style, code};
pub use limits::SchemaLimits;
pub use lom_schemas::{Composite, Extend, Unique, Vocab};
pub use output::{Compiled, Generated, write_if_changed};

/// Generates `$OUT_DIR/<file stem>.rs` from one schema, and tells Cargo to run the build script again when
/// any file that was read changes.
pub fn compile(schema: impl AsRef<std::path::Path>) -> Result<()> {
    Config::new().schema(schema).compile()
}
