//! Reads one window of a [`Stream`](crate::xml::Stream), and says from where the next must go on.

use crate::diagnostic::Fault;
use crate::xml::{Event, Reader, Source};
use std::ops::Range;

/// A place between two events, from which a later window can go on.
#[derive(Debug, Clone, Default)]
pub struct Resume {
    pub(crate) tags: Vec<Range<usize>>,
    pub(crate) offset: usize,
    events: usize,
}

impl Resume {
    /// An offset at which the outermost `depth` of the reader's open elements are open.
    pub fn new(reader: &Reader<'_>, depth: usize, offset: usize) -> Self {
        Self {
            tags: (1..=depth).map(|depth| reader.tag_at(depth)).collect(),
            offset,
            events: depth,
        }
    }

    /// How many of the next window's start and end events have been seen before.
    pub fn events(&self) -> usize {
        self.events
    }
}

/// Why a window has no more events.
pub enum Stop {
    Done,
    Fault(Fault),
    Resume(Resume),
}

/// The events of a window that earlier windows have not had.
pub struct Window<'a> {
    pub reader: Reader<'a>,
    replayed: usize,
    is_complete: bool,
    /// Before the root there is nothing to keep. After it, its tags are kept so that the window has one.
    outside_root: Resume,
}

impl<'a> Window<'a> {
    pub fn new(source: &'a Source<'a>, replayed: usize, is_complete: bool) -> Self {
        Self {
            reader: Reader::new(source),
            replayed,
            is_complete,
            outside_root: Resume::default(),
        }
    }

    #[inline]
    pub fn advance(&mut self) -> Result<Event, Stop> {
        loop {
            let used = self.reader.span().end;
            let event = match self.reader.advance() {
                Ok(Event::Eof) if self.is_complete => return Err(Stop::Done),
                Err(fault) if self.is_complete || !fault.is_cut_short() => {
                    return Err(Stop::Fault(fault));
                }
                Ok(Event::Eof) | Err(_) if self.reader.depth() == 0 => {
                    return Err(Stop::Resume(std::mem::take(&mut self.outside_root)));
                }
                Ok(event) => event,
                Err(_) => {
                    return Err(Stop::Resume(Resume::new(
                        &self.reader,
                        self.reader.depth(),
                        used,
                    )));
                }
            };
            if event == Event::End && self.reader.depth() == 1 {
                let (tag, end) = (self.reader.tag_at(1), self.reader.span().start);
                self.outside_root = Resume {
                    events: 2,
                    ..Resume::new(&self.reader, usize::from(end >= tag.end), end)
                };
            }
            match event {
                Event::Start | Event::End if self.replayed > 0 => self.replayed -= 1,
                _ => return Ok(event),
            }
        }
    }
}
