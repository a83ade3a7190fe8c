//! What the engine remembers of each open element.

use super::cursor::Cursor;
use super::treatment::Values;
use crate::tables::{ElementDecl, Literal, Model, Tables, TypeId, ValueConstraint};

/// An open element.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame<'t> {
    /// The tables that its type is in.
    pub tables: &'t Tables,
    /// Its declaration. An element that is skipped or undeclared has none.
    pub declared: Option<Declared<'t>>,
    pub mode: Mode<'t>,
    pub cursor: Cursor,
    /// If it has the once-only constraint, the marks of its children so far, as bits. See
    /// `Validation::check_once_only`.
    pub marks: Option<u128>,
    pub values: Values,
    /// Whether its text is collected, for a check or for the layer.
    pub keeps_text: bool,
    pub has_children: bool,
    /// Whether text that it may not have has been reported. One report is enough.
    pub has_refused_text: bool,
}

/// What an open element may contain.
#[derive(Debug, Clone, Copy)]
pub(super) enum Mode<'t> {
    /// Anything, unchecked.
    Skip,
    /// Anything, checked where a global declaration exists.
    Lax,
    /// Nothing, not even white space.
    Empty,
    /// Nothing, because of `xsi:nil`.
    Nil {
        /// Whether its type has simple content, so that it can be the field of a constraint.
        is_simple: bool,
    },
    /// Text of a simple type.
    Simple(TypeId),
    /// Children, and white space between them.
    Elements(&'t Model),
    /// Children, and any text between them.
    Mixed(&'t Model),
}

impl<'t> Mode<'t> {
    /// The model that the children must match, if there is one.
    #[inline]
    pub fn model(self) -> Option<&'t Model> {
        match self {
            Self::Elements(model) | Self::Mixed(model) => Some(model),
            _ => None,
        }
    }

    /// Whether the element's type has simple content.
    pub fn is_simple(self) -> bool {
        matches!(self, Self::Simple(_) | Self::Nil { is_simple: true })
    }
}

/// An element declaration, with the tables that it stands in.
///
/// The element's type can be in other tables, when a derived extension uses a generated type.
#[derive(Debug, Clone, Copy)]
pub(super) struct Declared<'t> {
    pub tables: &'t Tables,
    pub decl: &'t ElementDecl,
}

impl<'t> Declared<'t> {
    /// The value of an empty element: its default, or its fixed value.
    #[inline]
    pub fn default(self) -> Option<&'t Literal> {
        Some(&self.tables[self.decl.value?.literal()])
    }

    /// The only value that the element may have, if it has a fixed one.
    #[inline]
    pub fn fixed(self) -> Option<&'t Literal> {
        match self.decl.value {
            Some(ValueConstraint::Fixed(literal)) => Some(&self.tables[literal]),
            _ => None,
        }
    }
}
