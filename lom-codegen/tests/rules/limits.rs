//! Each limit allows exactly its value, and says how to raise it.

use crate::harness::{error, root, schema, valid};
use lom_runtime::Limits;

/// Asserts that `within` is valid, and that `beyond` is refused with this help.
#[track_caller]
fn assert_boundary(folder: &str, limits: Limits, within: &str, beyond: &str, help: &'static str) {
    let compiled = schema("<xs:element name='r'/>").compile(folder);
    let validator = compiled.validator().limits(limits);

    let report = validator.validate(within);
    assert_eq!(valid().mismatch(&report), None, "{report}");

    let expected = error("limit").help(help);
    let streamed = validator.validate_stream(beyond.as_bytes()).unwrap();
    for report in [validator.validate(beyond), streamed] {
        assert_eq!(expected.mismatch(&report), None, "{report}");
    }
}

#[test]
fn depth_is_limited() {
    let mut limits = Limits::default();
    limits.depth = 3;
    assert_boundary(
        "limits/depth",
        limits,
        "<r><a><b/><b/></a></r>",
        "<r><a><b><c/></b></a></r>",
        "raise it with `--max-depth` or `Limits::depth`",
    );
}

#[test]
fn attributes_and_namespace_declarations_are_limited_together() {
    let mut limits = Limits::default();
    limits.attributes = 2;
    assert_boundary(
        "limits/attributes",
        limits,
        "<r a='' b=''><c a='' b=''/></r>",
        "<r a='' b='' xmlns:p='urn:p'/>",
        "raise it with `--max-attributes` or `Limits::attributes`",
    );
}

#[test]
fn entity_expansion_is_limited() {
    let document = |references: usize| {
        let text = "&e;".repeat(references);
        format!("<!DOCTYPE r [<!ENTITY e '0123456789'>]><r>{text}</r>")
    };
    let mut limits = Limits::default();
    limits.entity_bytes = 100;
    assert_boundary(
        "limits/entities",
        limits,
        &document(5),
        &document(20),
        "raise it with `--max-entity-bytes` or `Limits::entity_bytes`",
    );
}

#[test]
fn validation_stops_at_the_first_diagnostic_past_the_limit() {
    let compiled = root("").compile("limits/diagnostics");
    let mut limits = Limits::default();
    limits.diagnostics = 2;
    let validator = compiled.validator().limits(limits);

    let two = || error("unexpected-element").then("unexpected-element");
    let attributes = error("unexpected-attribute").then("unexpected-attribute");
    let cases = [
        ("<r><a/><b/></r>", two()),
        ("<r><a/><b/><c/><d/></r>", two().then("limit").at("/r/c")),
        ("<r><a/><b/><c/></wrong>", two().then("limit").at("/r/c")),
        // One start tag can hold many faults.
        ("<r a='' b='' c='' d=''/>", attributes.then("limit")),
    ];
    for (xml, expected) in cases {
        let streamed = validator.validate_stream(xml.as_bytes()).unwrap();
        for report in [validator.validate(xml), streamed] {
            assert_eq!(expected.mismatch(&report), None, "{xml}\n{report}");
        }
    }
}

#[test]
fn a_stream_is_not_read_on_past_the_limit_on_diagnostics() {
    let compiled = root("").compile("limits/stream");
    let mut limits = Limits::default();
    limits.diagnostics = 2;

    // This is several times as much as one read takes.
    let document = format!("<r>{}</r>", "<a/>".repeat(1 << 20));
    let mut unread = document.as_bytes();
    let validator = compiled.validator().limits(limits);
    let report = validator.validate_stream(&mut unread).unwrap();

    assert_eq!(report.diagnostics().len(), 3, "{report}");
    assert!(unread.len() > document.len() / 2);
}
