//! Finds the records in one XML document.
//!
//! A record is a `lom` element in the namespace of a binding. It may be the root, or stand at any
//! depth in other XML, such as a manifest or an OAI-PMH response. The elements around the records
//! are called wrappers here, and need only be well-formed.

use super::binding::Binding;
use super::links::{self, LinkCollector};
use super::record::Record;
use super::unrecognized;
use super::visitor::{RecordVisitor, Sink};
use crate::code;
use lom_runtime::phrase::namespace;
use lom_runtime::xml::{self, Event, Locator, Reader, Resume, Source, Stop, StreamEnd, Window};
use lom_runtime::{Diagnostic, Fault};
use std::io::{self, Read};
use std::ops::ControlFlow::{self, Break, Continue};

/// Reads the records of a document that is in memory.
pub(crate) fn read_source<V: RecordVisitor>(
    visitor: &V,
    source: &Source<'_>,
    sink: &mut Sink<'_, V>,
) -> ControlFlow<()> {
    RecordFinder::new(visitor, sink, None).read_whole(source)
}

/// Reads the records of a document in a package, and collects its links to other entries.
#[cfg(feature = "zip")]
pub(super) fn read_entry<V: RecordVisitor>(
    visitor: &V,
    source: &Source<'_>,
    sink: &mut Sink<'_, V>,
) -> ControlFlow<(), Vec<links::Link>> {
    let mut collector = LinkCollector::default();
    RecordFinder::new(visitor, sink, Some(&mut collector)).read_whole(source)?;
    Continue(collector.links)
}

/// Reads the records of a document of any length. Only about one record is in memory at a time.
pub(super) fn read_stream<V: RecordVisitor>(
    visitor: &V,
    input: impl Read,
    sink: &mut Sink<'_, V>,
) -> io::Result<ControlFlow<()>> {
    let mut finder = RecordFinder::new(visitor, sink, None);
    let end = xml::read_windows(input, visitor.limits(), |window| {
        match finder.read_window(window) {
            Pause::NextWindow(resume) => Continue(resume),
            Pause::End => Break(finder.finish()),
            Pause::Cancelled => Break(Break(())),
        }
    })?;
    Ok(match end {
        StreamEnd::Finished(flow) => flow,
        StreamEnd::Unreadable(report) => finder.report_xml_fault(report.into_diagnostics()),
    })
}

/// Why no more of a window is read.
enum Pause {
    /// The document goes on in the next window, from this place.
    NextWindow(Resume),
    /// The document has ended, or cannot be read any further.
    End,
    /// The sink wants no more records.
    Cancelled,
}

/// An open element that looks like a record and is none.
///
/// It is reported when it ends, unless a real record has been found inside it. Then it was
/// only a wrapper with a misleading name.
struct Unrecognized {
    depth: usize,
    line: Option<usize>,
    diagnostic: Diagnostic,
}

/// Walks the wrappers of one document, and passes each record to the visitor and then the sink.
///
/// It lasts from one window to the next, so it holds diagnostics and never spans.
struct RecordFinder<'a, 's, V: RecordVisitor> {
    visitor: &'a V,
    sink: &'a mut Sink<'s, V>,
    /// Present in a package, where links can be followed.
    links: Option<&'a mut LinkCollector>,
    /// How many records have been found.
    count: usize,
    has_xml_fault: bool,
    /// The outermost open element that looks like a record and is none.
    unrecognized: Option<Unrecognized>,
    /// What to report if there turns out to be no record.
    no_record: Option<Diagnostic>,
}

impl<'a, 's, V: RecordVisitor> RecordFinder<'a, 's, V> {
    fn new(
        visitor: &'a V,
        sink: &'a mut Sink<'s, V>,
        links: Option<&'a mut LinkCollector>,
    ) -> Self {
        Self {
            visitor,
            sink,
            links,
            count: 0,
            has_xml_fault: false,
            unrecognized: None,
            no_record: None,
        }
    }

    fn read_whole(&mut self, source: &Source<'_>) -> ControlFlow<()> {
        match self.read_window(&mut Window::whole(source)) {
            Pause::NextWindow(_) => unreachable!("a whole document is its last window"),
            Pause::End => self.finish(),
            Pause::Cancelled => Break(()),
        }
    }

    fn read_window(&mut self, window: &mut Window<'_>) -> Pause {
        let mut locator = Locator::default();
        loop {
            if let Break(pause) = self.read_event(window, &mut locator) {
                return pause;
            }
        }
    }

    /// Deals with the next event, and with the whole record if the event starts one.
    fn read_event(&mut self, window: &mut Window<'_>, locator: &mut Locator) -> ControlFlow<Pause> {
        match window.advance() {
            Ok(Event::Start) => {
                let name = window.reader.name();
                match Binding::of(name.namespace) {
                    // A root in the wrong case is still a record, whose rules report the case.
                    Some(binding) if name.local.eq_ignore_ascii_case("lom") => {
                        self.read_record(window, binding, locator)?;
                    }
                    binding => self.start_wrapper(&window.reader, binding, locator),
                }
            }
            Ok(Event::End) => self.end_wrapper(window.reader.depth())?,
            Ok(Event::Text) => {
                if let Some(links) = &mut self.links {
                    links.text(&window.reader);
                }
            }
            Ok(_) => {}
            Err(Stop::Done) => return Break(Pause::End),
            Err(Stop::Resume(resume)) => return Break(Pause::NextWindow(resume)),
            Err(Stop::Fault(fault)) => {
                let diagnostic = window.reader.source().locate_one(fault, locator);
                self.report_xml_fault(vec![diagnostic])
                    .map_break(|()| Pause::Cancelled)?;
                return Break(Pause::End);
            }
        }
        Continue(())
    }

    /// Reads the record whose start tag is the current event.
    fn read_record(
        &mut self,
        window: &mut Window<'_>,
        binding: Binding,
        locator: &mut Locator,
    ) -> ControlFlow<Pause> {
        let is_last_window = window.is_last();
        let reader = &mut window.reader;
        let depth = reader.depth();
        let is_root = depth == 1;
        let start = reader.tag_at(depth).start;
        let line = line_in_wrapper(reader, locator);

        // A binding has several namespaces, and its schema knows only one of them.
        reader.alias(binding.namespace());
        let mut faults = Vec::new();
        let mut result = self.visitor.visit(reader, binding, &mut faults);
        // If the record is the whole document, a fault after its end tag counts against it too.
        if is_root
            && result.is_ok()
            && let Err(fault) = read_to_eof(reader)
        {
            result = Err(fault);
        }

        // A visitor needs its record in one window. If this one has ended too soon, the next starts
        // with the record again.
        let needs_more_text = match &result {
            // What follows the root may go on in the next window, and may still be at fault.
            Ok(_) => is_root,
            Err(fault) => fault.is_cut_short(),
        };
        if needs_more_text && !is_last_window {
            return Break(Pause::NextWindow(Resume::new(reader, depth - 1, start)));
        }

        let value = match result {
            Ok(value) => Some(value),
            Err(mut fault) => {
                if !is_root {
                    fault.diagnostic_mut().message += "; the rest of the file is not read";
                }
                faults.push(fault);
                None
            }
        };
        let is_last_record = is_root || value.is_none();
        let diagnostics = reader.source().locate(faults, locator);

        // Whatever looked like a record around this one was only a wrapper.
        self.unrecognized = None;
        self.report_record(line, Some(binding), value, diagnostics)?;
        if is_last_record {
            Break(Pause::End)
        } else {
            Continue(())
        }
    }

    /// Notes what matters in an element that is no record. `binding` is that of its namespace.
    fn start_wrapper(
        &mut self,
        reader: &Reader<'_>,
        binding: Option<Binding>,
        locator: &mut Locator,
    ) {
        let source = reader.source();
        let name = reader.name();

        let looks_like_record = binding.is_some() || unrecognized::has_root_name(name);
        if looks_like_record && self.unrecognized.is_none() {
            self.unrecognized = Some(Unrecognized {
                depth: reader.depth(),
                line: line_in_wrapper(reader, locator),
                diagnostic: source.locate_one(unrecognized::explain(reader), locator),
            });
        }

        if reader.depth() == 1 {
            let message = format!(
                "the file holds no LOM record: its root is `{}` in {}",
                name.local,
                namespace(name.namespace)
            );
            let fault = Fault::new(code::NO_RECORD, reader.name_span(), message);
            self.no_record = Some(source.locate_one(fault.path(reader.path()), locator));
        }

        if let Some(links) = &mut self.links {
            links.start(reader, locator);
        } else if links::is_link(name)
            && let Some(no_record) = &mut self.no_record
        {
            let help = "its `adlcp:location` names another file: give the whole folder or zip";
            no_record.help = Some(help.into());
        }
    }

    fn end_wrapper(&mut self, depth: usize) -> ControlFlow<Pause> {
        if let Some(links) = &mut self.links {
            links.end(depth);
        }
        match self.unrecognized.take_if(|element| element.depth == depth) {
            Some(element) => self.report_record(element.line, None, None, vec![element.diagnostic]),
            None => Continue(()),
        }
    }

    fn report_record(
        &mut self,
        line: Option<usize>,
        binding: Option<Binding>,
        value: Option<V::Value>,
        diagnostics: Vec<Diagnostic>,
    ) -> ControlFlow<Pause> {
        self.count += 1;
        let record = Record {
            entry: None,
            number: self.count,
            line,
            binding,
            outcome: self.visitor.conclude(binding, value, diagnostics),
        };
        (self.sink)(record).map_break(|()| Pause::Cancelled)
    }

    /// Reports XML that is at fault outside any record.
    fn report_xml_fault(&mut self, diagnostics: Vec<Diagnostic>) -> ControlFlow<()> {
        self.has_xml_fault = true;
        let mut record = self.visitor.outside_records(diagnostics);
        // Before the first record, the fault makes the file count as one bad record.
        if self.count == 0 {
            record.number = 1;
        }
        (self.sink)(record)
    }

    /// Reports that the document holds no record, if nothing else has come of it.
    fn finish(&mut self) -> ControlFlow<()> {
        let has_links = self
            .links
            .as_ref()
            .is_some_and(|collector| !collector.links.is_empty());
        if self.count > 0 || self.has_xml_fault || has_links {
            return Continue(());
        }
        let diagnostic = self
            .no_record
            .take()
            .expect("the root is a wrapper if it is no record");
        (self.sink)(self.visitor.outside_records(vec![diagnostic]))
    }
}

/// Returns the line on which the open element starts, unless it is the root.
fn line_in_wrapper(reader: &Reader<'_>, locator: &mut Locator) -> Option<usize> {
    let depth = reader.depth();
    if depth == 1 {
        return None;
    }
    Some(reader.source().line(reader.tag_at(depth).start, locator))
}

/// Checks what follows the root element.
fn read_to_eof(reader: &mut Reader<'_>) -> Result<(), Fault> {
    while reader.advance()? != Event::Eof {}
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::binding::NAMESPACE;
    use crate::input::visitor::each_event;
    use lom_runtime::Limits;

    /// Gives the text of each record, followed by the codes of its diagnostics.
    struct TextOf;

    impl RecordVisitor for TextOf {
        type Value = String;
        type Outcome = String;

        fn limits(&self) -> Limits {
            Limits::default()
        }

        fn visit(
            &self,
            reader: &mut Reader<'_>,
            _: Binding,
            _: &mut Vec<Fault>,
        ) -> Result<String, Fault> {
            let mut text = String::new();
            each_event(reader, |event, reader| {
                if event == Event::Text {
                    text.push_str(reader.text());
                }
            })?;
            Ok(text)
        }

        fn conclude(
            &self,
            _: Option<Binding>,
            value: Option<String>,
            diagnostics: Vec<Diagnostic>,
        ) -> String {
            let mut outcome = value.unwrap_or_default();
            for diagnostic in diagnostics {
                outcome += &format!("[{}]", diagnostic.code);
            }
            outcome
        }
    }

    /// Gives one byte for each read, so that a window ends at every `<`.
    struct ByteByByte<'a>(&'a [u8]);

    impl Read for ByteByByte<'_> {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut out[..1])
        }
    }

    fn collect(read: impl FnOnce(&mut Sink<'_, TextOf>) -> ControlFlow<()>) -> String {
        let mut records = Vec::new();
        let flow = read(&mut |record| {
            records.push(format!("{}:{}", record.number, record.outcome));
            Continue(())
        });
        assert!(flow.is_continue());
        records.join(" ")
    }

    #[test]
    fn records_are_found_alike_in_memory_and_in_a_stream() {
        let cases = [
            ("m:lom", "<b>one</b></m:lom>", "1:one"),
            ("m:lom", "one</m:lom><b/>", "1:[not-well-formed]"),
            (
                "a",
                "<m:lom>one<b/></m:lom><b><m:LOM>two</m:LOM></b></a>",
                "1:one 2:two",
            ),
            ("a", "<m:lom>one</m:lom></b>", "1:one 0:[not-well-formed]"),
            ("a", "<m:lom></b><m:lom/></a>", "1:[not-well-formed]"),
            ("a", "<b/></a>", "0:[no-record]"),
            ("a", "<lom/><m:lom/></a>", "1:[unknown-binding] 2:"),
            (
                "m:general",
                "<m:title/></m:general>",
                "1:[unexpected-element]",
            ),
            ("lom", "<m:lom>one</m:lom></lom>", "1:one"),
        ];
        // A short document would be read as one window.
        let padding = " ".repeat(20_000);

        for (root, rest, expected) in cases {
            let start_tag = format!("<{root} xmlns:m='{NAMESPACE}'{padding}>");
            let xml = format!("{start_tag}{rest}");
            let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
            assert_eq!(
                collect(|sink| read_source(&TextOf, &source, sink)),
                expected
            );

            let stream = start_tag.as_bytes().chain(ByteByByte(rest.as_bytes()));
            assert_eq!(
                collect(|sink| read_stream(&TextOf, stream, sink).unwrap()),
                expected
            );
        }
    }
}
