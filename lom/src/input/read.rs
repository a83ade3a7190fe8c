//! The entry points, which tell XML from a package by the first bytes.

use super::document::{read_source, read_stream};
use super::kinds::{Input, SIGNATURE_LEN};
#[cfg(feature = "zip")]
use super::package::read_package;
use super::record::Record;
use super::visitor::{RecordVisitor, Sink};
use lom_runtime::xml::Source;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::ops::ControlFlow;

/// Reads the records of any input. `peeked` is what the caller has taken from it already.
pub(crate) fn read_records<V: RecordVisitor>(
    visitor: &V,
    mut input: Input<'_>,
    mut peeked: Vec<u8>,
    sink: &mut Sink<'_, V>,
) -> io::Result<ControlFlow<()>> {
    peeked.extend(input.peek(SIGNATURE_LEN)?);

    // A zip is read by seeking. That fails if the file is a pipe, which is then read like a stream.
    if let Input::File(file) = &mut input
        && Input::is_package(&peeked)
        && file.rewind().is_ok()
    {
        return Ok(read_package(visitor, BufReader::new(file), sink));
    }
    match input {
        Input::Bytes(bytes) => Ok(read_bytes(visitor, bytes, sink)),
        _ if Input::is_package(&peeked) => {
            let mut bytes = peeked;
            input.read_to_end(&mut bytes)?;
            Ok(read_bytes(visitor, &bytes, sink))
        }
        Input::File(file) => read_stream(visitor, peeked.chain(file), sink),
        Input::Stream(stream) => read_stream(visitor, peeked.chain(stream), sink),
    }
}

/// Reads the records of a file in memory.
pub(crate) fn read_bytes<V: RecordVisitor>(
    visitor: &V,
    bytes: &[u8],
    sink: &mut Sink<'_, V>,
) -> ControlFlow<()> {
    if Input::is_package(bytes) {
        return read_package(visitor, Cursor::new(bytes), sink);
    }
    match Source::new(bytes, visitor.limits()) {
        Ok(source) => read_source(visitor, &source, sink),
        Err(report) => sink(visitor.unreadable(report)),
    }
}

/// Returns every record of a file in memory.
pub(crate) fn collect_records<V: RecordVisitor>(
    visitor: &V,
    bytes: &[u8],
) -> Vec<Record<V::Outcome>> {
    let mut records = Vec::new();
    let flow = read_bytes(visitor, bytes, &mut |record| {
        records.push(record);
        ControlFlow::Continue(())
    });
    debug_assert!(flow.is_continue(), "only the sink can break");
    records
}

/// Reports a package, which a build without the feature `zip` cannot read.
#[cfg(not(feature = "zip"))]
fn read_package<V: RecordVisitor>(
    visitor: &V,
    _: impl Read + Seek,
    sink: &mut Sink<'_, V>,
) -> ControlFlow<()> {
    let fault = lom_runtime::Fault::without_span(crate::code::PACKAGE, "the file is a zip")
        .help("enable the feature `zip` of `lom`".to_owned());
    sink(visitor.outside_records(vec![fault.unlocated()]))
}
