//! Values that are written in a schema.

use crate::xml::{NoScope, Scope};
use std::borrow::Cow;

/// A value that is written in a schema: a default or fixed value, or the value of a facet.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Literal {
    /// The text, with its white space normalized.
    pub text: Cow<'static, str>,
    /// The result of `datatype::key`. Two values are equal exactly when their keys are.
    pub key: Cow<'static, str>,
    /// The namespace bindings that qualified names in the text need. Each has the form
    /// `prefix\0namespace\0`.
    pub scope: Cow<'static, str>,
}

impl Literal {
    /// Creates a value of a string type, which is its own key.
    pub const fn string(text: &'static str) -> Self {
        Self::new(text, text, "")
    }

    /// Creates a value of any type.
    pub const fn new(text: &'static str, key: &'static str, scope: &'static str) -> Self {
        Self {
            text: Cow::Borrowed(text),
            key: Cow::Borrowed(key),
            scope: Cow::Borrowed(scope),
        }
    }
}

/// Resolves a prefix as the schema did, since a default value does not use the document's prefixes.
impl Scope for Literal {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        let mut parts = self.scope.split_terminator('\0');
        while let Some(bound_prefix) = parts.next()
            && let Some(namespace) = parts.next()
        {
            if bound_prefix == prefix {
                return Some(namespace);
            }
        }
        NoScope.resolve(prefix)
    }
}
