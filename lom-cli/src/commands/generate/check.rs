//! `--check`: says whether stored code is stale.

use crate::output::write_stdout;
use crate::status::{Failure, Status};
use crate::terminal;
use lom::runtime::phrase::printable;
use similar::TextDiff;
use std::path::Path;
use std::time::Duration;
use std::{fs, io};

/// How long `--check` searches for the shortest difference. After that, it shows a longer one.
const DIFF_TIMEOUT: Duration = Duration::from_secs(2);

/// Compares generated code with the stored file by `matches`, and shows how they differ.
pub fn compare(path: &Path, code: &str, matches: impl Fn(&str) -> bool) -> Result<Status, Failure> {
    let name = printable(&path.to_string_lossy());
    let stored = match fs::read(path) {
        // Git may have changed the line ends.
        Ok(bytes) => String::from_utf8_lossy(&bytes).replace("\r\n", "\n"),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            terminal::print_line(format_args!(
                "error: {name} does not exist; run this without --check to write it"
            ));
            return Ok(Status::Invalid);
        }
        Err(error) => return Err(Failure::io("read", path, error)),
    };
    if matches(&stored) {
        return Ok(Status::Success);
    }

    terminal::print_line(format_args!(
        "error: {name} is stale; run this without --check to update it"
    ));
    match write_stdout(unified_diff(&name, &stored, code).as_bytes()) {
        // The file is stale even if nobody reads the whole difference.
        Ok(()) | Err(Failure::ClosedPipe(_)) => Ok(Status::Invalid),
        Err(failure) => Err(failure),
    }
}

/// Returns the difference between two texts, without any control characters.
fn unified_diff(name: &str, stored: &str, generated: &str) -> String {
    let diff = TextDiff::configure()
        .timeout(DIFF_TIMEOUT)
        .diff_lines(stored, generated);
    let text = diff.unified_diff().header(name, "generated").to_string();
    text.lines().map(|line| printable(line) + "\n").collect()
}
