//! Judges records by the whole standard, by a profile, or by the model of their own binding.

mod repair;

pub use repair::fix;

use crate::conformance::{Policy, Rules};
use crate::input::{self, Task};
use crate::{Binding, Input, Judgement, Record, Verdict};
use lom_runtime::bind::{Extension, to_unchecked_xml};
use lom_runtime::xml::Reader;
use lom_runtime::{Code, Diagnostic, Document, Fault, Limits, Report, Validator};
use std::ops::ControlFlow;

/// Judges a document by the whole of IEEE 1484.12.3, not only by a schema.
///
/// ```
/// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
///   <lifeCycle><status><source>LOMv1.0</source><value>Final</value></status></lifeCycle>
/// </lom>"#;
/// let judgement = lom::validate(xml);
/// assert_eq!(judgement.verdict(), lom::Verdict::Nonconforming);
/// assert_eq!(judgement.diagnostics()[0].help.as_deref(), Some("write `final`"));
/// ```
///
/// A document with several records gets the worst of their verdicts. [`Checker`] gives each its own.
pub fn validate(xml: impl AsRef<[u8]>) -> Judgement {
    Checker::new().validate(xml)
}

/// Rules to judge by in place of the standard's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// The e-book import format of Taiwan's Education Market.
    #[cfg(feature = "tw")]
    Tw,
}

/// Judges and repairs records, wherever they stand. Threads can share one.
///
/// ```
/// let harvest = r#"<list><lom xmlns="http://ltsc.ieee.org/xsd/LOM"/>
///   <lom xmlns="http://ltsc.ieee.org/xsd/LOM"><general><title/></general></lom></list>"#;
/// let records = lom::Checker::new().deny_warnings(true).records(harvest);
/// assert_eq!(records[1].line, Some(2));
/// assert_eq!(records[1].outcome.verdict(), lom::Verdict::Nonconforming);
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Checker {
    pub(crate) validator: Validator<'static>,
    pub(crate) policy: Policy,
    profile: Option<Profile>,
}

impl Default for Checker {
    fn default() -> Self {
        Self {
            validator: crate::custom::validator(),
            policy: Policy::default(),
            profile: None,
        }
    }
}

impl Checker {
    /// One that judges by the standard, with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Silences the warnings or notes with a code. Errors cannot be silenced.
    pub fn allow(mut self, code: Code) -> Self {
        self.policy.allowed.push(code);
        self
    }

    /// Makes every warning an error.
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.policy.denies_warnings = deny;
        self
    }

    /// Replaces the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self {
            validator: self.validator.limits(limits),
            ..self
        }
    }

    /// Checks extensions of this type wherever they occur.
    pub fn with<T: Extension>(self) -> Self {
        Self {
            validator: self.validator.with::<T>(),
            ..self
        }
    }

    /// Judges by a profile, as valid or invalid.
    pub fn profile(self, profile: Profile) -> Self {
        Self {
            profile: Some(profile),
            ..self
        }
    }

    /// The worst verdict of the records in a file, and all their diagnostics.
    pub fn validate(&self, xml: impl AsRef<[u8]>) -> Judgement {
        let mut all = self.records(xml).into_iter().map(|record| record.outcome);
        let first = all
            .next()
            .unwrap_or_else(|| self.conclude(None, None, Vec::new()));
        all.fold(first, |all, next| {
            let verdict = std::cmp::max_by_key(all.verdict, next.verdict, |verdict| {
                (!verdict.is_success(), *verdict)
            });
            let mut diagnostics = all.report.into_diagnostics();
            diagnostics.extend(next.report.into_diagnostics());
            Judgement {
                verdict,
                report: diagnostics.into(),
            }
        })
    }

    /// Judges a typed record. The diagnostics have paths, but no lines.
    pub fn validate_value<T: Document>(&self, value: &T) -> Judgement {
        let judgement = match to_unchecked_xml(value, self.validator.current_limits()) {
            Ok(xml) => self.validate(xml),
            Err(report) => self.conclude(None, None, report.into_diagnostics()),
        };
        Judgement {
            report: judgement.report.unlocated(),
            ..judgement
        }
    }

    /// Judges each record of a file. There is always at least one result: a file with no record is at fault.
    pub fn records(&self, xml: impl AsRef<[u8]>) -> Vec<Record> {
        input::collect(self, xml.as_ref())
    }

    /// Hands over each record's result as soon as it is read, until `take` breaks. Memory does not grow with the
    /// number of records in a file or stream.
    pub fn each<'a>(
        &self,
        input: impl Into<Input<'a>>,
        mut take: impl FnMut(Record) -> ControlFlow<()>,
    ) -> std::io::Result<ControlFlow<()>> {
        input::scan(self, input.into(), Vec::new(), &mut take)
    }

    pub(crate) fn rules(&self) -> Rules<'_> {
        Rules::new(&self.validator, &self.policy)
    }
}

impl Task for Checker {
    /// The verdict if there is no error.
    type Value = Verdict;
    type Outcome = Judgement;

    fn limits(&self) -> Limits {
        self.validator.current_limits()
    }

    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        faults: &mut Vec<Fault>,
    ) -> Result<Verdict, Fault> {
        let by_other_rules = match (self.profile, binding) {
            (None, Binding::Ieee) => {
                let mut rules = self.rules();
                let read = rules.run(reader);
                let ruling = rules.finish(faults);
                return read.map(|()| ruling.verdict);
            }
            #[cfg(feature = "tw")]
            (Some(Profile::Tw), _) => crate::binding::tw::judge(reader, Task::limits(self), faults),
            #[cfg(feature = "imsmd")]
            (None, Binding::Imsmd) => crate::binding::imsmd::judge(reader, &self.validator, faults),
            #[cfg(not(feature = "imsmd"))]
            (None, Binding::Imsmd) => input::unsupported(reader, faults),
        };
        *faults = std::mem::take(faults)
            .into_iter()
            .filter_map(|fault| self.policy.apply(fault))
            .collect();
        by_other_rules.map(|()| Verdict::Valid)
    }

    fn conclude(
        &self,
        binding: Option<Binding>,
        verdict: Option<Verdict>,
        diagnostics: Vec<Diagnostic>,
    ) -> Judgement {
        let report = Report::from(diagnostics);
        let failure = if self.profile.is_some() || binding == Some(Binding::Imsmd) {
            Verdict::Invalid
        } else {
            Verdict::Nonconforming
        };
        Judgement {
            verdict: verdict.filter(|_| report.is_valid()).unwrap_or(failure),
            report,
        }
    }
}
