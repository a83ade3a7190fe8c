//! One rule: a schema, and the documents that it must accept and refuse.

use super::expected::Expected;
use super::schema::{PREFIXES, Schema};
use std::fmt::Write;

/// A schema with its table of cases.
#[derive(Debug)]
pub struct Rule {
    /// The name of its test. It is also a folder's name, so it must be unique among all topics.
    pub name: &'static str,
    pub schema: Schema,
    pub cases: Vec<Case>,
}

/// A document, and what it must give.
#[derive(Debug)]
pub struct Case {
    /// The document as the table has it, without the usual namespace declarations.
    pub source: String,
    pub expected: Expected,
}

impl Case {
    pub fn new(source: &str, expected: Expected) -> Self {
        Self {
            source: source.to_owned(),
            expected,
        }
    }

    /// Returns the document with the usual prefixes declared on its root.
    pub fn document(&self) -> String {
        let source = &self.source;
        let (root, _) = source
            .match_indices('<')
            .find(|(at, _)| source[at + 1..].starts_with(char::is_alphabetic))
            .expect("a document has a root");
        let name_length = source[root..].find([' ', '/', '>']).unwrap();
        let (before, after) = source.split_at(root + name_length);
        format!("{before} {PREFIXES}{after}")
    }
}

impl Rule {
    /// Validates each document, and panics with all that do not give what is expected.
    pub fn check(&self) {
        let compiled = self.schema.compile(self.name);
        let mut failures = String::new();
        for case in &self.cases {
            let report = compiled.validate(case.document());
            if let Some(mismatch) = case.expected.mismatch(&report) {
                let source = &case.source;
                writeln!(failures, "\n{source}\n  {mismatch}, but found:\n{report}").unwrap();
            }
        }
        assert!(failures.is_empty(), "{failures}");
    }
}
