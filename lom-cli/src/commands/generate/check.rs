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
    let Some(stored) = read_stored(path)? else {
        terminal::print_line(format_args!(
            "error: {name} does not exist; run this without --check to write it"
        ));
        return Ok(Status::Invalid);
    };
    // Git may have changed the line ends.
    let stored = stored.replace("\r\n", "\n");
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

/// Returns the text of a file, if it exists.
pub fn read_stored(path: &Path) -> Result<Option<String>, Failure> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).into_owned())),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Failure::io("read", path, error)),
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
