//! Diagnostics as text, and writing that never panics.

use crate::args::Format;
use crate::status::{Failure, Status};
use lom::runtime::phrase::{is_unprintable, may_be_unprintable, printable};
use lom::{Diagnostic, Verdict};
use lom_codegen::{FileDiagnostic, Style};
use serde::Serialize;
use std::fmt::{Display, Write as _};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

pub fn to_stdout(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(bytes)
        .and_then(|()| out.flush())
        .map_err(|error| Failure::output(&error, Status::Good))
}

/// Where standard error is gone, there is nowhere left to say so.
pub fn to_stderr(line: impl Display) {
    let _ = writeln!(io::stderr().lock(), "{line}");
}

/// Writes a file whole or not at all, or else standard output. A terminal gets no control characters.
pub fn deliver(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    match path.filter(|path| *path != Path::new("-")) {
        Some(path) => lom_codegen::write_if_changed(path, bytes)
            .map_err(|error| Failure::io("write", path, error)),
        None if io::stdout().is_terminal() => {
            let shown = |c: char| {
                if is_unprintable(c) && !matches!(c, '\t' | '\n') {
                    c.escape_default().to_string()
                } else {
                    c.into()
                }
            };
            to_stdout(
                String::from_utf8_lossy(bytes)
                    .replace("\r\n", "\n")
                    .chars()
                    .map(shown)
                    .collect::<String>()
                    .as_bytes(),
            )
        }
        None => to_stdout(bytes),
    }
}

fn style(stream: &impl anstream::stream::RawStream) -> Style {
    if anstream::AutoStream::choice(stream) == anstream::ColorChoice::Never {
        Style::Plain
    } else {
        Style::Colored
    }
}

/// Shows diagnostics on standard error.
pub fn remarks(diagnostics: &[FileDiagnostic]) {
    let style = style(&io::stderr());
    diagnostics
        .iter()
        .for_each(|diagnostic| to_stderr(format_args!("{}\n", diagnostic.render(style))));
}

/// Shows the diagnostics of one file on standard error.
pub fn remarks_on<'d>(file: &str, diagnostics: impl IntoIterator<Item = &'d Diagnostic>) {
    remarks(
        &diagnostics
            .into_iter()
            .map(|diagnostic| FileDiagnostic::new(file, diagnostic.clone()))
            .collect::<Vec<_>>(),
    );
}

/// What became of one record.
pub struct Outcome<'a> {
    pub file: &'a str,
    /// Its number in the file, from 1. It is 0 for a fault of the file that is in no record.
    pub record: usize,
    /// Where it starts, if it is not the whole file.
    pub line: Option<usize>,
    pub verdict: Verdict,
    pub diagnostics: &'a [Diagnostic],
}

#[derive(Serialize)]
struct JsonRecord<'a> {
    file: &'a str,
    record: usize,
    verdict: &'a str,
    diagnostics: Vec<JsonDiagnostic<'a>>,
}

#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    severity: &'a str,
    code: &'a str,
    message: &'a str,
    line: usize,
    column: usize,
    path: &'a str,
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clause: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    element: Option<&'a str>,
}

impl<'a> From<&'a Diagnostic> for JsonDiagnostic<'a> {
    fn from(diagnostic: &'a Diagnostic) -> Self {
        let &Diagnostic {
            severity,
            code,
            ref message,
            line,
            column,
            ref path,
            ref help,
            clause,
            element,
            ..
        } = diagnostic;
        Self {
            severity: severity.as_str(),
            code: code.as_str(),
            message,
            line,
            column,
            path,
            help: help.as_deref(),
            clause,
            element,
        }
    }
}

/// Words outcomes for standard output.
#[derive(Clone, Copy)]
pub struct Printer {
    format: Format,
    style: Style,
}

impl Printer {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            style: style(&io::stdout()),
        }
    }

    pub fn append(self, outcome: &Outcome<'_>, out: &mut String) {
        let &Outcome {
            file,
            record,
            line,
            verdict,
            diagnostics,
        } = outcome;
        if self.format == Format::Json {
            let record = JsonRecord {
                file,
                record,
                verdict: verdict.as_str(),
                diagnostics: diagnostics.iter().map(Into::into).collect(),
            };
            // JSON escapes only some of the characters that a terminal acts on.
            let json = serde_json::to_string(&record).unwrap_or_default();
            if !may_be_unprintable(&json) {
                return out.extend([&*json, "\n"]);
            }
            for c in json.chars() {
                if is_unprintable(c) {
                    out.push_str(&format!("\\u{:04x}", u32::from(c)))
                } else {
                    out.push(c)
                }
            }
            return out.push('\n');
        }
        for diagnostic in diagnostics {
            let _ = writeln!(
                out,
                "{}\n",
                FileDiagnostic::new(file, diagnostic.clone()).render(self.style)
            );
        }
        let place = line
            .map(|line| format!(":{line}: record {record}"))
            .unwrap_or_default();
        let _ = writeln!(
            out,
            "{}{place}: {verdict}{}",
            printable(file),
            if diagnostics.is_empty() { "" } else { "\n" }
        );
    }
}
