//! What a record is found to be, and why.

use lom_runtime::Report;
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

/// A verdict, and the diagnostics behind it. It derefs to their [`Report`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use = "a judgement may hold errors"]
pub struct Judgement {
    pub(crate) verdict: Verdict,
    pub(crate) report: Report,
}

impl Judgement {
    /// What the record is found to be.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The diagnostics alone.
    pub fn into_report(self) -> Report {
        self.report
    }

    /// The verdict if it is a success, for use with `?`.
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

/// Each diagnostic, and then the verdict.
impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics()
            .iter()
            .try_for_each(|diagnostic| writeln!(f, "{diagnostic}"))?;
        self.verdict.fmt(f)
    }
}
