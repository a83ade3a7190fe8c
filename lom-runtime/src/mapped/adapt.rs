//! Converts between the type of a field, and the same type with an adapter inside it.

use crate::extension::Text;
use crate::typed::Typed;
use crate::value::Nillable;

/// An adapter, or a container of adapters.
pub trait Adapt {
    /// The same with the user's type in the place of the adapter.
    type Field;

    /// Unwraps each adapter.
    fn into_field(self) -> Self::Field;

    /// Wraps a copy of each value.
    fn from_field(field: &Self::Field) -> Self;
}

impl<A: Adapt> Adapt for Option<A> {
    type Field = Option<A::Field>;

    fn into_field(self) -> Self::Field {
        self.map(A::into_field)
    }

    fn from_field(field: &Self::Field) -> Self {
        field.as_ref().map(A::from_field)
    }
}

impl<A: Adapt> Adapt for Vec<A> {
    type Field = Vec<A::Field>;

    fn into_field(self) -> Self::Field {
        self.into_iter().map(A::into_field).collect()
    }

    fn from_field(field: &Self::Field) -> Self {
        field.iter().map(A::from_field).collect()
    }
}

impl<A: Adapt> Adapt for Nillable<A> {
    type Field = Nillable<A::Field>;

    fn into_field(self) -> Self::Field {
        self.map(A::into_field)
    }

    fn from_field(field: &Self::Field) -> Self {
        match field {
            Nillable::Value(value) => Self::Value(A::from_field(value)),
            Nillable::Nil(attributes) => Self::Nil(attributes.clone()),
        }
    }
}

impl<A: Adapt> Adapt for Text<A> {
    type Field = Text<A::Field>;

    fn into_field(self) -> Self::Field {
        Text {
            value: self.value.into_field(),
            extensions: self.extensions,
        }
    }

    fn from_field(field: &Self::Field) -> Self {
        Self {
            value: A::from_field(&field.value),
            extensions: field.extensions.clone(),
        }
    }
}

impl<A: Adapt> Adapt for Typed<A> {
    type Field = Typed<A::Field>;

    fn into_field(self) -> Self::Field {
        self.map(A::into_field)
    }

    fn from_field(field: &Self::Field) -> Self {
        field.with_value(A::from_field(&field.value))
    }
}

/// What `#[serde(with = "…")]` names to store a field as the adapters `A` are stored. So the
/// user's type need not implement serde's traits.
#[cfg(feature = "serde")]
#[derive(Debug)]
pub struct Adapted<A>(std::marker::PhantomData<A>);

#[cfg(feature = "serde")]
impl<A: Adapt + serde::Serialize + serde::de::DeserializeOwned> Adapted<A> {
    /// Stores a field.
    ///
    /// # Errors
    ///
    /// Fails if the serializer does, or if a value has no text.
    pub fn serialize<S: serde::Serializer>(
        field: &A::Field,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        A::from_field(field).serialize(serializer)
    }

    /// Restores a field.
    ///
    /// # Errors
    ///
    /// Fails if the deserializer does, or if the user's type cannot hold a value.
    pub fn deserialize<'de, D: serde::Deserializer<'de>>(
        deserializer: D,
    ) -> Result<A::Field, D::Error> {
        A::deserialize(deserializer).map(A::into_field)
    }
}
