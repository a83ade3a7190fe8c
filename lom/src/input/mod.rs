//! Finds the records in a document, a stream or a package, and hands each to a task on the same pass.

mod binding;
mod document;
#[cfg(feature = "zip")]
mod package;

pub use binding::{Binding, NAMESPACE};
pub(crate) use document::read_source;

// SHIM
#[allow(unused_imports)]
pub(crate) use self::{
    RecordVisitor as Task, collect_records as collect, read_bytes as scan_bytes,
    read_records as scan, read_source as scan_source,
};
// SHIM
#[cfg(not(feature = "imsmd"))]
#[allow(unused_imports)]
pub(crate) use self::skip_imsmd_record as unsupported;

use document::{Scanner, Step};
use lom_runtime::xml::{Event, Reader, Source, Stream};
use lom_runtime::{Diagnostic, Fault, Limits};
use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::ops::ControlFlow;

/// Where records come from. Each kind may be XML or, with the feature `zip`, a package.
pub enum Input<'a> {
    /// A whole file in memory.
    Bytes(&'a [u8]),
    /// A file. XML is read a little at a time, and only the entries of a package that are needed.
    File(File),
    /// XML is read a little at a time. A package is read into memory.
    Stream(&'a mut dyn Read),
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Input<'a> {
    fn from(bytes: &'a T) -> Self {
        Self::Bytes(bytes.as_ref())
    }
}

impl From<File> for Input<'_> {
    fn from(file: File) -> Self {
        Self::File(file)
    }
}

impl Input<'_> {
    /// The next bytes. Only bytes in memory are still there afterwards.
    pub(crate) fn peek(&mut self, count: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        match self {
            Self::Bytes(all) => return Ok(all[..count.min(all.len())].to_vec()),
            Self::File(file) => file.take(count as u64).read_to_end(&mut bytes),
            Self::Stream(stream) => stream.take(count as u64).read_to_end(&mut bytes),
        }
        .map(|_| bytes)
    }

    /// Completes what `peek` has given.
    pub(crate) fn read_to_end(self, bytes: &mut Vec<u8>) -> io::Result<()> {
        match self {
            Self::Bytes(all) => all.clone_into(bytes),
            Self::File(mut file) => file.read_to_end(bytes).map(drop)?,
            Self::Stream(stream) => stream.read_to_end(bytes).map(drop)?,
        }
        Ok(())
    }
}

/// One record of an input, and what became of it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Record<T = crate::verdict::Judgement> {
    /// The file in the package that holds it.
    pub entry: Option<String>,
    /// Its number in its file, from 1. It is 0 for a fault that is in no record, such as a file with none.
    pub number: usize,
    /// The line that it starts on, if it stands inside other XML.
    pub line: Option<usize>,
    /// Its binding, if that is known.
    pub binding: Option<Binding>,
    /// What became of it.
    pub outcome: T,
}

/// What is done with each record.
pub(crate) trait RecordVisitor {
    type Value;
    type Outcome;

    fn limits(&self) -> Limits;

    /// Reads from the record's start tag to its end tag. The error is a fault in the XML itself.
    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        faults: &mut Vec<Fault>,
    ) -> Result<Self::Value, Fault>;

    /// There is no value if no record could be read.
    fn conclude(
        &self,
        binding: Option<Binding>,
        value: Option<Self::Value>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self::Outcome;

    /// The outcome of a fault that is in no record.
    fn outside(&self, diagnostics: Vec<Diagnostic>) -> Record<Self::Outcome> {
        Record {
            entry: None,
            number: 0,
            line: None,
            binding: None,
            outcome: self.conclude(None, None, diagnostics),
        }
    }

    /// The outcome of a file that is not even text.
    fn unreadable(&self, report: lom_runtime::Report) -> Record<Self::Outcome> {
        Record {
            number: 1,
            ..self.outside(report.into_diagnostics())
        }
    }
}

pub(crate) type Sink<'e, T> =
    dyn FnMut(Record<<T as RecordVisitor>::Outcome>) -> ControlFlow<()> + 'e;

/// Calls `accept` with each event of the element that has just started.
#[inline]
pub(crate) fn each_event(
    reader: &mut Reader<'_>,
    mut accept: impl FnMut(Event, &Reader<'_>),
) -> Result<(), Fault> {
    let (depth, mut event) = (reader.depth(), Event::Start);
    loop {
        accept(event, reader);
        if event == Event::End && reader.depth() == depth {
            return Ok(());
        }
        event = reader.advance()?;
    }
}

fn is_zip(start: &[u8]) -> bool {
    matches!(start, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..])
}

#[cfg(feature = "zip")]
use package::scan as scan_package;

#[cfg(not(feature = "zip"))]
fn scan_package<T: RecordVisitor>(
    task: &T,
    _: impl Read + Seek,
    emit: &mut Sink<'_, T>,
) -> ControlFlow<()> {
    let fault = Fault::new(crate::code::PACKAGE, 0..0, "the file is a zip")
        .help("enable the feature `zip` of `lom`".to_owned());
    emit(task.outside(vec![fault.unlocated()]))
}

pub(crate) fn read_bytes<T: RecordVisitor>(
    task: &T,
    bytes: &[u8],
    emit: &mut Sink<'_, T>,
) -> ControlFlow<()> {
    if is_zip(bytes) {
        return scan_package(task, Cursor::new(bytes), emit);
    }
    match Source::new(bytes, task.limits()) {
        Ok(source) => read_source(task, &source, emit),
        Err(report) => emit(task.unreadable(report)),
    }
}

/// Every record of a file in memory.
pub(crate) fn collect_records<T: RecordVisitor>(task: &T, bytes: &[u8]) -> Vec<Record<T::Outcome>> {
    let mut records = Vec::new();
    let _ = read_bytes(task, bytes, &mut |record| {
        records.push(record);
        ControlFlow::Continue(())
    });
    records
}

fn scan_stream<T: RecordVisitor>(
    task: &T,
    input: impl Read,
    emit: &mut Sink<'_, T>,
) -> io::Result<ControlFlow<()>> {
    let (mut stream, mut scanner, mut replayed) =
        (Stream::new(input, task.limits())?, Scanner::new(task), 0);
    loop {
        let step = match stream.source() {
            Ok(source) => scanner.window(&source, replayed, stream.is_complete(), emit),
            Err(report) => return Ok(emit(task.unreadable(report))),
        };
        let resume = match step {
            ControlFlow::Continue(Step::Resume(resume)) => resume,
            ControlFlow::Continue(Step::Done) => return Ok(scanner.finish(emit)),
            ControlFlow::Break(()) => return Ok(ControlFlow::Break(())),
        };
        if let Err(report) = stream.advance(&resume)? {
            return Ok(emit(scanner.broken(report.into_diagnostics())));
        }
        replayed = resume.events();
    }
}

/// `start` is what has already been taken from the input.
pub(crate) fn read_records<T: RecordVisitor>(
    task: &T,
    mut input: Input<'_>,
    mut start: Vec<u8>,
    emit: &mut Sink<'_, T>,
) -> io::Result<ControlFlow<()>> {
    start.extend(input.peek(4)?);
    if let Input::File(file) = &mut input
        && is_zip(&start)
        && file.rewind().is_ok()
    {
        return Ok(scan_package(task, io::BufReader::new(file), emit));
    }
    match input {
        Input::Bytes(bytes) => Ok(read_bytes(task, bytes, emit)),
        _ if is_zip(&start) => input
            .read_to_end(&mut start)
            .map(|()| read_bytes(task, &start, emit)),
        Input::File(file) => scan_stream(task, start.chain(file), emit),
        Input::Stream(stream) => scan_stream(task, start.chain(stream), emit),
    }
}

/// Passes over an IMS record, which this build cannot read.
#[cfg(not(feature = "imsmd"))]
pub(crate) fn skip_imsmd_record(
    reader: &mut Reader<'_>,
    faults: &mut Vec<Fault>,
) -> Result<(), Fault> {
    let fault = Fault::new(
        crate::code::UNKNOWN_BINDING,
        reader.name_span(),
        "the record is in IMS Meta-data 1.2",
    );
    faults.push(fault.help("enable the feature `imsmd` of `lom`".to_owned()));
    each_event(reader, |_, _| {})
}
