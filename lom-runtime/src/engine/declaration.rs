//! The declaration of an extension type, which the engine applies wherever a wildcard allows it.

use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, quote};
use crate::tables::{ElementId, Name, Tables};
use crate::xml;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Element,
    Attribute,
}

/// What an extension is called, what it holds and where it may stand.
///
/// An attribute is declared as an element with a simple type.
#[derive(Debug, Clone, Copy)]
pub struct Declaration {
    /// The tables of the extension type, which are not those of the schema that it extends.
    pub(crate) tables: &'static Tables,
    pub(crate) element: ElementId,
    kind: Kind,
    /// The local names of the parents that it may have. If this is empty, it may have any.
    pub(crate) parents: &'static [&'static str],
}

// Generated and derived code calls the first three functions.
#[doc(hidden)]
impl Declaration {
    /// Declares an element that may stand anywhere, by its row in the tables' elements.
    pub const fn new(tables: &'static Tables, element: u32) -> Self {
        Self {
            tables,
            element: ElementId(element),
            kind: Kind::Element,
            parents: &[],
        }
    }

    /// Makes it the declaration of an attribute.
    pub const fn attribute(self) -> Self {
        Self {
            kind: Kind::Attribute,
            ..self
        }
    }

    /// Allows it only in elements with these local names.
    pub const fn parents(self, parents: &'static [&'static str]) -> Self {
        Self { parents, ..self }
    }

    /// Returns the tables and the name of the element, unless it is an attribute that is declared.
    pub fn as_element(&self) -> Option<(&'static Tables, &'static Name)> {
        (!self.declares_attribute()).then(|| (self.tables, self.name()))
    }

    pub(crate) fn name(&self) -> &'static Name {
        &self.tables[self.tables[self.element].name]
    }

    pub(crate) fn declares_attribute(&self) -> bool {
        self.kind == Kind::Attribute
    }

    /// Whether both declare an element, or both an attribute, of the same name.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.name() == other.name() && self.kind == other.kind
    }

    /// Whether it declares an element of this name.
    pub(crate) fn is_element(&self, name: &xml::Name<'_>) -> bool {
        !self.declares_attribute() && self.name().matches(name)
    }

    /// Whether it declares an attribute of this name.
    pub(crate) fn is_attribute(&self, name: &xml::Name<'_>) -> bool {
        self.declares_attribute() && self.name().matches(name)
    }

    /// The fault, if none of these local names is that of an allowed parent. It has no position.
    ///
    /// There are several names where a Rust type serves several elements, and none if the parent is
    /// not known.
    pub(crate) fn misplaced_in(&self, names: &[&str]) -> Option<Fault> {
        if self.parents.is_empty()
            || names.is_empty()
            || names.iter().any(|name| self.parents.contains(name))
        {
            return None;
        }
        let list = |names: &[&str]| alternatives(names.iter().map(|name| quote(name)));
        let preposition = match self.kind {
            Kind::Element => "in",
            Kind::Attribute => "on",
        };
        let message = format!(
            "`{}` may stand only {preposition} {}, not {preposition} {}",
            self.name().local,
            list(self.parents),
            list(names)
        );
        Some(Fault::without_span(Code::MISPLACED_EXTENSION, message))
    }

    /// Like [`misplaced_in`](Self::misplaced_in), for a parent that no schema declares.
    pub(super) fn misplaced_in_undeclared(&self, parent: &xml::Name<'_>) -> Option<Fault> {
        if self.parents.is_empty() {
            return None;
        }
        // A foreign element may have the same local name as an allowed parent. Written with its
        // namespace, it matches none of them, and the message shows why.
        self.misplaced_in(&[&format!("{{{}}}{}", parent.namespace, parent.local)])
    }
}
