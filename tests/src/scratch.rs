//! Crates that tests write and build, as a user would.

use crate::repository;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

/// A crate below `target/`. All share one target folder, so that their dependencies are built once.
pub struct Scratch {
    /// Its folder.
    pub dir: PathBuf,
}

impl Scratch {
    /// An empty crate. The dependencies are crates of this workspace.
    pub fn new(
        name: &str,
        edition: &str,
        dependencies: &[&str],
        build_dependencies: &[&str],
    ) -> Self {
        let scratch = Self {
            dir: repository("target/scratch").join(name),
        };
        let _ = fs::remove_dir_all(&scratch.dir);
        let table = |names: &[&str]| {
            names
                .iter()
                .map(|name| format!("{name} = {{ path = {:?} }}\n", repository(name)))
                .collect::<String>()
        };
        let manifest = format!(
            "[package]\nname = {name:?}\nversion = \"0.0.0\"\nedition = {edition:?}\n\n[workspace]\n\n\
             [profile.dev]\ndebug = false\nincremental = false\n\n[dependencies]\n{}\n[build-dependencies]\n{}",
            table(dependencies),
            table(build_dependencies),
        );
        scratch.write("Cargo.toml", &manifest);
        fs::copy(repository("Cargo.lock"), scratch.dir.join("Cargo.lock")).unwrap();
        scratch
    }

    /// Writes one of its files.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.dir.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs Cargo in it.
    pub fn cargo(&self, arguments: &[&str]) -> Output {
        let mut command = Command::new(env!("CARGO"));
        command
            .args(arguments)
            .current_dir(&self.dir)
            .env("CARGO_TARGET_DIR", repository("target/scratch/target"));
        command
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never")
            .env("RUSTDOCFLAGS", "-D warnings")
            .output()
            .unwrap()
    }

    /// Runs Cargo, which must succeed. Gives its standard output and its standard error.
    pub fn expect(&self, arguments: &[&str]) -> (String, String) {
        let output = self.cargo(arguments);
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(
            output.status.success(),
            "cargo {arguments:?} failed in {}:\n{err}\n{out}",
            self.dir.display()
        );
        (out, err)
    }
}
