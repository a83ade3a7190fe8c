//! What a pass over a document validates against.

use crate::diagnostic::Report;
use crate::engine::{Declaration, Engine, Treatment};
use crate::limits::Limits;
use crate::tables::Tables;
use crate::xml::{Reader, Source};

/// What a pass over a document validates against. It is the borrowed form of a `Validator`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub tables: &'a Tables,
    pub extensions: &'a [Declaration],
    pub limits: Limits,
    /// Whether the document is part of a larger one, to which its IDREFs may lead.
    pub is_part: bool,
    /// Whether `tables` govern a root that they declare, even if an extension type has its name.
    pub prefers_own_root: bool,
}

impl<'a> Settings<'a> {
    /// Returns the settings for a whole document, with the default limits and no extension types.
    pub(crate) fn new(tables: &'a Tables) -> Self {
        Self {
            tables,
            extensions: &[],
            limits: Limits::default(),
            is_part: false,
            prefers_own_root: false,
        }
    }

    /// Returns the settings for an element that is validated apart from its document.
    pub(crate) fn for_part(tables: &'a Tables) -> Self {
        Self {
            is_part: true,
            ..Self::new(tables)
        }
    }

    /// Returns an engine that applies the schema exactly.
    pub(crate) fn engine(self) -> Engine<'a> {
        self.scoped(Engine::new(self.tables, self.extensions, self.limits))
    }

    /// Returns the engine for a typed reader, with the tables of the code that drives it. It
    /// borrows nothing, so it can outlive one window of a stream.
    pub(super) fn reading_engine(self, tables: &'static Tables) -> Engine<'static> {
        let engine = Engine::new(tables, self.extensions.to_vec(), self.limits);
        self.scoped(engine.preferring_own_root())
            .with_layer(Treatment::for_reading(tables))
    }

    fn scoped(self, mut engine: Engine<'_>) -> Engine<'_> {
        if self.is_part {
            engine = engine.for_part();
        }
        if self.prefers_own_root {
            engine = engine.preferring_own_root();
        }
        engine
    }

    /// Returns an engine that also accepts what tolerant tables let typed values hold.
    pub(crate) fn binding_engine(self) -> Engine<'a> {
        self.engine()
            .with_layer(Treatment::for_writing(self.tables))
    }

    /// Reports every fault in a document.
    pub(crate) fn validate(self, xml: &[u8]) -> Report {
        self.validate_with(self.engine(), xml)
    }

    /// Reports every fault that `engine` finds in a document.
    pub(super) fn validate_with(self, mut engine: Engine<'_>, xml: &[u8]) -> Report {
        let source = match Source::new(xml, self.limits) {
            Ok(source) => source,
            Err(report) => return report,
        };
        engine.run(&mut Reader::new(&source));
        source.report(engine.take_faults())
    }
}
