//! What a record is found to be, and why.

use lom_runtime::Report;
#[cfg(feature = "serde")]
use lom_runtime::serde::{Serialize, Serializer, ser::SerializeStruct};
use std::fmt;

/// What a record is found to be.
///
/// The first three are the verdicts of IEEE 1484.12.3. The last two are those of a schema, a
/// profile or another binding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// The record keeps to the standard, and uses nothing beyond it (§4.1).
    StrictlyConforming,
    /// The record keeps to the standard, with extensions or mixed content (§4.2).
    Conforming,
    /// The record breaks the standard.
    Nonconforming,
    /// The record keeps to a schema, a profile or another binding.
    Valid,
    /// The record breaks a schema, a profile or another binding.
    Invalid,
}

impl Verdict {
    /// Returns the name that the command prints, such as `strictly-conforming`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::StrictlyConforming => "strictly-conforming",
            Self::Conforming => "conforming",
            Self::Nonconforming => "nonconforming",
            Self::Valid => "valid",
            Self::Invalid => "invalid",
        }
    }

    /// Returns whether the verdict is neither `Nonconforming` nor `Invalid`.
    pub fn is_success(self) -> bool {
        !matches!(self, Self::Nonconforming | Self::Invalid)
    }

    /// The worse of two verdicts: any failure is worse than any success.
    pub(crate) fn worse(self, other: Self) -> Self {
        // The derived order alone would put `Valid` above `Nonconforming`.
        std::cmp::max_by_key(self, other, |verdict| (!verdict.is_success(), *verdict))
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Writes the name that the command prints.
#[cfg(feature = "serde")]
impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// A verdict, and the diagnostics behind it. It derefs to their [`Report`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use = "a judgement may hold errors"]
pub struct Judgement {
    pub(crate) verdict: Verdict,
    pub(crate) report: Report,
}

impl Judgement {
    /// Returns what the record is found to be.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Returns the diagnostics, without the verdict.
    pub fn into_report(self) -> Report {
        self.report
    }

    /// Returns the verdict if it is a success, for use with `?`.
    ///
    /// # Errors
    ///
    /// Fails with all the diagnostics if any of them is an error.
    pub fn into_result(self) -> Result<Verdict, Report> {
        self.report.into_result().map(|()| self.verdict)
    }
}

impl std::ops::Deref for Judgement {
    type Target = Report;

    fn deref(&self) -> &Report {
        &self.report
    }
}

/// Writes each diagnostic on a line of its own, and then the verdict.
impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for diagnostic in self.diagnostics() {
            writeln!(f, "{diagnostic}")?;
        }
        self.verdict.fmt(f)
    }
}

/// Writes the keys `verdict` and `diagnostics`, as `lom validate --format json` does.
#[cfg(feature = "serde")]
impl Serialize for Judgement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Judgement", 2)?;
        fields.serialize_field("verdict", &self.verdict)?;
        fields.serialize_field("diagnostics", &self.report)?;
        fields.end()
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;

    #[test]
    fn a_failure_is_worse_than_any_success() {
        for (better, worse) in [
            (StrictlyConforming, Conforming),
            (Conforming, Valid),
            (Valid, Nonconforming),
            (Nonconforming, Invalid),
        ] {
            assert_eq!(better.worse(worse), worse);
            assert_eq!(worse.worse(better), worse);
        }
    }
}
