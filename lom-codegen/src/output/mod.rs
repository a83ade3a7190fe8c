//! What compiling gives: tables in memory, Rust as text, or a file for a build script.

pub(crate) mod cargo;
mod compiled;
mod file;
mod generated;
mod layout;
mod syntax;
mod watch;

pub use compiled::Compiled;
pub use file::write_if_changed;
pub use generated::{Generated, ModuleFile};
pub use layout::in_layout_of;
