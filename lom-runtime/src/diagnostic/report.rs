//! All the diagnostics of one document.

use super::message::{Diagnostic, Excerpt};
use super::severity::Severity;
use std::{fmt, slice, vec};

/// Every diagnostic for one document, in document order.
///
/// A report may hold only warnings, or nothing, so ask [`is_valid`](Self::is_valid). `Display` and
/// `Debug` both print one diagnostic after another, or `valid` if there is none.
///
/// # Examples
///
/// ```
/// let report = lom_runtime::Element::from_xml("<note><to></note>").unwrap_err();
/// assert!(!report.is_valid());
///
/// for diagnostic in &report {
///     println!("line {}: {}", diagnostic.line, diagnostic.message);
/// }
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
#[must_use = "a report may hold errors"]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// Returns whether the document is valid, which means that no diagnostic is an error.
    pub fn is_valid(&self) -> bool {
        self.errors().next().is_none()
    }

    /// Returns all the diagnostics.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Iterates over all the diagnostics.
    pub fn iter(&self) -> slice::Iter<'_, Diagnostic> {
        self.diagnostics.iter()
    }

    /// Iterates over the diagnostics that make the document invalid.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Converts the report into its diagnostics.
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }

    /// Converts the report into a `Result`, for use with `?`.
    ///
    /// # Errors
    ///
    /// Returns the whole report if it holds an error. Otherwise its warnings and notes are dropped.
    pub fn into_result(self) -> Result<(), Report> {
        if self.is_valid() { Ok(()) } else { Err(self) }
    }

    /// Removes the lines, columns and excerpts, for a text that the user never sees.
    #[doc(hidden)]
    pub fn unlocated(mut self) -> Self {
        for diagnostic in &mut self.diagnostics {
            diagnostic.line = 0;
            diagnostic.column = 0;
            diagnostic.excerpt = Excerpt::default();
        }
        self
    }
}

impl From<Vec<Diagnostic>> for Report {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics }
    }
}

impl From<Diagnostic> for Report {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic].into()
    }
}

impl IntoIterator for Report {
    type Item = Diagnostic;
    type IntoIter = vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.diagnostics.into_iter()
    }
}

impl<'a> IntoIterator for &'a Report {
    type Item = &'a Diagnostic;
    type IntoIter = slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.diagnostics.split_first() else {
            return f.write_str("valid");
        };

        write!(f, "{first}")?;
        for diagnostic in rest {
            write!(f, "\n{diagnostic}")?;
        }
        Ok(())
    }
}

/// Prints the same as `Display`, because `unwrap` and `main` print errors with `Debug`.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

// There is no `source`: `Display` prints every diagnostic, so an error chain would repeat one.
impl std::error::Error for Report {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::code::Code;
    use crate::diagnostic::fault::Fault;

    fn warning() -> Diagnostic {
        Fault::without_span(Code::LENGTH, "too long")
            .severity(Severity::Warning)
            .unlocated()
    }

    fn error() -> Diagnostic {
        let mut diagnostic = Fault::without_span(Code::RANGE, "too large")
            .path("/a/@b".into())
            .help("write `1`".to_owned())
            .unlocated();
        diagnostic.line = 3;
        diagnostic.column = 7;
        diagnostic
    }

    #[test]
    fn only_an_error_makes_a_report_invalid() {
        assert_eq!(Report::default().into_result(), Ok(()));
        assert_eq!(Report::from(warning()).into_result(), Ok(()));

        let report = Report::from(vec![warning(), error()]);
        assert_eq!(report.errors().collect::<Vec<_>>(), [&error()]);
        assert_eq!(report.clone().into_result(), Err(report));
    }

    #[test]
    fn a_report_iterates_by_reference_and_by_value() {
        let report = Report::from(vec![warning(), error()]);
        assert_eq!(Vec::from_iter(&report), [&warning(), &error()]);
        assert_eq!(Vec::from_iter(report), [warning(), error()]);
    }

    #[test]
    fn a_report_prints_the_parts_that_each_diagnostic_has() {
        assert_eq!(Report::default().to_string(), "valid");

        let report = Report::from(vec![warning(), error()]);
        assert_eq!(
            report.to_string(),
            "warning[length]: too long\n3:7: error[range]: too large (at /a/@b)\n  help: write `1`"
        );
        assert!(!report.unlocated().to_string().contains("3:7"));
    }
}
