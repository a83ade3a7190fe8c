//! Validates a stream of events against tables, in one pass and with no tree.

mod attributes;
mod children;
mod counters;
mod cursor;
mod declaration;
mod element;
mod faults;
mod identity;
mod ids;
mod text;

pub use attributes::AttributeRole;
pub use declaration::Declaration;
pub use faults::Faults;

use crate::datatype::normalize;
use crate::limits::Limits;
use crate::tables::{Bounds, Builtin, ElementDecl, Literal, Model, Tables, TypeId, Variety};
use crate::xml::{Event, Reader, Scope, Source, is_blank};
use cursor::Cursor;
use std::ops::Range;

/// What an open element may contain.
#[derive(Debug, Clone, Copy)]
enum Mode<'t> {
    /// Anything, unchecked.
    Skip,
    /// Anything, checked where a global declaration exists.
    Lax,
    Empty,
    Nil {
        is_simple: bool,
    },
    Simple(TypeId),
    Elements(&'t Model),
    Mixed(&'t Model),
}

/// How the engine treats text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Values {
    /// As the schema says.
    Checked,
    /// A string may also be blank, and text may stand between children wherever a wildcard may.
    Tolerant,
    /// Only fixed attributes are checked. The caller has its own rules for the rest.
    Deferred,
}

/// An open element.
#[derive(Debug, Clone, Copy)]
struct Frame<'t> {
    tables: &'t Tables,
    /// With the tables that it stands in, which differ from the above for a foreign type.
    decl: Option<(&'t Tables, &'t ElementDecl)>,
    mode: Mode<'t>,
    cursor: Cursor,
    /// The marks of its children so far, if it has the once-only constraint.
    marks: Option<u128>,
    keeps_text: bool,
    has_children: bool,
    /// Whether text that it may not have is already reported.
    text_refused: bool,
}

/// What the engine made of the latest start tag.
#[derive(Debug, Clone, Copy)]
pub struct Assessment<'t> {
    /// The tables that `ty` is in.
    pub tables: &'t Tables,
    /// The particle of its parent that it matched.
    pub leaf: Option<u32>,
    /// The value that it has if it is empty.
    pub default: Option<&'t Literal>,
    /// Its type, after `xsi:type`.
    pub ty: Option<TypeId>,
    pub nil: bool,
}

/// Validates one element and all that is in it. Give it each event, then call [`finish`](Self::finish).
pub struct Engine<'t> {
    tables: &'t Tables,
    extensions: &'t [Declaration],
    frames: Vec<Frame<'t>>,
    /// The counters of every open content model, innermost last.
    counters: Vec<Bounds>,
    scratch: Vec<Bounds>,
    text: String,
    text_span: Option<Range<usize>>,
    /// The type that accepted `text`, if it was checked: for a union, the member.
    member: Option<TypeId>,
    keeps_text: bool,
    values: Values,
    assessment: Assessment<'t>,
    roles: Vec<AttributeRole<'t>>,
    ids: ids::Ids,
    identity: identity::Identity<'t>,
    /// Whether the element is part of a larger document, so that its IDREFs cannot be checked.
    pub(crate) is_part: bool,
    pub faults: Faults,
}

impl<'t> Engine<'t> {
    pub fn new(tables: &'t Tables, extensions: &'t [Declaration], limits: Limits) -> Self {
        Self {
            tables,
            extensions,
            frames: Vec::with_capacity(12),
            counters: Vec::new(),
            scratch: Vec::new(),
            text: String::new(),
            text_span: None,
            member: None,
            keeps_text: false,
            values: Values::Checked,
            assessment: Assessment {
                tables,
                leaf: None,
                default: None,
                ty: None,
                nil: false,
            },
            roles: Vec::new(),
            ids: ids::Ids::default(),
            identity: identity::Identity::default(),
            is_part: false,
            faults: Faults::new(limits),
        }
    }

    /// Makes [`value`](Self::value) available for every element with simple content.
    pub fn keep_text(&mut self) {
        self.keeps_text = true;
    }

    /// Changes how text is treated from the next event on.
    #[inline]
    pub fn treat(&mut self, values: Values) {
        self.values = values;
    }

    /// Whether the schema's verdict on a value is not wanted.
    #[inline]
    fn waives(&self, tables: &Tables, ty: TypeId, text: &str) -> bool {
        match self.values {
            Values::Checked => false,
            Values::Deferred => true,
            Values::Tolerant => {
                let variety = tables[ty].as_simple().map(|simple| &simple.variety);
                is_blank(text)
                    && matches!(variety, Some(Variety::Atomic(builtin)) if *builtin <= Builtin::Language)
                    && tables[ty]
                        .as_simple()
                        .is_some_and(|simple| simple.enumeration().is_none())
            }
        }
    }

    #[inline]
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) {
        match event {
            Event::Start => self.start(reader),
            Event::End => self.end(reader),
            Event::Text => self.characters(reader),
            Event::Comment | Event::Instruction | Event::Eof => {}
        }
    }

    /// Whether white space alone means nothing in the content that comes next.
    #[inline]
    pub fn ignores_blank(&self) -> bool {
        matches!(
            self.frames.last(),
            Some(Frame {
                mode: Mode::Elements(_),
                ..
            })
        )
    }

    /// Reads the rest of the document.
    pub fn run(&mut self, reader: &mut Reader<'_>) {
        while !self.faults.is_full() {
            if self.ignores_blank() {
                reader.skip_blank();
            }
            match reader.advance() {
                Ok(Event::Eof) => return self.finish(),
                Ok(event) => self.accept(event, reader),
                Err(fault) => return self.faults.push(fault),
            }
        }
    }

    /// Gives every fault so far, certain or not, its line, because the text is about to be dropped.
    pub(crate) fn leave(&mut self, source: &Source<'_>) {
        let forward = self.ids.forward.iter_mut().map(|(_, fault)| fault);
        source.locate_in_place(
            self.faults
                .list()
                .iter_mut()
                .chain(forward)
                .chain(self.identity.pending())
                .collect(),
        );
        self.text_span = None;
    }

    /// Makes the checks that need the whole record.
    pub fn finish(&mut self) {
        if !self.is_part {
            self.ids.finish(&mut self.faults);
        }
    }

    #[inline]
    pub fn assessment(&self) -> &Assessment<'t> {
        &self.assessment
    }

    /// What each attribute of the latest start tag turned out to be.
    #[inline]
    pub fn attribute_roles(&self) -> &[AttributeRole<'t>] {
        &self.roles
    }

    /// The raw text of the element with simple content that has just ended.
    #[inline]
    pub fn value(&self) -> &str {
        &self.text
    }

    /// Calls `convert` with the normalised value of the element that has just ended, or its default.
    #[inline]
    pub fn with_value<T>(
        &self,
        reader: &Reader<'_>,
        convert: impl FnOnce(&str, &dyn Scope) -> T,
    ) -> T {
        let Assessment {
            tables,
            ty,
            default,
            ..
        } = self.assessment;
        let (raw, scope): (&str, &dyn Scope) = match default.filter(|_| self.text.is_empty()) {
            Some(default) => (&default.text, default),
            None => (&self.text, reader),
        };
        let text = self
            .member
            .or_else(|| tables.text_type(ty?))
            .map_or(raw.into(), |ty| normalize(tables, ty, raw, scope));
        convert(&text, scope)
    }

    /// Where [`value`](Self::value) stands, or else the element's name.
    pub fn value_span(&self, reader: &Reader<'_>) -> Range<usize> {
        self.text_span
            .clone()
            .map_or(reader.name_span(), |span| reader.trimmed(span))
    }
}
