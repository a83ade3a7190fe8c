//! Real schemas and records. Others own them, so they are not in the repository.

use crate::paths::repository;
use lom_codegen::Config;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};
use tempfile::TempDir;

/// Returns the path of a file or folder of the corpus.
///
/// The corpus is the folder `corpus` in `$LOM_SHARED`, or else in `shared` beside the repository.
///
/// # Panics
///
/// Panics if the path does not exist.
pub fn path(path: &str) -> PathBuf {
    let shared = env::var_os("LOM_SHARED").unwrap_or_else(|| "../shared".into());
    let path = repository("").join(shared).join("corpus").join(path);
    let shown = path.display();
    assert!(path.exists(), "{shown} does not exist: set LOM_SHARED");
    path
}

/// Unpacks an archive of the corpus into a temporary folder.
pub fn unpack(archive: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let status = Command::new("tar")
        .arg("xzf")
        .arg(path(archive))
        .arg("-C")
        .arg(folder.path())
        .status();
    assert!(status.unwrap().success(), "tar cannot unpack {archive}");
    folder
}

/// Returns the path of the catalog that maps the remote locations in the corpus's schemas.
pub fn catalog() -> PathBuf {
    path("profiles/catalog.xml")
}

/// Returns the configuration that compiles one of the corpus's schemas.
pub fn config(schema: &str) -> Config {
    // In IMS Meta-data 1.2.1, the wildcards compete with the elements.
    let is_ambiguous = schema.contains("imsmd_rootv1p2p1");
    Config::new()
        .schema(path(schema))
        .catalog(catalog())
        .prefer_elements(is_ambiguous)
}

/// One row of `verdicts.tsv`: what other validators found of one record under one schema.
#[derive(Debug, Clone)]
pub struct Row {
    /// The path of the schema, relative to the corpus.
    pub schema: String,
    /// The path of the record.
    pub record: PathBuf,
    /// Whether Xerces-J or libxml2 found the record valid.
    pub is_valid: bool,
}

impl Row {
    fn parse(line: &str) -> Self {
        let cells: Vec<&str> = line.split('\t').collect();
        let [schema, record, verdict @ ("valid" | "invalid")] = cells[..] else {
            panic!("this is no row of verdicts.tsv: {line}");
        };
        Self {
            schema: schema.to_owned(),
            record: path(record),
            is_valid: verdict == "valid",
        }
    }
}

/// Reads every row of `verdicts.tsv`.
pub fn verdicts() -> Vec<Row> {
    let table = fs::read_to_string(path("verdicts.tsv")).unwrap();
    table.lines().skip(1).map(Row::parse).collect()
}
