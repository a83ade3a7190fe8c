//! Ways to judge a file, and to state in a line what was found.

use lom::{Checker, Input, Record};
use lom_tests::codes;
use std::io::Read;
use std::ops::ControlFlow;

/// The content of a record with one error, whose code is `language`.
pub const BAD_LANGUAGE: &str = "<general><language>english</language></general>";

/// Describes each record as `ENTRY NUMBER @LINE CODES`, without the parts that it lacks.
///
/// The number 0 stands for a fault of the file that belongs to no record.
pub fn summary(records: &[Record]) -> Vec<String> {
    let mut lines = Vec::new();
    for record in records {
        let mut words = Vec::new();
        if let Some(entry) = &record.entry {
            words.push(entry.clone());
        }
        words.push(record.number.to_string());
        if let Some(line) = record.line {
            words.push(format!("@{line}"));
        }
        for code in codes(record.outcome.diagnostics()) {
            words.push(code.to_owned());
        }
        lines.push(words.join(" "));
    }
    lines
}

/// Judges a file in memory, and returns the [`summary`] of its records.
pub fn judge(file: impl AsRef<[u8]>) -> Vec<String> {
    summary(&Checker::new().records(file))
}

/// Judges a file as a stream, and returns its records.
pub fn judge_stream(mut input: impl Read) -> Vec<Record> {
    let mut records = Vec::new();
    let flow = Checker::new().each(Input::Stream(&mut input), |record| {
        records.push(record);
        ControlFlow::Continue(())
    });
    assert!(flow.unwrap().is_continue());
    records
}
