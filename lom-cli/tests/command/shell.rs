//! Runs lines of shell in a temporary folder.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use tempfile::TempDir;

/// The path of the command under test.
pub const LOM: &str = env!("CARGO_BIN_EXE_lom");

/// The exit status when all is well.
pub const SUCCESS: i32 = 0;

/// The exit status when a document is at fault, or generated code is stale.
pub const FAULTY: i32 = 1;

/// The exit status when the usage, a file or a schema is at fault.
pub const TROUBLE: i32 = 2;

/// A temporary folder in which `lom` is the command under test.
pub struct Shell {
    folder: TempDir,
}

/// What a line of shell printed.
pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

impl Printed {
    /// Returns standard output, followed by standard error.
    pub fn both(&self) -> String {
        format!("{}{}", self.stdout, self.stderr)
    }
}

impl Shell {
    /// Creates a folder with these files, each given by its relative path and its text.
    pub fn new(files: &[(&str, &str)]) -> Self {
        Self {
            folder: lom_tests::folder(files),
        }
    }

    /// Runs a line, and asserts its exit status, so that no failure can pass in silence.
    ///
    /// The status of a line is that of its last command: join commands with `&&`, not with `;`.
    #[track_caller]
    pub fn run(&self, line: &str, status: i32) -> Printed {
        let mut search_path = vec![Path::new(LOM).parent().unwrap().to_owned()];
        search_path.extend(env::split_paths(&env::var_os("PATH").unwrap()));
        let output = Command::new("sh")
            .args(["-c", line])
            .current_dir(&self.folder)
            .env("PATH", env::join_paths(search_path).unwrap())
            .output()
            .unwrap();

        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        assert!(!stderr.contains("panicked"), "{line}\n{stderr}");
        assert_eq!(output.status.code(), Some(status), "{line}\n{stderr}");
        Printed { stdout, stderr }
    }

    /// Returns the absolute path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// Returns the names in a subfolder, hidden ones included, sorted by their bytes.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let mut names = Vec::new();
        for entry in fs::read_dir(self.path(folder)).unwrap() {
            names.push(entry.unwrap().file_name().into_string().unwrap());
        }
        names.sort();
        names
    }
}
