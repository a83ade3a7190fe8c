//! `validate_stream` gives what `validate` gives, wherever the input is cut.

use crate::harness::root;
use crate::topics;
use lom_runtime::Report;
use std::io::{self, Read};

/// A stream is read whole if it is short. A comment of this length makes it be read in windows.
const PADDING: usize = 16 << 10;

/// Puts the comment before the root, and after the DOCTYPE if there is one.
fn padded(document: &str) -> String {
    let root = if document.starts_with("<!DOCTYPE") {
        document.find("]>").unwrap() + "]>".len()
    } else {
        0
    };
    let (doctype, rest) = document.split_at(root);
    format!("{doctype}<!--{}-->{rest}", " ".repeat(PADDING))
}

/// A reader that stops after each `<`, so that every tag falls in a window of its own.
struct TagByTag<'a>(&'a [u8]);

impl Read for TagByTag<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let end = match self.0.iter().position(|&byte| byte == b'<') {
            Some(at) => buffer.len().min(at + 1),
            None => buffer.len(),
        };
        self.0.read(&mut buffer[..end])
    }
}

/// Describes each diagnostic without its column: a value that is split between two windows is
/// reported at the name of its element.
fn summary(report: &Report) -> Vec<String> {
    let mut lines = Vec::new();
    for found in report.diagnostics() {
        lines.push(format!("{} {} {}", found.line, found.path, found.message));
    }
    lines
}

#[test]
fn a_stream_gives_the_diagnostics_of_the_whole_document() {
    for rule in topics::structures() {
        let compiled = rule.schema.compile(&format!("streams/{}", rule.name));
        let validator = compiled.validator();
        for case in &rule.cases {
            let xml = padded(&case.document());
            let streamed = validator.validate_stream(TagByTag(xml.as_bytes())).unwrap();
            let whole = validator.validate(&xml);
            assert_eq!(summary(&streamed), summary(&whole), "{}", case.source);
        }
    }
}

#[test]
fn an_error_of_the_reader_is_returned() {
    struct Broken;

    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }

    let compiled = root("").compile("streams/broken");
    for start in [String::new(), padded("<r>")] {
        let input = start.as_bytes().chain(Broken);
        let error = compiled.validator().validate_stream(input).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::ConnectionReset);
    }
}
