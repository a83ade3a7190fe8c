//! A diagnostic in a named file, and how it is printed.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet, Title};
use lom_runtime::phrase::printable;
use lom_runtime::{Diagnostic, Excerpt, Severity};
use std::fmt;

/// A diagnostic, and the file that it is in.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct FileDiagnostic {
    /// The file's path, or `""` for a fault that is in no file.
    pub file: String,
    /// The fault. Its line is 0 if it has no place in the file.
    pub diagnostic: Diagnostic,
    /// The other places that the fault involves, such as an earlier definition.
    pub related: Vec<FileDiagnostic>,
    /// The file and line of each include or import that led to the file, innermost first.
    pub chain: Vec<(String, usize)>,
}

/// Whether rendered text has terminal colours.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// No escape sequences.
    Plain,
    /// ANSI colours.
    Colored,
}

impl FileDiagnostic {
    /// Creates a diagnostic that has no related places.
    pub fn new(file: impl Into<String>, diagnostic: Diagnostic) -> Self {
        Self {
            file: file.into(),
            diagnostic,
            related: Vec::new(),
            chain: Vec::new(),
        }
    }

    /// Renders the message, the source line with a caret, the help and the related places.
    pub fn render(&self, style: Style) -> String {
        let title = self
            .level()
            .primary_title(printable(&self.diagnostic.message))
            .id(self.diagnostic.code.as_str());
        let mut primary = self.group(title);
        for (file, line) in &self.chain {
            let note = format!("loaded from {}:{line}", printable(file));
            primary = primary.element(Level::NOTE.message(note));
        }
        if let Some(help) = &self.diagnostic.help {
            primary = primary.element(Level::HELP.message(printable(help)));
        }

        let mut groups = vec![primary];
        for related in &self.related {
            let message = printable(&related.diagnostic.message);
            groups.push(related.group(related.level().secondary_title(message)));
        }

        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Colored => Renderer::styled(),
        };
        renderer.render(&groups)
    }

    fn level(&self) -> Level<'static> {
        match self.diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::NOTE,
        }
    }

    /// Puts the diagnostic's place and source line under a title.
    fn group<'a>(&'a self, title: Title<'a>) -> Group<'a> {
        let group = Group::with_title(title);
        let file = printable(&self.file);
        let Diagnostic { line, column, .. } = self.diagnostic;
        if line == 0 {
            return if file.is_empty() {
                group
            } else {
                group.element(Origin::path(file))
            };
        }

        let Excerpt {
            text, highlight, ..
        } = &self.diagnostic.excerpt;
        let mut caret = AnnotationKind::Primary.span(highlight.clone());
        if !self.diagnostic.path.is_empty() {
            caret = caret.label(printable(&self.diagnostic.path));
        }
        let snippet = Snippet::source(text).line_start(line).annotation(caret);

        // The renderer counts the column from the start of the excerpt. That is wrong if the
        // excerpt is only part of a long line, and then the place is stated separately.
        let counted_column = text[..highlight.start].chars().count() + 1;
        if counted_column == column && !text.is_empty() {
            group.element(snippet.path(file))
        } else {
            let origin = Origin::path(file).line(line).char_column(column);
            group.element(origin).element(snippet)
        }
    }
}

impl fmt::Display for FileDiagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::Plain))
    }
}
