//! Bounds on what one document may cost.

use crate::diagnostic::{Code, Fault};
use std::ops::Range;

/// Bounds on what one document may cost. Past one, the document is refused with [`Code::LIMIT`].
///
/// ```
/// let mut limits = lom_runtime::Limits::default();
/// limits.depth = 1000;
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Elements open at once. Typed values are read, written and dropped by recursion, so a much
    /// larger depth needs a larger stack too. Validation alone does not recurse.
    pub depth: usize,
    /// Attributes and namespace declarations on one element.
    pub attributes: usize,
    /// Bytes that entity references and DTD defaults may add to a document.
    pub entity_bytes: usize,
    /// Diagnostics kept for one record.
    pub diagnostics: usize,
    /// Entries in a zip package.
    pub zip_entries: usize,
    /// Bytes unpacked from one zip package. Only its manifests and records are unpacked.
    pub zip_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            depth: 256,
            attributes: 1024,
            entity_bytes: 10_000_000,
            diagnostics: 10_000,
            zip_entries: 200_000,
            zip_bytes: 256 << 20,
        }
    }
}

/// One field of [`Limits`].
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub enum Limit {
    Depth,
    Attributes,
    EntityBytes,
    Diagnostics,
    ZipEntries,
    ZipBytes,
}

impl Limits {
    #[cold]
    #[doc(hidden)]
    pub fn exceeded(&self, limit: Limit, span: Range<usize>) -> Fault {
        let (field, value, what) = match limit {
            Limit::Depth => ("depth", self.depth, "levels of nested elements"),
            Limit::Attributes => ("attributes", self.attributes, "attributes on one element"),
            Limit::EntityBytes => (
                "entity_bytes",
                self.entity_bytes,
                "bytes of entity expansion",
            ),
            Limit::Diagnostics => ("diagnostics", self.diagnostics, "diagnostics in one record"),
            Limit::ZipEntries => ("zip_entries", self.zip_entries, "entries in one zip"),
            Limit::ZipBytes => ("zip_bytes", self.zip_bytes, "bytes unpacked from one zip"),
        };
        let flag = field.replace('_', "-");
        Fault::new(
            Code::LIMIT,
            span,
            format!("more than the limit of {value} {what}"),
        )
        .help(format!("raise it with `--max-{flag}` or `Limits::{field}`"))
    }
}
