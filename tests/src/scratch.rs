//! Crates that a test writes and builds, as a user would.

use crate::paths::repository;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// A crate below `target/scratch`. All share one target folder, so each dependency is built once.
#[derive(Debug)]
pub struct Scratch {
    /// The folder of the crate.
    pub dir: PathBuf,
}

/// How a run of Cargo ended.
#[derive(Debug)]
pub struct CargoRun {
    /// Whether its exit status was 0.
    pub succeeded: bool,
    /// What it printed on standard output.
    pub stdout: String,
    /// What it printed on standard error.
    pub stderr: String,
}

impl Scratch {
    /// Creates an empty crate, in place of any earlier one of that name.
    ///
    /// The dependencies are the names of crates in this workspace, each with any `/feature`.
    pub fn new(
        name: &str,
        edition: &str,
        dependencies: &[&str],
        build_dependencies: &[&str],
    ) -> Self {
        let dir = repository("target/scratch").join(name);
        if dir.exists() {
            fs::remove_dir_all(&dir).unwrap();
        }

        let dependencies = path_dependencies(dependencies);
        let build_dependencies = path_dependencies(build_dependencies);
        let manifest = format!(
            r#"[package]
name = {name:?}
version = "0.0.0"
edition = {edition:?}

[workspace]

[profile.dev]
debug = false
incremental = false

[dependencies]
{dependencies}
[build-dependencies]
{build_dependencies}"#
        );

        let scratch = Self { dir };
        scratch.write("Cargo.toml", &manifest);
        // The workspace's versions are already downloaded, so the build needs no network.
        fs::copy(repository("Cargo.lock"), scratch.dir.join("Cargo.lock")).unwrap();
        scratch
    }

    /// Writes one file of the crate.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.dir.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs Cargo in the crate.
    pub fn cargo(&self, arguments: &[&str]) -> CargoRun {
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(&self.dir)
            .env("CARGO_TARGET_DIR", repository("target/scratch/target"))
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never")
            .env("RUSTDOCFLAGS", "-D warnings")
            .output()
            .unwrap();
        CargoRun {
            succeeded: output.status.success(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Runs Cargo in the crate, and panics with its output if it fails.
    #[track_caller]
    pub fn expect(&self, arguments: &[&str]) -> CargoRun {
        let run = self.cargo(arguments);
        assert!(
            run.succeeded,
            "cargo {arguments:?} failed in {}:\n{}\n{}",
            self.dir.display(),
            run.stderr,
            run.stdout
        );
        run
    }
}

fn path_dependencies(dependencies: &[&str]) -> String {
    let mut lines = String::new();
    for dependency in dependencies {
        let mut parts = dependency.split('/');
        let name = parts.next().expect("a split has a first part");
        let features = Vec::from_iter(parts);
        let path = repository(name);
        lines += &format!("{name} = {{ path = {path:?}, features = {features:?} }}\n");
    }
    lines
}
