//! Reads one window of a stream, and works out where the next one must go on.

use crate::diagnostic::Fault;
use crate::xml::event::Event;
use crate::xml::reader::Reader;
use crate::xml::source::Source;
use std::ops::Range;

/// A place between two events, from which a later window can go on.
///
/// The default is the start of the document.
#[derive(Debug, Clone, Default)]
pub struct Resume {
    /// The start tags of the elements that are open there, outermost first.
    pub(super) open_tags: Vec<Range<usize>>,
    /// Where the text starts that is to be read next.
    pub(super) offset: usize,
    /// How many start and end events of the next window its caller has seen already.
    pub(super) replayed: usize,
}

impl Resume {
    /// Creates the place at `offset`, where the reader's outermost `depth` elements are open.
    pub fn new(reader: &Reader<'_>, depth: usize, offset: usize) -> Self {
        Self {
            open_tags: (1..=depth).map(|depth| reader.tag_at(depth)).collect(),
            offset,
            replayed: depth,
        }
    }

    /// Creates the place after the root element, whose end is the reader's current event.
    ///
    /// The next window replays the root without its content. Its reader would otherwise miss a
    /// root element, and would accept a second one.
    fn after_root(reader: &Reader<'_>) -> Self {
        let start_tag = reader.tag_at(1);
        let end_tag = reader.span();
        // An empty-element tag is both at once, and must be kept only once.
        let is_empty_element = end_tag.start < start_tag.end;
        Self {
            open_tags: if is_empty_element {
                Vec::new()
            } else {
                vec![start_tag]
            },
            offset: end_tag.start,
            // The root's start and its end.
            replayed: 2,
        }
    }
}

/// Why a window has no more events.
#[derive(Debug)]
pub enum Stop {
    /// The document has ended, and is well-formed.
    Done,
    /// The document is not well-formed, or exceeds a limit.
    Fault(Fault),
    /// The window has ended, and the next one must go on from this place.
    Resume(Resume),
}

/// The events of one window, without the start tags that it replays.
#[derive(Debug, Clone)]
pub struct Window<'a> {
    /// The reader, for the details of each event.
    ///
    /// The caller may advance it directly, to read a whole element. It must then handle a fault
    /// that is cut short itself.
    pub reader: Reader<'a>,
    /// How many start and end events are still to be skipped.
    replayed: usize,
    is_last: bool,
    /// Where to go on if the window ends outside the root element. Before the root, that is the
    /// start of the document.
    outside_root: Resume,
}

impl<'a> Window<'a> {
    /// Creates the only window of a document that is in memory.
    pub fn whole(source: &'a Source<'a>) -> Self {
        Self::new(source, 0, true)
    }

    pub(super) fn new(source: &'a Source<'a>, replayed: usize, is_last: bool) -> Self {
        Self {
            reader: Reader::new(source),
            replayed,
            is_last,
            outside_root: Resume::default(),
        }
    }

    /// Returns whether the window reaches the end of the document.
    pub fn is_last(&self) -> bool {
        self.is_last
    }

    /// Moves to the next event. It never gives [`Event::Eof`].
    ///
    /// # Errors
    ///
    /// The error says why there are no more events.
    #[inline]
    pub fn advance(&mut self) -> Result<Event, Stop> {
        loop {
            // A read that fails may already have moved the span, so it is noted first.
            let last_event_end = self.reader.span().end;
            let event = match self.reader.advance() {
                Ok(Event::Eof) if self.is_last => return Err(Stop::Done),
                Err(fault) if self.is_last || !fault.is_cut_short() => {
                    return Err(Stop::Fault(fault));
                }
                // Only the window has ended, not the document.
                Ok(Event::Eof) | Err(_) => {
                    return Err(Stop::Resume(self.resume_at(last_event_end)));
                }
                Ok(event) => event,
            };

            if event == Event::End && self.reader.depth() == 1 {
                self.outside_root = Resume::after_root(&self.reader);
            }
            match event {
                Event::Start | Event::End if self.replayed > 0 => self.replayed -= 1,
                _ => return Ok(event),
            }
        }
    }

    #[cold]
    fn resume_at(&mut self, offset: usize) -> Resume {
        match self.reader.depth() {
            0 => std::mem::take(&mut self.outside_root),
            depth => Resume::new(&self.reader, depth, offset),
        }
    }
}
