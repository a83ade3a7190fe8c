//! The schema and the records that every contender is measured on.

use lom_tests::corpus;
use std::path::PathBuf;

/// The path of IEEE's lomLoose.xsd in the corpus.
pub const SCHEMA: &str = "ieee-xsd/lomLoose.xsd";

/// Returns the paths of the real records that [`SCHEMA`] accepts.
pub fn records() -> Vec<PathBuf> {
    corpus::verdicts()
        .into_iter()
        .filter(|row| row.schema == SCHEMA && row.is_valid)
        .map(|row| row.record)
        .collect()
}
