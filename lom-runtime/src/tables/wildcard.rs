//! Wildcards: `xs:any` and `xs:anyAttribute`.

use super::id::NameId;
use std::borrow::Cow;

/// The `processContents` of a wildcard, ordered from the weakest to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Process {
    /// What the wildcard matches is not validated.
    Skip,
    /// What the wildcard matches is validated if the schema declares it.
    Lax,
    /// What the wildcard matches must be declared and valid.
    Strict,
}

/// An element or attribute wildcard.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Wildcard {
    /// Whether `namespaces` lists the namespaces that are refused, instead of those allowed.
    pub negated: bool,
    /// The listed namespaces. Only the namespace of each name counts.
    pub namespaces: Cow<'static, [NameId]>,
    /// How a matched element or attribute is validated.
    pub process: Process,
}

impl Wildcard {
    /// Creates a wildcard that allows only the given namespaces.
    pub const fn only(namespaces: &'static [NameId], process: Process) -> Self {
        Self {
            negated: false,
            namespaces: Cow::Borrowed(namespaces),
            process,
        }
    }

    /// Creates a wildcard that allows all but the given namespaces.
    pub const fn except(namespaces: &'static [NameId], process: Process) -> Self {
        Self {
            negated: true,
            namespaces: Cow::Borrowed(namespaces),
            process,
        }
    }
}
