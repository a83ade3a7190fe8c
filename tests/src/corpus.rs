//! Real schemas and records, which others own and which are not in the repository.

use lom_codegen::Config;
use std::path::PathBuf;
use std::process::Command;

/// A path in the corpus, which is in `$LOM_SHARED`, or else in `shared` beside the repository.
pub fn path(path: &str) -> PathBuf {
    let shared = std::env::var_os("LOM_SHARED").map_or(crate::repository("../shared"), |shared| {
        crate::repository("").join(shared)
    });
    let path = shared.join("corpus").join(path);
    assert!(
        path.exists(),
        "{} does not exist: set LOM_SHARED",
        path.display()
    );
    path
}

/// The configuration for one of the corpus's schemas.
pub fn config(schema: &str) -> Config {
    Config::new()
        .schema(path(schema))
        .catalog(path("profiles/catalog.xml"))
        .prefer_elements(schema.contains("imsmd_rootv1p2p1"))
}

/// A row of verdicts.tsv.
pub struct Row {
    /// The path of the schema in the corpus.
    pub schema: String,
    /// The record.
    pub record: PathBuf,
    /// What Xerces-J or libxml2 found.
    pub is_valid: bool,
}

/// Every row of verdicts.tsv.
pub fn verdicts() -> Vec<Row> {
    let row = |line: &str| {
        let [schema, record, verdict] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {line}")
        };
        Row {
            schema: schema.into(),
            record: path(record),
            is_valid: verdict == "valid",
        }
    };
    std::fs::read_to_string(path("verdicts.tsv"))
        .unwrap()
        .lines()
        .skip(1)
        .map(row)
        .collect()
}

/// The W3C suite, unpacked into a temporary folder as `xsdtests`.
pub fn w3c_suite() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        Command::new("tar")
            .arg("xzf")
            .arg(path("xsdtests.tar.gz"))
            .arg("-C")
            .arg(folder.path())
            .status()
            .unwrap()
            .success()
    );
    folder
}
