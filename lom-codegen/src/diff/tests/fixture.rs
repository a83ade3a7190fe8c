//! Compares two schemas that are given as text.

use crate::check::{self, WildcardConflict};
use crate::diagnostics::Reporter;
use crate::diff::documents::{self, Finding, Options};
use crate::model::Schema;
use crate::{load, lower, resolve};
use lom_runtime::{Severity, Validator};

/// What a row expects of an edit.
#[derive(Debug, Clone, Copy)]
pub(super) enum Expected {
    /// Nothing is found.
    Safe,
    /// An error has these words, and this document shows that it is right.
    Refuses(&'static str, &'static str),
    /// There are only warnings. One has these words, and this document is now refused.
    Warns(&'static str, &'static str),
    /// A finding has these words, though no document need be refused.
    Reports(&'static str),
}

/// Compiles the content of a schema for `urn:t`, unless it has an error.
///
/// XSD is the default namespace, and the prefix `t` is bound.
pub(super) fn compile(content: &str, conflict: WildcardConflict) -> Option<Schema> {
    let root_text = format!(
        "<schema xmlns='http://www.w3.org/2001/XMLSchema' xmlns:t='urn:t' targetNamespace='urn:t' \
         elementFormDefault='qualified'>{content}</schema>"
    );
    let options = load::Options {
        bundle: Some(load::Bundle {
            root_name: "test.xsd",
            root_text,
            files: &[],
        }),
        ..load::Options::default()
    };
    let mut reporter = Reporter::default();
    let loaded = load::load(&options, &mut reporter);
    let mut schema = resolve::resolve(&loaded, options.limits, &mut reporter);
    check::check(&schema, options.limits, conflict, &mut reporter);
    reporter.finish().ok()?;
    lower::lower(&mut schema);
    Some(schema)
}

pub(super) fn findings(old: &Schema, new: &Schema) -> Vec<Finding> {
    documents::compare(old, new, None, &Options::default())
}

pub(super) fn has_error(findings: &[Finding]) -> bool {
    findings
        .iter()
        .any(|finding| finding.severity == Severity::Error)
}

/// Validates a document in `urn:t`. The prefixes `t`, `o`, `xs` and `xsi` are bound on its root.
pub(super) fn is_valid(schema: &Schema, document: &str) -> bool {
    let (start, rest) = document.split_at(document.find([' ', '/', '>']).unwrap());
    let xml = format!(
        "{start} xmlns='urn:t' xmlns:t='urn:t' xmlns:o='urn:o' \
         xmlns:xs='http://www.w3.org/2001/XMLSchema' \
         xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'{rest}"
    );
    Validator::new(&schema.tables).validate(xml).is_valid()
}

/// Runs rows of an old and a new text, which `to_schema` turns into the content of a schema.
#[track_caller]
pub(super) fn assert_edits(to_schema: impl Fn(&str) -> String, rows: &[(&str, &str, Expected)]) {
    let mut failures = String::new();
    for &(before, after, expected) in rows {
        let [old, new] = [before, after].map(|text| {
            let schema = compile(&to_schema(text), WildcardConflict::PreferElements);
            schema.unwrap_or_else(|| panic!("{text} does not compile"))
        });
        for schema in [&old, &new] {
            assert!(findings(schema, schema).is_empty(), "{before}, {after}");
        }

        let found = findings(&old, &new);
        let says = |words| {
            found
                .iter()
                .any(|finding| finding.message().contains(words))
        };
        let is_refused = |document| is_valid(&old, document) && !is_valid(&new, document);
        let holds = match expected {
            Expected::Safe => found.is_empty(),
            Expected::Refuses(words, xml) => has_error(&found) && says(words) && is_refused(xml),
            Expected::Warns(words, xml) => !has_error(&found) && says(words) && is_refused(xml),
            Expected::Reports(words) => says(words),
        };
        if !holds {
            failures += &format!("\n{before}\n{after}\n  expected {expected:?}\n");
            for finding in found {
                failures += &format!("  found {:?}: {}\n", finding.severity, finding.message());
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

/// Returns a function that puts a text in place of the `$` of a template.
pub(super) fn filling(template: &str) -> impl Fn(&str) -> String {
    move |text| template.replace('$', text)
}
