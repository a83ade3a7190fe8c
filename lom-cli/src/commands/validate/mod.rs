//! `lom validate`.
//!
//! [`worker`] threads validate the files and turn the results into text. The main thread writes
//! that text in the order of the files, so the output does not depend on `--jobs`.

mod document;
mod outcome;
mod printer;
mod profile;
mod summary;
mod worker;

use crate::inputs::Inputs;
use crate::options::{DocumentLimits, SchemaOptions, Warnings};
use crate::output::write_stdout;
use crate::status::{EXIT_STATUS_HELP, Failure, Status};
use crate::{parallel, terminal};
use indicatif::{ProgressBar, ProgressStyle};
use printer::{Format, Printer};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use summary::Summary;
use worker::{Chunk, Judge};

const EXAMPLES: &str = "\
Examples:
  lom validate record.xml course.zip harvest/
  lom validate --format json --deny-warnings --allow empty-value records/
  lom validate --profile tw upload.xml
  lom validate --profile schemas/profile.xsd course.zip harvest/
  lom validate --schema strict record.xml
  lom validate --schema profile.xsd --catalog catalog.xml     (checks the schemas alone)";

/// Reports every fault in records, by the whole standard or by given schemas
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_STATUS_HELP}"))]
pub struct Args {
    /// Files, folders, or - for standard input
    #[arg(value_name = "PATH", required_unless_present = "schema")]
    paths: Vec<PathBuf>,

    /// Validate against this schema alone; strict, loose and custom name the bundled ones
    #[arg(long, value_name = "XSD")]
    schema: Vec<PathBuf>,

    /// Judge each record by a profile's schemas and by the standard; tw names TW LOM's rules
    #[arg(long, value_name = "tw|XSD", conflicts_with = "schema")]
    profile: Vec<PathBuf>,

    #[command(flatten)]
    warnings: Warnings,

    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,

    /// How many files to work on at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    schema_options: SchemaOptions,

    #[command(flatten)]
    limits: DocumentLimits,
}

/// Validates the inputs against the given schemas, or else by the rules of LOM or of a profile.
pub fn run(args: &Args) -> Result<Status, Failure> {
    let limits = args.limits.to_limits();
    if args.schema.is_empty() {
        let checker = args.warnings.checker().limits(limits);
        let checker = profile::apply(checker, &args.profile, &args.schema_options)?;
        return validate_all(args, Judge::Rules(&checker));
    }

    let compiled = args.schema_options.config(None, &args.schema)?.load()?;
    terminal::print_diagnostics(compiled.warnings());
    // Without documents, only the schemas are checked. The JSON format has one line for each
    // record, so it prints nothing then.
    if args.paths.is_empty() {
        if args.format == Format::Human {
            write_stdout(b"the schemas are valid\n")?;
        }
        return Ok(Status::Success);
    }
    validate_all(args, Judge::Schemas(&compiled.validator().limits(limits)))
}

fn validate_all(args: &Args, judge: Judge<'_>) -> Result<Status, Failure> {
    let inputs = Inputs::find(&args.paths, judge.extensions());
    let mut summary = Summary::new(inputs.skipped);
    for failure in inputs.failures {
        summary.report_unreadable(failure);
    }

    let printer = Printer::new(args.format);
    let progress = progress_bar(inputs.files.len());
    let result = parallel::for_each_ordered(
        &inputs.files,
        args.jobs,
        |batch, sender| worker::validate_batch(batch, judge, printer, sender),
        |chunk| {
            progress.inc(chunk.file_count);
            // The bar is taken off the screen while other text is written.
            progress.suspend(|| print_chunk(chunk, &mut summary))
        },
    );
    progress.finish_and_clear();
    result?;

    if args.format == Format::Human {
        print(&summary.to_string(), summary.status())?;
    }
    Ok(summary.status())
}

/// Returns a bar for several files. It is drawn on standard error, and only if that is a terminal.
fn progress_bar(file_count: usize) -> ProgressBar {
    if file_count <= 1 {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} files");
    ProgressBar::new(file_count as u64).with_style(style.expect("the template is well-formed"))
}

fn print_chunk(chunk: Chunk, summary: &mut Summary) -> Result<(), Failure> {
    // The counts come first, so that a closed pipe still gives the status of these records.
    summary.merge(chunk.summary);
    print(&chunk.text, summary.status())?;
    if let Some(failure) = chunk.failure {
        summary.report_unreadable(failure);
    }
    Ok(())
}

/// Writes to standard output.
///
/// If the pipe is closed, the command ends with `status`, where `write_stdout` would end it with
/// success. So `lom validate … | head` still fails for an invalid record.
fn print(text: &str, status: Status) -> Result<(), Failure> {
    let result = io::stdout().write_all(text.as_bytes());
    result.map_err(|error| Failure::stdout(&error, status))
}
