//! Profiles that are made by editing the files of `lom init`.

use crate::edits::{Edit, edited};
use lom::{Checker, Judgement, Severity};
use lom_codegen::Config;
use lom_tests::folder;
use tempfile::TempDir;

/// Binds the prefix `our` to the namespace of the starter's extensions.
pub const OUR: &str = r#"xmlns:our="https://example.org/profile""#;

/// Writes the starter's files, with some edits.
pub fn starter(edits: &[Edit<'_>]) -> TempDir {
    let files = edited(edits);
    folder(&Vec::from_iter(
        files.iter().map(|(path, text)| (*path, &**text)),
    ))
}

pub fn config(folder: &TempDir) -> Config {
    Config::new().schema(folder.path().join("profile.xsd"))
}

/// Returns a checker for the starter, with some edits.
pub fn checker(edits: &[Edit<'_>]) -> Checker {
    let compiled = config(&starter(edits)).load().unwrap();
    Checker::new().schema(compiled.validator())
}

/// Returns the message of each error.
pub fn errors(judgement: &Judgement) -> Vec<&str> {
    let errors = judgement.iter().filter(|it| it.severity == Severity::Error);
    errors.map(|error| &*error.message).collect()
}
