//! What to load, and where to look for it.

use crate::limits::SchemaLimits;
use std::path::PathBuf;

/// The schemas to load, and the ways to find the files that they refer to.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// Embedded schemas, which are loaded before any file.
    pub bundle: Option<Bundle>,
    pub schemas: Vec<PathBuf>,
    /// OASIS XML catalogs.
    pub catalogs: Vec<PathBuf>,
    /// The mappings that were given directly. They outrank those of the catalogs.
    pub mappings: Vec<LocationMapping>,
    /// The namespaces for which an import whose location gives no file is an error, not a warning.
    pub essential_namespaces: Vec<&'static str>,
    pub limits: SchemaLimits,
}

/// A local file that stands for a schema location or a namespace.
#[derive(Debug, Clone)]
pub(crate) struct LocationMapping {
    pub location: String,
    pub path: PathBuf,
}

/// A set of schemas that is embedded in the program. An import of a namespace that it defines reads
/// no file.
#[derive(Debug, Clone)]
pub(crate) struct Bundle {
    /// The name by which messages refer to the root document.
    pub root_name: &'static str,
    /// The document at which loading starts. Its schema locations are paths in `files`.
    pub root_text: String,
    /// The path and the text of each other document.
    pub files: &'static [(&'static str, &'static str)],
}

impl Bundle {
    /// Returns the text of the document at `path`, which is written with forward slashes.
    pub(super) fn file(&self, path: &str) -> Option<&'static str> {
        let (_, text) = self.files.iter().find(|(known, _)| *known == path)?;
        Some(text)
    }
}
