//! The error that the compiler returns.

use super::file_diagnostic::FileDiagnostic;
use lom_runtime::{Code, Fault};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

/// The result of compiling schemas.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Every fault found in a set of schemas. It prints as rustc would.
///
/// If a file could not be read or written, [`source`](std::error::Error::source) gives the first
/// such [`io::Error`].
///
/// # Examples
///
/// ```
/// use lom_codegen::{Config, code};
/// use std::error::Error as _;
/// use std::io;
///
/// let error = Config::new().schema("missing.xsd").generate().unwrap_err();
///
/// let first = &error.diagnostics()[0].diagnostic;
/// assert_eq!(first.code, code::IO);
/// assert!(first.message.starts_with("cannot read missing.xsd"));
///
/// let cause = error.source().and_then(|source| source.downcast_ref::<io::Error>());
/// assert_eq!(cause.map(io::Error::kind), Some(io::ErrorKind::NotFound));
/// ```
#[derive(Clone)]
pub struct Error {
    diagnostics: Vec<FileDiagnostic>,
    // `io::Error` is neither `Clone` nor unwind safe, and this type must be both. The assertion
    // holds because nothing can change the error once it is here.
    source: Option<Arc<AssertUnwindSafe<io::Error>>>,
}

impl Error {
    /// Creates an error with one fault, which is in no file.
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        let diagnostic = Fault::without_span(code, message).unlocated();
        Self::from_diagnostics(vec![FileDiagnostic::new("", diagnostic)])
    }

    pub(super) fn from_diagnostics(diagnostics: Vec<FileDiagnostic>) -> Self {
        Self {
            diagnostics,
            source: None,
        }
    }

    /// Records the failure of the operating system that caused this error.
    pub(crate) fn with_source(mut self, source: io::Error) -> Self {
        self.source = Some(Arc::new(AssertUnwindSafe(source)));
        self
    }

    /// Returns the faults, together with any warnings.
    pub fn diagnostics(&self) -> &[FileDiagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            if index > 0 {
                f.write_str("\n\n")?;
            }
            write!(f, "{diagnostic}")?;
        }
        Ok(())
    }
}

/// Prints a heading and then the same text as `Display`, because the `main` of a build script
/// prints its error with `Debug`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the schemas do not compile\n\n{self}")
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let AssertUnwindSafe(source) = self.source.as_deref()?;
        Some(source)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::panic::{RefUnwindSafe, UnwindSafe};

    #[test]
    fn a_source_costs_the_error_none_of_its_traits() {
        fn has_traits<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
        has_traits::<Error>();
    }
}
