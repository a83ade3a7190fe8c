//! How a run ends.

use crate::print;
use lom::runtime::phrase::printable;
use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

/// The exit status. Of several, the greatest counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Good = 0,
    /// A document is at fault, or generated code is stale.
    Faulty = 1,
    /// The usage, a file or a schema is at fault.
    Trouble = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// What stops a command.
#[derive(Debug)]
pub enum Failure {
    Message(String),
    Schema(lom_codegen::Error),
    /// Whoever read the output has gone, when the run had come to this status.
    ClosedPipe(Status),
}

impl Failure {
    pub fn io(action: &str, path: &Path, error: impl Display) -> Self {
        Self::Message(format!("cannot {action} {}: {error}", path.display()))
    }

    pub fn output(error: &io::Error, so_far: Status) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe(so_far),
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }

    /// Says what went wrong on standard error.
    pub fn report(self) -> Status {
        match self {
            Self::Message(message) => {
                print::to_stderr(format_args!("error: {}", printable(&message)))
            }
            Self::Schema(error) => print::remarks(error.diagnostics()),
            Self::ClosedPipe(status) => return status,
        }
        Status::Trouble
    }
}

impl From<lom_codegen::Error> for Failure {
    fn from(error: lom_codegen::Error) -> Self {
        Self::Schema(error)
    }
}
