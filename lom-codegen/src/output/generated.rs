//! Generated source in memory, and its comparison with a stored copy.

use super::syntax::is_same_code;
use crate::diagnostics::FileDiagnostic;
use crate::diff::names::{self, NameChange, Outline};
use crate::emit::{HEADER, Source};
use std::path::PathBuf;

/// The Rust source that [`Config::generate`](crate::Config::generate) returns.
///
/// # Examples
///
/// A project that stores its generated code can keep it up to date with a test:
///
/// ```no_run
/// let generated = lom_codegen::Config::new().schema("schemas/order.xsd").generate()?;
/// let stored = std::fs::read_to_string("src/order.rs")?;
/// assert!(generated.matches(&stored), "src/order.rs is stale");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Generated {
    /// The source of one module.
    pub code: String,
    /// The warnings about the schemas: what is legal in them, but may be a mistake.
    pub warnings: Vec<FileDiagnostic>,
    /// The schemas and catalogs that were read or looked for. The bundled schemas are not listed.
    pub files: Vec<PathBuf>,
    pub(crate) source: Source,
}

impl Generated {
    /// Returns whether `source` is this code, apart from line ends and what rustfmt changes.
    pub fn matches(&self, source: &str) -> bool {
        is_same_code(&self.code, source)
    }

    /// Returns the public names that this code removes, changes and adds in stored code, or `None`
    /// if `source` is not Rust. The changes have no file or line.
    pub fn name_changes(&self, source: &str) -> Option<Vec<NameChange>> {
        self.name_changes_from(&names::read_file(source)?)
    }

    /// Like [`name_changes`](Self::name_changes), for code that is stored as a file for each
    /// module. `read` gives the text of the file with a name, such as `mod.rs`, if there is one.
    pub fn name_changes_in_folder(
        &self,
        read: impl Fn(&str) -> Option<String>,
    ) -> Option<Vec<NameChange>> {
        self.name_changes_from(&names::read_folder(&read("mod.rs")?, &read)?)
    }

    fn name_changes_from(&self, stored: &Outline) -> Option<Vec<NameChange>> {
        Some(names::compare(stored, &names::read_file(&self.code)?))
    }

    /// Returns the same code as a file for each module, to be put in one folder. The first is
    /// `mod.rs`.
    pub fn module_files(&self) -> Vec<ModuleFile> {
        let files = self.source.to_files().into_iter();
        files
            .map(|(name, code)| ModuleFile { name, code })
            .collect()
    }
}

/// One of the files that [`Generated::module_files`] returns.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ModuleFile {
    /// The name of the file, such as `mod.rs`.
    pub name: String,
    /// The source of the module.
    pub code: String,
}

impl ModuleFile {
    /// Returns whether `source` is this code, apart from line ends and what rustfmt changes.
    pub fn matches(&self, source: &str) -> bool {
        is_same_code(&self.code, source)
    }

    /// Returns whether some source starts with the comment that marks it as generated.
    pub fn is_generated(source: &str) -> bool {
        source
            .trim_start_matches('\u{feff}')
            .starts_with(HEADER.trim_end())
    }
}
