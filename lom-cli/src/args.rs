//! The command line.

use crate::schemas::{Components, SchemaOptions};
use clap::{Args, Parser, Subcommand, ValueEnum};
use lom::{Checker, Code, Limits};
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
  lom fix record.xml --in-place
  lom convert --to ieee course.zip -o records/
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
  lom validate --profile tw upload.xml
  lom validate --schema strict record.xml
  lom validate --schema profile.xsd --catalog catalog.xml     (checks the schemas alone)

{EXIT_STATUS}"))]
    Validate(Validate),

    /// Repairs what has one obvious repair, and leaves every other byte as it is
    #[command(after_help = "\
Examples:
  lom fix record.xml > repaired.xml
  lom fix records/ -o repaired/
  lom fix records/ --in-place

Each repair is listed on standard error, and so is each fault that is left. Then the exit status is 1.")]
    Fix(Fix),

    /// Converts records between IEEE's binding, IMS Meta-data 1.2, TW LOM, Dublin Core and JSON
    #[command(after_help = "\
Examples:
  lom convert --to ieee imsmd.xml -o record.xml
  lom convert --from tw --to ieee upload.xml
  lom convert --to dc harvest.xml -o dc/

Whatever is changed or left out is listed on standard error. The exit status is 1 if a record cannot be
converted, or lacks what the target requires.")]
    Convert(Convert),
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
    #[command(
        after_help = "Example:\n  lom completions bash > ~/.local/share/bash-completion/completions/lom"
    )]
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
    /// Judge by a profile's rules instead of the standard's
    #[arg(long, value_enum, conflicts_with = "schema")]
    pub profile: Option<Profile>,
    #[command(flatten)]
    pub warnings: Warnings,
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Profile {
    /// The e-book import format of Taiwan's Education Market
    Tw,
}

fn allowable(text: &str) -> Result<Code, String> {
    let codes = lom::code::ALLOWABLE.iter().copied();
    let names = || {
        codes
            .clone()
            .map(Code::as_str)
            .collect::<Vec<_>>()
            .join(", ")
    };
    codes
        .clone()
        .find(|code| *code == text)
        .ok_or_else(|| format!("expected the code of a warning or note: {}", names()))
}

#[derive(Args)]
pub struct Warnings {
    /// Silence the warnings or notes with this code
    #[arg(long, value_name = "CODE", value_parser = allowable, value_delimiter = ',')]
    pub allow: Vec<Code>,
    /// Treat every warning as an error
    #[arg(long)]
    pub deny_warnings: bool,
}

impl Warnings {
    pub fn checker(&self, limits: &DocumentLimits) -> Checker {
        self.allow
            .iter()
            .copied()
            .fold(Checker::new(), Checker::allow)
            .deny_warnings(self.deny_warnings)
            .limits(limits.get())
    }
}

#[derive(Args)]
pub struct Fix {
    /// Files, folders, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// Write this file instead of standard output; for several files, this folder
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Replace each file that has repairs, whole or not at all
    #[arg(long, conflicts_with = "output")]
    pub in_place: bool,
    #[command(flatten)]
    pub warnings: Warnings,
    #[command(flatten)]
    pub limits: DocumentLimits,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Binding {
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

#[derive(Args)]
pub struct Convert {
    /// Files, folders, packages, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// What to write
    #[arg(long, value_enum, value_name = "BINDING")]
    pub to: Binding,
    /// Read records in IEEE's namespace as this profile; other bindings are recognised
    #[arg(long, value_enum, value_name = "PROFILE")]
    pub from: Option<Profile>,
    /// Write this file instead of standard output; for several records, this folder
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub warnings: Warnings,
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
    /// Entries in one zip
    #[arg(long, value_name = "N", default_value_t = Limits::default().zip_entries)]
    max_zip_entries: usize,
    /// Bytes unpacked from one zip
    #[arg(long, value_name = "N", default_value_t = Limits::default().zip_bytes)]
    max_zip_bytes: usize,
}

impl DocumentLimits {
    pub fn get(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.depth, limits.attributes) = (self.max_depth, self.max_attributes);
        (limits.entity_bytes, limits.diagnostics) = (self.max_entity_bytes, self.max_diagnostics);
        (limits.zip_entries, limits.zip_bytes) = (self.max_zip_entries, self.max_zip_bytes);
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
    let split = text
        .find("=#[")
        .or_else(|| text.rfind('='))
        .ok_or("expected SELECTOR=VALUE")?;
    Ok(Assignment {
        selector: text[..split].into(),
        value: text[split + 1..].into(),
    })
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
    /// Let from_xml and to_xml accept mixed content and empty placeholders, as LOM does
    #[arg(long)]
    pub tolerant: bool,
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
