//! The iterator that users hold.

use super::scan::{Scan, Sink};
use super::selector::Selector;
use crate::diagnostic::{Report, StreamError};
use crate::tables::Tables;
use crate::typed::children::store;
use crate::typed::content::Content;
use crate::typed::reader::{Read, Reader};
use crate::typed::settings::Settings;
use crate::typed::writer::Writer;
use crate::xml::{StreamEnd, Windows};
use std::collections::VecDeque;
use std::iter::FusedIterator;
use std::{any, fmt, io};

/// The elements of one name in a stream, as typed values.
///
/// [`Validator::read_each`](crate::Validator::read_each) creates it.
#[must_use = "nothing is read until the iterator is used"]
pub struct ReadEach<'r, T> {
    /// The input is boxed so that a call of `read_each` names only `T`.
    windows: Windows<Box<dyn io::Read + 'r>>,
    /// It is `None` once the document has ended, or cannot be read any further.
    scan: Option<Scan>,
    results: Results<T>,
}

/// The results of the latest window that have not been taken yet.
struct Results<T> {
    ready: VecDeque<Result<T, StreamError>>,
    held_back: Option<T>,
}

impl<'r, T: Content> ReadEach<'r, T> {
    pub(crate) fn new(
        settings: Settings<'_>,
        tables: &'static Tables,
        input: Box<dyn io::Read + 'r>,
        path: &str,
    ) -> Self {
        let mut results = Results {
            ready: VecDeque::new(),
            held_back: None,
        };
        let mut schemas = vec![tables];
        schemas.extend(settings.extensions.iter().map(|extension| extension.tables));

        let scan = match Selector::parse(path, &schemas) {
            Ok(selector) => Some(Scan::new(settings.reading_engine(tables), tables, selector)),
            Err(fault) => {
                results.reject(fault.unlocated().into());
                None
            }
        };
        Self {
            windows: Windows::new(input, settings.limits),
            scan,
            results,
        }
    }
}

impl<T: Content> Iterator for ReadEach<'_, T> {
    type Item = Result<T, StreamError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.results.ready.is_empty() {
            let scan = self.scan.as_mut()?;
            let results = &mut self.results;
            match self
                .windows
                .read_next(|window| scan.window(window, results))
            {
                Ok(None) => continue,
                Ok(Some(StreamEnd::Finished(()))) => {}
                Ok(Some(StreamEnd::Unreadable(report))) => results.reject(report),
                Err(error) => results.ready.push_back(Err(error.into())),
            }
            self.scan = None;
        }
        self.results.ready.pop_front()
    }
}

impl<T: Content> FusedIterator for ReadEach<'_, T> {}

impl<T> fmt::Debug for ReadEach<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadEach").finish_non_exhaustive()
    }
}

impl<T: Content> Sink for Results<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Read<()> {
        store(&mut self.held_back, reader.take())
    }

    fn write(&self, writer: &mut Writer<'_>) {
        let value = self.held_back.as_ref().expect("a value has been read");
        value.write(writer);
    }

    fn accept(&mut self) {
        let value = self.held_back.take().expect("a value has been read");
        self.ready.push_back(Ok(value));
    }

    fn reject(&mut self, report: Report) {
        self.held_back = None;
        self.ready.push_back(Err(report.into()));
    }

    fn type_name(&self) -> &'static str {
        any::type_name::<T>()
    }
}
