//! Writes one result to a file or to standard output.

use crate::inputs::is_standard_stream;
use crate::status::{Failure, Status};
use lom::runtime::phrase::is_unprintable;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

/// Writes to standard output. Unlike `print!`, it does not panic if that is closed.
pub fn write_stdout(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let result = stdout.write_all(bytes).and_then(|()| stdout.flush());
    result.map_err(|error| Failure::stdout(&error, Status::Success))
}

/// Writes a file whole or not at all. Without a path, or with `-`, it writes to standard output.
pub fn write_file_or_stdout(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    if let Some(path) = path
        && !is_standard_stream(path)
    {
        let result = lom_codegen::write_if_changed(path, bytes);
        return result.map_err(|error| Failure::io("write", path, error));
    }

    // A record may come from anyone, so its control characters must not reach a terminal.
    if io::stdout().is_terminal() {
        write_stdout(escape_for_terminal(bytes).as_bytes())
    } else {
        write_stdout(bytes)
    }
}

/// Escapes the characters that a terminal would act on, except tabs and line ends.
fn escape_for_terminal(bytes: &[u8]) -> String {
    let mut escaped = String::with_capacity(bytes.len());
    for c in String::from_utf8_lossy(bytes).replace("\r\n", "\n").chars() {
        if is_unprintable(c) && !matches!(c, '\t' | '\n') {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_gets_no_control_characters() {
        assert_eq!(
            escape_for_terminal(b"a\tb\r\n\x1b[2J\rc"),
            "a\tb\n\\u{1b}[2J\\rc"
        );
    }
}
