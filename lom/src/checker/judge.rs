//! The checker's methods that judge records.

use super::builder::{Basis, Checker};
use crate::conformance::Rules;
use crate::input::{self, Binding, Input, Record, RecordVisitor};
use crate::verdict::{Judgement, Verdict};
use lom_runtime::typed::to_unchecked_xml;
use lom_runtime::xml::Reader;
use lom_runtime::xml::document_bytes;
use lom_runtime::{Diagnostic, Document, Fault, Limits, Report};
use std::io;
use std::ops::ControlFlow;

/// Judges a document by the whole of IEEE 1484.12.3, not only by a schema.
///
/// A document with several records gets the worst of their verdicts. A [`Checker`] can give each
/// its own, and has options.
///
/// # Examples
///
/// ```
/// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
///   <lifeCycle><status><source>LOMv1.0</source><value>Final</value></status></lifeCycle>
/// </lom>"#;
/// let judgement = lom::validate(xml);
///
/// assert_eq!(judgement.verdict(), lom::Verdict::Nonconforming);
/// assert_eq!(judgement.diagnostics()[0].help.as_deref(), Some("write `final`"));
/// ```
pub fn validate(xml: impl AsRef<[u8]>) -> Judgement {
    Checker::new().validate(xml)
}

impl Checker {
    /// Judges a file as [`validate`] does: the worst verdict of its records, and all their
    /// diagnostics.
    ///
    /// It does not fail. XML that is not well-formed is an error in the judgement, like any other.
    pub fn validate(&self, xml: impl AsRef<[u8]>) -> Judgement {
        self.records(xml)
            .into_iter()
            .map(|record| record.outcome)
            .reduce(combine)
            .expect("a file with no record has a result that says so")
    }

    /// Judges a typed record. The diagnostics have paths, but no lines.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut record = lom::Lom::default();
    /// record.general.get_or_insert_default().language.push("english".into());
    ///
    /// let judgement = lom::Checker::new().validate_value(&record);
    /// assert_eq!(judgement.diagnostics()[0].path, "/lom/general/language");
    /// ```
    pub fn validate_value<T: Document>(&self, value: &T) -> Judgement {
        let mut judgement = match to_unchecked_xml(value, self.validator.current_limits()) {
            Ok(xml) => self.validate(xml),
            Err(report) => self.conclude(None, None, report.into_diagnostics()),
        };
        // The lines are those of a text that the caller never sees.
        judgement.report = judgement.report.unlocated();
        judgement
    }

    /// Judges each record of a file.
    ///
    /// There is always at least one result, since a file with no record is at fault.
    pub fn records(&self, xml: impl AsRef<[u8]>) -> Vec<Record> {
        input::collect_records(self, &document_bytes(&xml))
    }

    /// Hands over each record's result as soon as it is read, until `take` breaks.
    ///
    /// Memory does not grow with the number of records in a file or stream. The value returned
    /// says whether `take` broke.
    ///
    /// # Errors
    ///
    /// Fails only if the input cannot be read. Faults in what was read are in the records.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// use std::ops::ControlFlow;
    ///
    /// let harvest = std::fs::File::open("harvest.xml")?;
    /// let flow = lom::Checker::new().each(harvest, |record| {
    ///     if record.outcome.is_valid() {
    ///         return ControlFlow::Continue(());
    ///     }
    ///     eprintln!("record {}: {}", record.number, record.outcome);
    ///     ControlFlow::Break(())
    /// })?;
    /// println!("all records are valid: {}", flow.is_continue());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn each<'a>(
        &self,
        input: impl Into<Input<'a>>,
        mut take: impl FnMut(Record) -> ControlFlow<()>,
    ) -> io::Result<ControlFlow<()>> {
        input::read_records(self, input.into(), Vec::new(), &mut take)
    }
}

/// One judgement for two records.
fn combine(first: Judgement, second: Judgement) -> Judgement {
    let mut diagnostics = first.report.into_diagnostics();
    diagnostics.extend(second.report.into_diagnostics());
    Judgement {
        verdict: first.verdict.worse(second.verdict),
        report: diagnostics.into(),
    }
}

impl RecordVisitor for Checker {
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
        let read = match (&self.basis, binding) {
            (Basis::Standard | Basis::Schema(_), Binding::Ieee) => {
                let mut rules = Rules::new(self.rulebook(), reader);
                let read = rules.run(reader);
                // What was found before a fault in the XML is reported too.
                let ruling = rules.finish(faults);
                return read.map(|()| ruling.verdict);
            }
            #[cfg(feature = "tw")]
            (Basis::Profile(super::builder::Profile::Tw), _) => {
                crate::binding::tw::judge(reader, self.validator.current_limits(), faults)
            }
            #[cfg(feature = "imsmd")]
            (Basis::Standard, Binding::Imsmd) => {
                crate::binding::imsmd::judge(reader, &self.validator, faults)
            }
            #[cfg(not(feature = "imsmd"))]
            (Basis::Standard, Binding::Imsmd) => {
                input::skip_imsmd_record(reader, input::ENABLE_IMSMD, faults)
            }
            (Basis::Schema(_), Binding::Imsmd) => {
                let help =
                    "the profile is one of IEEE's binding: `lom convert --to ieee` gives that";
                input::skip_imsmd_record(reader, help, faults)
            }
            // Without the feature `tw`, there is no built-in profile.
            #[cfg(not(feature = "tw"))]
            (Basis::Profile(profile), _) => match *profile {},
        };

        // The standard's rules apply the policy as they go. The other judges know nothing of it.
        *faults = std::mem::take(faults)
            .into_iter()
            .filter_map(|fault| self.policy.apply(fault))
            .collect();
        read.map(|()| Verdict::Valid)
    }

    fn conclude(
        &self,
        binding: Option<Binding>,
        verdict: Option<Verdict>,
        diagnostics: Vec<Diagnostic>,
    ) -> Judgement {
        let report = Report::from(diagnostics);
        let verdict = match verdict {
            Some(verdict) if report.is_valid() => verdict,
            _ => self.failure(binding),
        };
        Judgement { verdict, report }
    }
}
