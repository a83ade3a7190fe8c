//! The [`Converter`], which chooses a binding to read each record with, and one to write it with.

#[cfg(feature = "dc")]
use crate::binding::dc;
use crate::binding::ieee;
#[cfg(feature = "imsmd")]
use crate::binding::imsmd;
#[cfg(feature = "json")]
use crate::binding::json;
use crate::binding::shared::notes::Notes;
use crate::binding::shared::tree::RecordTree;
#[cfg(feature = "tw")]
use crate::binding::tw;
use crate::conformance::Policy;
use crate::generated::custom::Lom;
use crate::input::{self, Binding, Input, Record, RecordVisitor};
use lom_runtime::engine::Faults;
use lom_runtime::xml::document_bytes;
use lom_runtime::xml::{Reader, Version};
use lom_runtime::{Code, Diagnostic, Element, Fault, Limits, Report};
use std::io;
use std::ops::ControlFlow;

/// How many bytes at the start of an input are looked at, to tell JSON from XML.
const PEEK_LENGTH: usize = 256;

/// The binding to convert to.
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

/// The result of converting one record.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Conversion {
    /// The converted document, unless the record could not be read or written.
    pub output: Option<String>,
    /// The record in IEEE's types, between reading and writing, unless it could not be read.
    pub record: Option<Lom>,
    /// A warning for each loss, and a note for each change. An error is something that stops the
    /// conversion, or that the target requires and the record lacks.
    pub report: Report,
}

/// Converts records from one binding to another.
///
/// It reads IEEE, IMS Meta-data, TW LOM and JSON, and tells them apart by itself. A record may
/// stand alone, inside other XML or in a package. Every conversion goes by way of [`Lom`]. The
/// converter repairs what it must, and reports whatever it changes or leaves out.
///
/// # Examples
///
/// ```
/// use lom::{Converter, Target};
///
/// let ims = r#"<lom xmlns="http://www.imsglobal.org/xsd/imsmd_v1p2">
///   <technical><duration><datetime>01:30:00</datetime></duration></technical>
/// </lom>"#;
/// let conversion = Converter::new(Target::Ieee).records(ims).remove(0).outcome;
///
/// assert!(conversion.output.unwrap().contains("<duration>PT1H30M</duration>"));
/// let note = &conversion.report.diagnostics()[0];
/// assert_eq!((note.code, note.line), (lom::code::ADAPTED, 2));
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Converter {
    target: Target,
    /// Whether every record in IEEE's namespace is read as TW LOM.
    #[cfg_attr(not(feature = "tw"), allow(dead_code))]
    is_tw: bool,
    limits: Limits,
    policy: Policy,
}

impl Converter {
    /// Creates a converter with the default limits.
    pub fn new(target: Target) -> Self {
        Self {
            target,
            is_tw: false,
            limits: Limits::default(),
            policy: Policy::default(),
        }
    }

    /// Reads every record in IEEE's namespace as TW LOM.
    ///
    /// The two bindings share that namespace. By default, a record is read as TW LOM only if it
    /// has an element that IEEE's binding lacks.
    #[cfg(feature = "tw")]
    pub fn from_tw(self, is_tw: bool) -> Self {
        Self { is_tw, ..self }
    }

    /// Replaces the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Silences the warnings and notes that have this code. Errors cannot be silenced.
    pub fn allow(mut self, code: Code) -> Self {
        self.policy.allowed.push(code);
        self
    }

    /// Makes every warning an error, so that a conversion with any loss has an invalid report.
    ///
    /// # Examples
    ///
    /// ```
    /// use lom::{Converter, Lom, Target, code};
    ///
    /// // Dublin Core has no place for the language of the record itself.
    /// let xml = Lom::new("en", "Tides").to_xml()?;
    /// let strict = Converter::new(Target::Dc).deny_warnings(true);
    /// assert!(!strict.records(&xml)[0].outcome.report.is_valid());
    ///
    /// let lossy = strict.allow(code::NO_PLACE);
    /// assert!(lossy.records(&xml)[0].outcome.report.is_valid());
    /// # Ok::<(), lom::Report>(())
    /// ```
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.policy.denies_warnings = deny;
        self
    }

    /// Converts each record of a file in memory.
    ///
    /// There is always at least one result. If the file has no record, or cannot be read, that
    /// result has the error and no output.
    pub fn records(&self, input: impl AsRef<[u8]>) -> Vec<Record<Conversion>> {
        let bytes = &*document_bytes(&input);
        #[cfg(feature = "json")]
        if json::is_json(bytes) {
            return vec![self.convert_json(bytes)];
        }
        input::collect_records(self, bytes)
    }

    /// Converts each record of a file or stream, and hands it over at once, until `take` breaks.
    ///
    /// XML is read a little at a time, so memory does not grow with the number of records.
    ///
    /// # Errors
    ///
    /// Fails only if the input cannot be read. The faults of a record are in its
    /// [`Conversion::report`].
    ///
    /// # Examples
    ///
    /// ```
    /// use lom::{Converter, Input, Target};
    /// use std::ops::ControlFlow;
    ///
    /// let mut harvest: &[u8] = br#"<list>
    ///   <lom xmlns="http://ltsc.ieee.org/xsd/LOM"/>
    ///   <lom xmlns="http://www.imsglobal.org/xsd/imsmd_v1p2"/>
    /// </list>"#;
    ///
    /// let mut documents = Vec::new();
    /// let flow = Converter::new(Target::Json).each(Input::Stream(&mut harvest), |record| {
    ///     documents.extend(record.outcome.output);
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert!(flow.is_continue());
    /// assert_eq!(documents.len(), 2);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn each<'a>(
        &self,
        input: impl Into<Input<'a>>,
        mut take: impl FnMut(Record<Conversion>) -> ControlFlow<()>,
    ) -> io::Result<ControlFlow<()>> {
        let mut input = input.into();
        let mut bytes = input.peek(PEEK_LENGTH)?;
        // This looks past white space and a byte order mark.
        let first_visible = bytes.iter().find(|byte| byte.is_ascii_graphic());
        if first_visible != Some(&b'{') {
            return input::read_records(self, input, bytes, &mut take);
        }

        // A JSON file is one record, so nothing is gained by reading it in pieces.
        input.read_to_end(&mut bytes)?;
        Ok(self.records(bytes).into_iter().try_for_each(take))
    }

    #[cfg(feature = "json")]
    fn convert_json(&self, bytes: &[u8]) -> Record<Conversion> {
        let mut notes = Notes::default();
        let record = match json::read(bytes, self.limits, &mut notes) {
            Ok(record) => record,
            Err(report) => return self.unreadable(report),
        };
        let products = self.write(record, &mut notes);

        let faults = self.apply_policy(notes.into_unplaced());
        let diagnostics = faults.into_iter().map(Fault::unlocated).collect();
        Record {
            entry: None,
            number: 1,
            line: None,
            binding: None,
            outcome: self.conclude(None, Some(products), diagnostics),
        }
    }

    /// Reads the tree of a record into IEEE's types, with the binding that it is in.
    fn read(
        &self,
        root: &Element,
        binding: Binding,
        version: Version,
        notes: &mut Notes,
    ) -> Result<Lom, Report> {
        let limits = self.limits;
        let mut record = match binding {
            #[cfg(feature = "imsmd")]
            Binding::Imsmd => imsmd::read(root, version, limits, notes)?,
            #[cfg(not(feature = "imsmd"))]
            Binding::Imsmd => unreachable!("`visit` skips the records that this build cannot read"),
            #[cfg(feature = "tw")]
            Binding::Ieee if self.is_tw || tw::detect(root, notes) => {
                tw::read(root, version, limits, notes)?
            }
            Binding::Ieee => {
                let record = ieee::read(root, version, limits, notes)?;
                // Whether it conforms to IEEE's binding matters only if it stays in that binding.
                if self.target == Target::Ieee {
                    ieee::report_errors(&record, limits, notes);
                }
                record
            }
        };
        record.markup.set_version(version);
        Ok(record)
    }

    /// Writes a record with the target binding.
    fn write(&self, record: Lom, notes: &mut Notes) -> Products {
        let written = match self.target {
            Target::Ieee => ieee::write(&record, self.limits),
            #[cfg(feature = "imsmd")]
            Target::Imsmd => imsmd::write(&record, self.limits, notes),
            #[cfg(feature = "tw")]
            Target::Tw => tw::write(&record, notes),
            #[cfg(feature = "dc")]
            Target::Dc => dc::write(&record, notes),
            #[cfg(feature = "json")]
            Target::Json => Ok(json::to_json(&record)),
        };
        if let Err(report) = &written {
            notes.failed(report);
        }
        Products {
            record: Some(record),
            output: written.ok(),
        }
    }

    /// Drops the notes that are allowed, raises those that are denied, and limits their number.
    fn apply_policy(&self, notes: Vec<Fault>) -> Vec<Fault> {
        let mut faults = Faults::new(self.limits);
        for note in notes {
            if let Some(fault) = self.policy.apply(note) {
                faults.push(fault);
            }
        }
        faults.take()
    }
}

/// A [`Conversion`] without its report, whose lines are worked out later.
#[derive(Default)]
pub(crate) struct Products {
    record: Option<Lom>,
    output: Option<String>,
}

impl RecordVisitor for Converter {
    type Value = Products;
    type Outcome = Conversion;

    fn limits(&self) -> Limits {
        self.limits
    }

    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        faults: &mut Vec<Fault>,
    ) -> Result<Products, Fault> {
        #[cfg(not(feature = "imsmd"))]
        if binding == Binding::Imsmd {
            input::skip_imsmd_record(reader, input::ENABLE_IMSMD, faults)?;
            return Ok(Products::default());
        }

        let tree = RecordTree::read(reader)?;
        let mut notes = Notes::default();
        let version = reader.source().version();
        let products = match self.read(&tree.root, binding, version, &mut notes) {
            Ok(record) => self.write(record, &mut notes),
            Err(report) => {
                notes.failed(&report);
                Products::default()
            }
        };
        *faults = self.apply_policy(notes.place(&tree));
        Ok(products)
    }

    fn conclude(
        &self,
        _: Option<Binding>,
        products: Option<Products>,
        diagnostics: Vec<Diagnostic>,
    ) -> Conversion {
        let Products { record, output } = products.unwrap_or_default();
        Conversion {
            output,
            record,
            report: diagnostics.into(),
        }
    }
}
