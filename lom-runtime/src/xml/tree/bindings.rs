//! The prefixes that text relies on.

use super::always_equal::always_equal;
use crate::xml::chars::is_name_char;
use crate::xml::scope::Scope;
use std::collections::BTreeMap;

/// Prefixes that must keep their namespaces, because text may hold qualified names that use them.
///
/// The empty prefix stands for the default namespace. All bindings compare equal.
#[derive(Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct Bindings(BTreeMap<String, String>);

always_equal!(Bindings);

impl Bindings {
    /// Binds a prefix to a namespace, in place of any that it had.
    pub fn insert(&mut self, prefix: impl Into<String>, namespace: impl Into<String>) {
        self.0.insert(prefix.into(), namespace.into());
    }

    /// Returns the namespace of a prefix.
    pub fn get(&self, prefix: &str) -> Option<&str> {
        self.0.get(prefix).map(String::as_str)
    }

    /// Returns each prefix with its namespace.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    /// Returns whether no prefix is bound.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn remove(&mut self, prefix: &str) {
        self.0.remove(prefix);
    }

    /// Copies the binding of a prefix from `scope`, unless the prefix is bound here already.
    pub(crate) fn keep(&mut self, prefix: &str, scope: &dyn Scope) {
        // `xml` is bound in every document, so it needs no declaration.
        if prefix == "xml" || self.0.contains_key(prefix) {
            return;
        }
        if let Some(namespace) = scope.resolve(prefix) {
            self.insert(prefix, namespace);
        }
    }

    /// Keeps each prefix of `scope` that stands before a colon in the text.
    ///
    /// Without a schema, nothing tells whether the text holds qualified names. So all that looks
    /// like one is taken as one, which at worst declares a prefix that is not needed.
    pub(crate) fn keep_used(&mut self, text: &str, scope: &dyn Scope) {
        let mut rest = text;
        while let Some((before, after)) = rest.split_once(':') {
            let prefix = &before[before.trim_end_matches(is_name_char).len()..];
            if !prefix.is_empty() {
                self.keep(prefix, scope);
            }
            rest = after;
        }
    }
}

impl Scope for Bindings {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        self.get(prefix)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_bound_prefixes_before_a_colon_are_kept() {
        let mut scope = Bindings::default();
        for prefix in ["", "a", "b", "c", "xml"] {
            scope.insert(prefix, "urn:x");
        }
        let cases: [(&str, &[&str]); 4] = [
            ("a:x", &["a"]),
            ("//a:x[@b:y] c", &["a", "b"]),
            ("x:c:y", &["c"]),
            (":x abc:x xml:lang http://a", &[]),
        ];
        for (text, expected) in cases {
            let mut kept = Bindings::default();
            kept.keep_used(text, &scope);
            let prefixes: Vec<&str> = kept.iter().map(|(prefix, _)| prefix).collect();
            assert_eq!(prefixes, expected, "{text}");
        }
    }
}
