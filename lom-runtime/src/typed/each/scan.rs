//! Validates the windows of a stream, and reads the items in them.

use super::fit::{KnownPaths, Paths, lost_attribute};
use super::selector::Selector;
use crate::diagnostic::{Code, Diagnostic, Fault, Report};
use crate::engine::Engine;
use crate::tables::{Tables, TypeId};
use crate::typed::output;
use crate::typed::reader::{Read, Reader};
use crate::typed::writer::Writer;
use crate::xml::tree::{Attribute, QName};
use crate::xml::{self, Event, Locator, Resume, Source, Stop, Window};
use std::mem;
use std::ops::ControlFlow;

/// Where the results go. It hides the Rust type of the items, so that the scan is compiled once.
pub(super) trait Sink {
    /// Reads the reader's next child, and holds the value back.
    fn read(&mut self, reader: &mut Reader<'_>) -> Read<()>;

    /// Writes the content of the value that is held back.
    fn write(&self, writer: &mut Writer<'_>);

    /// Hands over the value that is held back.
    fn accept(&mut self);

    /// Hands over some faults, in place of any value that is held back.
    fn reject(&mut self, report: Report);

    /// Returns the name of the Rust type, for a message.
    fn type_name(&self) -> &'static str;
}

/// All that lasts from one window to the next.
#[derive(Debug)]
pub(super) struct Scan {
    /// The typed reader borrows this for each item, and so it is `None` meanwhile.
    engine: Option<Engine<'static>>,
    tables: &'static Tables,
    selector: Selector,
    known_paths: KnownPaths,
    /// Counts the lines of the current window, which are then counted only once.
    locator: Locator,
}

/// What reading ahead from the start tag of an item has found.
enum Ahead<'w> {
    /// The whole item. The window stands on its end tag.
    Whole(Box<Window<'w>>, Paths),
    /// The window ends inside the item.
    CutShort,
    /// The item is not well-formed.
    Broken,
}

impl Scan {
    pub fn new(engine: Engine<'static>, tables: &'static Tables, selector: Selector) -> Self {
        Self {
            engine: Some(engine),
            tables,
            selector,
            known_paths: KnownPaths::default(),
            locator: Locator::default(),
        }
    }

    fn engine(&mut self) -> &mut Engine<'static> {
        self.engine.as_mut().expect("no item is being read")
    }

    /// Hands over the items and the faults of one window, and says where the next one starts.
    pub fn window(
        &mut self,
        window: &mut Window<'_>,
        sink: &mut dyn Sink,
    ) -> ControlFlow<(), Resume> {
        let source = window.reader.source();
        self.locator = Locator::default();

        let stop = self.events(window, sink);
        let next = self.engine().end_window(stop);
        self.hand_over_faults(source, sink);
        // References that are still open will be reported when this window's text is gone.
        self.engine().locate_faults(source);
        next
    }

    fn events(&mut self, window: &mut Window<'_>, sink: &mut dyn Sink) -> Stop {
        let source = window.reader.source();
        loop {
            let event = match window.advance() {
                Ok(event) => event,
                Err(stop) => return stop,
            };

            // The engine cannot go back, so it sees an item only once all of it is in the window.
            if event == Event::Start && self.selector.matches(&window.reader) {
                match read_ahead(window) {
                    Ahead::Whole(at_end, paths) => {
                        if let Some(ty) = self.start_item(&window.reader, sink) {
                            let at_start = mem::replace(window, *at_end);
                            self.read_item(at_start.reader, ty, &paths, sink);
                        }
                        continue;
                    }
                    Ahead::CutShort => {
                        let reader = &window.reader;
                        let before = Resume::new(reader, reader.depth() - 1, reader.span().start);
                        return Stop::Resume(before);
                    }
                    Ahead::Broken => {}
                }
            }

            self.engine().accept(event, &window.reader);
            // The limit on diagnostics is for one report, and a stream may give any number.
            if self.engine().is_full() {
                self.hand_over_faults(source, sink);
            }
        }
    }

    /// Validates the start tag of an item, and hands over the faults before it. Returns its type,
    /// unless the schema gives it none.
    fn start_item(&mut self, xml: &xml::Reader<'_>, sink: &mut dyn Sink) -> Option<TypeId> {
        let mut before = self.engine().take_faults();
        self.engine().accept(Event::Start, xml);
        for fault in self.engine().take_faults() {
            // The item only shows that its parent lacks an earlier child, and is not at fault.
            if fault.diagnostic().code == Code::MISSING_ELEMENT {
                before.push(fault);
            } else {
                self.engine().report(fault);
            }
        }
        self.hand_over(before, xml.source(), sink);
        self.engine().assessment().ty
    }

    /// Reads the item whose start tag has been validated, and hands over its value or its faults.
    fn read_item(&mut self, xml: xml::Reader<'_>, ty: TypeId, paths: &Paths, sink: &mut dyn Sink) {
        let source = xml.source();
        let depth = xml.depth();

        let engine = self.engine.take().expect("items are read one at a time");
        let mut reader = Reader::new(xml, engine, self.tables.mapping);
        reader.start_here();
        let is_read = !reader.engine.has_error() && sink.read(&mut reader).is_ok();

        // Typed reading stops at the first fault, but the engine must see the whole item.
        while reader.engine.depth() >= depth {
            let event = reader.xml.advance().expect("the item has been read ahead");
            reader.engine.accept(event, &reader.xml);
        }
        if is_read && !self.fits(&reader.xml, ty, paths, sink) {
            reader.stop(misfit(&reader.xml, sink));
        } else if is_read && let Some(attribute) = lost_attribute(&reader.keeper, self.tables) {
            reader.stop(no_field_for(attribute, sink));
        }

        self.engine = Some(reader.engine);
        if self.engine().has_error() {
            self.hand_over_faults(source, sink);
        } else {
            sink.accept();
        }
    }

    /// Returns whether the value that is held back has all the elements of the item that has ended.
    fn fits(&mut self, xml: &xml::Reader<'_>, ty: TypeId, paths: &Paths, sink: &dyn Sink) -> bool {
        self.known_paths.are_kept(ty, paths, || {
            let limits = *xml.source().limits();
            let write = |writer: &mut Writer<'_>| {
                writer.child(QName::read(xml.name()), &|writer| sink.write(writer));
            };
            Paths::of(&output::write_values(&write, limits)?, limits)
        })
    }

    fn hand_over_faults(&mut self, source: &Source<'_>, sink: &mut dyn Sink) {
        let faults = self.engine().take_faults();
        self.hand_over(faults, source, sink);
    }

    fn hand_over(&mut self, mut faults: Vec<Fault>, source: &Source<'_>, sink: &mut dyn Sink) {
        if faults.is_empty() {
            return;
        }
        // A reference from an earlier window has its line already.
        let earlier = faults.extract_if(.., |fault| fault.diagnostic().line > 0);
        let mut diagnostics: Vec<Diagnostic> = earlier.map(Fault::unlocated).collect();
        diagnostics.extend(source.locate(faults, &mut self.locator));
        sink.reject(diagnostics.into());
    }
}

/// Reads a copy of the window from the current start tag to its end tag.
fn read_ahead<'w>(window: &Window<'w>) -> Ahead<'w> {
    let mut ahead = Box::new(window.clone());
    let mut paths = Paths::default();
    paths.accept(Event::Start, &ahead.reader);
    while !paths.is_complete() {
        match ahead.advance() {
            Ok(event) => paths.accept(event, &ahead.reader),
            Err(Stop::Resume(_)) => return Ahead::CutShort,
            Err(Stop::Fault(_) | Stop::Done) => return Ahead::Broken,
        }
    }
    Ahead::Whole(ahead, paths)
}

fn misfit(xml: &xml::Reader<'_>, sink: &dyn Sink) -> Fault {
    let message = format!(
        "`{}` is not the Rust type of this `{}`",
        sink.type_name(),
        xml.name().qname
    );
    let help = "use the type of the field that holds it, or pick other elements by `parent/name`";
    Fault::without_span(Code::UNREPRESENTABLE, message).help(help.to_owned())
}

fn no_field_for(attribute: &Attribute, sink: &dyn Sink) -> Fault {
    let message = format!(
        "`{}` has no field for the attribute `{}` in this element",
        sink.type_name(),
        attribute.name.local
    );
    let help = "use the type of the field that holds the element; \
                for the `xsi:type` of text, see the option `typed`";
    Fault::without_span(Code::UNREPRESENTABLE, message).help(help.to_owned())
}
