//! Walks the XML around the records of one document.

use super::binding::{self, Binding};
use super::{Record, RecordVisitor, Sink};
use crate::code;
use lom_runtime::phrase::namespace;
use lom_runtime::xml::{Event, Locator, Reader, Resume, Source, Stop, Window, XML, trim};
use lom_runtime::{Diagnostic, Fault};
use std::ops::ControlFlow::{self, Continue};

/// Where a window left off.
pub(super) enum Step {
    Done,
    Resume(Resume),
}

/// An `adlcp:location`, which names a file of the package that holds a record.
#[cfg_attr(not(feature = "zip"), allow(dead_code))]
pub(super) struct Link {
    /// The `xml:base` of each ancestor that has one, outermost first.
    pub bases: Vec<String>,
    pub location: String,
    /// A diagnostic at its place, to be given a message.
    pub place: Diagnostic,
}

/// An element that looks like a record and is none. It is a fault unless a record stands inside it.
struct Stray {
    depth: usize,
    line: Option<usize>,
    diagnostics: Vec<Diagnostic>,
}

pub(super) struct Scanner<'t, T> {
    task: &'t T,
    count: usize,
    has_broken: bool,
    stray: Option<Stray>,
    /// The fault if there turns out to be no record.
    none: Vec<Diagnostic>,
    bases: Vec<(usize, String)>,
    /// `Some` in a package, where they can be followed.
    pub links: Option<Vec<Link>>,
    /// The depth of the open `adlcp:location`.
    link: Option<usize>,
}

pub(crate) fn read_source<T: RecordVisitor>(
    task: &T,
    source: &Source<'_>,
    emit: &mut Sink<'_, T>,
) -> ControlFlow<()> {
    let mut scanner = Scanner::new(task);
    scanner.window(source, 0, true, emit)?;
    scanner.finish(emit)
}

/// Reads what follows the root element.
fn epilog(reader: &mut Reader<'_>) -> Result<(), Fault> {
    while reader.advance()? != Event::Eof {}
    Ok(())
}

impl<'t, T: RecordVisitor> Scanner<'t, T> {
    pub fn new(task: &'t T) -> Self {
        Self {
            task,
            count: 0,
            has_broken: false,
            stray: None,
            none: Vec::new(),
            bases: Vec::new(),
            links: None,
            link: None,
        }
    }

    fn record(
        &mut self,
        line: Option<usize>,
        binding: Option<Binding>,
        value: Option<T::Value>,
        diagnostics: Vec<Diagnostic>,
    ) -> Record<T::Outcome> {
        self.count += 1;
        Record {
            entry: None,
            number: self.count,
            line,
            binding,
            outcome: self.task.conclude(binding, value, diagnostics),
        }
    }

    /// The outcome of XML that is at fault outside any record.
    pub fn broken(&mut self, diagnostics: Vec<Diagnostic>) -> Record<T::Outcome> {
        self.has_broken = true;
        Record {
            number: usize::from(self.count == 0),
            ..self.task.outside(diagnostics)
        }
    }

    /// Says so if there was no record.
    pub fn finish(&mut self, emit: &mut Sink<'_, T>) -> ControlFlow<()> {
        if self.count > 0
            || self.has_broken
            || self.links.as_ref().is_some_and(|links| !links.is_empty())
        {
            return Continue(());
        }
        emit(self.task.outside(std::mem::take(&mut self.none)))
    }

    /// Reads one window, whose first start tags have been seen before.
    pub fn window(
        &mut self,
        source: &Source<'_>,
        replayed: usize,
        is_complete: bool,
        emit: &mut Sink<'_, T>,
    ) -> ControlFlow<(), Step> {
        let (mut window, mut locator) = (
            Window::new(source, replayed, is_complete),
            Locator::default(),
        );
        loop {
            match (window.advance(), &mut window.reader) {
                (Err(Stop::Done), _) => return Continue(Step::Done),
                (Err(Stop::Resume(resume)), _) => return Continue(Step::Resume(resume)),
                (Err(Stop::Fault(fault)), _) => {
                    emit(self.broken(source.locate(vec![fault], &mut locator)))?;
                    return Continue(Step::Done);
                }
                (Ok(Event::Start), reader) => {
                    if let Some(step) = self.start(reader, &mut locator, is_complete, emit)? {
                        return Continue(step);
                    }
                }
                (Ok(Event::End), reader) => self.end(reader.depth(), emit)?,
                (Ok(Event::Text), reader) if self.link == Some(reader.depth()) => {
                    self.links
                        .iter_mut()
                        .filter_map(|links| links.last_mut())
                        .for_each(|link| link.location += reader.text());
                }
                _ => {}
            }
        }
    }

    /// Deals with a start tag, and with the whole record if it starts one. Gives a step if the window ends.
    fn start(
        &mut self,
        reader: &mut Reader<'_>,
        locator: &mut Locator,
        is_complete: bool,
        emit: &mut Sink<'_, T>,
    ) -> ControlFlow<(), Option<Step>> {
        let (source, depth, name) = (reader.source(), reader.depth(), reader.name());
        let (binding, start) = (Binding::of(name.namespace), reader.tag_at(depth).start);
        let is_root_name = name.local.eq_ignore_ascii_case("lom")
            || (name.local == "record" && name.namespace.contains("imsmd"));
        let mut line = || (depth > 1).then(|| source.line(start, locator));
        let Some(binding) = binding.filter(|_| name.local.eq_ignore_ascii_case("lom")) else {
            if self.stray.is_none() && (binding.is_some() || is_root_name) {
                self.stray = Some(Stray {
                    depth,
                    line: line(),
                    diagnostics: source.locate(vec![binding::stray(reader)], locator),
                });
            }
            self.wrapper(reader, locator);
            return Continue(None);
        };
        let (line, mut faults) = (line(), Vec::new());
        reader.alias(binding.namespace());
        let mut result = self.task.visit(reader, binding, &mut faults);
        if depth == 1 {
            result = result.and_then(|value| epilog(reader).map(|()| value));
        }
        if !is_complete
            && result
                .as_ref()
                .err()
                .map_or(depth == 1, Fault::is_cut_short)
        {
            return Continue(Some(Step::Resume(Resume::new(reader, depth - 1, start))));
        }
        let value = result
            .map_err(|mut fault| {
                if depth > 1 {
                    fault.diagnostic_mut().message += "; the rest of the file is not read";
                }
                faults.push(fault);
            })
            .ok();
        let is_last = depth == 1 || value.is_none();
        self.stray = None;
        emit(self.record(line, Some(binding), value, source.locate(faults, locator)))?;
        Continue(is_last.then_some(Step::Done))
    }

    /// Notes what matters in an element that is no record.
    fn wrapper(&mut self, reader: &Reader<'_>, locator: &mut Locator) {
        let name = reader.name();
        let mut here = |code, message| {
            reader.source().locate(
                vec![Fault::new(code, reader.name_span(), message).path(reader.path())],
                locator,
            )
        };
        if reader.depth() == 1 {
            let message = format!(
                "the file holds no LOM record: its root is `{}` in {}",
                name.local,
                namespace(name.namespace)
            );
            self.none = here(code::NO_RECORD, message);
        }
        let is_link = name.local == "location"
            && name
                .namespace
                .starts_with("http://www.adlnet.org/xsd/adlcp");
        let Some(links) = &mut self.links else {
            if let Some(none) = self.none.first_mut().filter(|_| is_link) {
                none.help = Some(
                    "its `adlcp:location` names another file: give the whole folder or zip".into(),
                );
            }
            return;
        };
        let base = reader
            .attributes()
            .find(|attribute| attribute.name.is(XML, "base"));
        self.bases
            .extend(base.map(|base| (reader.depth(), trim(base.value).to_owned())));
        if let Some(place) = is_link
            .then(|| here(code::MISSING_FILE, String::new()).pop())
            .flatten()
        {
            links.push(Link {
                bases: self.bases.iter().map(|(_, base)| base.clone()).collect(),
                location: String::new(),
                place,
            });
            self.link = Some(reader.depth());
        }
    }

    fn end(&mut self, depth: usize, emit: &mut Sink<'_, T>) -> ControlFlow<()> {
        self.link.take_if(|link| *link == depth);
        self.bases.pop_if(|(own, _)| *own == depth);
        match self.stray.take_if(|stray| stray.depth == depth) {
            Some(Stray {
                line, diagnostics, ..
            }) => emit(self.record(line, None, None, diagnostics)),
            None => Continue(()),
        }
    }
}
