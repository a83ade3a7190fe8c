//! Turns PATH arguments into files.

use crate::status::Failure;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// The extensions of the files that may hold records in XML.
pub const RECORDS: &[&str] = &["xml", "zip", "imscc"];

/// One file to work on.
pub struct Input {
    pub path: PathBuf,
    /// How many of the path's last components lie below the folder that was given. It is 0 for a file.
    pub depth: usize,
}

impl Input {
    pub fn is_stdin(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn name(&self) -> std::borrow::Cow<'_, str> {
        self.path.to_string_lossy()
    }

    pub fn unreadable(&self, error: impl std::fmt::Display) -> Failure {
        Failure::io("read", &self.path, error)
    }

    /// The path below the folder that was given, or else the file's name.
    pub fn relative(&self) -> PathBuf {
        let mut steps: Vec<_> = self.path.iter().rev().take(self.depth.max(1)).collect();
        steps.reverse();
        if self.is_stdin() {
            "stdin.xml".into()
        } else {
            steps.into_iter().collect()
        }
    }

    /// Calls `read` with the bytes of a small file, or else with the open file.
    pub fn open<T>(
        &self,
        buffer: &mut Vec<u8>,
        read: impl FnOnce(lom::Input<'_>) -> io::Result<T>,
    ) -> Result<T, Failure> {
        const SMALL: u64 = 1 << 20;
        let attempt = || {
            if self.is_stdin() {
                return read(lom::Input::Stream(&mut io::stdin().lock()));
            }
            let file = File::open(&self.path)?;
            if !file
                .metadata()
                .is_ok_and(|about| about.is_file() && about.len() < SMALL)
            {
                return read(file.into());
            }
            buffer.clear();
            // `take` spares the calls that ask for the file's size and position again.
            file.take(u64::MAX).read_to_end(buffer)?;
            read(lom::Input::Bytes(buffer))
        };
        attempt().map_err(|error| self.unreadable(error))
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        let read = if self.is_stdin() {
            io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
        } else {
            std::fs::read(&self.path)
        };
        read.map_err(|error| self.unreadable(error))
    }

    /// The name of the file that a record is in, which for a package is an entry.
    pub fn name_of<T>(&self, record: &lom::Record<T>) -> std::borrow::Cow<'_, str> {
        record.entry.as_ref().map_or(self.name(), |entry| {
            format!("{}!/{entry}", self.name()).into()
        })
    }
}

/// The files that some paths stand for.
#[derive(Default)]
pub struct Inputs {
    pub files: Vec<Input>,
    /// What could not be listed.
    pub failures: Vec<Failure>,
    /// How many files in folders have none of the wanted extensions.
    pub passed_over: usize,
}

impl Inputs {
    /// A folder stands for the files below it that have one of the extensions, sorted by name.
    pub fn find(paths: &[PathBuf], extensions: &[&str]) -> Self {
        let mut inputs = Self::default();
        for path in paths {
            if path != Path::new("-") && path.is_dir() {
                inputs.walk(path, extensions);
            } else {
                inputs.files.push(Input {
                    path: path.clone(),
                    depth: 0,
                });
            }
        }
        inputs
    }

    /// Leaves out what an earlier run wrote to an output folder that lies below one of the input folders.
    pub fn except_in(mut self, output: Option<&Path>) -> Self {
        if let Some(output) = output.and_then(|output| output.canonicalize().ok()) {
            let is_output =
                |folder: &Path| folder.canonicalize().is_ok_and(|folder| folder == output);
            self.files.retain(|input| {
                !input
                    .path
                    .ancestors()
                    .take(input.depth)
                    .skip(1)
                    .any(is_output)
            });
        }
        self
    }

    fn walk(&mut self, folder: &Path, extensions: &[&str]) {
        let before = self.files.len();
        let is_wanted = |path: &Path| {
            path.extension().is_some_and(|own| {
                extensions
                    .iter()
                    .any(|wanted| own.eq_ignore_ascii_case(wanted))
            })
        };
        // Siblings differ only in their last component, so their bytes give the order of their names.
        for entry in WalkDir::new(folder)
            .follow_links(true)
            .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()))
        {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) if entry.file_type().is_file() && is_wanted(entry.path()) => {
                    self.files.push(Input {
                        depth: entry.depth(),
                        path: entry.into_path(),
                    });
                }
                Ok(_) => self.passed_over += 1,
                // A link back to a folder above leads to nothing new.
                Err(error) if error.loop_ancestor().is_some() => {}
                Err(error) => {
                    let cause = error
                        .io_error()
                        .map_or(error.to_string(), ToString::to_string);
                    self.failures
                        .push(Failure::io("read", error.path().unwrap_or(folder), cause));
                }
            }
        }
        if self.files.len() == before {
            let wanted = lom::runtime::phrase::alternatives(
                extensions.iter().map(|extension| format!(".{extension}")),
            );
            self.failures.push(Failure::Message(format!(
                "the folder {} holds no {wanted} file",
                folder.display()
            )));
        }
    }
}
