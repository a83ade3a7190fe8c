//! Finds files in the repository and in other folders.

use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Returns the absolute form of a path that is relative to the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// Returns the files at any depth below a folder that have this extension, sorted by name.
///
/// # Panics
///
/// Panics if there is none, since a test that loops over no file proves nothing.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|found| found == extension) {
            found.push(path);
        }
    }
    let folder = folder.display();
    assert!(!found.is_empty(), "{folder} holds no .{extension} file");
    found
}
