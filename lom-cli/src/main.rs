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

/// Typed values are built, written and dropped by recursion.
fn with_stack_for(
    depth: usize,
    work: impl FnOnce() -> Result<Status, Failure> + Send,
) -> Result<Status, Failure> {
    let stack = depth.max(512).saturating_mul(16 << 10);
    std::thread::scope(|scope| {
        match std::thread::Builder::new()
            .stack_size(stack)
            .spawn_scoped(scope, work)
        {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => Err(Failure::Message(format!(
                "cannot get {} MB of stack for --max-depth: {error}",
                stack >> 20
            ))),
        }
    })
}

fn run(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Generate(args) => generate::run(&args),
        Command::Validate(args) => validate::run(&args),
        Command::Fix(args) => fix::run(&args),
        Command::Convert(args) => with_stack_for(args.limits.get().depth, || convert::run(&args)),
        Command::Init { dir } => init::run(&dir),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lom", &mut script);
            print::to_stdout(&script).map(|()| Status::Good)
        }
    }
}

fn main() -> ExitCode {
    run(Cli::parse().command)
        .unwrap_or_else(Failure::report)
        .into()
}
