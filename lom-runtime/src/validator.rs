//! The validator that users hold.

use crate::bind::{self, Document};
use crate::diagnostic::Report;
use crate::engine::Engine;
use crate::extension::{Declaration, Extension};
use crate::limits::Limits;
use crate::tables::Tables;
use crate::xml::{Reader, Source};

/// Validates documents against one compiled schema, and the extension types added to it.
///
/// Generated code gives one from `validator()`. It holds no state between documents, so threads can
/// share it.
#[derive(Debug, Clone)]
pub struct Validator<'t> {
    tables: &'t Tables,
    extensions: Vec<Declaration>,
    limits: Limits,
}

impl<'t> Validator<'t> {
    /// A validator with the default limits and no extension types.
    pub fn new(tables: &'t Tables) -> Self {
        Self { tables, extensions: Vec::new(), limits: Limits::default() }
    }

    /// Checks elements or attributes of this type wherever they occur, and that they stand in an
    /// allowed parent.
    #[must_use]
    pub fn with<T: Extension>(mut self) -> Self {
        self.extensions.push(T::declaration());
        self
    }

    /// Replaces the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Reports every fault in a document.
    pub fn validate(&self, xml: impl AsRef<[u8]>) -> Report {
        self.validate_bytes(xml.as_ref())
    }

    fn validate_bytes(&self, xml: &[u8]) -> Report {
        let source = match Source::new(xml, self.limits) {
            Ok(source) => source,
            Err(report) => return report,
        };
        let mut engine = self.engine();
        engine.run(&mut Reader::new(&source));
        source.report(engine.faults.take())
    }

    /// Like `T::from_xml`, with this validator's extension types and limits.
    pub fn read<T: Document>(&self, xml: impl AsRef<[u8]>) -> Result<T, Report> {
        bind::read_document(self, xml.as_ref())
    }

    /// Like `to_xml`, with this validator's extension types and limits.
    pub fn write<T: Document>(&self, value: &T) -> Result<String, Report> {
        bind::write_document(self, value)
    }

    #[doc(hidden)]
    pub fn engine(&self) -> Engine<'_> {
        Engine::new(self.tables, &self.extensions, self.limits)
    }

    #[doc(hidden)]
    pub fn current_limits(&self) -> Limits {
        self.limits
    }

    pub(crate) fn with_tables(&self, tables: &'t Tables) -> Self {
        Self { tables, ..self.clone() }
    }
}
