//! An output folder, in which no file replaces an input or another of the same run.

use crate::inputs::Input;
use crate::print;
use crate::status::Failure;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// Whether an `--output` can only mean a folder.
pub fn is_named(output: &Path) -> bool {
    output.is_dir()
        || output
            .as_os_str()
            .to_string_lossy()
            .ends_with(std::path::is_separator)
}

pub struct Folder {
    root: PathBuf,
    inputs: HashSet<PathBuf>,
    written: HashSet<PathBuf>,
}

impl Folder {
    pub fn new(root: &Path, inputs: &[Input]) -> Self {
        let inputs = inputs
            .iter()
            .filter_map(|input| input.path.canonicalize().ok())
            .collect();
        Self {
            root: root.into(),
            inputs,
            written: HashSet::new(),
        }
    }

    pub fn check(&self, path: &Path) -> Result<(), Failure> {
        match path.canonicalize() {
            Ok(real) if self.inputs.contains(&real) => {
                Err(Failure::io("write", path, "it is one of the inputs"))
            }
            _ => Ok(()),
        }
    }

    /// Writes a file at a relative path, or beside it with a number if that is taken.
    pub fn write(&mut self, relative: &Path, bytes: &[u8]) -> Result<(), Failure> {
        let (mut path, mut number) = (self.root.join(relative), 1);
        while path
            .canonicalize()
            .is_ok_and(|real| self.written.contains(&real))
        {
            number += 1;
            let [stem, extension] = [relative.file_stem(), relative.extension()]
                .map(|part| part.unwrap_or_default().display());
            path.set_file_name(format!("{stem}~{number}.{extension}"));
        }
        self.check(&path)?;
        let parent = path.parent().unwrap_or(&self.root);
        std::fs::create_dir_all(parent).map_err(|error| Failure::io("create", parent, error))?;
        print::deliver(Some(&path), bytes)?;
        self.written.extend(path.canonicalize());
        Ok(())
    }
}
