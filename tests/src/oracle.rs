//! libxml2's verdicts, through xmllint.

use std::path::Path;
use std::process::Command;

/// For each document, whether xmllint finds it valid. Panics if it cannot load the schema.
pub fn xmllint(schema: &Path, catalog: Option<&Path>, documents: &[impl AsRef<[u8]>]) -> Vec<bool> {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<String> = (0..documents.len())
        .map(|index| format!("{index}.xml"))
        .collect();
    names
        .iter()
        .zip(documents)
        .for_each(|(name, xml)| std::fs::write(folder.path().join(name), xml).unwrap());
    let mut command = Command::new("xmllint");
    command
        .args(["--noout", "--nonet", "--noent", "--schema"])
        .arg(schema)
        .args(&names)
        .current_dir(folder.path());
    let output = command
        .envs(catalog.map(|catalog| ("XML_CATALOG_FILES", catalog)))
        .output()
        .expect("xmllint is not installed");
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        !said.contains("failed to compile"),
        "xmllint cannot load {}:\n{said}",
        schema.display()
    );
    let valid: std::collections::HashSet<&str> = said
        .lines()
        .filter_map(|line| line.strip_suffix(" validates"))
        .collect();
    names.iter().map(|name| valid.contains(&**name)).collect()
}
