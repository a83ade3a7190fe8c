//! The interface between finding records and doing something with each.

use super::binding::Binding;
use super::record::Record;
use lom_runtime::xml::{Event, Reader};
use lom_runtime::{Diagnostic, Fault, Limits, Report};
use std::ops::ControlFlow;

/// What is done with each record of an input.
///
/// There are two steps, because faults get their lines and columns between them.
pub(crate) trait RecordVisitor {
    /// What [`visit`](Self::visit) makes of a record.
    type Value;
    /// What the user gets for a record.
    type Outcome;

    /// Returns the limits that the input is read within.
    fn limits(&self) -> Limits;

    /// Reads a record, from the start tag that is the reader's current event to its end tag, and
    /// adds what is wrong with it to `faults`. The error is a fault in the XML itself.
    ///
    /// It must have no other effect. If a window of a stream ends inside the record, the result is
    /// dropped, and the record is visited again in the next window.
    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        faults: &mut Vec<Fault>,
    ) -> Result<Self::Value, Fault>;

    /// Makes the outcome of a record. There is no value if no record could be read.
    fn conclude(
        &self,
        binding: Option<Binding>,
        value: Option<Self::Value>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self::Outcome;

    /// Makes the outcome of faults that are in no record.
    fn outside_records(&self, diagnostics: Vec<Diagnostic>) -> Record<Self::Outcome> {
        Record {
            entry: None,
            number: 0,
            line: None,
            binding: None,
            outcome: self.conclude(None, None, diagnostics),
        }
    }

    /// Makes the outcome of a file that cannot be read at all. It counts as one bad record.
    fn unreadable(&self, report: Report) -> Record<Self::Outcome> {
        Record {
            number: 1,
            ..self.outside_records(report.into_diagnostics())
        }
    }
}

/// Takes each record as soon as it has been read. It breaks to stop the reading.
pub(crate) type Sink<'s, V> =
    dyn FnMut(Record<<V as RecordVisitor>::Outcome>) -> ControlFlow<()> + 's;

/// Calls `accept` with each event of the element that has just started, from its start to its end.
#[inline]
pub(crate) fn each_event(
    reader: &mut Reader<'_>,
    mut accept: impl FnMut(Event, &Reader<'_>),
) -> Result<(), Fault> {
    let depth = reader.depth();
    let mut event = Event::Start;
    loop {
        accept(event, reader);
        if event == Event::End && reader.depth() == depth {
            return Ok(());
        }
        event = reader.advance()?;
    }
}

/// The help for an IMS record in a build that cannot read one.
#[cfg(not(feature = "imsmd"))]
pub(crate) const ENABLE_IMSMD: &str = "enable the feature `imsmd` of `lom`";

/// Reports and skips an IMS record that a visitor cannot read. `help` says how it can be read.
pub(crate) fn skip_imsmd_record(
    reader: &mut Reader<'_>,
    help: &str,
    faults: &mut Vec<Fault>,
) -> Result<(), Fault> {
    let message = "the record is in IMS Meta-data 1.2";
    let fault = Fault::new(crate::code::UNKNOWN_BINDING, reader.name_span(), message);
    faults.push(fault.help(help.to_owned()));
    each_event(reader, |_, _| {})
}
