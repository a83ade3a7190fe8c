//! The namespace bindings that are in scope while reading (Namespaces in XML §3 to §6).

use super::scope::{XML, XMLNS};
use super::syntax_error::malformed;
use super::version::Version;
use super::words::is_same;
use crate::diagnostic::Fault;
use crate::phrase::quote;
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

/// How many bindings at the bottom of the stack are found by scanning, without the index.
const SCAN_LIMIT: usize = 24;

/// The place of a binding on the stack. It is valid while the element that declares it is open.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct BindingId(u32);

impl BindingId {
    /// The bottom of the stack, which binds the empty prefix to no namespace.
    pub const NO_NAMESPACE: Self = Self(0);

    #[inline]
    fn at(position: usize) -> Self {
        Self(position as u32)
    }

    #[inline]
    fn position(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone)]
struct Binding<'a> {
    prefix: &'a str,
    uri: Cow<'a, str>,
    /// The outer binding of the same prefix, which is in scope again when this one ends.
    shadowed: Option<BindingId>,
    /// Whether `uri` is an alias, in place of the namespace that was written.
    is_aliased: bool,
}

/// A namespace that is read as another one.
#[derive(Debug, Clone)]
struct Alias {
    written: String,
    read_as: &'static str,
}

/// The bindings of all open elements, as a stack with the innermost on top.
///
/// A prefix is looked up in one of three ways:
///
/// - The default namespace is by far the most used, and has a field of its own.
/// - The first [`SCAN_LIMIT`] bindings are scanned. Real documents seldom have more, so they never
///   build a hash map.
/// - Later bindings are in an index. Without it, a document with very many bindings would take
///   quadratic time.
#[derive(Debug, Clone)]
pub(super) struct Namespaces<'a> {
    stack: Vec<Binding<'a>>,
    /// The innermost binding of the empty prefix.
    default: BindingId,
    /// The innermost binding of each other prefix, if it stands at `SCAN_LIMIT` or above.
    index: Option<HashMap<&'a str, BindingId>>,
    alias: Option<Alias>,
}

impl<'a> Namespaces<'a> {
    /// Creates the scope outside the root element.
    pub fn new() -> Self {
        const USUAL_BINDINGS: usize = 8;

        let mut stack = Vec::with_capacity(USUAL_BINDINGS);
        for (prefix, uri) in [("", ""), ("xml", XML)] {
            stack.push(Binding {
                prefix,
                uri: Cow::Borrowed(uri),
                shadowed: None,
                is_aliased: false,
            });
        }
        Self {
            stack,
            default: BindingId::NO_NAMESPACE,
            index: None,
            alias: None,
        }
    }

    /// Returns the height of the stack.
    #[inline]
    pub fn len(&self) -> usize {
        self.stack.len()
    }

    /// Ends the bindings that were declared since the stack had this height.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        while self.stack.len() > len
            && let Some(ended) = self.stack.pop()
        {
            if ended.prefix.is_empty() {
                self.default = ended.shadowed.expect("the empty prefix is always bound");
            } else if let Some(index) = &mut self.index {
                match ended.shadowed {
                    Some(outer) if outer.position() >= SCAN_LIMIT => {
                        index.insert(ended.prefix, outer)
                    }
                    // If there is an outer binding, the scan finds it.
                    _ => index.remove(ended.prefix),
                };
            }
        }
    }

    /// Binds a prefix on the element whose start tag began when the stack had the height
    /// `outer_len`. A fault is reported at `span`.
    pub fn declare(
        &mut self,
        prefix: &'a str,
        uri: Cow<'a, str>,
        outer_len: usize,
        version: Version,
        span: Range<usize>,
    ) -> Result<(), Fault> {
        let shadowed = self.innermost(prefix);
        if shadowed.is_some_and(|earlier| earlier.position() >= outer_len) {
            let message = "this element declares the same namespace prefix twice";
            return Err(malformed(span, message));
        }
        check_binding(prefix, &uri, version, span)?;

        let id = BindingId::at(self.stack.len());
        if prefix.is_empty() {
            self.default = id;
        } else if id.position() >= SCAN_LIMIT {
            self.index.get_or_insert_default().insert(prefix, id);
        }

        let mut binding = Binding {
            prefix,
            uri,
            shadowed,
            is_aliased: false,
        };
        if let Some(alias) = &self.alias {
            alias.apply(&mut binding);
        }
        self.stack.push(binding);
        Ok(())
    }

    /// Reads the namespace `written` as another one, in present and later bindings alike.
    pub fn set_alias(&mut self, written: String, read_as: &'static str) {
        let alias = Alias { written, read_as };
        // The bottom binding is left out, since attributes without a prefix refer to it.
        for binding in &mut self.stack[1..] {
            alias.apply(binding);
        }
        self.alias = Some(alias);
    }

    /// Undoes [`set_alias`](Self::set_alias).
    pub fn clear_alias(&mut self) {
        let Some(alias) = self.alias.take() else {
            return;
        };
        for binding in &mut self.stack {
            if binding.is_aliased {
                binding.uri = Cow::Owned(alias.written.clone());
                binding.is_aliased = false;
            }
        }
    }

    /// Returns the binding of a prefix that is in scope.
    #[inline]
    pub fn find(&self, prefix: &str) -> Option<BindingId> {
        let id = self.innermost(prefix)?;
        // In XML 1.1, `xmlns:p=""` takes the prefix out of scope.
        let is_undeclared = !prefix.is_empty() && self.uri(id).is_empty();
        if is_undeclared { None } else { Some(id) }
    }

    /// Returns the namespace of a binding.
    #[inline]
    pub fn uri(&self, id: BindingId) -> &str {
        &self.stack[id.position()].uri
    }

    /// Returns each prefix and namespace that was declared since the stack had this height.
    pub fn since(&self, len: usize) -> impl Iterator<Item = (&'a str, &str)> {
        self.stack[len..]
            .iter()
            .map(|binding| (binding.prefix, &*binding.uri))
    }

    #[inline]
    fn innermost(&self, prefix: &str) -> Option<BindingId> {
        if prefix.is_empty() {
            return Some(self.default);
        }
        // Indexed bindings stand above all scanned ones, so they shadow them.
        if let Some(index) = &self.index
            && let Some(&id) = index.get(prefix)
        {
            return Some(id);
        }
        let scanned = &self.stack[..self.stack.len().min(SCAN_LIMIT)];
        scanned
            .iter()
            .rposition(|binding| is_same(binding.prefix.as_bytes(), prefix.as_bytes()))
            .map(BindingId::at)
    }
}

impl Alias {
    fn apply(&self, binding: &mut Binding<'_>) {
        if binding.uri == self.written {
            binding.uri = Cow::Borrowed(self.read_as);
            binding.is_aliased = true;
        }
    }
}

/// Checks that a prefix may be bound to this namespace at all.
fn check_binding(
    prefix: &str,
    uri: &str,
    version: Version,
    span: Range<usize>,
) -> Result<(), Fault> {
    // §3: `xml` may be declared, but only with its own namespace, and `xmlns` not at all.
    if prefix == "xmlns" || uri == XMLNS || (prefix == "xml") != (uri == XML) {
        let message = "the prefixes `xml` and `xmlns` and their namespaces cannot be rebound";
        return Err(malformed(span, message));
    }
    // Only version 1.1 can undeclare a prefix.
    if uri.is_empty() && !prefix.is_empty() && version == Version::V1_0 {
        let message = format!(
            "the prefix {} is bound to an empty namespace",
            quote(prefix)
        );
        return Err(malformed(span, message));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Declares a prefix as the only one of a new element.
    fn declare<'a>(namespaces: &mut Namespaces<'a>, prefix: &'a str, uri: &str) {
        let outer_len = namespaces.len();
        let uri = Cow::Owned(uri.to_owned());
        namespaces
            .declare(prefix, uri, outer_len, Version::V1_1, 0..0)
            .unwrap();
    }

    fn resolve<'n>(namespaces: &'n Namespaces<'_>, prefix: &str) -> Option<&'n str> {
        namespaces.find(prefix).map(|id| namespaces.uri(id))
    }

    #[test]
    fn the_index_agrees_with_a_scan_of_the_whole_stack() {
        let prefixes = ["", "a", "b", "c", "d", "e", "f"];
        let check = |namespaces: &Namespaces<'_>| {
            for prefix in prefixes {
                let stack = &namespaces.stack;
                let expected = stack.iter().rposition(|binding| binding.prefix == prefix);
                assert_eq!(namespaces.innermost(prefix), expected.map(BindingId::at));
            }
        };

        // Go up and down across the limit. New prefixes join as the stack grows, so that some are
        // first declared below the limit and some above it.
        let mut namespaces = Namespaces::new();
        for height in [3 * SCAN_LIMIT, SCAN_LIMIT - 3, 2 * SCAN_LIMIT, 2] {
            while namespaces.len() < height {
                let len = namespaces.len();
                let in_use = (2 + len / 8).min(prefixes.len());
                declare(&mut namespaces, prefixes[len % in_use], "urn:x");
                check(&namespaces);
            }
            while namespaces.len() > height {
                namespaces.truncate(namespaces.len() - 1);
                check(&namespaces);
            }
        }
    }

    #[test]
    fn a_prefix_is_undeclared_until_its_element_ends() {
        let mut namespaces = Namespaces::new();
        declare(&mut namespaces, "p", "urn:p");
        declare(&mut namespaces, "p", "");
        assert_eq!(resolve(&namespaces, "p"), None);

        namespaces.truncate(namespaces.len() - 1);
        assert_eq!(resolve(&namespaces, "p"), Some("urn:p"));
    }

    #[test]
    fn an_alias_applies_to_earlier_and_later_bindings_until_it_is_cleared() {
        let mut namespaces = Namespaces::new();
        declare(&mut namespaces, "earlier", "urn:old");
        declare(&mut namespaces, "other", "urn:new");
        namespaces.set_alias("urn:old".into(), "urn:new");
        declare(&mut namespaces, "later", "urn:old");
        assert_eq!(resolve(&namespaces, "earlier"), Some("urn:new"));
        assert_eq!(resolve(&namespaces, "later"), Some("urn:new"));

        namespaces.clear_alias();
        assert_eq!(resolve(&namespaces, "earlier"), Some("urn:old"));
        assert_eq!(resolve(&namespaces, "other"), Some("urn:new"));
    }
}
