//! The namespace bindings in scope (Namespaces in XML §3 to §6).

use super::{Version, XML, XMLNS, is_same, malformed};
use crate::diagnostic::Fault;
use crate::phrase::quote;
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

/// Resolves the prefixes in qualified names that occur in values.
pub trait Scope {
    /// The namespace bound to a prefix. The empty prefix gives the default namespace, or `""`.
    fn resolve(&self, prefix: &str) -> Option<&str>;
}

/// The scope of text that stands in no document.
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

/// An index into [`Namespaces`], valid while its element is open.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct BindingId(u32);

impl BindingId {
    pub const NONE: Self = Self(0);
}

struct Binding<'a> {
    prefix: &'a str,
    uri: Cow<'a, str>,
    /// The binding of the same prefix that this one hides.
    hides: Option<BindingId>,
    is_aliased: bool,
}

/// A stack of bindings. Those beyond the first few are indexed, so that a lookup stays cheap.
pub(super) struct Namespaces<'a> {
    stack: Vec<Binding<'a>>,
    default: BindingId,
    index: Option<HashMap<&'a str, BindingId>>,
    /// A namespace as it is written, and as it is read.
    alias: Option<(String, &'static str)>,
}

const SCANNED: usize = 24;

impl<'a> Namespaces<'a> {
    pub fn new() -> Self {
        let mut stack = Vec::with_capacity(8);
        stack.extend([("", ""), ("xml", XML)].map(|(prefix, uri)| Binding {
            prefix,
            uri: uri.into(),
            hides: None,
            is_aliased: false,
        }));
        Self {
            stack,
            default: BindingId::NONE,
            index: None,
            alias: None,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        while self.stack.len() > len {
            let Some(Binding { prefix, hides, .. }) = self.stack.pop() else {
                break;
            };
            match (hides, &mut self.index) {
                (Some(hidden), _) if prefix.is_empty() => self.default = hidden,
                (Some(hidden), Some(index)) if hidden.0 as usize >= SCANNED => {
                    index.insert(prefix, hidden);
                }
                (_, Some(index)) => {
                    index.remove(prefix);
                }
                (_, None) => {}
            }
        }
    }

    /// Binds a prefix on the element whose own bindings start at `own`.
    pub fn declare(
        &mut self,
        prefix: &'a str,
        uri: Cow<'a, str>,
        own: usize,
        version: Version,
        span: Range<usize>,
    ) -> Result<(), Fault> {
        let hides = self.innermost(prefix);
        if hides.is_some_and(|hidden| hidden.0 as usize >= own) {
            return Err(malformed(
                span,
                "this element declares the same namespace prefix twice",
            ));
        }
        if prefix == "xmlns" || uri == XMLNS || (prefix == "xml") != (uri == XML) {
            return Err(malformed(
                span,
                "the prefixes `xml` and `xmlns` and their namespaces cannot be rebound",
            ));
        }
        if uri.is_empty() && !prefix.is_empty() && version == Version::V1_0 {
            return Err(malformed(
                span,
                format!(
                    "the prefix {} is bound to an empty namespace",
                    quote(prefix)
                ),
            ));
        }
        let id = BindingId(self.stack.len() as u32);
        if prefix.is_empty() {
            self.default = id;
        } else if self.stack.len() >= SCANNED {
            self.index.get_or_insert_default().insert(prefix, id);
        }
        let alias = self
            .alias
            .as_ref()
            .filter(|(written, _)| *written == uri)
            .map(|(_, read)| Cow::Borrowed(*read));
        self.stack.push(Binding {
            prefix,
            is_aliased: alias.is_some(),
            uri: alias.unwrap_or(uri),
            hides,
        });
        Ok(())
    }

    pub fn set_alias(&mut self, written: String, read: &'static str) {
        for binding in self.stack[1..]
            .iter_mut()
            .filter(|binding| binding.uri == written)
        {
            (binding.uri, binding.is_aliased) = (read.into(), true);
        }
        self.alias = Some((written, read));
    }

    pub fn clear_alias(&mut self) {
        let Some((written, _)) = self.alias.take() else {
            return;
        };
        for binding in self.stack.iter_mut().filter(|binding| binding.is_aliased) {
            (binding.uri, binding.is_aliased) = (written.clone().into(), false);
        }
    }

    #[inline]
    fn innermost(&self, prefix: &str) -> Option<BindingId> {
        if prefix.is_empty() {
            return Some(self.default);
        }
        let indexed = self
            .index
            .as_ref()
            .and_then(|index| index.get(prefix).copied());
        indexed.or_else(|| {
            let scanned = &self.stack[..self.stack.len().min(SCANNED)];
            scanned
                .iter()
                .rposition(|binding| is_same(binding.prefix.as_bytes(), prefix.as_bytes()))
                .map(|at| BindingId(at as u32))
        })
    }

    #[inline]
    pub fn find(&self, prefix: &str) -> Option<BindingId> {
        self.innermost(prefix)
            .filter(|&id| prefix.is_empty() || !self.uri(id).is_empty())
    }

    #[inline]
    pub fn uri(&self, id: BindingId) -> &str {
        &self.stack[id.0 as usize].uri
    }

    pub fn since(&self, from: usize) -> impl Iterator<Item = (&'a str, &str)> {
        self.stack[from..]
            .iter()
            .map(|binding| (binding.prefix, &*binding.uri))
    }
}
