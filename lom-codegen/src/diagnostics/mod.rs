//! What is wrong with a set of schemas, and where.
//!
//! Every stage reports to one [`Reporter`] and then goes on, so that one run finds as many faults
//! as it can. At the end the reporter turns byte offsets into lines, and gives either the warnings
//! or an [`Error`].

pub mod code;
mod error;
mod file_diagnostic;
mod reporter;
mod site;

pub use error::{Error, Result};
pub use file_diagnostic::{FileDiagnostic, Style};
pub(crate) use reporter::{Reporter, SchemaFault};
pub(crate) use site::{FileId, Site};
