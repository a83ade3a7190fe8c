//! `lom validate`.

use crate::args::{Format, Profile, Validate};
use crate::inputs::{Input, Inputs, RECORDS};
use crate::ordered;
use crate::print::{self, Outcome, Printer};
use crate::status::{Failure, Status};
use crate::summary::Summary;
use indicatif::{ProgressBar, ProgressStyle};
use lom::{Checker, Validator, Verdict};
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::mpsc::SyncSender;

/// Results on their way to the thread that prints.
#[derive(Default)]
struct Chunk {
    text: String,
    summary: Summary,
    files: u64,
    /// It comes after the text.
    failure: Option<Failure>,
}

/// Gathers one worker's results.
struct Sink<'a> {
    printer: Printer,
    chunk: Chunk,
    sender: &'a SyncSender<Chunk>,
}

impl Sink<'_> {
    const FULL: usize = 64 << 10;

    /// Breaks once nobody prints any more.
    fn flush(&mut self) -> ControlFlow<()> {
        if self.sender.send(std::mem::take(&mut self.chunk)).is_ok() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }

    fn add(&mut self, outcome: &Outcome<'_>) -> ControlFlow<()> {
        self.chunk.summary.add(outcome);
        self.printer.append(outcome, &mut self.chunk.text);
        if self.chunk.text.len() >= Self::FULL {
            self.flush()
        } else {
            ControlFlow::Continue(())
        }
    }

    fn fail(&mut self, failure: Failure) -> ControlFlow<()> {
        self.chunk.failure = Some(failure);
        self.flush()
    }
}

fn by_schema(
    validator: &Validator<'_>,
    input: &Input,
    buffer: &mut Vec<u8>,
    sink: &mut Sink<'_>,
) -> ControlFlow<()> {
    let validate = |opened: lom::Input<'_>| match opened {
        lom::Input::Bytes(bytes) => Ok(validator.validate(bytes)),
        lom::Input::File(file) => validator.validate_stream(file),
        lom::Input::Stream(stream) => validator.validate_stream(stream),
    };
    let report = match input.open(buffer, validate) {
        Ok(report) => report,
        Err(failure) => return sink.fail(failure),
    };
    let verdict = if report.is_valid() {
        Verdict::Valid
    } else {
        Verdict::Invalid
    };
    sink.add(&Outcome {
        file: &input.name(),
        record: 1,
        line: None,
        verdict,
        diagnostics: report.diagnostics(),
    })
}

fn by_rules(
    checker: &Checker,
    input: &Input,
    buffer: &mut Vec<u8>,
    sink: &mut Sink<'_>,
) -> ControlFlow<()> {
    let judged = input.open(buffer, |opened| {
        // Whatever is read a little at a time may take long, so its results do not wait for more.
        let is_streamed = !matches!(opened, lom::Input::Bytes(_));
        checker.each(opened, |record| {
            let (verdict, diagnostics) = (record.outcome.verdict(), record.outcome.diagnostics());
            sink.add(&Outcome {
                file: &input.name_of(&record),
                record: record.number,
                line: record.line,
                verdict,
                diagnostics,
            })?;
            if is_streamed {
                sink.flush()
            } else {
                ControlFlow::Continue(())
            }
        })
    });
    judged.unwrap_or_else(|failure| sink.fail(failure))
}

pub fn run(args: &Validate) -> Result<Status, Failure> {
    if args.schema.is_empty() {
        let checker = args.warnings.checker(&args.limits);
        let checker = if args.profile == Some(Profile::Tw) {
            checker.profile(lom::Profile::Tw)
        } else {
            checker
        };
        return judge_all(args, RECORDS, |input, buffer, sink| {
            by_rules(&checker, input, buffer, sink)
        });
    }
    let compiled = args.options.config(None, &args.schema)?.load()?;
    print::remarks(compiled.warnings());
    if args.paths.is_empty() {
        let verdict = if args.format == Format::Human {
            "the schemas are valid\n"
        } else {
            ""
        };
        return print::to_stdout(verdict.as_bytes()).map(|()| Status::Good);
    }
    let validator = compiled.validator().limits(args.limits.get());
    judge_all(args, &["xml"], |input, buffer, sink| {
        by_schema(&validator, input, buffer, sink)
    })
}

fn judge_all(
    args: &Validate,
    extensions: &[&str],
    judge: impl Fn(&Input, &mut Vec<u8>, &mut Sink<'_>) -> ControlFlow<()> + Sync,
) -> Result<Status, Failure> {
    let Inputs {
        files,
        failures,
        passed_over,
    } = Inputs::find(&args.paths, extensions);
    let mut total = Summary::default();
    total.passed_over = passed_over;
    let fail = |total: &mut Summary, failure: Failure| {
        (total.status, total.unreadable) = (failure.report(), total.unreadable + 1)
    };
    failures
        .into_iter()
        .for_each(|failure| fail(&mut total, failure));

    // It is drawn on standard error, and only if that is a terminal.
    let bar = if files.len() > 1 {
        ProgressBar::new(files.len() as u64)
    } else {
        ProgressBar::hidden()
    };
    bar.set_style(
        ProgressStyle::with_template("{wide_bar} {pos}/{len} files")
            .unwrap_or(ProgressStyle::default_bar()),
    );
    let printer = Printer::new(args.format);
    let write = |text: &str, status| {
        io::stdout()
            .write_all(text.as_bytes())
            .map_err(|error| Failure::output(&error, status))
    };
    let work = |batch: &[Input], sender: &SyncSender<Chunk>| {
        let (mut sink, mut buffer) = (
            Sink {
                printer,
                chunk: Chunk::default(),
                sender,
            },
            Vec::new(),
        );
        for input in batch {
            sink.chunk.files += 1;
            if judge(input, &mut buffer, &mut sink).is_break() {
                return;
            }
        }
        let _ = sink.flush();
    };
    let result = ordered::run(
        &files,
        args.jobs,
        work,
        |Chunk {
             text,
             summary,
             files,
             failure,
         }| {
            total.merge(summary);
            bar.inc(files);
            bar.suspend(|| {
                write(&text, total.status).map(|()| {
                    failure
                        .into_iter()
                        .for_each(|failure| fail(&mut total, failure))
                })
            })
        },
    );
    bar.finish_and_clear();
    result?;
    if args.format == Format::Human {
        write(&total.to_string(), total.status)?;
    }
    Ok(total.status)
}
