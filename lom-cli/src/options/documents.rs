//! The options that say how to judge documents.

use clap::{Args, ValueEnum};
use lom::code::ALLOWABLE;
use lom::{Checker, Code, Limits};

/// A profile of LOM whose rules are built in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Profile {
    /// The e-book import format of Taiwan's Education Market
    Tw,
}

/// What to do about warnings.
#[derive(Args)]
pub struct Warnings {
    /// Silence the warnings or notes with this code
    #[arg(long, value_name = "CODE", value_parser = parse_allowable, value_delimiter = ',')]
    pub allow: Vec<Code>,

    /// Treat every warning as an error
    #[arg(long)]
    pub deny_warnings: bool,
}

impl Warnings {
    /// Returns a checker that has these options.
    pub fn checker(&self) -> Checker {
        let mut checker = Checker::new();
        for &code in &self.allow {
            checker = checker.allow(code);
        }
        checker.deny_warnings(self.deny_warnings)
    }
}

fn parse_allowable(text: &str) -> Result<Code, String> {
    if let Some(&code) = ALLOWABLE.iter().find(|&&code| code == text) {
        return Ok(code);
    }
    let names: Vec<&str> = ALLOWABLE.iter().map(|code| code.as_str()).collect();
    Err(format!(
        "expected the code of a warning or note: {}",
        names.join(", ")
    ))
}

/// The bounds on what one document may cost.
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
    pub fn to_limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.depth = self.max_depth;
        limits.attributes = self.max_attributes;
        limits.entity_bytes = self.max_entity_bytes;
        limits.diagnostics = self.max_diagnostics;
        limits.zip_entries = self.max_zip_entries;
        limits.zip_bytes = self.max_zip_bytes;
        limits
    }
}
