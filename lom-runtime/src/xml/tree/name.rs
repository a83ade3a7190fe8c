//! Qualified names that own their text.

use crate::xml::event::Name;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A name in a namespace. It is also the value of an `xs:QName` or `xs:NOTATION`.
///
/// The prefix does not count in equality. `Display` writes the name as `{namespace}local`.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct QName {
    /// The namespace, or `""` if the name is in none.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "String::is_empty")
    )]
    pub namespace: String,
    /// The local part.
    #[cfg_attr(feature = "serde", serde(rename = "name"))]
    pub local: String,
    /// The prefix to write, unless another namespace needs it. `""` asks for the default namespace.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Option::is_none")
    )]
    pub prefix: Option<String>,
}

impl QName {
    /// Creates a name whose prefix the writer chooses. Pass `""` for no namespace.
    pub fn new(namespace: impl Into<String>, local: impl Into<String>) -> Self {
        Self {
            namespace: namespace.into(),
            local: local.into(),
            prefix: None,
        }
    }

    /// Returns whether this is the given name, whatever its prefix.
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local == local && self.namespace == namespace
    }

    /// Copies a name from a reader, with the prefix that it was written with.
    pub(crate) fn read(name: Name<'_>) -> Self {
        let mut owned = Self::new(name.namespace, name.local);
        if !name.namespace.is_empty() {
            owned.prefix = Some(name.prefix().into());
        }
        owned
    }
}

impl PartialEq for QName {
    fn eq(&self, other: &Self) -> bool {
        self.is(&other.namespace, &other.local)
    }
}

impl Eq for QName {}

impl Hash for QName {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.namespace.hash(state);
        self.local.hash(state);
    }
}

impl fmt::Display for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.namespace.is_empty() {
            write!(f, "{{{}}}", self.namespace)?;
        }
        f.write_str(&self.local)
    }
}
