//! The text for one record, for people or as JSON.

use crate::commands::validate::outcome::Outcome;
use crate::output::append_json_line;
use crate::terminal;
use clap::ValueEnum;
use lom::runtime::phrase::printable;
use lom::{Diagnostic, Verdict};
use lom_codegen::{FileDiagnostic, Style};
use serde::Serialize;
use std::io;

/// A value of `--format`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each fault with its source line, then a summary
    Human,
    /// One line of JSON for each record
    Json,
}

/// Turns outcomes into text for standard output.
#[derive(Clone, Copy)]
pub struct Printer {
    format: Format,
    style: Style,
}

impl Printer {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            style: terminal::style_for(&io::stdout()),
        }
    }

    /// Appends the text for one record, which ends with a line break.
    pub fn append(self, outcome: &Outcome<'_>, out: &mut String) {
        match self.format {
            Format::Human => append_human(outcome, self.style, out),
            Format::Json => append_json(outcome, out),
        }
    }
}

fn append_human(outcome: &Outcome<'_>, style: Style, out: &mut String) {
    for diagnostic in outcome.diagnostics {
        *out += &FileDiagnostic::new(outcome.file, diagnostic.clone()).render(style);
        *out += "\n\n";
    }

    *out += &printable(outcome.file);
    if let Some(line) = outcome.line {
        *out += &format!(":{line}: record {}", outcome.record);
    }
    *out += &format!(": {}\n", outcome.verdict);
    if !outcome.diagnostics.is_empty() {
        out.push('\n');
    }
}

fn append_json(outcome: &Outcome<'_>, out: &mut String) {
    let record = JsonRecord {
        file: outcome.file,
        record: outcome.record,
        verdict: outcome.verdict,
        diagnostics: outcome.diagnostics,
    };
    append_json_line(&record, out);
}

/// One line of `--format json`. Programs read it, so keys are only ever added.
#[derive(Serialize)]
struct JsonRecord<'a> {
    file: &'a str,
    record: usize,
    verdict: Verdict,
    diagnostics: &'a [Diagnostic],
}
