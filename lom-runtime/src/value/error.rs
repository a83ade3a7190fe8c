//! The error for text that is not a value of a type.

use crate::diagnostic::{Code, Diagnostic, Fault, Report};
use crate::phrase::quote;
use std::convert::Infallible;
use std::fmt;

/// The error for text that is not a value of a type.
///
/// `str::parse` returns it for generated enums and for the value types of this crate, and so do
/// their constructors and conversions. It converts into a [`Report`], so `?` works in a function
/// that returns either.
///
/// # Examples
///
/// ```
/// let error = "2026-02-30".parse::<lom_runtime::Date>().unwrap_err();
/// assert!(error.diagnostic().message.contains("2026-02-30"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Box<Diagnostic>);

impl ParseError {
    /// Creates the error of a conversion. `reason` says what the other type cannot hold.
    #[doc(hidden)]
    pub fn cannot_convert(value: &dyn fmt::Display, reason: &str) -> Self {
        let message = format!(
            "{} cannot be converted: {reason}",
            quote(&value.to_string())
        );
        Fault::without_span(Code::UNREPRESENTABLE, message)
            .unlocated()
            .into()
    }

    /// Returns the diagnostic, which says what is wrong and how to correct it.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0
    }
}

impl From<Diagnostic> for ParseError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Box::new(diagnostic))
    }
}

/// Lets `?` work on `try_from` whether or not a conversion can fail.
impl From<Infallible> for ParseError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl From<ParseError> for Report {
    fn from(error: ParseError) -> Self {
        Self::from(*error.0)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        if let Some(help) = &self.0.help {
            write!(f, "; {help}")?;
        }
        Ok(())
    }
}

// `unwrap` and `main` print an error with `Debug`, where the message is more useful than fields.
impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

// It has no `source`: the diagnostic is this error's own message, not its cause.
impl std::error::Error for ParseError {}
