//! An element that a selector has chosen, and the values of its fields.

use crate::datatype::{self, Valid};
use crate::tables::{Literal, Tables};
use crate::xml::Scope;

/// An open element that a selector has chosen.
#[derive(Debug)]
pub(super) struct Target {
    /// The index of its constraint among those in scope.
    pub constraint: usize,
    pub depth: usize,
    /// One for each `xs:field`, in order.
    pub fields: Vec<Field>,
}

/// What a field has selected so far.
#[derive(Debug, Clone)]
pub(super) enum Field {
    /// No node.
    Absent,
    /// A node that has no value: it is still open, or nil, or its fault is already reported.
    NoValue,
    Value(FieldValue),
}

#[derive(Debug, Clone)]
pub(super) struct FieldValue {
    /// The canonical form, which is the same for equal values of one primitive type.
    pub key: String,
    /// The value as it is written, for messages.
    pub text: String,
}

impl Field {
    /// A field with a value from the document.
    pub fn of_value(tables: &Tables, value: &Valid<'_>, scope: &dyn Scope) -> Self {
        Self::Value(FieldValue {
            key: datatype::key(tables, value, scope).into_owned(),
            text: value.text.to_string(),
        })
    }

    /// A field with the default of an absent attribute.
    pub fn of_default(default: &Literal) -> Self {
        Self::Value(FieldValue {
            key: default.key.to_string(),
            text: default.text.to_string(),
        })
    }
}
