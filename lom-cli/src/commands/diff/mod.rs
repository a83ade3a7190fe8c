//! `lom diff`.

mod json;

use crate::commands::generate::{CodeOptions, Components};
use crate::options::SchemaOptions;
use crate::output::write_stdout;
use crate::status::{Failure, Status};
use crate::terminal;
use clap::ValueEnum;
use lom::Severity;
use lom_codegen::Config;
use std::io;
use std::path::PathBuf;

const AFTER_HELP: &str = "\
Examples:
  lom diff --mapping 2 released/profile.xsd schemas/profile.xsd
  lom diff --composite custom v1/tokens.xsd v2/tokens.xsd --old v1/ours.xsd --new v2/ours.xsd
  lom diff --format json strict loose

Exit status:
  0  The edit only adds
  1  A Rust name is gone or changed, or a document that was valid may now be refused
  2  Wrong usage, an unreadable file or a bad schema";

/// Says what an edit to a schema does to Rust names and to stored documents
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The schema before the edit; strict, loose and custom name the bundled ones
    #[arg(value_name = "OLD", required_unless_present_all = ["old", "new"], requires = "after")]
    before: Option<PathBuf>,

    /// The schema after the edit
    #[arg(value_name = "NEW", required_unless_present_all = ["old", "new"])]
    after: Option<PathBuf>,

    /// A further schema of the old side
    #[arg(long, value_name = "XSD")]
    old: Vec<PathBuf>,

    /// A further schema of the new side
    #[arg(long, value_name = "XSD")]
    new: Vec<PathBuf>,

    /// A further schema of both sides
    #[arg(long, value_name = "XSD")]
    schema: Vec<PathBuf>,

    /// A catalog for the old side alone
    #[arg(long, value_name = "FILE")]
    old_catalog: Vec<PathBuf>,

    /// A catalog for the new side alone
    #[arg(long, value_name = "FILE")]
    new_catalog: Vec<PathBuf>,

    /// Treat every warning about documents as an error
    #[arg(long)]
    deny_warnings: bool,

    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,

    #[command(flatten)]
    components: Components,

    #[command(flatten)]
    code_options: CodeOptions,

    #[command(flatten)]
    schema_options: SchemaOptions,
}

/// A value of `--format`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// The names, each effect on documents with its source lines, then a summary
    Human,
    /// One line of JSON
    Json,
}

/// Compiles both sides, and prints how they differ.
pub fn run(args: &Args) -> Result<Status, Failure> {
    let old = args.config(args.before.iter().chain(&args.old), &args.old_catalog)?;
    let new = args.config(args.after.iter().chain(&args.new), &args.new_catalog)?;
    let mut diff = old.diff(&new)?;
    terminal::print_diagnostics(&diff.warnings);
    if args.deny_warnings {
        for finding in &mut diff.documents {
            finding.diagnostic.severity = Severity::Error;
        }
    }

    let text = match args.format {
        Format::Human => diff.render(terminal::style_for(&io::stdout())) + "\n",
        Format::Json => json::line(&diff),
    };
    match write_stdout(text.as_bytes()) {
        // The verdict stands even if nobody reads all the reasons.
        Ok(()) | Err(Failure::ClosedPipe(_)) if diff.is_compatible() => Ok(Status::Success),
        Ok(()) | Err(Failure::ClosedPipe(_)) => Ok(Status::Invalid),
        Err(failure) => Err(failure),
    }
}

impl Args {
    /// Returns the configuration of one side, from the schemas and catalogs that are its own.
    fn config<'a>(
        &'a self,
        schemas: impl Iterator<Item = &'a PathBuf>,
        catalogs: &[PathBuf],
    ) -> Result<Config, Failure> {
        let composite = self.components.to_composite();
        let mut config = self
            .schema_options
            .config(composite, schemas.chain(&self.schema))?;
        for catalog in catalogs {
            config = config.catalog(catalog);
        }
        Ok(self.code_options.apply(config))
    }
}
