//! The well-known namespaces, and the resolving of prefixes in values.

/// The namespace of the `xml:` prefix.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
/// The namespace of namespace declarations.
pub(crate) const XMLNS: &str = "http://www.w3.org/2000/xmlns/";
/// The namespace of XML Schema.
pub const XS: &str = "http://www.w3.org/2001/XMLSchema";
/// The namespace of `xsi:type`, `xsi:nil` and the schema location hints.
pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// Resolves the prefixes in qualified names that occur in values.
pub trait Scope {
    /// Returns the namespace that a prefix is bound to. The empty prefix gives the default
    /// namespace, which is `""` if there is none.
    fn resolve(&self, prefix: &str) -> Option<&str>;
}

/// The scope of text that stands in no document. Only the prefix `xml` is bound.
#[derive(Debug, Clone, Copy)]
pub struct NoScope;

impl Scope for NoScope {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        match prefix {
            "" => Some(""),
            "xml" => Some(XML),
            _ => None,
        }
    }
}

/// One scope inside another.
#[derive(Clone, Copy)]
pub(crate) struct Nested<'a> {
    pub inner: &'a dyn Scope,
    pub outer: &'a dyn Scope,
}

impl Scope for Nested<'_> {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        let inner = self.inner.resolve(prefix);
        inner.or_else(|| self.outer.resolve(prefix))
    }
}
