//! What a record is found to be.

use std::fmt;

/// What a record is found to be: by IEEE 1484.12.3, or else by a schema, a profile or another binding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// It keeps to the standard, and uses nothing beyond it (§4.1).
    StrictlyConforming,
    /// It keeps to the standard, with extensions or mixed content (§4.2).
    Conforming,
    /// It breaks the standard.
    Nonconforming,
    /// It keeps to a schema, a profile or another binding.
    Valid,
    /// It breaks a schema, a profile or another binding.
    Invalid,
}

impl Verdict {
    /// As the command prints it, such as `strictly-conforming`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::StrictlyConforming => "strictly-conforming",
            Self::Conforming => "conforming",
            Self::Nonconforming => "nonconforming",
            Self::Valid => "valid",
            Self::Invalid => "invalid",
        }
    }

    /// Whether it is neither `Nonconforming` nor `Invalid`.
    pub fn is_success(self) -> bool {
        !matches!(self, Self::Nonconforming | Self::Invalid)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
