//! Traces each fault back to the part of the document that must go to be rid of it.

use crate::diagnostic::{Code, Fault, Report};
use crate::engine::Treatment;
use crate::typed::settings::Settings;
use crate::xml::{Event, Reader, Source};
use std::collections::HashMap;

/// What a lenient read sets aside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Leniency {
    /// The elements and attributes that the schema does not know. Any other fault is an error.
    Unknown,
    /// Whatever the schema refuses, with each element that is incomplete without it.
    Refused,
}

/// What the schema refuses in one element. Each string is the engine's reason.
#[derive(Default)]
pub(super) struct Refusal {
    /// The element as a whole.
    pub element: Option<String>,
    /// Some of its attributes, by their index in the start tag.
    pub attributes: HashMap<usize, String>,
    pub text: TextRefusal,
}

/// What becomes of the text in an element.
#[derive(Default)]
pub(super) enum TextRefusal {
    #[default]
    None,
    /// Only white space goes. It has indented the unknown children of an element that must be
    /// empty.
    Blank,
    /// All of it goes, for this reason.
    All(String),
}

/// The refusals in a document, by the index of their element in document order.
pub(super) type Refusals = HashMap<usize, Refusal>;

/// An element whose end has not been passed.
struct OpenElement {
    index: usize,
    has_unknown_child: bool,
    has_refused_text: bool,
}

/// Validates a document, and says for each fault what must go.
///
/// # Errors
///
/// Fails if the document is not well-formed.
pub(super) fn find(
    source: &Source<'_>,
    settings: Settings<'_>,
    leniency: Leniency,
) -> Result<Refusals, Report> {
    let mut reader = Reader::new(source);
    let engine = settings.engine().ignoring_unknown_children();
    let mut engine = engine.with_layer(Treatment::for_writing(settings.tables));
    let mut finder = Finder {
        leniency,
        refusals: Refusals::new(),
        open: Vec::new(),
        next_index: 0,
    };
    loop {
        let event = reader
            .advance()
            .map_err(|fault| source.report(vec![fault]))?;
        match event {
            Event::Eof => return Ok(finder.refusals),
            Event::Start => finder.open(),
            _ => {}
        }

        engine.accept(event, &reader);
        for fault in engine.take_faults() {
            finder.refuse(fault, event, &reader);
        }
        if event == Event::End {
            finder.close();
        }
    }
}

struct Finder {
    leniency: Leniency,
    refusals: Refusals,
    /// Outermost first.
    open: Vec<OpenElement>,
    next_index: usize,
}

impl Finder {
    fn open(&mut self) {
        self.open.push(OpenElement {
            index: self.next_index,
            has_unknown_child: false,
            has_refused_text: false,
        });
        self.next_index += 1;
    }

    fn close(&mut self) {
        let element = self.open.pop().expect("only an open element ends");
        if self.leniency == Leniency::Unknown
            && element.has_unknown_child
            && element.has_refused_text
        {
            self.refusals.entry(element.index).or_default().text = TextRefusal::Blank;
        }
    }

    /// Records what must go because of a fault that the engine found at the reader's current event.
    fn refuse(&mut self, fault: Fault, event: Event, reader: &Reader<'_>) {
        let (current, ancestors) = self.open.split_last_mut().expect("an element is open");
        let parent = ancestors.last_mut();
        current.has_refused_text |= event == Event::Text;
        if self.leniency == Leniency::Unknown && !fault.is_about_unknown_name() {
            return;
        }

        let offset = fault.span().start;
        let attribute = reader
            .attributes()
            .position(|attribute| attribute.span.contains(&offset));
        let is_unknown = fault.is_about_unknown_name();
        let diagnostic = fault.unlocated();
        let reason = diagnostic.message;

        match (event, attribute, parent) {
            (Event::Start, Some(index), _) => {
                let refusal = self.refusals.entry(current.index).or_default();
                refusal.attributes.entry(index).or_insert(reason);
            }
            // This element shows that an earlier sibling is missing, which is the parent's fault.
            (Event::Start, None, Some(parent)) if diagnostic.code == Code::MISSING_ELEMENT => {
                self.refusals.entry(parent.index).or_default().element = Some(reason);
            }
            (Event::Text, ..) => {
                self.refusals.entry(current.index).or_default().text = TextRefusal::All(reason);
            }
            (_, _, Some(parent)) => {
                parent.has_unknown_child |= is_unknown;
                let refusal = self.refusals.entry(current.index).or_default();
                refusal.element.get_or_insert(reason);
            }
            // Without its root, there would be no document.
            (_, _, None) => {}
        }
    }
}
