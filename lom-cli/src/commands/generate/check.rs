//! `--check`: says whether stored code is stale, and what is different.

use crate::output::write_stdout;
use crate::status::{Failure, Status};
use crate::terminal;
use lom::runtime::phrase::printable;
use lom_codegen::{Generated, NameChange};
use similar::TextDiff;
use std::path::Path;
use std::time::Duration;
use std::{fs, io};

/// How long `--check` searches for the shortest difference. After that, it shows a longer one.
const DIFF_TIMEOUT: Duration = Duration::from_secs(2);

/// In one file, the private module comes last and starts with this line.
const PRIVATE_MODULE_START: &str = "\n#[rustfmt::skip]\n";

/// The most lines that are shown of a difference in the private module.
const MAX_PRIVATE_LINES: usize = 24;

/// The differences between stored and generated code.
#[derive(Default)]
pub struct Differences {
    /// Those in the types that programs use.
    public: String,
    /// Those in the module with the tables, whose rows the smallest edit renumbers.
    private: String,
}

/// Compares generated code with one stored file.
pub fn compare(path: &Path, generated: &Generated) -> Result<Status, Failure> {
    let Some(stored) = read_expected(path)? else {
        return Ok(Status::Invalid);
    };
    if generated.matches(&stored) {
        return Ok(Status::Success);
    }
    report_stale(path);

    let (stored_public, stored_private) = split_private(&stored);
    let (public, private) = split_private(&generated.code);
    let mut differences = Differences::default();
    differences.add_public(path, stored_public, public);
    // Blank lines stand in for the public part, so that the line numbers stay right.
    let padding = "\n".repeat(stored_public.lines().count());
    differences.add_private(
        path,
        &(padding.clone() + stored_private),
        &(padding + private),
    );
    differences.show(generated.name_changes(&stored))
}

impl Differences {
    pub fn add_public(&mut self, path: &Path, stored: &str, generated: &str) {
        self.public += &unified_diff(path, stored, generated);
    }

    pub fn add_private(&mut self, path: &Path, stored: &str, generated: &str) {
        self.private += &unified_diff(path, stored, generated);
    }

    /// Prints the changes to names, which are `None` if the stored code is not Rust, and then the
    /// lines that differ.
    pub fn show(&self, names: Option<Vec<NameChange>>) -> Result<Status, Failure> {
        let mut text = String::new();
        if let Some(names) = names {
            text += &format!("Rust names: {}\n", NameChange::summary(&names));
            text.extend(names.iter().map(|name| printable(&name.to_string()) + "\n"));
            text.push('\n');
        }
        text += &self.public;
        if self.public.is_empty() && self.private.lines().count() <= MAX_PRIVATE_LINES {
            text += &self.private;
        } else if !self.private.is_empty() {
            text +=
                "The private module `binding`, which has the tables, differs. It is not shown.\n";
        }

        match write_stdout(text.as_bytes()) {
            // The code is stale even if nobody reads the whole difference.
            Ok(()) | Err(Failure::ClosedPipe(_)) => Ok(Status::Invalid),
            Err(failure) => Err(failure),
        }
    }
}

pub fn report_stale(path: &Path) {
    let name = printable(&path.to_string_lossy());
    terminal::print_line(format_args!(
        "error: {name} is stale; run this without --check to update it"
    ));
}

/// Returns the text of a file that should exist, or reports that it does not.
pub fn read_expected(path: &Path) -> Result<Option<String>, Failure> {
    let stored = read_stored(path)?;
    if stored.is_none() {
        let name = printable(&path.to_string_lossy());
        terminal::print_line(format_args!(
            "error: {name} does not exist; run this without --check to write it"
        ));
    }
    // Git may have changed the line ends.
    Ok(stored.map(|stored| stored.replace("\r\n", "\n")))
}

/// Returns the text of a file, if it exists.
pub fn read_stored(path: &Path) -> Result<Option<String>, Failure> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).into_owned())),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Failure::io("read", path, error)),
    }
}

fn split_private(source: &str) -> (&str, &str) {
    source.split_at(source.rfind(PRIVATE_MODULE_START).unwrap_or(source.len()))
}

/// Returns the difference between two texts, without any control characters. Items that differ
/// only in their formatting are left out.
fn unified_diff(path: &Path, stored: &str, generated: &str) -> String {
    let generated = lom_codegen::in_layout_of(stored, generated);
    let diff = TextDiff::configure()
        .timeout(DIFF_TIMEOUT)
        .diff_lines(stored, &generated);
    let name = path.to_string_lossy();
    let text = diff.unified_diff().header(&name, "generated").to_string();
    text.lines().map(|line| printable(line) + "\n").collect()
}
