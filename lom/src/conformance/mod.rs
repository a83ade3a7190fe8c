//! What Clauses 4 and 5 of IEEE 1484.12.3 ask beyond a schema, checked on the engine's own pass.
//!
//! The engine checks which elements and attributes stand where, and any extension types. These rules check the
//! values, and give every diagnostic its clause.

mod findings;
mod repair;
mod structure;
mod text;
mod vocabulary;

pub(crate) use findings::Policy;
pub(crate) use repair::{Change, Repair};

use crate::Verdict;
use crate::model::{Kind, Part, ROOT};
use findings::Findings;
use lom_runtime::engine::{Engine, Values};
use lom_runtime::xml::{Event, Reader, is_blank};
use lom_runtime::{Fault, Validator};
use std::ops::Range;

/// What an element holds, from the least to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Substance {
    Nothing,
    /// Only values that are empty.
    Placeholders,
    Data,
}

/// An open element of the data model.
struct Frame {
    part: &'static Part,
    /// Its number, or else that of the element whose data type it is part of.
    number: &'static str,
    /// How many of each child it has had. No aggregate has more kinds.
    counts: [u16; 11],
    substance: Substance,
    has_children: bool,
    has_text: bool,
    is_miscased: bool,
    /// How many repairs there were before it.
    repairs: usize,
}

/// A value that can be judged only when its parent ends.
#[derive(Default)]
struct Held {
    text: String,
    /// Where it stands, for a diagnostic, and where its element's content does, for a repair.
    span: Range<usize>,
    content: Range<usize>,
}

/// Judges one record.
pub(crate) struct Rules<'c> {
    found: Findings<'c>,
    frames: Vec<Frame>,
    /// How many elements are open inside one that is not of the data model.
    foreign: usize,
    source: Held,
    value: Held,
    pair: vocabulary::Pair,
    /// The first `metadataSchema`, until one is `LOMv1.0`.
    schemas: text::Schemas,
}

/// What the rules found besides faults.
pub(crate) struct Ruling {
    /// The verdict if there is no error.
    pub verdict: Verdict,
    pub repairs: Vec<Repair>,
}

impl<'c> Rules<'c> {
    pub fn new(validator: &'c Validator<'static>, policy: &'c Policy) -> Self {
        let mut engine: Engine<'c> = validator.engine();
        engine.keep_text();
        engine.treat(Values::Deferred);
        Self {
            found: Findings::new(engine, policy),
            frames: Vec::with_capacity(8),
            foreign: 0,
            source: Held::default(),
            value: Held::default(),
            pair: Default::default(),
            schemas: Default::default(),
        }
    }

    /// Also works out the repairs.
    pub fn repairing(mut self) -> Self {
        self.found.repairs = Some(Vec::new());
        self
    }

    /// Reads the record that has just started.
    pub fn run(&mut self, reader: &mut Reader<'_>) -> Result<(), Fault> {
        self.accept(Event::Start, reader);
        while !self.frames.is_empty() {
            if self.found.engine.ignores_blank() {
                reader.skip_blank();
            }
            let event = reader.advance()?;
            self.accept(event, reader);
        }
        Ok(())
    }

    #[inline]
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) {
        match event {
            _ if self.foreign > 0 => self.in_foreign(event, reader),
            Event::Start => self.start(reader),
            Event::End => self.end(reader),
            Event::Text => match self.frames.last() {
                Some(Frame {
                    part:
                        Part {
                            kind: Kind::Text(_),
                            ..
                        },
                    ..
                }) => self.found.engine.accept(event, reader),
                _ if is_blank(reader.text()) => {}
                _ => self.mixed(reader),
            },
            Event::Comment | Event::Instruction | Event::Eof => {}
        }
    }

    fn in_foreign(&mut self, event: Event, reader: &Reader<'_>) {
        self.found.engine.accept(event, reader);
        self.found
            .cite_new("5.1.3", self.frames.last().map_or("", |frame| frame.number));
        match event {
            Event::Start => self.foreign += 1,
            Event::End => self.foreign -= 1,
            _ => {}
        }
        if self.foreign == 0 {
            self.found.engine.treat(Values::Deferred);
        }
    }

    fn open(&mut self, part: &'static Part, is_miscased: bool) {
        let number = self
            .frames
            .last()
            .filter(|_| part.number.is_empty())
            .map_or(part.number, |parent| parent.number);
        let repairs = self.found.repairs.as_ref().map_or(0, Vec::len);
        let substance = Substance::Nothing;
        self.frames.push(Frame {
            part,
            number,
            counts: [0; 11],
            substance,
            has_children: false,
            has_text: false,
            is_miscased,
            repairs,
        });
        if let Kind::Vocabulary(_) = part.kind {
            self.source.text.clear();
            self.value.text.clear();
        }
    }

    #[inline]
    fn start(&mut self, reader: &Reader<'_>) {
        let name = reader.name();
        if name.namespace != crate::NAMESPACE {
            self.found.engine.treat(Values::Checked);
        }
        self.found.engine.accept(Event::Start, reader);
        let leaf = self
            .found
            .engine
            .assessment()
            .leaf
            .map(|leaf| leaf as usize);
        match self.frames.last_mut() {
            None => self.root(reader),
            Some(parent) => {
                parent.has_children = true;
                match leaf.and_then(|leaf| Some((leaf, parent.part.children().get(leaf)?))) {
                    Some((leaf, part)) => {
                        debug_assert_eq!(
                            part.name, name.local,
                            "the model and the schema list children in one order"
                        );
                        parent.counts[leaf] = parent.counts[leaf].saturating_add(1);
                        let count = parent.counts[leaf];
                        self.known(part, count, reader);
                    }
                    None => self.unknown(reader),
                }
            }
        }
        if self.foreign == 0 && reader.attributes().len() > 0 {
            self.attributes(reader);
        }
    }

    fn root(&mut self, reader: &Reader<'_>) {
        self.found.cite_new(ROOT.clause, "");
        self.open(&ROOT, reader.name().local != ROOT.name);
    }

    #[inline]
    fn end(&mut self, reader: &Reader<'_>) {
        self.found.engine.accept(Event::End, reader);
        let Some(mut frame) = self.frames.pop() else {
            return;
        };
        self.found.cite_new(frame.part.clause, frame.number);
        let own = match frame.part.kind {
            Kind::Text(_) if frame.has_children => Substance::Data,
            Kind::Text(leaf) => self.text(leaf, &frame, reader),
            Kind::Vocabulary(_) => self.vocabulary(&frame, reader),
            Kind::Aggregate(_) => self.aggregate(&frame, reader),
            Kind::LangString | Kind::DateTime | Kind::Duration if !frame.has_children => {
                self.empty(&frame, reader)
            }
            Kind::LangString | Kind::DateTime | Kind::Duration => Substance::Nothing,
        };
        frame.substance = frame.substance.max(own);
        if self.found.repairs.is_some() {
            self.repair_element(&frame, reader);
        }
        if let Some(parent) = self.frames.last_mut() {
            parent.substance = parent.substance.max(frame.substance);
        }
    }

    pub fn finish(mut self, faults: &mut Vec<Fault>) -> Ruling {
        self.found.engine.finish();
        self.found.cite_new("5.1.3", "");
        *faults = self.found.engine.faults.take();
        let verdict = if self.found.is_extended {
            Verdict::Conforming
        } else {
            Verdict::StrictlyConforming
        };
        Ruling {
            verdict,
            repairs: self.found.repairs.unwrap_or_default(),
        }
    }
}
