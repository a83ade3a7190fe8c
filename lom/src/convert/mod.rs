//! Converts records between bindings, always by way of IEEE's.

// The helpers serve whichever bindings are built in.
#![cfg_attr(
    not(all(feature = "dc", feature = "imsmd", feature = "tw")),
    allow(dead_code)
)]

pub(crate) mod drain;
mod notes;
pub(crate) mod settle;

pub use notes::Converted;
pub(crate) use notes::Notes;

use crate::conformance::Policy;
use crate::input::{self, Task};
use crate::outline::Outline;
use crate::repair::{Pruned, read_pruned_ieee, read_tree};
use crate::{Binding, Checker, Input, Lom, Record, code};
use lom_runtime::bind::element_to_xml;
use lom_runtime::engine::Faults;
use lom_runtime::xml::{Reader, Version};
use lom_runtime::{Code, Diagnostic, Element, Fault, Limits, Report, Severity};
use std::io;
use std::ops::ControlFlow;

/// What to convert to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// IEEE 1484.12.3.
    Ieee,
    /// IMS Meta-data 1.2.1, as SCORM 1.2 carries it.
    #[cfg(feature = "imsmd")]
    Imsmd,
    /// The upload format of TW LOM.
    #[cfg(feature = "tw")]
    Tw,
    /// Dublin Core, as `oai_dc`.
    #[cfg(feature = "dc")]
    Dc,
    /// The JSON of [`Lom::to_json`].
    #[cfg(feature = "json")]
    Json,
}

/// What became of one record.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Conversion {
    /// The converted document, unless the record could not be read.
    pub output: Option<String>,
    /// The record in IEEE's types, as it was on the way.
    pub record: Option<Lom>,
    /// A warning for each loss, a note for each change, and an error for what stops the conversion or what the
    /// target requires and the record lacks.
    pub report: Report,
}

/// Converts the records of a file: IEEE, IMS Meta-data, TW LOM or JSON, alone or inside other XML or a package.
/// It repairs what it must, and reports whatever it leaves out.
///
/// ```
/// let ims = r#"<lom xmlns="http://www.imsglobal.org/xsd/imsmd_v1p2">
///   <technical><duration><datetime>01:30:00</datetime></duration></technical></lom>"#;
/// let converted = lom::Converter::new(lom::Target::Ieee).records(ims).remove(0).outcome;
/// assert!(converted.output.unwrap().contains("<duration>PT1H30M</duration>"));
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Converter {
    target: Target,
    is_tw: bool,
    limits: Limits,
    policy: Policy,
}

impl Converter {
    /// One with the default limits.
    pub fn new(target: Target) -> Self {
        Self {
            target,
            is_tw: false,
            limits: Limits::default(),
            policy: Policy::default(),
        }
    }

    /// Reads every record in IEEE's namespace as TW LOM. Otherwise only those are whose structure is TW's.
    #[cfg(feature = "tw")]
    pub fn from_tw(self, is_tw: bool) -> Self {
        Self { is_tw, ..self }
    }

    /// Replaces the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Silences the warnings or notes with a code.
    pub fn allow(mut self, code: Code) -> Self {
        self.policy.allowed.push(code);
        self
    }

    /// Makes every loss an error.
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.policy.denies_warnings = deny;
        self
    }

    /// Converts each record of a file. There is always at least one result.
    pub fn records(&self, input: impl AsRef<[u8]>) -> Vec<Record<Conversion>> {
        self.of_json(input.as_ref()).map_or_else(
            || input::collect(self, input.as_ref()),
            |record| vec![record],
        )
    }

    /// Hands over each record's result as soon as it is read, until `take` breaks.
    pub fn each<'a>(
        &self,
        input: impl Into<Input<'a>>,
        mut take: impl FnMut(Record<Conversion>) -> ControlFlow<()>,
    ) -> io::Result<ControlFlow<()>> {
        let mut input = input.into();
        let mut bytes = input.peek(256)?;
        if bytes.iter().find(|byte| byte.is_ascii_graphic()) != Some(&b'{') {
            return input::scan(self, input, bytes, &mut take);
        }
        input.read_to_end(&mut bytes)?;
        Ok(self.records(bytes).into_iter().try_for_each(take))
    }

    #[cfg(feature = "json")]
    fn of_json(&self, bytes: &[u8]) -> Option<Record<Conversion>> {
        let record = match crate::binding::json::is_json(bytes)
            .then(|| crate::binding::json::read(bytes, self.limits))?
        {
            Ok(record) => record,
            Err(report) => return Some(self.unreadable(report)),
        };
        let mut notes = Notes::default();
        let value = self.write(
            settle::writable(record, Severity::Error, &mut notes),
            &mut notes,
        );
        let diagnostics = self
            .faults(notes, &Outline::default())
            .into_iter()
            .map(Fault::unlocated)
            .collect();
        Some(Record {
            entry: None,
            number: 1,
            line: None,
            binding: None,
            outcome: self.conclude(None, Some(Some(value)), diagnostics),
        })
    }

    #[cfg(not(feature = "json"))]
    fn of_json(&self, _: &[u8]) -> Option<Record<Conversion>> {
        None
    }

    fn faults(&self, notes: Notes, outline: &Outline) -> Vec<Fault> {
        let mut faults = Faults::new(self.limits);
        notes
            .place(outline)
            .into_iter()
            .filter_map(|fault| self.policy.apply(fault))
            .for_each(|fault| faults.push(fault));
        faults.take()
    }

    fn read(
        &self,
        root: Element,
        binding: Binding,
        version: Version,
        notes: &mut Notes,
    ) -> Result<Lom, Report> {
        let mut record = match binding {
            #[cfg(feature = "imsmd")]
            Binding::Imsmd => crate::binding::imsmd::read(root, version, self.limits, notes)?,
            #[cfg(feature = "tw")]
            Binding::Ieee if self.is_tw || crate::binding::tw::is_recognised(&root, notes) => {
                crate::binding::tw::read(root, version, self.limits, notes)?
            }
            _ => self.read_ieee(root, version, notes)?,
        };
        record.markup.set_version(version);
        Ok(record)
    }

    /// A record that the types can hold stays as it is. Any other is repaired first.
    fn read_ieee(&self, root: Element, version: Version, notes: &mut Notes) -> Result<Lom, Report> {
        let xml = element_to_xml(&root, version, self.limits)?;
        let record = crate::validator()
            .limits(self.limits)
            .read(&xml)
            .or_else(|_| {
                let fixed = Checker::new().limits(self.limits).fix(xml);
                fixed
                    .repairs
                    .iter()
                    .for_each(|repair| notes.remaining(repair, Severity::Note, code::ADAPTED, ""));
                let Pruned { record, untyped } = read_pruned_ieee(
                    Element::from_xml_within(&fixed.xml, self.limits)?,
                    version,
                    self.limits,
                )?;
                // Here no other binding is to blame, and the record's owner can mend it first.
                notes.untyped(untyped, Severity::Error);
                Ok::<Lom, Report>(record)
            })?;
        if self.target == Target::Ieee {
            for fault in Checker::new()
                .limits(self.limits)
                .validate_value(&record)
                .errors()
            {
                notes.remaining(
                    fault,
                    Severity::Warning,
                    code::UNMENDABLE,
                    "the record still does not conform: ",
                );
            }
        }
        Ok(record)
    }

    fn write(&self, record: Lom, notes: &mut Notes) -> (Lom, Option<String>) {
        let written = match self.target {
            Target::Ieee => crate::validator().limits(self.limits).write(&record),
            #[cfg(feature = "imsmd")]
            Target::Imsmd => crate::binding::imsmd::validator()
                .limits(self.limits)
                .write(&crate::binding::imsmd::from_ieee(record.clone(), notes)),
            #[cfg(feature = "tw")]
            Target::Tw => crate::binding::tw::from_ieee(record.clone(), notes).to_xml(),
            #[cfg(feature = "dc")]
            Target::Dc => crate::binding::dc::from_ieee(record.clone(), notes).to_xml(),
            #[cfg(feature = "json")]
            Target::Json => Ok(record.to_json()),
        };
        (
            record,
            written.map_err(|report| refuse(&report, notes)).ok(),
        )
    }
}

fn refuse(report: &Report, notes: &mut Notes) {
    report
        .errors()
        .for_each(|error| notes.remaining(error, Severity::Error, error.code, ""));
}

impl Task for Converter {
    type Value = Option<(Lom, Option<String>)>;
    type Outcome = Conversion;

    fn limits(&self) -> Limits {
        self.limits
    }

    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        faults: &mut Vec<Fault>,
    ) -> Result<Self::Value, Fault> {
        #[cfg(not(feature = "imsmd"))]
        if binding == Binding::Imsmd {
            return input::unsupported(reader, faults).map(|()| None);
        }
        let (mut outline, mut notes) = (Outline::default(), Notes::default());
        let root = read_tree(reader, |event, reader| outline.accept(event, reader))?;
        let record = self
            .read(root, binding, reader.source().version(), &mut notes)
            .map_err(|report| refuse(&report, &mut notes));
        let value = record.ok().map(|record| self.write(record, &mut notes));
        *faults = self.faults(notes, &outline);
        Ok(value)
    }

    fn conclude(
        &self,
        _: Option<Binding>,
        value: Option<Self::Value>,
        diagnostics: Vec<Diagnostic>,
    ) -> Conversion {
        let (record, output) = value.flatten().unzip();
        Conversion {
            output: output.flatten(),
            record,
            report: diagnostics.into(),
        }
    }
}
