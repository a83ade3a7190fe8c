//! Small records, schemas, folders and packages for tests to work on.

use std::fs;
use std::io::{Cursor, Write};
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// A record that has every element of the data model, and conforms strictly.
pub const FULL: &str = include_str!("../cases/full.xml");

/// A valid record in TW LOM's upload format.
pub const UPLOAD: &str = include_str!("../cases/tw-ebook.xml");

/// Returns a LOM record with this content. The prefix `ex` is bound to `urn:example:ext`.
pub fn record(content: &str) -> String {
    format!(
        r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM" xmlns:ex="urn:example:ext">{content}</lom>"#
    )
}

/// Returns a schema document with no target namespace. The content starts on its second line.
pub fn schema(content: &str) -> String {
    format!("<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n{content}\n</xs:schema>")
}

/// Makes each replacement in turn, wherever its old text stands.
///
/// # Panics
///
/// Panics if an old text is not there, since the test would then run on an unchanged document.
#[track_caller]
pub fn replace(text: &str, replacements: &[(&str, &str)]) -> String {
    let mut text = text.to_owned();
    for (old, new) in replacements {
        assert!(text.contains(old), "there is no {old:?} to replace");
        text = text.replace(old, new);
    }
    text
}

/// Creates a temporary folder with these files, each given by its relative path and its text.
pub fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// Returns a zip archive of these files, each given by its name and its text.
pub fn package(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Returns the code of each diagnostic.
pub fn codes(diagnostics: &[lom::Diagnostic]) -> Vec<&'static str> {
    diagnostics
        .iter()
        .map(|diagnostic| diagnostic.code.as_str())
        .collect()
}
