//! Stores a value of a type that `map_type` has chosen as its text in XML.

use crate::tables::{Builtin, Tables};
use crate::value::{Simple, from_str, print_alone};
use serde::{Deserialize, Deserializer, Serializer, de, ser};

/// Stores an adapter.
///
/// # Errors
///
/// Fails if the serializer does, or if the value has no text.
pub fn serialize<S: Serializer>(value: &impl Simple, serializer: S) -> Result<S::Ok, S::Error> {
    let (text, _) = print_alone(value).map_err(ser::Error::custom)?;
    serializer.serialize_str(&text)
}

/// Restores an adapter. Its facets are checked when the document is written.
///
/// # Errors
///
/// Fails if the deserializer does, or if the user's type cannot hold the value.
pub fn deserialize<'de, A: Simple, D: Deserializer<'de>>(deserializer: D) -> Result<A, D::Error> {
    let text = String::deserialize(deserializer)?;
    from_str(&Tables::default(), Builtin::String.id().get(), &text).map_err(de::Error::custom)
}
