//! The prefixes that a schema's documents declare.

use std::borrow::Cow;

/// A prefix that a schema has for a namespace, and that writing uses unless it is told otherwise.
///
/// The empty prefix says that the namespace is the default one if the root element is in it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Prefix {
    /// The prefix, without a colon.
    pub name: Cow<'static, str>,
    /// The namespace that it stands for.
    pub namespace: Cow<'static, str>,
}

impl Prefix {
    /// Creates a row from constants.
    pub const fn new(name: &'static str, namespace: &'static str) -> Self {
        Self {
            name: Cow::Borrowed(name),
            namespace: Cow::Borrowed(namespace),
        }
    }
}
