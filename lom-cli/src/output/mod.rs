//! Writes results to standard output, to a file, or into a folder.

mod folder;
mod json;
mod write;

pub use folder::{Folder, names_folder};
pub use json::append_json_line;
pub use write::{write_file_or_stdout, write_stdout};
