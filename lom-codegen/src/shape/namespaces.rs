//! A family of namespaces, which an option names by their form.

/// The namespaces that start with a prefix, and have a certain path segment after it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct NamespacePattern {
    pub prefix: &'static str,
    pub segment: &'static str,
}

impl NamespacePattern {
    pub fn matches(&self, namespace: &str) -> bool {
        namespace
            .strip_prefix(self.prefix)
            .is_some_and(|path| path.split('/').any(|segment| segment == self.segment))
    }
}
