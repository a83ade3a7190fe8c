//! `-o DIR/`: a file for each module.

use super::check::{self, read_stored};
use crate::output::write_file_or_stdout;
use crate::status::{Failure, Status};
use crate::terminal;
use lom::runtime::phrase::printable;
use lom_codegen::ModuleFile;
use std::fs;
use std::path::{Path, PathBuf};

/// The files of the generated modules, and the folder that they belong in.
pub struct Modules<'a> {
    folder: &'a Path,
    files: Vec<ModuleFile>,
    /// The files of modules that the stored code has, and the new code does not.
    obsolete: Vec<PathBuf>,
}

impl<'a> Modules<'a> {
    pub fn new(folder: &'a Path, files: Vec<ModuleFile>) -> Result<Self, Failure> {
        // The folder may also hold the user's own modules, and code from other schemas.
        let top = read_stored(&folder.join("mod.rs"))?.filter(|top| ModuleFile::is_generated(top));
        let mut obsolete = Vec::new();
        for name in declared_files(top.as_deref().unwrap_or("")) {
            let path = folder.join(&name);
            if files.iter().all(|file| file.name != name)
                && read_stored(&path)?.is_some_and(|stored| ModuleFile::is_generated(&stored))
            {
                obsolete.push(path);
            }
        }
        Ok(Self {
            folder,
            files,
            obsolete,
        })
    }

    /// Writes the files that have changed, and removes the obsolete ones.
    pub fn write(&self) -> Result<Status, Failure> {
        // The schema chooses the names, so the user may not expect them to meet a file of their
        // own.
        for file in &self.files {
            let path = self.folder.join(&file.name);
            if read_stored(&path)?
                .is_some_and(|stored| !stored.is_empty() && !ModuleFile::is_generated(&stored))
            {
                return Err(Failure::io(
                    "write",
                    &path,
                    "it is not generated code; choose another folder",
                ));
            }
        }

        fs::create_dir_all(self.folder)
            .map_err(|error| Failure::io("create", self.folder, error))?;
        for path in &self.obsolete {
            fs::remove_file(path).map_err(|error| Failure::io("remove", path, error))?;
        }
        for file in &self.files {
            write_file_or_stdout(Some(&self.folder.join(&file.name)), file.code.as_bytes())?;
        }
        Ok(Status::Success)
    }

    /// Shows all that [`write`](Self::write) would change.
    pub fn check(&self) -> Result<Status, Failure> {
        let mut status = Status::Success;
        for file in &self.files {
            let path = self.folder.join(&file.name);
            status = status.max(check::compare(&path, &file.code, |stored| {
                file.matches(stored)
            })?);
        }
        for path in &self.obsolete {
            let name = printable(&path.to_string_lossy());
            terminal::print_line(format_args!(
                "error: {name} is obsolete; run this without --check to remove it"
            ));
            status = Status::Invalid;
        }
        Ok(status)
    }
}

/// Returns the name of each file in the same folder that a generated `mod.rs` may declare.
fn declared_files(top: &str) -> Vec<String> {
    let mut names = Vec::new();
    for line in top.lines() {
        if let Some(name) = line
            .strip_prefix("pub mod ")
            .and_then(|rest| rest.strip_suffix(';'))
        {
            names.push(format!("{}.rs", name.trim_start_matches("r#")));
        } else if let Some(name) = line
            .strip_prefix("#[path = \"")
            .and_then(|rest| rest.strip_suffix("\"]"))
        {
            names.push(name.to_owned());
        }
    }
    names.retain(|name| {
        Path::new(name)
            .file_name()
            .is_some_and(|file| file == &**name)
    });
    names.sort();
    names.dedup();
    names
}
