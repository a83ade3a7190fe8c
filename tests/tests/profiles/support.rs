//! Profiles that are made by editing the files of `lom init`.

use lom::{Checker, Judgement, Severity};
use lom_codegen::Config;
use lom_tests::{folder, replace};
use tempfile::TempDir;

pub const TYPES: &str = "common/elementTypes.xsd";

/// Binds the prefix `our` to the namespace of the starter's extensions.
pub const OUR: &str = r#"xmlns:our="https://example.org/profile""#;

/// A file of the starter, some text in it, and what is to replace that.
pub type Edit<'a> = (&'a str, &'a str, &'a str);

/// Writes the starter's files, with some edits.
pub fn starter(edits: &[Edit<'_>]) -> TempDir {
    let mut files = Vec::from_iter(lom_schemas::starter().map(|(path, text)| (path, text.into())));
    for &(path, old, new) in edits {
        let file = files.iter_mut().find(|(known, _)| *known == path);
        let (_, text): &mut (_, String) = file.unwrap();
        *text = replace(text, &[(old, new)]);
    }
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
