//! The validator that users hold.

use crate::diagnostic::{Fault, Report};
use crate::engine::{Declaration, Engine, Values};
use crate::extension::Extension;
use crate::limits::Limits;
use crate::tables::Tables;
use crate::typed::{self, Document};
use crate::xml::{Reader, Source, Stop, Stream, Window};
use std::io;

/// Validates documents against one compiled schema, and the extension types added to it.
///
/// Generated code gives one from `validator()`. It holds no state between documents, so threads can
/// share it.
#[derive(Debug, Clone)]
pub struct Validator<'t> {
    tables: &'t Tables,
    extensions: Vec<Declaration>,
    limits: Limits,
    /// Whether its documents are parts of others, where their IDREFs may lead.
    takes_parts: bool,
}

impl<'t> Validator<'t> {
    /// A validator with the default limits and no extension types.
    pub fn new(tables: &'t Tables) -> Self {
        Self {
            tables,
            extensions: Vec::new(),
            limits: Limits::default(),
            takes_parts: false,
        }
    }

    /// Checks elements or attributes of this type wherever they occur, and that they stand in an
    /// allowed parent.
    #[must_use]
    pub fn with<T: Extension>(mut self) -> Self {
        self.extensions.push(T::declaration());
        self
    }

    pub(crate) fn for_parts(tables: &'t Tables) -> Self {
        Self {
            takes_parts: true,
            ..Self::new(tables)
        }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Reports every fault in a document.
    pub fn validate(&self, xml: impl AsRef<[u8]>) -> Report {
        self.run(self.engine(), xml.as_ref())
    }

    pub(crate) fn run(&self, mut engine: Engine<'_>, xml: &[u8]) -> Report {
        let source = match Source::new(xml, self.limits) {
            Ok(source) => source,
            Err(report) => return report,
        };
        engine.run(&mut Reader::new(&source));
        source.report(engine.faults.take())
    }

    /// Like [`validate`](Self::validate), for a document of any length. It is read a little at a time.
    pub fn validate_stream(&self, input: impl io::Read) -> io::Result<Report> {
        let (mut stream, mut engine, mut replayed) =
            (Stream::new(input, self.limits)?, self.engine(), 0);
        let mut last = Vec::new();
        loop {
            let source = match stream.source() {
                Ok(source) => source,
                Err(report) => return Ok(report),
            };
            let mut window = Window::new(&source, replayed, stream.is_complete());
            let stop = loop {
                match window.advance() {
                    _ if engine.faults.is_full() => break Stop::Done,
                    Ok(event) => engine.accept(event, &window.reader),
                    Err(stop) => break stop,
                }
            };
            match &stop {
                Stop::Done => engine.finish(),
                Stop::Fault(fault) => engine.faults.push(fault.clone()),
                Stop::Resume(_) => {}
            }
            engine.leave(&source);
            let Stop::Resume(resume) = stop else { break };
            if let Err(report) = stream.advance(&resume)? {
                last = report.into_diagnostics();
                break;
            }
            replayed = resume.events();
        }
        let mut diagnostics: Vec<_> = engine
            .faults
            .take()
            .into_iter()
            .map(Fault::unlocated)
            .chain(last)
            .collect();
        diagnostics.sort_by_key(|diagnostic| (diagnostic.line, diagnostic.column));
        Ok(diagnostics.into())
    }

    /// Like `T::from_xml`, with this validator's extension types and limits.
    pub fn read<T: Document>(&self, xml: impl AsRef<[u8]>) -> Result<T, Report> {
        typed::read_document(self, xml.as_ref())
    }

    /// Like `to_xml`, with this validator's extension types and limits.
    pub fn write<T: Document>(&self, value: &T) -> Result<String, Report> {
        typed::write_document(self, value)
    }

    #[doc(hidden)]
    pub fn engine(&self) -> Engine<'_> {
        let mut engine = Engine::new(self.tables, &self.extensions, self.limits);
        engine.is_part = self.takes_parts;
        engine
    }

    /// The engine that reading and writing use.
    #[doc(hidden)]
    pub fn binding_engine(&self) -> Engine<'_> {
        let mut engine = self.engine();
        engine.treat(if self.tables.tolerant {
            Values::Tolerant
        } else {
            Values::Checked
        });
        engine
    }

    #[doc(hidden)]
    pub fn tables(&self) -> &'t Tables {
        self.tables
    }

    #[doc(hidden)]
    pub fn current_limits(&self) -> Limits {
        self.limits
    }

    #[doc(hidden)]
    pub fn with_tables(&self, tables: &'t Tables) -> Self {
        Self {
            tables,
            ..self.clone()
        }
    }
}
