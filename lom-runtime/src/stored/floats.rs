//! Lets infinities and NaN survive JSON, which has no numbers for them.
//!
//! Generated code names this module in `#[serde(with = "…")]`, on each field that holds a float. A
//! finite value is a number, as usual. The others are the strings `INF`, `-INF` and `NaN`.

use crate::datatype::parse_float;
use crate::extension::Text;
use crate::typed::Typed;
use crate::value::{Nillable, to_string};
use serde::de::{DeserializeOwned, Error, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// Serializes a field that holds floats.
///
/// # Errors
///
/// Fails if the serializer does.
pub fn serialize<T: Floats, S: Serializer>(field: &T, serializer: S) -> Result<S::Ok, S::Error> {
    field.to_stored().serialize(serializer)
}

/// Deserializes a field that holds floats.
///
/// # Errors
///
/// Fails if a value is neither a number nor one of the three strings.
pub fn deserialize<'de, T: Floats, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::Stored::deserialize(deserializer).map(|stored| T::from_stored(&stored))
}

/// A float, or any of the types that a field wraps around one.
pub trait Floats {
    /// The same type, with a [`Float`] in place of each float.
    type Stored: Serialize + DeserializeOwned;

    /// Converts to the stored form.
    fn to_stored(&self) -> Self::Stored;

    /// Converts from the stored form.
    fn from_stored(stored: &Self::Stored) -> Self;
}

/// A float in its stored form.
#[derive(Debug)]
pub struct Float<F>(F);

macro_rules! floats {
    ($($ty:ty),*) => {$(
        impl Floats for $ty {
            type Stored = Float<$ty>;

            fn to_stored(&self) -> Float<$ty> {
                Float(*self)
            }

            fn from_stored(stored: &Float<$ty>) -> Self {
                stored.0
            }
        }

        impl Serialize for Float<$ty> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                // A binary format can hold every float.
                if self.0.is_finite() || !serializer.is_human_readable() {
                    self.0.serialize(serializer)
                } else {
                    serializer.serialize_str(&to_string(&self.0))
                }
            }
        }

        impl<'de> Deserialize<'de> for Float<$ty> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                if !deserializer.is_human_readable() {
                    return <$ty>::deserialize(deserializer).map(Self);
                }
                let value = deserializer.deserialize_any(FloatVisitor)?;
                Ok(Self(value as $ty))
            }
        }
    )*};
}

floats!(f32, f64);

struct FloatVisitor;

impl<'de> Visitor<'de> for FloatVisitor {
    type Value = f64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, `INF`, `-INF` or `NaN`")
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<f64, E> {
        Ok(value)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<f64, E> {
        parse_float(text).ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))
    }

    /// With its feature `arbitrary_precision`, serde_json gives a number as a map with its text.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<f64, A::Error> {
        match map.next_entry::<String, String>()? {
            Some((key, text)) if key.starts_with('$') => self.visit_str(&text),
            _ => Err(Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}

impl<T: Floats> Floats for Option<T> {
    type Stored = Option<T::Stored>;

    fn to_stored(&self) -> Self::Stored {
        self.as_ref().map(T::to_stored)
    }

    fn from_stored(stored: &Self::Stored) -> Self {
        stored.as_ref().map(T::from_stored)
    }
}

impl<T: Floats> Floats for Vec<T> {
    type Stored = Vec<T::Stored>;

    fn to_stored(&self) -> Self::Stored {
        self.iter().map(T::to_stored).collect()
    }

    fn from_stored(stored: &Self::Stored) -> Self {
        stored.iter().map(T::from_stored).collect()
    }
}

impl<T: Floats> Floats for Nillable<T> {
    type Stored = Nillable<T::Stored>;

    fn to_stored(&self) -> Self::Stored {
        match self {
            Self::Value(value) => Nillable::Value(value.to_stored()),
            Self::Nil(attributes) => Nillable::Nil(attributes.clone()),
        }
    }

    fn from_stored(stored: &Self::Stored) -> Self {
        match stored {
            Nillable::Value(value) => Self::Value(T::from_stored(value)),
            Nillable::Nil(attributes) => Self::Nil(attributes.clone()),
        }
    }
}

impl<T: Floats> Floats for Text<T> {
    type Stored = Text<T::Stored>;

    fn to_stored(&self) -> Self::Stored {
        Text {
            value: self.value.to_stored(),
            extensions: self.extensions.clone(),
        }
    }

    fn from_stored(stored: &Self::Stored) -> Self {
        Self {
            value: T::from_stored(&stored.value),
            extensions: stored.extensions.clone(),
        }
    }
}

impl<T: Floats> Floats for Typed<T> {
    type Stored = Typed<T::Stored>;

    fn to_stored(&self) -> Self::Stored {
        self.with_value(self.value.to_stored())
    }

    fn from_stored(stored: &Self::Stored) -> Self {
        stored.with_value(T::from_stored(&stored.value))
    }
}
