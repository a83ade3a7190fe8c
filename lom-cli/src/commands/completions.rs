//! `lom completions`.

use crate::output::write_stdout;
use crate::status::{Failure, Status};

const EXAMPLE: &str = "\
Example:
  lom completions bash > ~/.local/share/bash-completion/completions/lom";

/// Prints a completion script
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    /// The shell to complete in
    shell: clap_complete::Shell,
}

/// Prints the script that completes `command`, which is the whole command line.
pub fn run(args: &Args, mut command: clap::Command) -> Result<Status, Failure> {
    // clap_complete panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "lom", &mut script);
    write_stdout(&script)?;
    Ok(Status::Success)
}
