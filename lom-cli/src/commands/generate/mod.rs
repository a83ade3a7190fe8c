//! `lom generate`.

mod choices;
mod code_options;
mod components;

use crate::options::SchemaOptions;
use crate::output::{write_file_or_stdout, write_stdout};
use crate::status::{Failure, Status};
use crate::terminal;
use code_options::CodeOptions;
use components::Components;
use lom::runtime::phrase::printable;
use lom_codegen::Generated;
use similar::TextDiff;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

const EXAMPLES: &str = "\
Examples:
  lom generate --mapping 2 order.xsd --root order -o src/order.rs
  lom generate --mapping 2 strict -o src/lom.rs
  lom generate --mapping 2 --composite custom vocabularies.xsd extensions.xsd
  lom generate --mapping 2 profile.xsd -o src/profile.rs --check";

/// The other arguments that can name a schema.
const SCHEMA_SOURCES: [&str; 5] = ["schema", "composite", "vocab", "unique", "extend"];

/// How long `--check` searches for the shortest difference. After that, it shows a longer one.
const DIFF_TIMEOUT: Duration = Duration::from_secs(2);

/// Compiles XML Schemas to Rust types and validators
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The schemas; strict, loose and custom name the bundled ones
    #[arg(value_name = "XSD", required_unless_present_any = SCHEMA_SOURCES)]
    schemas: Vec<PathBuf>,

    /// A further schema
    #[arg(long, value_name = "XSD")]
    schema: Vec<PathBuf>,

    /// Write this file, if it has changed, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write nothing; if FILE is stale, show the difference and exit 1
    #[arg(long, requires = "output")]
    check: bool,

    #[command(flatten)]
    components: Components,

    #[command(flatten)]
    code_options: CodeOptions,

    #[command(flatten)]
    schema_options: SchemaOptions,
}

/// Compiles the schemas, and writes the code or compares it with the stored file.
pub fn run(args: &Args) -> Result<Status, Failure> {
    let schemas = args.schemas.iter().chain(&args.schema);
    let config = args
        .schema_options
        .config(args.components.to_composite(), schemas)?;
    let generated = args.code_options.apply(config).generate()?;
    terminal::print_diagnostics(&generated.warnings);

    if let Some(path) = &args.output {
        if was_read(&generated, path) {
            return Err(Failure::io("write", path, "it is one of the schemas"));
        }
        if args.check {
            return check(&generated, path);
        }
    }
    write_file_or_stdout(args.output.as_deref(), generated.code.as_bytes())?;
    Ok(Status::Success)
}

/// Returns whether a path leads to one of the files that the code was generated from.
fn was_read(generated: &Generated, path: &Path) -> bool {
    let Ok(path) = path.canonicalize() else {
        return false;
    };
    generated
        .files
        .iter()
        .any(|file| file.canonicalize().is_ok_and(|file| file == path))
}

/// Compares the generated code with the stored file, and shows how they differ.
fn check(generated: &Generated, path: &Path) -> Result<Status, Failure> {
    let name = printable(&path.to_string_lossy());
    let stored = match fs::read(path) {
        // Git may have changed the line ends.
        Ok(bytes) => String::from_utf8_lossy(&bytes).replace("\r\n", "\n"),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            terminal::print_line(format_args!(
                "error: {name} does not exist; run this without --check to write it"
            ));
            return Ok(Status::Invalid);
        }
        Err(error) => return Err(Failure::io("read", path, error)),
    };
    if generated.matches(&stored) {
        return Ok(Status::Success);
    }

    terminal::print_line(format_args!(
        "error: {name} is stale; run this without --check to update it"
    ));
    match write_stdout(unified_diff(&name, &stored, &generated.code).as_bytes()) {
        // The file is stale even if nobody reads the whole difference.
        Ok(()) | Err(Failure::ClosedPipe(_)) => Ok(Status::Invalid),
        Err(failure) => Err(failure),
    }
}

/// Returns the difference between two texts, without any control characters.
fn unified_diff(name: &str, stored: &str, generated: &str) -> String {
    let diff = TextDiff::configure()
        .timeout(DIFF_TIMEOUT)
        .diff_lines(stored, generated);
    let text = diff.unified_diff().header(name, "generated").to_string();
    text.lines().map(|line| printable(line) + "\n").collect()
}
