//! Validates a batch of files on one thread, and sends the results to the thread that prints.

use crate::commands::validate::document;
use crate::commands::validate::outcome::Outcome;
use crate::commands::validate::printer::Printer;
use crate::commands::validate::summary::Summary;
use crate::inputs::{self, Input};
use crate::status::Failure;
use lom::{Checker, Validator, Verdict};
use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc::SyncSender;

/// A chunk is sent once its text has this many bytes.
const CHUNK_SIZE: usize = 64 << 10;

/// What documents are validated against.
#[derive(Clone, Copy)]
pub enum Judge<'a> {
    /// The whole standard, or a profile's rules. A file may hold any number of records.
    Rules(&'a Checker),
    /// Given schemas alone. Each file is one document.
    Schemas(&'a Validator<'a>),
}

impl Judge<'_> {
    /// Returns the extensions of the files to look for in folders.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Rules(_) => inputs::XML_OR_PACKAGE,
            // A package may hold records that the user means to be judged, so it gets an error.
            Self::Schemas(validator) if Checker::is_profile(validator) => inputs::XML_OR_PACKAGE,
            Self::Schemas(_) => inputs::XML,
        }
    }
}

/// Results on their way to the thread that prints.
#[derive(Default)]
pub struct Chunk {
    pub text: String,
    pub summary: Summary,
    /// How many files were started, for the progress bar.
    pub file_count: u64,
    /// A file that could not be read. It is reported after the text.
    pub failure: Option<Failure>,
}

/// Validates each file of a batch, until nobody receives the results any more.
pub fn validate_batch(
    batch: &[Input],
    judge: Judge<'_>,
    printer: Printer,
    sender: &SyncSender<Chunk>,
) {
    let mut sink = Sink {
        printer,
        chunk: Chunk::default(),
        sender,
    };
    let mut buffer = Vec::new();
    for input in batch {
        sink.chunk.file_count += 1;
        let result = input.open(&mut buffer, |opened| match judge {
            Judge::Rules(checker) => check_records(checker, input, opened, &mut sink),
            Judge::Schemas(validator) => validate_document(validator, input, opened, &mut sink),
        });
        let flow = result.unwrap_or_else(|failure| sink.fail(failure));
        if flow.is_break() {
            return;
        }
    }
    // The batch ends here, whether or not anyone is still receiving.
    let _ = sink.flush();
}

fn check_records(
    checker: &Checker,
    input: &Input,
    opened: lom::Input<'_>,
    sink: &mut Sink<'_>,
) -> io::Result<ControlFlow<()>> {
    // The next record of a stream may take long to come, so each result is sent at once.
    let is_streamed = !matches!(opened, lom::Input::Bytes(_));
    checker.each(opened, |record| {
        sink.add(&Outcome {
            file: &input.name_of(&record),
            record: record.number,
            line: record.line,
            verdict: record.outcome.verdict(),
            diagnostics: record.outcome.diagnostics(),
        })?;
        if is_streamed {
            sink.flush()?;
        }
        ControlFlow::Continue(())
    })
}

fn validate_document(
    validator: &Validator<'_>,
    input: &Input,
    opened: lom::Input<'_>,
    sink: &mut Sink<'_>,
) -> io::Result<ControlFlow<()>> {
    let report = document::validate(validator, opened)?;
    Ok(sink.add(&Outcome {
        file: &input.name(),
        record: 1,
        line: None,
        verdict: if report.is_valid() {
            Verdict::Valid
        } else {
            Verdict::Invalid
        },
        diagnostics: report.diagnostics(),
    }))
}

/// Gathers results into chunks. Each method returns `Break` once nobody receives them.
struct Sink<'a> {
    printer: Printer,
    chunk: Chunk,
    sender: &'a SyncSender<Chunk>,
}

impl Sink<'_> {
    fn add(&mut self, outcome: &Outcome<'_>) -> ControlFlow<()> {
        self.chunk.summary.add(outcome);
        self.printer.append(outcome, &mut self.chunk.text);
        if self.chunk.text.len() >= CHUNK_SIZE {
            self.flush()?;
        }
        ControlFlow::Continue(())
    }

    /// Ends the chunk with a failure, so that the failure keeps its place among the results.
    fn fail(&mut self, failure: Failure) -> ControlFlow<()> {
        self.chunk.failure = Some(failure);
        self.flush()
    }

    fn flush(&mut self) -> ControlFlow<()> {
        match self.sender.send(std::mem::take(&mut self.chunk)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    }
}
