//! The command line.

use crate::schemas::{Components, SchemaOptions};
use clap::{Args, Parser, Subcommand, ValueEnum};
use lom::Limits;
use std::path::PathBuf;

const EXIT_STATUS: &str = "\
Exit status:
  0  All is good
  1  A document is invalid, nonconforming or not well-formed, or --check found stale output
  2  Wrong usage, an unreadable file or a bad schema";

/// Validates, repairs and converts Learning Object Metadata, and compiles XML Schemas to Rust.
#[derive(Parser)]
#[command(name = "lom", version, max_term_width = 110, after_help = format!("\
Examples:
  lom validate records/
  lom validate --schema profile.xsd record.xml
  lom generate profile.xsd -o src/profile.rs

{EXIT_STATUS}"))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Reports every fault in records, by the whole standard or by given schemas
    #[command(after_help = format!("\
Examples:
  lom validate record.xml course.zip harvest/
  lom validate --format json --deny-warnings --allow empty-value records/
  lom validate --schema strict record.xml
  lom validate --schema profile.xsd --catalog catalog.xml     (checks the schemas alone)

{EXIT_STATUS}"))]
    Validate(Validate),
    /// Compiles XML Schemas to Rust types and validators
    #[command(after_help = "\
Examples:
  lom generate strict -o src/lom.rs
  lom generate --vocab custom --unique strict --extend custom vocabularies.xsd extensions.xsd
  lom generate profile.xsd -o src/profile.rs --check")]
    Generate(Generate),
    /// Writes the schemas of a LOM profile to start from, and overwrites nothing
    #[command(after_help = "Example:\n  lom init schemas")]
    Init {
        /// The folder to write to
        dir: PathBuf,
    },
    /// Prints a completion script
    #[command(after_help = "Example:\n  lom completions bash > ~/.local/share/bash-completion/completions/lom")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each fault with its source line, then a summary
    Human,
    /// One line of JSON for each record
    Json,
}

#[derive(Args)]
pub struct Validate {
    /// Files, folders, or - for standard input
    #[arg(value_name = "PATH", required_unless_present = "schema")]
    pub paths: Vec<PathBuf>,
    /// Validate against this schema alone; strict, loose and custom name the bundled ones
    #[arg(long, value_name = "XSD")]
    pub schema: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    pub format: Format,
    /// How many files to work on at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<std::num::NonZeroUsize>,
    #[command(flatten)]
    pub options: SchemaOptions,
    #[command(flatten)]
    pub limits: DocumentLimits,
}

#[derive(Args)]
#[command(next_help_heading = "Limits on documents")]
pub struct DocumentLimits {
    /// Levels of nested elements
    #[arg(long, value_name = "N", default_value_t = Limits::default().depth)]
    max_depth: usize,
    /// Attributes on one element
    #[arg(long, value_name = "N", default_value_t = Limits::default().attributes)]
    max_attributes: usize,
    /// Bytes that entities may add to a document
    #[arg(long, value_name = "N", default_value_t = Limits::default().entity_bytes)]
    max_entity_bytes: usize,
    /// Diagnostics for one record
    #[arg(long, value_name = "N", default_value_t = Limits::default().diagnostics)]
    max_diagnostics: usize,
}

impl DocumentLimits {
    pub fn get(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.depth, limits.attributes) = (self.max_depth, self.max_attributes);
        (limits.entity_bytes, limits.diagnostics) = (self.max_entity_bytes, self.max_diagnostics);
        limits
    }
}

/// `SELECTOR=VALUE`.
#[derive(Clone)]
pub struct Assignment {
    pub selector: String,
    pub value: String,
}

fn assignment(text: &str) -> Result<Assignment, &'static str> {
    // An attribute may hold `=`, and so may a namespace or a token.
    let split = text.find("=#[").or_else(|| text.rfind('=')).ok_or("expected SELECTOR=VALUE")?;
    Ok(Assignment { selector: text[..split].into(), value: text[split + 1..].into() })
}

#[derive(Args)]
pub struct Generate {
    /// The schemas; strict, loose and custom name the bundled ones
    #[arg(value_name = "XSD", required_unless_present_any = ["schema", "composite", "vocab", "unique", "extend"])]
    pub schemas: Vec<PathBuf>,
    /// A further schema
    #[arg(long, value_name = "XSD")]
    pub schema: Vec<PathBuf>,
    /// Write this file, if it has changed, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing; if FILE is stale, show the difference and exit 1
    #[arg(long, requires = "output")]
    pub check: bool,
    #[command(flatten)]
    pub components: Components,
    #[command(flatten)]
    pub code: CodeOptions,
    #[command(flatten)]
    pub options: SchemaOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Generated code")]
pub struct CodeOptions {
    /// Implement Serialize and Deserialize
    #[arg(long)]
    pub serde: bool,
    /// Derive a further trait on every type
    #[arg(long, value_name = "TRAIT", value_delimiter = ',')]
    pub derive: Vec<String>,
    /// Derive a further trait on some types
    #[arg(long, value_name = "TYPE=TRAIT", value_parser = assignment)]
    pub type_derive: Vec<Assignment>,
    /// Add an attribute to some types
    #[arg(long, value_name = "TYPE=#[…]", value_parser = assignment)]
    pub type_attribute: Vec<Assignment>,
    /// Add an attribute to some fields or variants
    #[arg(long, value_name = "TYPE.FIELD=#[…]", value_parser = assignment)]
    pub field_attribute: Vec<Assignment>,
    /// Rename a type
    #[arg(long, value_name = "TYPE=NAME", value_parser = assignment)]
    pub rename_type: Vec<Assignment>,
    /// Rename a field
    #[arg(long, value_name = "TYPE.FIELD=NAME", value_parser = assignment)]
    pub rename_field: Vec<Assignment>,
    /// Rename a variant
    #[arg(long, value_name = "TYPE.VARIANT=NAME", value_parser = assignment)]
    pub rename_variant: Vec<Assignment>,
    /// Rename the submodule of a namespace
    #[arg(long, value_name = "NAMESPACE=NAME", value_parser = assignment)]
    pub rename_module: Vec<Assignment>,
    /// Make fields of the repeated choices in a namespace, type, element or group
    #[arg(long, value_name = "NAME")]
    pub unordered: Vec<String>,
    /// The path to lom-runtime, such as ::lom::runtime
    #[arg(long, value_name = "PATH")]
    pub runtime_path: Option<String>,
}
