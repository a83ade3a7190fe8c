//! Bounds on what one document may cost.

use crate::diagnostic::{Code, Fault};
use std::ops::Range;

/// Bounds on the time and memory that one document may cost.
///
/// A document that exceeds a limit is refused with [`Code::LIMIT`], and the diagnostic's help names
/// the field to raise.
///
/// # Examples
///
/// More limits may be added, so start from the defaults and change the fields that you need:
///
/// ```
/// let mut limits = lom_runtime::Limits::default();
/// assert_eq!(limits.depth, 256);
///
/// limits.depth = 1000;
/// limits.entity_bytes = 0;
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most elements that may be open at once. The default is 256.
    ///
    /// Typed values are read, written and dropped by recursion, so a much larger depth needs a
    /// larger stack too. Validation alone does not recurse.
    pub depth: usize,
    /// The most attributes and namespace declarations on one element. The default is 1,024.
    pub attributes: usize,
    /// The most bytes that entity references and DTD defaults may add to a document. The default is
    /// 10,000,000.
    pub entity_bytes: usize,
    /// The most diagnostics that are kept for one record. The default is 10,000.
    pub diagnostics: usize,
    /// The most entries in a zip package. The default is 200,000.
    pub zip_entries: usize,
    /// The most bytes that are unpacked from one zip package. The default is 256 MiB.
    ///
    /// Only the package's manifests and records are unpacked.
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
            zip_bytes: 256 * 1024 * 1024,
        }
    }
}

impl Limits {
    /// Creates the fault for a document that exceeds a limit at `span`.
    #[cold]
    #[doc(hidden)]
    pub fn exceeded(&self, limit: Limit, span: Range<usize>) -> Fault {
        let message = format!(
            "more than the limit of {} {}",
            self.get(limit),
            limit.unit()
        );

        // The command has one flag for each field, named after it.
        let field = limit.field_name();
        let flag = field.replace('_', "-");
        let help = format!("raise it with `--max-{flag}` or `Limits::{field}`");

        Fault::new(Code::LIMIT, span, message).help(help)
    }

    fn get(&self, limit: Limit) -> usize {
        match limit {
            Limit::Depth => self.depth,
            Limit::Attributes => self.attributes,
            Limit::EntityBytes => self.entity_bytes,
            Limit::Diagnostics => self.diagnostics,
            Limit::ZipEntries => self.zip_entries,
            Limit::ZipBytes => self.zip_bytes,
        }
    }
}

/// Names one field of [`Limits`].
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

impl Limit {
    fn field_name(self) -> &'static str {
        match self {
            Self::Depth => "depth",
            Self::Attributes => "attributes",
            Self::EntityBytes => "entity_bytes",
            Self::Diagnostics => "diagnostics",
            Self::ZipEntries => "zip_entries",
            Self::ZipBytes => "zip_bytes",
        }
    }

    /// Says what the limit counts, in words that follow a number.
    fn unit(self) -> &'static str {
        match self {
            Self::Depth => "levels of nested elements",
            Self::Attributes => "attributes on one element",
            Self::EntityBytes => "bytes of entity expansion",
            Self::Diagnostics => "diagnostics in one record",
            Self::ZipEntries => "entries in one zip",
            Self::ZipBytes => "bytes unpacked from one zip",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fault_gives_the_limit_and_how_to_raise_it() {
        let fault = Limits::default().exceeded(Limit::ZipEntries, 0..0);
        assert_eq!(
            fault.unlocated().to_string(),
            "error[limit]: more than the limit of 200000 entries in one zip\n  \
             help: raise it with `--max-zip-entries` or `Limits::zip_entries`"
        );
    }
}
