//! The error of reading or writing a document through `std::io`.

use super::report::Report;
use std::{error, fmt, io};

/// Why a document could not be read from an [`io::Read`] or written to an [`io::Write`].
///
/// It converts into an [`io::Error`] of the same [`kind`](Self::kind), so `?` works in a function
/// that returns either.
pub enum StreamError {
    /// The input or output failed. This is its own error.
    Io(io::Error),
    /// The document, or the part of it that was being read, is at fault.
    Invalid(Report),
}

impl StreamError {
    /// Returns the kind of the I/O error, or [`io::ErrorKind::InvalidData`] for a faulty document.
    pub fn kind(&self) -> io::ErrorKind {
        match self {
            Self::Io(error) => error.kind(),
            Self::Invalid(_) => io::ErrorKind::InvalidData,
        }
    }

    /// Returns the faults in the document, unless this is an I/O error.
    pub fn report(&self) -> Option<&Report> {
        match self {
            Self::Io(_) => None,
            Self::Invalid(report) => Some(report),
        }
    }
}

impl From<io::Error> for StreamError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Report> for StreamError {
    fn from(report: Report) -> Self {
        Self::Invalid(report)
    }
}

impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> Self {
        match error {
            StreamError::Io(error) => error,
            StreamError::Invalid(report) => Self::new(io::ErrorKind::InvalidData, report),
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "I/O error: {error}"),
            Self::Invalid(report) => report.fmt(f),
        }
    }
}

/// Prints the same as `Display`, because `unwrap` and `main` print errors with `Debug`.
impl fmt::Debug for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl error::Error for StreamError {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        match self {
            Self::Io(error) => Some(error),
            Self::Invalid(_) => None,
        }
    }
}
