//! `xsi:nil`.

use crate::typed::{Content, Read, Reader, Writer};
use crate::xml::tree::Attribute;

/// An element that may say `xsi:nil="true"` in place of a value. That is not the same as being absent.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Nillable<T> {
    /// It has content.
    Value(T),
    /// It is nil, and has these other attributes.
    Nil(Vec<Attribute>),
}

impl<T> Nillable<T> {
    /// Nil, with no other attribute.
    pub const NIL: Self = Self::Nil(Vec::new());

    /// The value, unless it is nil.
    pub fn value(&self) -> Option<&T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Nil(_) => None,
        }
    }

    /// Whether it is nil.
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

impl<T: Content> Content for Nillable<T> {
    fn read(r: &mut Reader<'_>) -> Read<Self> {
        r.nil()?.map_or_else(
            || T::read(r).map(Self::Value),
            |attributes| Ok(Self::Nil(attributes)),
        )
    }

    fn write(&self, w: &mut Writer<'_>) {
        match self {
            Self::Value(value) => value.write(w),
            Self::Nil(attributes) => w.nil(attributes),
        }
    }
}
