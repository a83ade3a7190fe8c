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

/// What an extension is called, what it holds and where it may stand. An attribute is declared as
/// an element with a simple type.
#[derive(Debug, Clone, Copy)]
pub struct Declaration {
    pub(crate) tables: &'static Tables,
    pub(crate) element: ElementId,
    kind: Kind,
    /// Local names. None means any parent.
    pub(crate) parents: &'static [&'static str],
}

#[doc(hidden)]
impl Declaration {
    pub const fn new(tables: &'static Tables, element: u32) -> Self {
        Self {
            tables,
            element: ElementId(element),
            kind: Kind::Element,
            parents: &[],
        }
    }

    pub const fn attribute(self) -> Self {
        Self {
            kind: Kind::Attribute,
            ..self
        }
    }

    pub const fn parents(self, parents: &'static [&'static str]) -> Self {
        Self { parents, ..self }
    }

    pub(crate) fn name(&self) -> &'static Name {
        &self.tables[self.tables[self.element].name]
    }

    pub(crate) fn declares_attribute(&self) -> bool {
        self.kind == Kind::Attribute
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.name() == other.name() && self.kind == other.kind
    }

    pub(crate) fn is_element(&self, name: &xml::Name<'_>) -> bool {
        !self.declares_attribute() && self.name().matches(name)
    }

    pub(crate) fn is_attribute(&self, name: &xml::Name<'_>) -> bool {
        self.declares_attribute() && self.name().matches(name)
    }

    /// The fault, if it may not stand in an element of a document. One that no schema declares is
    /// none of the parents, whatever its name.
    pub(crate) fn misplaced_at(&self, parent: &xml::Name<'_>, is_declared: bool) -> Option<Fault> {
        if is_declared || self.parents.is_empty() {
            return self.misplaced_in(&[parent.local]);
        }
        self.misplaced_in(&[&format!("{{{}}}{}", parent.namespace, parent.local)])
    }

    /// The fault, if it may stand in no parent with one of these names.
    pub(crate) fn misplaced_in(&self, names: &[&str]) -> Option<Fault> {
        if self.parents.is_empty()
            || names.is_empty()
            || names.iter().any(|name| self.parents.contains(name))
        {
            return None;
        }
        let list = |names: &[&str]| alternatives(names.iter().map(|name| quote(name)));
        let place = if self.declares_attribute() {
            "on"
        } else {
            "in"
        };
        let message = format!(
            "`{}` may stand only {place} {}, not {place} {}",
            self.name().local,
            list(self.parents),
            list(names)
        );
        Some(Fault::new(Code::MISPLACED_EXTENSION, 0..0, message))
    }
}
