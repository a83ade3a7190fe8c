//! An output folder, in which no file replaces an input or another result of the same run.

use crate::inputs::Input;
use crate::output::write::write_file_or_stdout;
use crate::status::Failure;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf, is_separator};

/// Returns whether an `--output` can only mean a folder: it is one already, or ends with a slash.
pub fn names_folder(output: &Path) -> bool {
    output.is_dir() || output.to_string_lossy().ends_with(is_separator)
}

/// A folder that results are written to.
///
/// Files are compared by their canonical paths, so that links do not hide a clash.
pub struct Folder {
    root: PathBuf,
    inputs: HashSet<PathBuf>,
    written: HashSet<PathBuf>,
}

impl Folder {
    /// Prepares to write below `root`, which is created only with the first file.
    pub fn new(root: &Path, inputs: &[Input]) -> Self {
        Self {
            root: root.into(),
            // An input without a canonical path does not exist, so nothing can replace it.
            inputs: inputs
                .iter()
                .filter_map(|input| input.path.canonicalize().ok())
                .collect(),
            written: HashSet::new(),
        }
    }

    /// Fails if writing to `path` would replace one of the inputs.
    pub fn check_not_input(&self, path: &Path) -> Result<(), Failure> {
        if is_among(path, &self.inputs) {
            return Err(Failure::io("write", path, "it is one of the inputs"));
        }
        Ok(())
    }

    /// Writes a file at a relative path, or beside it with a number if this run has used that path.
    pub fn write(&mut self, relative: &Path, bytes: &[u8]) -> Result<(), Failure> {
        let path = self.unused_path(relative);
        self.check_not_input(&path)?;

        let parent = path.parent().unwrap_or(&self.root);
        fs::create_dir_all(parent).map_err(|error| Failure::io("create", parent, error))?;
        write_file_or_stdout(Some(&path), bytes)?;

        // A path has a canonical form only once the file exists.
        if let Ok(real) = path.canonicalize() {
            self.written.insert(real);
        }
        Ok(())
    }

    /// Returns the first of `a.xml`, `a~2.xml`, `a~3.xml` and so on that this run has not written.
    fn unused_path(&self, relative: &Path) -> PathBuf {
        let stem = relative.file_stem().unwrap_or_default().display();
        let extension = relative.extension().unwrap_or_default().display();

        let mut path = self.root.join(relative);
        let mut number = 1;
        while is_among(&path, &self.written) {
            number += 1;
            path.set_file_name(format!("{stem}~{number}.{extension}"));
        }
        path
    }
}

fn is_among(path: &Path, canonical_paths: &HashSet<PathBuf>) -> bool {
    path.canonicalize()
        .is_ok_and(|real| canonical_paths.contains(&real))
}
