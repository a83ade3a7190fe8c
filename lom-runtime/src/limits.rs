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
}

impl Default for Limits {
    fn default() -> Self {
        Self { depth: 256, attributes: 1024, entity_bytes: 10_000_000, diagnostics: 10_000 }
    }
}

/// One field of [`Limits`].
#[derive(Debug, Clone, Copy)]
pub(crate) enum Limit {
    Depth,
    Attributes,
    EntityBytes,
    Diagnostics,
}

impl Limits {
    #[cold]
    pub(crate) fn exceeded(&self, limit: Limit, span: Range<usize>) -> Fault {
        let (field, value, what) = match limit {
            Limit::Depth => ("depth", self.depth, "levels of nested elements"),
            Limit::Attributes => ("attributes", self.attributes, "attributes on one element"),
            Limit::EntityBytes => ("entity_bytes", self.entity_bytes, "bytes of entity expansion"),
            Limit::Diagnostics => ("diagnostics", self.diagnostics, "diagnostics in one record"),
        };
        let flag = field.replace('_', "-");
        Fault::new(Code::LIMIT, span, format!("more than the limit of {value} {what}"))
            .help(format!("raise it with `--max-{flag}` or `Limits::{field}`"))
    }
}
