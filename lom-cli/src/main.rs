//! The `lom` command: arguments, files and printing. The work is done by `lom` and `lom-codegen`.

mod args;
mod convert;
mod fix;
mod folder;
mod generate;
mod init;
mod inputs;
mod ordered;
mod print;
mod schemas;
mod status;
mod summary;
mod validate;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use status::{Failure, Status};
use std::process::ExitCode;

fn run(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Generate(args) => generate::run(&args),
        Command::Validate(args) => validate::run(&args),
        Command::Fix(args) => fix::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Init { dir } => init::run(&dir),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lom", &mut script);
            print::to_stdout(&script).map(|()| Status::Good)
        }
    }
}

fn main() -> ExitCode {
    run(Cli::parse().command).unwrap_or_else(Failure::report).into()
}
