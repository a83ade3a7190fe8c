//! `lom generate`.

mod check;
mod choices;
mod code_options;
mod components;
mod folder;

pub(super) use code_options::CodeOptions;
pub(super) use components::Components;

use crate::options::SchemaOptions;
use crate::output::{names_folder, write_file_or_stdout};
use crate::status::{Failure, Status};
use crate::terminal;
use lom_codegen::Generated;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  lom generate --mapping 2 order.xsd --root order -o src/order.rs
  lom generate --mapping 2 strict -o src/lom.rs
  lom generate --mapping 2 service.wsdl -o src/service/
  lom generate --mapping 2 --composite custom vocabularies.xsd extensions.xsd
  lom generate --mapping 2 profile.xsd -o src/profile.rs --check";

/// The other arguments that can name a schema.
const SCHEMA_SOURCES: [&str; 5] = ["schema", "composite", "vocab", "unique", "extend"];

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

    /// Write this file, if it has changed, instead of standard output. For DIR/, write a file for
    /// each module
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write nothing; if FILE is stale, show what differs and exit 1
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
        if names_folder(path) {
            let modules = folder::Modules::new(path, generated.module_files())?;
            return if args.check {
                modules.check(&generated)
            } else {
                modules.write()
            };
        }
        if was_read(&generated, path) {
            return Err(Failure::io("write", path, "it is one of the schemas"));
        }
        if args.check {
            return check::compare(path, &generated);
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
