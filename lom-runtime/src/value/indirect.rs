//! A box that ends a long chain of types.

use std::fmt;
use std::mem::ManuallyDrop;

/// A `Box` for a link in a very long chain of types.
///
/// To check how a value is dropped, rustc follows every `Box` and `Vec` in it, and gives up after
/// about forty types. It does not follow this one. So a schema with longer chains has it in a few
/// fields, and needs no `#![recursion_limit]`. It derefs to the value, and converts from it.
///
/// # Examples
///
/// ```
/// let mut names = lom_runtime::Indirect::new(vec!["Ann"]);
/// names.push("Bo");
/// assert_eq!(names.into_inner(), ["Ann", "Bo"]);
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Indirect<T>(
    // `ManuallyDrop` is what stops rustc. The `Option` lets `drop` take the box out.
    Option<ManuallyDrop<Box<T>>>,
);

const PRESENT: &str = "the box is taken only when its owner is consumed";

impl<T> Indirect<T> {
    /// Moves a value to the heap.
    pub fn new(value: T) -> Self {
        Self::from_box(Box::new(value))
    }

    pub(crate) fn from_box(value: Box<T>) -> Self {
        Self(Some(ManuallyDrop::new(value)))
    }

    /// Returns the value.
    pub fn into_inner(mut self) -> T {
        *ManuallyDrop::into_inner(self.0.take().expect(PRESENT))
    }
}

impl<T> Drop for Indirect<T> {
    fn drop(&mut self) {
        if let Some(value) = self.0.take() {
            drop(ManuallyDrop::into_inner(value));
        }
    }
}

impl<T> From<T> for Indirect<T> {
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<T: Default> Default for Indirect<T> {
    fn default() -> Self {
        Self::from_box(Box::default())
    }
}

impl<T> std::ops::Deref for Indirect<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect(PRESENT)
    }
}

impl<T> std::ops::DerefMut for Indirect<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_mut().expect(PRESENT)
    }
}

impl<T: fmt::Debug> fmt::Debug for Indirect<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for Indirect<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Indirect<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Box::deserialize(deserializer).map(Self::from_box)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::rc::Rc;

    #[test]
    fn the_value_is_dropped_exactly_once() {
        let counted = Rc::new(());
        let first = Indirect::new(Rc::clone(&counted));
        let second = first.clone();
        assert_eq!(Rc::strong_count(&counted), 3);

        drop(first);
        let inner = second.into_inner();
        assert_eq!(Rc::strong_count(&inner), 2);
    }
}
