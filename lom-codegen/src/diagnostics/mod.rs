//! What is wrong with a set of schemas, and where.

mod error;
mod reporter;

pub use error::{Error, FileDiagnostic, Result, Style, code};
pub(crate) use reporter::{FileId, Problem, Problems, Site};
