//! The value of an element that may be nil.

use crate::xml::tree::Attribute;

/// An element that may have `xsi:nil="true"` in place of a value.
///
/// A nil element is present in the document. An absent one is the `None` of an `Option`.
///
/// # Examples
///
/// ```
/// use lom_runtime::Nillable;
///
/// assert_eq!(Nillable::from(7).value(), Some(&7));
/// assert!(Nillable::<u8>::NIL.is_nil());
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Nillable<T> {
    /// The element has this content.
    Value(T),
    /// The element is nil, and has these attributes besides `xsi:nil`.
    Nil(Vec<Attribute>),
}

impl<T> Nillable<T> {
    /// A nil element with no other attribute.
    pub const NIL: Self = Self::Nil(Vec::new());

    /// Returns the value, unless the element is nil.
    pub fn value(&self) -> Option<&T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Nil(_) => None,
        }
    }

    /// Converts the value, unless the element is nil.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Nillable<U> {
        match self {
            Self::Value(value) => Nillable::Value(convert(value)),
            Self::Nil(attributes) => Nillable::Nil(attributes),
        }
    }

    /// Returns whether the element is nil.
    pub fn is_nil(&self) -> bool {
        self.value().is_none()
    }
}

impl<T> Default for Nillable<T> {
    fn default() -> Self {
        Self::NIL
    }
}

impl<T> From<T> for Nillable<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}

impl From<&str> for Nillable<String> {
    fn from(text: &str) -> Self {
        Self::Value(text.into())
    }
}
