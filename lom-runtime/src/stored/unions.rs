//! Stores the value of a union as its text, so that it reads back as the same member.
//!
//! A qualified name also needs its namespace. Such a value is stored as an object, as in
//! `{"text": "k:b", "bindings": {"k": "urn:k"}}`.

use crate::tables::{Tables, TypeId};
use crate::value::{Simple, from_str_in, print_alone};
use crate::xml::tree::Bindings;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

#[derive(Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "expected text, or an object with `text` and `bindings`"
)]
enum Stored {
    Text(String),
    WithNames { text: String, bindings: Bindings },
}

/// Serializes the value of a union.
///
/// # Errors
///
/// Fails if its text would be read back as another member.
pub fn serialize<T: Simple, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    let (text, bindings) = print_alone(value).map_err(ser::Error::custom)?;
    let stored = if bindings.is_empty() {
        Stored::Text(text)
    } else {
        Stored::WithNames { text, bindings }
    };
    stored.serialize(serializer)
}

/// Deserializes a value of the union `ty`.
///
/// # Errors
///
/// Fails if the text is not valid.
pub fn deserialize<'de, T: Simple, D: Deserializer<'de>>(
    tables: &Tables,
    ty: u32,
    deserializer: D,
) -> Result<T, D::Error> {
    // Only a format that describes itself can offer either form, so others are spared the choice.
    let stored = if tables.holds_names(TypeId(ty)) && deserializer.is_human_readable() {
        Stored::deserialize(deserializer)?
    } else {
        Stored::Text(String::deserialize(deserializer)?)
    };
    let (text, bindings) = match stored {
        Stored::Text(text) => (text, Bindings::default()),
        Stored::WithNames { text, bindings } => (text, bindings),
    };
    from_str_in(tables, ty, &text, &bindings).map_err(de::Error::custom)
}

/// Implements `Serialize` and `Deserialize` for the enum of the union `$id` in `$tables`.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_union {
    ($ty:ty, $tables:ident, $id:literal $(,)?) => {
        impl $crate::serde::Serialize for $ty {
            fn serialize<__S: $crate::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::stored::unions::serialize(self, serializer)
            }
        }

        impl<'de> $crate::serde::Deserialize<'de> for $ty {
            fn deserialize<__D: $crate::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::stored::unions::deserialize(&$tables, $id, deserializer)
            }
        }
    };
}
