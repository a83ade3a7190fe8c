//! `-o DIR/`: a file for each module.

use super::check::{self, Differences, read_stored};
use crate::output::write_file_or_stdout;
use crate::status::{Failure, Status};
use crate::terminal;
use lom::runtime::phrase::printable;
use lom_codegen::{Generated, ModuleFile};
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
    pub fn check(&self, generated: &Generated) -> Result<Status, Failure> {
        let mut status = Status::Success;
        let mut differences = Differences::default();
        let mut has_stale_file = false;
        for (index, file) in self.files.iter().enumerate() {
            let path = self.folder.join(&file.name);
            let Some(stored) = check::read_expected(&path)? else {
                status = Status::Invalid;
                continue;
            };
            if file.matches(&stored) {
                continue;
            }
            check::report_stale(&path);
            has_stale_file = true;
            // The private module comes last.
            if index + 1 == self.files.len() {
                differences.add_private(&path, &stored, &file.code);
            } else {
                differences.add_public(&path, &stored, &file.code);
            }
        }
        for path in &self.obsolete {
            let name = printable(&path.to_string_lossy());
            terminal::print_line(format_args!(
                "error: {name} is obsolete; run this without --check to remove it"
            ));
            status = Status::Invalid;
        }
        if !has_stale_file {
            return Ok(status);
        }

        // An edited `mod.rs` could name any path, and only this folder is ours to read.
        let read = |name: &str| {
            let path = is_file_name(name).then(|| self.folder.join(name))?;
            read_stored(&path).ok()?
        };
        differences.show(generated.name_changes_in_folder(read))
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
    names.retain(|name| is_file_name(name));
    names.sort();
    names.dedup();
    names
}

fn is_file_name(name: &str) -> bool {
    Path::new(name).file_name().is_some_and(|file| file == name)
}
