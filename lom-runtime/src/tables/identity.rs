//! Identity constraints, and the subset of XPath that they use (XML Schema Part 1 §3.11).

use super::id::{ConstraintId, NameId};
use super::span::Span;
use std::borrow::Cow;

/// The category of an identity constraint.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ConstraintKind {
    /// `xs:unique`: the selected elements that have all the fields differ in their values.
    Unique,
    /// `xs:key`: like `Unique`, but every selected element must have all the fields.
    Key,
    /// `xs:keyref`: the values must be among those of the given key or unique constraint.
    KeyRef(ConstraintId),
}

/// An identity constraint.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constraint {
    /// The constraint's name.
    pub name: NameId,
    /// The constraint's category.
    pub kind: ConstraintKind,
    /// The selector, and then each field: rows of `Tables::paths`.
    pub paths: Span,
    /// Whether a keyref refers to the constraint. If so, its values are kept after its element
    /// ends.
    pub referenced: bool,
}

impl Constraint {
    /// Creates a constraint that no keyref refers to.
    pub const fn new(name: NameId, kind: ConstraintKind, paths: Span) -> Self {
        Self {
            name,
            kind,
            paths,
            referenced: false,
        }
    }

    /// Marks the constraint as one that a keyref refers to.
    pub const fn referenced(mut self) -> Self {
        self.referenced = true;
        self
    }
}

/// The names that a step matches.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum NameTest {
    /// `*`: any name.
    Any,
    /// `prefix:*`: any name in the namespace of the given name.
    Namespace(NameId),
    /// Exactly the given name.
    Name(NameId),
}

/// One part of an [`XPath`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    /// `.//`, which occurs only at the start of a path.
    Descend,
    /// A step to a child element.
    Child(NameTest),
    /// A step to an attribute, which occurs only at the end of a field's path.
    Attribute(NameTest),
    /// `|`, which separates two paths.
    Or,
}

/// The selector or one field of an identity constraint.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct XPath {
    /// The expression as the schema wrote it, for messages.
    pub text: Cow<'static, str>,
    /// The steps. A `.` step is left out, since it goes nowhere.
    pub steps: Cow<'static, [Step]>,
}

impl XPath {
    /// Creates an expression from its text and its steps.
    pub const fn new(text: &'static str, steps: &'static [Step]) -> Self {
        Self {
            text: Cow::Borrowed(text),
            steps: Cow::Borrowed(steps),
        }
    }
}
