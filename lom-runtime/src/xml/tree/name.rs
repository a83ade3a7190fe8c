//! Qualified names, and the prefixes that values rely on.

use crate::xml::{Name, Scope, is_name_char};
use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A name in a namespace, and a value of `xs:QName` or `xs:NOTATION`. Its prefix does not count in equality.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct QName {
    /// The namespace, or `""`.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "String::is_empty")
    )]
    pub namespace: String,
    /// The local part.
    #[cfg_attr(feature = "serde", serde(rename = "name"))]
    pub local: String,
    /// The prefix to write where it is free, or `""` for the default namespace.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Option::is_none")
    )]
    pub prefix: Option<String>,
}

impl QName {
    /// A name whose prefix the writer chooses. No namespace is `""`.
    pub fn new(namespace: impl Into<String>, local: impl Into<String>) -> Self {
        Self {
            namespace: namespace.into(),
            local: local.into(),
            prefix: None,
        }
    }

    /// Whether this is the given name.
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local == local && self.namespace == namespace
    }

    pub(crate) fn read(name: Name<'_>) -> Self {
        Self {
            prefix: (!name.namespace.is_empty()).then(|| name.prefix().into()),
            ..Self::new(name.namespace, name.local)
        }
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
        (&self.namespace, &self.local).hash(state);
    }
}

/// As `{namespace}local`.
impl fmt::Display for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.namespace.is_empty() {
            write!(f, "{{{}}}", self.namespace)?;
        }
        f.write_str(&self.local)
    }
}

/// Prefixes that must keep their namespaces, because text may hold qualified names that use them.
/// The empty prefix stands for the default namespace. All bindings compare equal.
#[derive(Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct Bindings(BTreeMap<String, String>);

impl Bindings {
    /// Binds a prefix.
    pub fn insert(&mut self, prefix: impl Into<String>, namespace: impl Into<String>) {
        self.0.insert(prefix.into(), namespace.into());
    }

    /// The namespace of a prefix.
    pub fn get(&self, prefix: &str) -> Option<&str> {
        self.0.get(prefix).map(String::as_str)
    }

    /// Each prefix with its namespace.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .map(|(prefix, namespace)| (&**prefix, &**namespace))
    }

    /// Whether no prefix is bound.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn remove(&mut self, prefix: &str) {
        self.0.remove(prefix);
    }

    pub(crate) fn keep(&mut self, prefix: &str, scope: &dyn Scope) {
        if let Some(namespace) = scope
            .resolve(prefix)
            .filter(|_| prefix != "xml" && self.get(prefix).is_none())
        {
            self.insert(prefix, namespace);
        }
    }

    /// Keeps each bound prefix that stands before a colon in the text.
    pub(crate) fn keep_used(&mut self, text: &str, scope: &dyn Scope) {
        for before in text
            .split_inclusive(':')
            .filter_map(|part| part.strip_suffix(':'))
        {
            if let Some(prefix) = before
                .rsplit(|c| !is_name_char(c))
                .next()
                .filter(|prefix| !prefix.is_empty())
            {
                self.keep(prefix, scope);
            }
        }
    }
}

impl Scope for Bindings {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        self.get(prefix)
    }
}

super::markup::always_equal!(Bindings);
