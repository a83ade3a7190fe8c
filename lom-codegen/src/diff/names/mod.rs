//! Compares the public Rust names of two versions of generated code.
//!
//! The names are read from the syntax of the code, not from the shape that it was printed from. So
//! one comparison serves two schemas and a stored file alike, and it sees whatever `emit` prints.

mod change;
mod compare;
mod outline;
mod read;
mod sources;
mod text;

pub use change::{ChangeKind, NameChange, NameKind};
pub(crate) use compare::compare;
pub(crate) use outline::Outline;
pub(crate) use read::{read_file, read_folder};
pub(super) use sources::Sources;
