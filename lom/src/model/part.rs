//! One element of the data model.

use super::clause::{Citation, Clause};
use super::kind::Kind;
use super::vocabulary::{Vocabulary, is_alike};
use std::fmt;

/// One element of the data model.
#[derive(Debug)]
#[non_exhaustive]
pub struct Part {
    /// The element's XML name.
    pub name: &'static str,
    /// The element's number, such as `2.3.1`. It is empty for the root, and for the parts of a data
    /// type.
    pub number: &'static str,
    /// The clause of IEEE 1484.12.3 that defines the element.
    pub clause: &'static str,
    /// The smallest permitted maximum of items: how many of these elements every application must
    /// handle in one parent. It is `None` if the element may not repeat.
    pub most_items: Option<u16>,
    /// The smallest permitted maximum of characters: how much text every application must handle.
    pub most_chars: Option<u16>,
    pub(crate) kind: Kind,
    pub(super) children: Children,
}

/// The children of a part.
pub(super) enum Children {
    Built(&'static [Part]),
    /// The root is a `static`, so its children are built from the schema on first use.
    Lazy(fn() -> &'static [Part]),
}

impl Children {
    #[inline]
    fn get(&self) -> &'static [Part] {
        match self {
            Self::Built(children) => children,
            Self::Lazy(children) => children(),
        }
    }
}

impl fmt::Debug for Children {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

impl Part {
    /// No part has more children than this. Building the model checks it.
    pub(crate) const MAX_CHILDREN: usize = 11;

    /// Returns the elements that this one may hold.
    #[inline]
    pub fn children(&self) -> &'static [Part] {
        self.children.get()
    }

    /// Returns the child with this name, whatever its case.
    pub fn child(&self, name: &str) -> Option<&'static Part> {
        self.children()
            .iter()
            .find(|child| child.name.eq_ignore_ascii_case(name))
    }

    /// Iterates over the element's LOMv1.0 tokens. There are none unless it is a vocabulary.
    pub fn tokens(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        let kind = self.kind;
        (0..).map_while(move |index| match kind {
            Kind::Vocabulary(vocabulary) => vocabulary.token(index),
            _ => None,
        })
    }

    /// Returns the token that differs from `text` at most in case, spaces, hyphens and underscores.
    pub fn token_like(&self, text: &str) -> Option<&'static str> {
        self.tokens().find(|token| is_alike(token, text))
    }

    /// Whether it takes its tokens from this vocabulary.
    pub(crate) fn is_vocabulary(&self, vocabulary: Vocabulary) -> bool {
        self.kind == Kind::Vocabulary(vocabulary)
    }

    /// Its clause, and its number if it has one.
    #[inline]
    pub(crate) fn citation(&self) -> Citation {
        Citation {
            clause: Clause(self.clause),
            element: (!self.number.is_empty()).then_some(self.number),
        }
    }

    /// The first part that passes a test, among this one and its descendants in document order.
    pub(crate) fn find(&'static self, is_wanted: &dyn Fn(&Part) -> bool) -> Option<&'static Part> {
        if is_wanted(self) {
            return Some(self);
        }
        self.children()
            .iter()
            .find_map(|child| child.find(is_wanted))
    }
}
