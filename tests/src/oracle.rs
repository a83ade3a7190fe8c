//! The verdicts of a second validator, libxml2, through its command xmllint.

use lom_codegen::Config;
use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::process::Command;

/// Returns for each document whether xmllint finds it valid.
///
/// # Panics
///
/// Panics if xmllint is not installed, cannot load the schema, or says nothing of a document.
pub fn xmllint(schema: &Path, catalog: Option<&Path>, documents: &[impl AsRef<[u8]>]) -> Vec<bool> {
    let folder = tempfile::tempdir().unwrap();
    let mut names = Vec::new();
    for (index, xml) in documents.iter().enumerate() {
        let name = format!("{index}.xml");
        fs::write(folder.path().join(&name), xml).unwrap();
        names.push(name);
    }

    let mut command = Command::new("xmllint");
    command
        .args(["--noout", "--nonet", "--noent", "--schema"])
        .arg(schema)
        .args(&names)
        .current_dir(folder.path());
    if let Some(catalog) = catalog {
        command.env("XML_CATALOG_FILES", catalog);
    }
    let output = command.output().expect("xmllint is installed");
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        !stderr.contains("failed to compile"),
        "xmllint cannot load {}:\n{stderr}",
        schema.display()
    );

    // Each verdict and each error starts with the name of its file. A crash must not read as
    // "invalid" for the files that were never reached.
    let mentioned: HashSet<&str> = stderr
        .lines()
        .filter_map(|line| line.split([' ', ':']).next())
        .collect();
    for name in &names {
        assert!(mentioned.contains(name.as_str()), "{name}:\n{stderr}");
    }

    let valid: HashSet<&str> = stderr
        .lines()
        .filter_map(|line| line.strip_suffix(" validates"))
        .collect();
    names.iter().map(|name| valid.contains(&**name)).collect()
}

/// Asserts that our validator gives xmllint's verdict on each document.
///
/// At least a tenth of the documents must be valid and a tenth invalid, or agreeing would be easy.
pub fn assert_agreement(schema: &Path, documents: &[String]) {
    let verdicts = xmllint(schema, None, documents);
    let valid = verdicts.iter().filter(|is_valid| **is_valid).count();
    let tenth = documents.len() / 10;
    assert!((tenth..9 * tenth).contains(&valid), "{valid} are valid");

    let compiled = Config::new().schema(schema).load().unwrap();
    for (xml, is_valid) in documents.iter().zip(verdicts) {
        let report = compiled.validate(xml);
        let schema = schema.display();
        assert_eq!(report.is_valid(), is_valid, "{schema}: {report}\n{xml}");
    }
}
