//! Copies the refused parts of a document, and notes where they stand.

use super::refusals::{Refusal, Refusals, TextRefusal};
use super::skipped::{Piece, Skipped};
use crate::xml::tree::{Capture, attribute_of};
use crate::xml::{Event, Reader, Source, is_blank};
use std::mem;
use std::ops::Range;

const WELL_FORMED: &str = "the document has been read once";

/// The refused parts of a document, in document order.
#[derive(Default)]
pub(super) struct Pruned {
    pub skipped: Vec<Skipped>,
    /// Their spans, and those of the white space that goes without a report.
    pub cuts: Vec<Range<usize>>,
}

pub(super) struct Pruner {
    refusals: Refusals,
    /// The index of the next element. It must count exactly as the refusals do.
    next_index: usize,
    /// The refusal of each open element, outermost first.
    open: Vec<Refusal>,
    /// The refused text since the last markup. CDATA sections divide it into several events.
    text: String,
    pruned: Pruned,
}

impl Pruner {
    pub fn new(refusals: Refusals) -> Self {
        Self {
            refusals,
            next_index: 0,
            open: Vec::new(),
            text: String::new(),
            pruned: Pruned::default(),
        }
    }

    pub fn run(mut self, source: &Source<'_>) -> Pruned {
        let mut reader = Reader::new(source);
        loop {
            let event = reader.advance().expect(WELL_FORMED);
            if event != Event::Text {
                self.end_text(event, &reader);
            }
            match event {
                Event::Start => self.start(&mut reader),
                Event::Text => self.text(&reader),
                Event::End => {
                    self.open.pop();
                }
                Event::Comment | Event::Instruction => {}
                Event::Eof => return self.pruned,
            }
        }
    }

    fn start(&mut self, reader: &mut Reader<'_>) {
        let refusal = self.refusals.remove(&self.next_index).unwrap_or_default();
        // The root stays, even if it lacks a child.
        if let Some(reason) = &refusal.element
            && !self.open.is_empty()
        {
            return self.remove_element(reader, reason);
        }

        self.next_index += 1;
        for (index, attribute) in reader.attributes().enumerate() {
            if let Some(reason) = refusal.attributes.get(&index) {
                let path = format!("{}/@{}", reader.path(), attribute.name.local);
                let content = Piece::Attribute(attribute_of(&attribute, reader));
                self.set_aside(path, reason, content);
                self.pruned.cuts.push(attribute.span);
            }
        }
        self.open.push(refusal);
    }

    /// Reads to the end of the element that has just started.
    fn remove_element(&mut self, reader: &mut Reader<'_>, reason: &str) {
        let path = reader.path();
        let start = reader.span().start;
        let mut capture = Capture::default();
        let mut event = Event::Start;
        let element = loop {
            self.next_index += usize::from(event == Event::Start);
            if let Some(element) = capture.accept(event, reader) {
                break element;
            }
            event = reader.advance().expect(WELL_FORMED);
        };
        self.set_aside(path, reason, Piece::Element(element));
        self.pruned.cuts.push(start..reader.span().end);
    }

    fn text(&mut self, reader: &Reader<'_>) {
        match self.open.last().expect("text is inside an element").text {
            TextRefusal::All(_) => self.text.push_str(reader.text()),
            TextRefusal::Blank if is_blank(reader.text()) => {}
            TextRefusal::Blank | TextRefusal::None => return,
        }
        self.pruned.cuts.push(reader.span());
    }

    /// Sets aside the refused text before the current event. White space is not worth a report.
    fn end_text(&mut self, event: Event, reader: &Reader<'_>) {
        let text = mem::take(&mut self.text);
        if let Some(Refusal {
            text: TextRefusal::All(reason),
            ..
        }) = self.open.last()
            && !is_blank(&text)
        {
            let mut path = reader.path();
            if event == Event::Start {
                path.truncate(path.rfind('/').expect("a child has a parent"));
            }
            self.set_aside(path, &reason.clone(), Piece::Text(text));
        }
    }

    fn set_aside(&mut self, path: String, reason: &str, content: Piece) {
        self.pruned.skipped.push(Skipped {
            path,
            reason: reason.into(),
            content,
        });
    }
}
