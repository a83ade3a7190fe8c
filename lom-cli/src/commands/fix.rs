//! `lom fix`.

use crate::inputs::{self, Input, Inputs};
use crate::options::{DocumentLimits, Warnings};
use crate::output::{Folder, names_folder, write_file_or_stdout};
use crate::status::{Failure, Status};
use crate::terminal::{self, counted};
use lom::runtime::phrase::printable;
use lom::{Checker, Diagnostic, Fixed};
use std::path::{Path, PathBuf};

const AFTER_HELP: &str = "\
Examples:
  lom fix record.xml > repaired.xml
  lom fix records/ -o repaired/
  lom fix records/ --in-place

Each repair is listed on standard error, and so is each fault that is left. \
Then the exit status is 1.";

/// The first bytes of a zip file.
const ZIP_SIGNATURE: &[u8] = b"PK";

/// Repairs what has one obvious repair, and leaves every other byte as it is
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Files, folders, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Write this file instead of standard output; for several files, this folder
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Replace each file that has repairs, whole or not at all
    #[arg(long, conflicts_with = "output")]
    in_place: bool,

    #[command(flatten)]
    warnings: Warnings,

    #[command(flatten)]
    limits: DocumentLimits,
}

/// Repairs each input, and lists the repairs and the errors that are left.
pub fn run(args: &Args) -> Result<Status, Failure> {
    let inputs = Inputs::find(&args.paths, inputs::XML).except_in(args.output.as_deref());
    let mut destination = Destination::choose(args, &inputs.files)?;
    let checker = args.warnings.checker().limits(args.limits.to_limits());

    let mut status = Failure::report_all(inputs.failures);
    let mut repair_count = 0;
    let mut error_count = 0;
    for input in &inputs.files {
        match repair_file(input, &checker, &mut destination) {
            Ok(fixed) => {
                print_report(input, &fixed, &destination);
                repair_count += fixed.repairs.len();
                error_count += remaining_errors(&fixed).count();
            }
            // One bad file does not stop the others.
            Err(failure) => status = status.max(failure.report()),
        }
    }

    let repairs = counted(repair_count, "repair");
    let errors = counted(error_count, "error");
    terminal::print_line(format_args!("{repairs} made, {errors} left"));
    if error_count > 0 {
        status = status.max(Status::Invalid);
    }
    Ok(status)
}

/// Where repaired files go.
enum Destination<'a> {
    InPlace,
    /// A file, or else standard output.
    Single(Option<&'a Path>),
    Folder(Folder),
}

impl<'a> Destination<'a> {
    fn choose(args: &'a Args, files: &[Input]) -> Result<Self, Failure> {
        if args.in_place {
            return Ok(Self::InPlace);
        }
        let is_several = inputs::may_be_several(&args.paths);
        match args.output.as_deref() {
            Some(output) if is_several || names_folder(output) => {
                Ok(Self::Folder(Folder::new(output, files)))
            }
            None if is_several => Err(Failure::new(
                "several files need --in-place, or a folder to write to with -o",
            )),
            output => Ok(Self::Single(output)),
        }
    }

    fn write(&mut self, input: &Input, xml: &[u8]) -> Result<(), Failure> {
        match self {
            Self::InPlace if input.is_stdin() => {
                Err(Failure::new("standard input cannot be repaired in place"))
            }
            // A file is written only if its bytes change, so one without repairs is not touched.
            Self::InPlace => write_file_or_stdout(Some(&input.path), xml),
            Self::Single(output) => write_file_or_stdout(*output, xml),
            Self::Folder(folder) => folder.write(&input.relative_path(), xml),
        }
    }
}

fn repair_file(
    input: &Input,
    checker: &Checker,
    destination: &mut Destination<'_>,
) -> Result<Fixed, Failure> {
    let bytes = input.read_to_end()?;
    if bytes.starts_with(ZIP_SIGNATURE) {
        let reason = "it is a zip; unpack it, and repair the folder";
        return Err(Failure::io("repair", &input.path, reason));
    }

    let fixed = checker.fix(bytes);
    destination.write(input, &fixed.xml)?;
    Ok(fixed)
}

/// Lists the repairs of one file, and the errors that are left in it.
fn print_report(input: &Input, fixed: &Fixed, destination: &Destination<'_>) {
    let name = printable(&input.name());
    for repair in &fixed.repairs {
        terminal::print_line(format_args!(
            "{name}:{}:{}: fixed[{}]: {}",
            repair.line, repair.column, repair.code, repair.message
        ));
    }

    // The line numbers of the errors refer to the repaired text. If the input file does not hold
    // that text, the name says so.
    let mut written = input.name().into_owned();
    if !fixed.repairs.is_empty() && !matches!(destination, Destination::InPlace) {
        written += " (repaired)";
    }
    terminal::print_diagnostics_of(&written, remaining_errors(fixed));
}

fn remaining_errors(fixed: &Fixed) -> impl Iterator<Item = &Diagnostic> {
    fixed
        .records
        .iter()
        .flat_map(|record| record.outcome.errors())
}
