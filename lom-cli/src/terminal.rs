//! Messages for people: on standard error, and in colour where a terminal shows them.

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use lom::Diagnostic;
use lom_codegen::{FileDiagnostic, Style};
use std::fmt::Display;
use std::io::{self, Write};

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn print_line(line: impl Display) {
    // There is nowhere left to report this failure.
    let _ = writeln!(io::stderr().lock(), "{line}");
}

/// Shows diagnostics on standard error, each with its source line.
pub fn print_diagnostics(diagnostics: &[FileDiagnostic]) {
    let style = style_for(&io::stderr());
    for diagnostic in diagnostics {
        print_line(format_args!("{}\n", diagnostic.render(style)));
    }
}

/// Shows the diagnostics of one file on standard error.
pub fn print_diagnostics_of<'a>(file: &str, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
    let in_file: Vec<FileDiagnostic> = diagnostics
        .into_iter()
        .map(|diagnostic| FileDiagnostic::new(file, diagnostic.clone()))
        .collect();
    print_diagnostics(&in_file);
}

/// Decides whether a stream gets colours, from what it is and from variables such as `NO_COLOR`.
pub fn style_for(stream: &impl RawStream) -> Style {
    match AutoStream::choice(stream) {
        ColorChoice::Never => Style::Plain,
        _ => Style::Colored,
    }
}

/// Returns a number with its noun, such as `1 record` or `2 records`.
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
