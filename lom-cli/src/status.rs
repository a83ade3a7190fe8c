//! How a run ends.

use crate::terminal;
use lom::runtime::phrase::printable;
use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

/// The part of the help that explains [`Status`].
pub const EXIT_STATUS_HELP: &str = "\
Exit status:
  0  All is good
  1  A document is invalid, nonconforming or not well-formed, --check found stale output,
     or diff found a breaking edit
  2  Wrong usage, an unreadable file or a bad schema";

/// The exit status. Of several, the greatest counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    /// A document is at fault, generated code is stale, or an edit breaks something.
    Invalid = 1,
    /// The command could not do its job: the usage, a file or a schema is at fault.
    Error = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// What stops a command, or its work on one file.
#[derive(Debug)]
pub enum Failure {
    /// Any failure that one line of text explains.
    Message(String),
    /// The schemas do not compile.
    Schema(lom_codegen::Error),
    /// The reader of the output has gone, as `head` does. That is not an error, so the command
    /// ends with the status that it had reached.
    ClosedPipe(Status),
}

impl Failure {
    /// Creates a failure that is worded as `message`.
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }

    /// Creates a failure that is worded as "cannot `action` `path`: `reason`".
    pub fn io(action: &str, path: &Path, reason: impl Display) -> Self {
        Self::Message(format!("cannot {action} {}: {reason}", path.display()))
    }

    /// Creates a failure to write standard output, in a run that had reached `status`.
    pub fn stdout(error: &io::Error, status: Status) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe(status),
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }

    /// Says on standard error what went wrong, and returns the status that it causes.
    pub fn report(self) -> Status {
        match self {
            Self::Message(message) => {
                terminal::print_line(format_args!("error: {}", printable(&message)));
                Status::Error
            }
            Self::Schema(error) => {
                terminal::print_diagnostics(error.diagnostics());
                Status::Error
            }
            Self::ClosedPipe(status) => status,
        }
    }

    /// Reports failures that do not stop the command, and returns the worst status.
    pub fn report_all(failures: Vec<Self>) -> Status {
        let mut status = Status::Success;
        for failure in failures {
            status = status.max(failure.report());
        }
        status
    }
}

impl From<lom_codegen::Error> for Failure {
    fn from(error: lom_codegen::Error) -> Self {
        Self::Schema(error)
    }
}
