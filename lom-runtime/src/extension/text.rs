//! The value of an element that may also have extension attributes.

use super::extensions::Extensions;
use super::place::Place;
use crate::typed::{Content, Read, Reader, Writer};
use crate::value::{FromText, Simple};
use std::fmt;

/// The value of an element whose only attributes are those that a wildcard allows.
///
/// It derefs to the value, and converts from it.
///
/// # Examples
///
/// ```
/// let catalog: lom_runtime::Text<String> = "URI".into();
/// assert_eq!(catalog, "URI");
/// assert_eq!(catalog.len(), 3);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Text<T> {
    /// The value of the element.
    pub value: T,
    /// The attributes that the wildcard allows.
    pub extensions: Extensions,
}

impl<T> From<T> for Text<T> {
    fn from(value: T) -> Self {
        Self {
            value,
            extensions: Extensions::at(&Place::TEXT),
        }
    }
}

impl<T: FromText> From<&str> for Text<T> {
    fn from(text: &str) -> Self {
        T::from_text(text).into()
    }
}

impl<T: Default> Default for Text<T> {
    fn default() -> Self {
        T::default().into()
    }
}

impl<T: std::str::FromStr> std::str::FromStr for Text<T> {
    type Err = T::Err;

    fn from_str(text: &str) -> Result<Self, T::Err> {
        text.parse::<T>().map(Self::from)
    }
}

impl<T> std::ops::Deref for Text<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> std::ops::DerefMut for Text<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl PartialEq<str> for Text<String> {
    fn eq(&self, other: &str) -> bool {
        self.value == other
    }
}

impl PartialEq<&str> for Text<String> {
    fn eq(&self, other: &&str) -> bool {
        self.value == *other
    }
}

impl<T: fmt::Display> fmt::Display for Text<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

// Most values have no extensions, and a record's output would be full of empty lists.
impl<T: fmt::Debug> fmt::Debug for Text<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.extensions.is_empty() {
            return self.value.fmt(f);
        }
        f.debug_struct("Text")
            .field("value", &self.value)
            .field("extensions", &self.extensions)
            .finish()
    }
}

impl<T: Simple> Content for Text<T> {
    fn read(reader: &mut Reader<'_>) -> Read<Self> {
        // The attributes must be read before the text.
        let extensions = reader.extensions(&Place::TEXT);
        let value = reader.text()?;
        Ok(Self { value, extensions })
    }

    fn write(&self, writer: &mut Writer<'_>) {
        writer.extension_attributes(&self.extensions);
        writer.text(&self.value);
        // There should be no elements. Any that a user has added are written, so that the
        // validator refuses them and they are not lost in silence.
        writer.extension_elements(&self.extensions);
    }
}

/// The stored form of a [`Text`]: the bare value, unless it has extensions.
///
/// It is generic over the extensions so that serializing can borrow them.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(
    untagged,
    expecting = "expected a valid value as a string, or an object with `value` and `extensions`"
)]
enum Stored<T, E> {
    Bare(T),
    Extended { value: T, extensions: E },
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for Text<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { value, extensions } = self;
        let stored = if extensions.is_empty() {
            Stored::Bare(value)
        } else {
            Stored::Extended { value, extensions }
        };
        stored.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Text<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Stored::deserialize(deserializer)? {
            Stored::Bare(value) => Ok(Self::from(value)),
            Stored::Extended { value, extensions } => Ok(Self { value, extensions }),
        }
    }
}
