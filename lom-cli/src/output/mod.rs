//! Writes results to standard output, to a file, or into a folder.

mod folder;
mod write;

pub use folder::{Folder, names_folder};
pub use write::{write_file_or_stdout, write_stdout};
