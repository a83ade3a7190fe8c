//! The result for one record, as the printer and the summary take it.

use lom::{Diagnostic, Verdict};

/// The verdict on one record, with its place and its diagnostics.
pub struct Outcome<'a> {
    pub file: &'a str,
    /// The number of the record in its file, from 1. It is 0 for a fault that is in no record.
    pub record: usize,
    /// The line on which the record starts, unless it is the whole file.
    pub line: Option<usize>,
    pub verdict: Verdict,
    pub diagnostics: &'a [Diagnostic],
}
