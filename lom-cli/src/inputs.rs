//! Finds and reads the files that PATH arguments stand for.

use crate::status::Failure;
use lom::runtime::phrase::alternatives;
use std::borrow::Cow;
use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// The extension of plain XML files.
pub const XML: &[&str] = &["xml"];

/// The extensions of the files that may hold records in XML, packages included.
pub const XML_OR_PACKAGE: &[&str] = &["xml", "zip", "imscc"];

/// A smaller file is read whole, which is faster. A larger one is streamed, to bound memory.
const STREAMING_THRESHOLD: u64 = 1 << 20;

/// Returns whether a path is `-`, which stands for standard input or standard output.
pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Returns whether the paths can stand for more than one file.
pub fn may_be_several(paths: &[PathBuf]) -> bool {
    paths.len() > 1 || paths.iter().any(|path| path.is_dir())
}

/// One file to work on, or standard input.
pub struct Input {
    pub path: PathBuf,
    /// How many of the path's last components lie below the folder that was given. It is 0 for a
    /// file that was given itself.
    depth: usize,
}

impl Input {
    pub fn is_stdin(&self) -> bool {
        is_standard_stream(&self.path)
    }

    /// Returns the name of the input in messages.
    pub fn name(&self) -> Cow<'_, str> {
        self.path.to_string_lossy()
    }

    /// Returns the name of the file that a record is in. In a package, that is one of its entries.
    pub fn name_of<T>(&self, record: &lom::Record<T>) -> Cow<'_, str> {
        match &record.entry {
            Some(entry) => format!("{}!/{entry}", self.name()).into(),
            None => self.name(),
        }
    }

    /// Returns the path for this input in an output folder: its path below the folder that was
    /// given, or else its file name.
    pub fn relative_path(&self) -> PathBuf {
        if self.is_stdin() {
            return "stdin.xml".into();
        }
        let skipped = self.path.iter().count().saturating_sub(self.depth.max(1));
        self.path.iter().skip(skipped).collect()
    }

    /// Calls `read` with the bytes of a small file, or else with the open file or stream.
    ///
    /// The bytes are put in `buffer`, so that one allocation serves many files.
    pub fn open<T>(
        &self,
        buffer: &mut Vec<u8>,
        read: impl FnOnce(lom::Input<'_>) -> io::Result<T>,
    ) -> Result<T, Failure> {
        let result = if self.is_stdin() {
            read(lom::Input::Stream(&mut io::stdin().lock()))
        } else {
            open_file(&self.path, buffer).and_then(read)
        };
        result.map_err(|error| Failure::io("read", &self.path, error))
    }

    /// Reads the whole input, however large it is.
    pub fn read_to_end(&self) -> Result<Vec<u8>, Failure> {
        let result = if self.is_stdin() {
            let mut bytes = Vec::new();
            io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
        } else {
            fs::read(&self.path)
        };
        result.map_err(|error| Failure::io("read", &self.path, error))
    }

    /// Returns whether the search for this file descended into `folder`, which is a canonical path.
    fn was_found_in(&self, folder: &Path) -> bool {
        // The first ancestor is the file itself, and the one at `depth` is the given folder.
        let mut subfolders = self.path.ancestors().take(self.depth).skip(1);
        subfolders.any(|subfolder| subfolder.canonicalize().is_ok_and(|real| real == folder))
    }
}

fn open_file<'a>(path: &Path, buffer: &'a mut Vec<u8>) -> io::Result<lom::Input<'a>> {
    let file = File::open(path)?;
    // A pipe or a device has no size to go by.
    let is_small = |metadata: Metadata| metadata.is_file() && metadata.len() < STREAMING_THRESHOLD;
    if !file.metadata().is_ok_and(is_small) {
        return Ok(file.into());
    }

    buffer.clear();
    // `take` avoids the system calls with which `File` asks for its size and position again.
    file.take(u64::MAX).read_to_end(buffer)?;
    Ok(lom::Input::Bytes(buffer))
}

/// The files that some paths stand for.
#[derive(Default)]
pub struct Inputs {
    pub files: Vec<Input>,
    /// The folders that could not be listed, or that hold no file to work on.
    pub failures: Vec<Failure>,
    /// How many files in the folders have none of the wanted extensions.
    pub skipped: usize,
}

impl Inputs {
    /// Finds the files for some paths. A folder stands for the files below it that have one of the
    /// extensions, sorted by name. Any other path stands for itself.
    pub fn find(paths: &[PathBuf], extensions: &[&str]) -> Self {
        let mut inputs = Self::default();
        for path in paths {
            if !is_standard_stream(path) && path.is_dir() {
                inputs.add_folder(path, extensions);
            } else {
                inputs.files.push(Input {
                    path: path.clone(),
                    depth: 0,
                });
            }
        }
        inputs
    }

    /// Leaves out what an earlier run wrote, if the output folder is below an input folder.
    pub fn except_in(mut self, output: Option<&Path>) -> Self {
        if let Some(output) = output
            && let Ok(output) = output.canonicalize()
        {
            self.files.retain(|input| !input.was_found_in(&output));
        }
        self
    }

    fn add_folder(&mut self, folder: &Path, extensions: &[&str]) {
        let count_before = self.files.len();

        // Siblings differ only in their last component, so comparing whole paths as bytes sorts
        // them by name without splitting any path.
        let entries = WalkDir::new(folder)
            .follow_links(true)
            .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
        for entry in entries {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry)
                    if entry.file_type().is_file() && has_extension(entry.path(), extensions) =>
                {
                    self.files.push(Input {
                        depth: entry.depth(),
                        path: entry.into_path(),
                    });
                }
                Ok(_) => self.skipped += 1,
                // A link back to a folder above leads to nothing new.
                Err(error) if error.loop_ancestor().is_some() => {}
                Err(error) => self.failures.push(unreadable(folder, &error)),
            }
        }

        if self.files.len() == count_before {
            let wanted = alternatives(extensions.iter().map(|extension| format!(".{extension}")));
            let message = format!("the folder {} holds no {wanted} file", folder.display());
            self.failures.push(Failure::new(message));
        }
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let Some(extension) = path.extension() else {
        return false;
    };
    extensions
        .iter()
        .any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

fn unreadable(folder: &Path, error: &walkdir::Error) -> Failure {
    let path = error.path().unwrap_or(folder);
    // walkdir's own message would repeat the path.
    match error.io_error() {
        Some(cause) => Failure::io("read", path, cause),
        None => Failure::io("read", path, error),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_relative_path_starts_below_the_given_folder() {
        for (path, depth, expected) in [
            ("records/a/b.xml", 0, "b.xml"),
            ("records/a/b.xml", 1, "b.xml"),
            ("records/a/b.xml", 2, "a/b.xml"),
            ("-", 0, "stdin.xml"),
        ] {
            let input = Input {
                path: path.into(),
                depth,
            };
            assert_eq!(input.relative_path(), Path::new(expected));
        }
    }
}
