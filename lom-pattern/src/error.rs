//! The reasons for refusing a pattern.

use std::fmt;

/// The reason why a pattern is refused.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is not in XML Schema's dialect.
    Syntax {
        /// The position of the character at fault, counted in characters from 1.
        position: usize,
        /// What is wrong there.
        reason: String,
    },
    /// The pattern is larger than this limit, once its counts are multiplied out.
    TooLarge(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { position, reason } => write!(f, "{reason}, at character {position}"),
            Self::TooLarge(limit) => write!(f, "it is larger than the limit of {limit} states"),
        }
    }
}

impl std::error::Error for Error {}
