//! The subcommands. Each module has an `Args` with the arguments and the help, and a `run`.

mod completions;
mod convert;
mod diff;
mod fix;
mod generate;
mod init;
mod validate;

use crate::status::{EXIT_STATUS_HELP, Failure, Status};
use clap::{CommandFactory, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  lom validate records/
  lom validate --schema profile.xsd record.xml
  lom fix record.xml --in-place
  lom convert --to ieee course.zip -o records/
  lom generate --mapping 2 profile.xsd -o src/profile.rs
  lom diff --mapping 2 released/profile.xsd profile.xsd";

/// Validates, repairs and converts Learning Object Metadata, and compiles XML Schemas to Rust.
#[derive(Parser)]
#[command(name = "lom", version, max_term_width = 110)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_STATUS_HELP}"))]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Validate(validate::Args),
    Fix(fix::Args),
    Convert(convert::Args),
    Generate(Box<generate::Args>),
    Diff(Box<diff::Args>),
    Init(init::Args),
    Completions(completions::Args),
}

impl Cli {
    /// Runs the subcommand that was given.
    pub fn run(&self) -> Result<Status, Failure> {
        match &self.command {
            Command::Validate(args) => validate::run(args),
            Command::Fix(args) => fix::run(args),
            Command::Convert(args) => convert::run(args),
            Command::Generate(args) => generate::run(args),
            Command::Diff(args) => diff::run(args),
            Command::Init(args) => init::run(args),
            Command::Completions(args) => completions::run(args, Self::command()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arguments_are_consistent() {
        Cli::command().debug_assert();
    }
}
