//! Identity constraints, and the subset of XPath that they use.

use super::{ConstraintId, NameId, Span};
use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ConstraintKind {
    Unique,
    Key,
    KeyRef(ConstraintId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constraint {
    pub name: NameId,
    pub kind: ConstraintKind,
    /// Rows of `Tables::paths`: the selector, then each field.
    pub paths: Span,
    /// Whether a keyref refers to it, so that its values must outlive its element.
    pub referenced: bool,
}

impl Constraint {
    pub const fn new(name: NameId, kind: ConstraintKind, paths: Span) -> Self {
        Self {
            name,
            kind,
            paths,
            referenced: false,
        }
    }

    pub const fn referenced(self) -> Self {
        Self {
            referenced: true,
            ..self
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum NameTest {
    Any,
    /// Any name in the namespace of this one.
    Namespace(NameId),
    Name(NameId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    /// `.//`, which only starts a path.
    Descend,
    Child(NameTest),
    /// Only ends a field's path.
    Attribute(NameTest),
    /// `|`, between two paths.
    Or,
}

/// A selector or field. A `.` step is left out.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct XPath {
    pub text: Cow<'static, str>,
    pub steps: Cow<'static, [Step]>,
}

impl XPath {
    pub const fn new(text: &'static str, steps: &'static [Step]) -> Self {
        Self {
            text: Cow::Borrowed(text),
            steps: Cow::Borrowed(steps),
        }
    }
}
