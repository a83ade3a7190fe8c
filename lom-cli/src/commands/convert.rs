//! `lom convert`.

use crate::inputs::{self, Input, Inputs};
use crate::options::{DocumentLimits, Profile, Warnings};
use crate::output::{Folder, names_folder, write_file_or_stdout};
use crate::status::{Failure, Status};
use crate::terminal::{self, counted};
use clap::ValueEnum;
use lom::runtime::phrase::printable;
use lom::{Conversion, Converter, Record, Target};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::{panic, thread};

const AFTER_HELP: &str = "\
Examples:
  lom convert --to ieee imsmd.xml -o record.xml
  lom convert --from tw --to ieee upload.xml
  lom convert --to dc harvest.xml -o dc/

Whatever is changed or left out is listed on standard error. \
The exit status is 1 if a record cannot be
converted, or lacks what the target requires.";

/// The stack for each level of nested elements. Typed values are built, written and dropped by
/// recursion.
const STACK_PER_LEVEL: usize = 16 << 10;

/// The stack has room for this many levels even if `--max-depth` is lower.
const MIN_STACK_LEVELS: usize = 512;

/// How many characters of an entry's path go into the name of an output file.
const MAX_ENTRY_CHARS: usize = 40;

/// Converts records between IEEE's binding, IMS Meta-data 1.2, TW LOM, Dublin Core and JSON
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Files, folders, packages, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// What to write
    #[arg(long, value_enum, value_name = "BINDING")]
    to: Binding,

    /// Read records in IEEE's namespace as this profile; other bindings are recognised
    #[arg(long, value_enum, value_name = "PROFILE")]
    from: Option<Profile>,

    /// Write this file instead of standard output; for several records, this folder
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    warnings: Warnings,

    #[command(flatten)]
    limits: DocumentLimits,
}

/// A value of `--to`.
#[derive(Clone, Copy, ValueEnum)]
enum Binding {
    /// IEEE 1484.12.3
    Ieee,
    /// IMS Meta-data 1.2.1, as in SCORM 1.2
    Imsmd,
    /// The upload format of TW LOM
    Tw,
    /// Dublin Core, as oai_dc
    Dc,
    /// JSON
    Json,
}

impl Binding {
    fn target(self) -> Target {
        match self {
            Self::Ieee => Target::Ieee,
            Self::Imsmd => Target::Imsmd,
            Self::Tw => Target::Tw,
            Self::Dc => Target::Dc,
            Self::Json => Target::Json,
        }
    }

    fn file_extension(self) -> &'static str {
        match self {
            Self::Ieee | Self::Imsmd | Self::Tw | Self::Dc => "xml",
            Self::Json => "json",
        }
    }
}

impl Args {
    fn converter(&self) -> Converter {
        let mut converter = Converter::new(self.to.target());
        for &code in &self.warnings.allow {
            converter = converter.allow(code);
        }
        converter
            .deny_warnings(self.warnings.deny_warnings)
            .from_tw(self.from == Some(Profile::Tw))
            .limits(self.limits.to_limits())
    }
}

/// Converts on a thread whose stack suits `--max-depth`.
pub fn run(args: &Args) -> Result<Status, Failure> {
    let levels = args.limits.to_limits().depth.max(MIN_STACK_LEVELS);
    let stack_size = levels.saturating_mul(STACK_PER_LEVEL);

    // The stack of the main thread has a fixed size, so the work needs a thread of its own.
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(stack_size);
        let thread = builder
            .spawn_scoped(scope, || convert_all(args))
            .map_err(|error| {
                let megabytes = stack_size >> 20;
                Failure::new(format!(
                    "cannot get {megabytes} MB of stack for --max-depth: {error}"
                ))
            })?;
        thread
            .join()
            .unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

fn convert_all(args: &Args) -> Result<Status, Failure> {
    let converter = args.converter();
    let extensions = [inputs::XML_OR_PACKAGE, &["json"]].concat();
    let inputs = Inputs::find(&args.paths, &extensions).except_in(args.output.as_deref());

    let mut results = Results::new(args, &inputs.files);
    results.status = Failure::report_all(inputs.failures);

    let mut buffer = Vec::new();
    for input in &inputs.files {
        let mut write_failure = None;
        let add = |record| match results.add(input, record) {
            Ok(()) => ControlFlow::Continue(()),
            Err(failure) => {
                write_failure = Some(failure);
                ControlFlow::Break(())
            }
        };

        // An input that cannot be read does not stop the others, but a failure to write does.
        if let Err(failure) = input.open(&mut buffer, |opened| converter.each(opened, add)) {
            results.status = results.status.max(failure.report());
        }
        if let Some(failure) = write_failure {
            return Err(failure);
        }
    }
    results.finish()
}

/// Writes converted records, and counts them.
///
/// One record goes to a file or to standard output, and several go into a folder. With a single
/// input, only a second record shows which it is. So the first is held back until then.
struct Results<'a> {
    output: Option<&'a Path>,
    extension: &'static str,
    folder: Folder,
    /// Whether the output is known to be a folder.
    needs_folder: bool,
    /// The first result, while it may still be the only one.
    held_back: Option<OutputFile>,
    record_count: usize,
    converted_count: usize,
    status: Status,
}

/// A converted record, and its path if it goes into a folder.
struct OutputFile {
    relative_path: PathBuf,
    text: String,
}

impl<'a> Results<'a> {
    fn new(args: &'a Args, files: &[Input]) -> Self {
        let output = args.output.as_deref();
        Self {
            output,
            extension: args.to.file_extension(),
            // Without `--output`, nothing is written to the folder.
            folder: Folder::new(output.unwrap_or(Path::new("")), files),
            needs_folder: inputs::may_be_several(&args.paths) || output.is_some_and(names_folder),
            held_back: None,
            record_count: 0,
            converted_count: 0,
            status: Status::Success,
        }
    }

    /// Prints the diagnostics of a record, and writes its output or holds it back.
    fn add(&mut self, input: &Input, record: Record<Conversion>) -> Result<(), Failure> {
        // Number 0 carries a fault of the file that is in no record.
        if record.number > 0 {
            self.record_count += 1;
        }
        self.needs_folder |= self.record_count > 1;
        if self.needs_folder && self.output.is_none_or(inputs::is_standard_stream) {
            return Err(Failure::new(
                "several records need a folder to write to: name one with -o",
            ));
        }

        let report = &record.outcome.report;
        terminal::print_diagnostics_of(&input.name_of(&record), report.diagnostics());
        if !report.is_valid() {
            self.status = self.status.max(Status::Invalid);
        }

        if self.needs_folder
            && let Some(first) = self.held_back.take()
        {
            self.folder
                .write(&first.relative_path, first.text.as_bytes())?;
        }

        let relative_path = output_path(input, &record, self.extension);
        // A record that could not be converted has only its diagnostics.
        let Some(text) = record.outcome.output else {
            return Ok(());
        };
        self.converted_count += 1;
        if self.needs_folder {
            self.folder.write(&relative_path, text.as_bytes())?;
        } else if self.held_back.is_none() {
            self.held_back = Some(OutputFile {
                relative_path,
                text,
            });
        }
        Ok(())
    }

    /// Writes the only record, or else says how many went into the folder.
    fn finish(self) -> Result<Status, Failure> {
        if let Some(only) = &self.held_back {
            if let Some(output) = self.output {
                self.folder.check_not_input(output)?;
            }
            write_file_or_stdout(self.output, only.text.as_bytes())?;
        } else if let Some(output) = self.output
            && self.converted_count > 0
        {
            let converted = self.converted_count;
            let records = counted(self.record_count, "record");
            let output = printable(&output.to_string_lossy());
            terminal::print_line(format_args!(
                "converted {converted} of {records} into {output}"
            ));
        }
        Ok(self.status)
    }
}

/// Returns the path of a record in the output folder.
///
/// A record that is alone in its file keeps that file's name. One in a package also gets the name
/// of its entry, and one that is only part of its file gets its number.
fn output_path(input: &Input, record: &Record<Conversion>, extension: &str) -> PathBuf {
    let mut path = input.relative_path();
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    if let Some(entry) = &record.entry {
        name.push(format!("-{}", entry_label(entry)));
    }
    if record.line.is_some() {
        name.push(format!("-{}", record.number));
    }
    name.push(format!(".{extension}"));
    path.set_file_name(name);
    path
}

/// Returns the end of a zip entry's path, in a form that is safe in a file name.
///
/// The path comes from the package, which cannot be trusted. With a slash or a dot, it could lead
/// out of the output folder.
fn entry_label(entry: &str) -> String {
    let stem = entry.rsplit_once('.').map_or(entry, |(stem, _)| stem);
    let skipped = stem.chars().count().saturating_sub(MAX_ENTRY_CHARS);
    let make_safe = |c: char| {
        if c.is_alphanumeric() || c == '_' {
            c
        } else {
            '-'
        }
    };
    stem.chars().skip(skipped).map(make_safe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_cannot_lead_out_of_the_folder() {
        assert_eq!(entry_label("imsmanifest.xml"), "imsmanifest");
        assert_eq!(entry_label("../a b/課程_1.xml"), "---a-b-課程_1");
        assert_eq!(
            entry_label(&format!("start{}.xml", "é".repeat(40))),
            "é".repeat(40)
        );
    }
}
