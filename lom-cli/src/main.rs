//! The `lom` command: arguments, files and printing. The work is done by `lom` and `lom-codegen`.
//!
//! Each subcommand has one module in [`commands`], with its arguments and its help. The other
//! modules are what they share, and each imports only those in later rows:
//!
//! | Module       | Job                                              |
//! |--------------|--------------------------------------------------|
//! | [`options`]  | The arguments that several subcommands take      |
//! | [`output`]   | Writes standard output, files and folders        |
//! | [`inputs`]   | Finds and reads the files that paths stand for   |
//! | [`parallel`] | Works on many files at once, keeping their order |
//! | [`status`]   | The exit status, and what stops a command        |
//! | [`terminal`] | Messages on standard error, and colours          |

mod commands;
mod inputs;
mod options;
mod output;
mod parallel;
mod status;
mod terminal;

use clap::Parser;
use commands::Cli;
use status::Failure;
use std::process::ExitCode;

fn main() -> ExitCode {
    let status = Cli::parse().run().unwrap_or_else(Failure::report);
    status.into()
}
