//! What is wrong with a set of schemas, and where.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use lom_runtime::phrase::printable;
use lom_runtime::{Diagnostic, Excerpt, Severity};
use std::fmt;

/// The codes of faults in schemas. Those of ill-formed files are in [`lom_runtime::Code`].
pub mod code {
    lom_runtime::codes! {
        /// A file cannot be read or written.
        IO = "io",
        /// A schema document breaks the schema for schemas.
        SYNTAX = "schema-syntax",
        /// A construct belongs to XSD 1.1.
        XSD_1_1 = "xsd-1-1",
        /// An include or import names a file with the wrong target namespace.
        NAMESPACE = "schema-namespace",
        /// A name refers to nothing.
        UNRESOLVED = "unresolved",
        /// A name is defined twice.
        DUPLICATE = "duplicate-definition",
        /// A definition depends on itself.
        CIRCULAR = "circular-definition",
        /// A facet does not suit its type, its base or another facet.
        FACET = "invalid-facet",
        /// A pattern is not in XML Schema's dialect.
        PATTERN = "invalid-pattern",
        /// An element, attribute, group or identity constraint breaks a rule for its kind.
        DECLARATION = "invalid-declaration",
        /// A type cannot derive from its base in this way.
        DERIVATION = "invalid-derivation",
        /// A restriction allows what its base does not.
        RESTRICTION = "invalid-restriction",
        /// Two particles could match the same element.
        AMBIGUOUS = "ambiguous-content",
        /// One content model gives one name two types.
        INCONSISTENT = "inconsistent-declarations",
        /// An option of the generator is malformed, or matches nothing.
        OPTION = "invalid-option",
    }
}

/// The result of compiling schemas.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Every fault found in a set of schemas. It prints as rustc would.
#[derive(Clone)]
pub struct Error(pub(crate) Vec<FileDiagnostic>);

impl Error {
    /// A fault that is in no file.
    pub(crate) fn new(code: lom_runtime::Code, message: impl Into<String>) -> Self {
        Self(vec![FileDiagnostic::new(
            "",
            lom_runtime::Fault::new(code, 0..0, message).unlocated(),
        )])
    }

    /// The faults, with any warnings.
    pub fn diagnostics(&self) -> &[FileDiagnostic] {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rendered: Vec<String> = self.0.iter().map(FileDiagnostic::to_string).collect();
        f.write_str(&rendered.join("\n\n"))
    }
}

/// Like `Display`, on lines of its own, because a build script's `main` prints its error this way.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the schemas do not compile\n\n{self}")
    }
}

impl std::error::Error for Error {}

/// A diagnostic, and the file that it is in.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct FileDiagnostic {
    /// The file's path, or `""` for a fault that is in no file.
    pub file: String,
    /// The fault. Its line is 0 if it has no place in the file.
    pub diagnostic: Diagnostic,
    /// The other places that it involves, such as an earlier definition.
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
    /// A diagnostic with no related place.
    pub fn new(file: impl Into<String>, diagnostic: Diagnostic) -> Self {
        Self {
            file: file.into(),
            diagnostic,
            related: Vec::new(),
            chain: Vec::new(),
        }
    }

    fn group(&self, is_primary: bool) -> Group<'_> {
        let Diagnostic {
            severity,
            code,
            message,
            line,
            column,
            excerpt: Excerpt {
                text, highlight, ..
            },
            ..
        } = &self.diagnostic;
        let level = match severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::NOTE,
        };
        let message = printable(message);
        let group = Group::with_title(if is_primary {
            level.primary_title(message).id(code.as_str())
        } else {
            level.secondary_title(message)
        });
        let file = printable(&self.file);
        if *line == 0 {
            return group.elements((!file.is_empty()).then(|| Origin::path(file)));
        }
        let path = &self.diagnostic.path;
        let caret = AnnotationKind::Primary
            .span(highlight.clone())
            .label((!path.is_empty()).then(|| printable(path)));
        let snippet = Snippet::source(text).line_start(*line).annotation(caret);
        // The renderer counts the column itself, which is right unless the excerpt is part of a long line.
        if text[..highlight.start].chars().count() + 1 == *column && !text.is_empty() {
            group.element(snippet.path(file))
        } else {
            group
                .element(Origin::path(file).line(*line).char_column(*column))
                .element(snippet)
        }
    }

    /// The message, the source line with a caret, and the help.
    pub fn render(&self, style: Style) -> String {
        let chain = self.chain.iter().map(|(file, line)| {
            Level::NOTE.message(format!("loaded from {}:{line}", printable(file)))
        });
        let help = self
            .diagnostic
            .help
            .iter()
            .map(|help| Level::HELP.message(printable(help)));
        let mut groups = vec![self.group(true).elements(chain).elements(help)];
        groups.extend(self.related.iter().map(|related| related.group(false)));
        if style == Style::Colored {
            Renderer::styled()
        } else {
            Renderer::plain()
        }
        .render(&groups)
    }
}

impl fmt::Display for FileDiagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::Plain))
    }
}
