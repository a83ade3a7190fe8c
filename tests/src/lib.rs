//! What the end-to-end tests share.

pub mod batch;
pub mod content;
pub mod corpus;
pub mod oracle;
pub mod random;
pub mod scratch;
pub mod w3c;

use std::path::{Path, PathBuf};

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// The files below a folder that have an extension, sorted.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let all = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let found: Vec<_> = all
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    assert!(
        !found.is_empty(),
        "{} holds no .{extension} file",
        folder.display()
    );
    found
}

/// A LOM record with this content. The prefix `ex` is bound to `urn:example:ext`.
pub fn record(content: &str) -> String {
    format!(
        r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM" xmlns:ex="urn:example:ext">{content}</lom>"#
    )
}

/// A schema document with no target namespace, and this content from its second line on.
pub fn schema(content: &str) -> String {
    format!("<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n{content}\n</xs:schema>")
}

/// A temporary folder that holds these files.
pub fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// The codes of some diagnostics.
pub fn codes(diagnostics: &[lom::Diagnostic]) -> Vec<&'static str> {
    diagnostics
        .iter()
        .map(|diagnostic| diagnostic.code.as_str())
        .collect()
}

/// A record that has every element of the data model, and conforms strictly.
pub const FULL: &str = include_str!("../cases/full.xml");

/// An upload that keeps to TW LOM.
pub const UPLOAD: &str = include_str!("../cases/tw-ebook.xml");

/// A zip of these files.
pub fn package(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut zip, text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
