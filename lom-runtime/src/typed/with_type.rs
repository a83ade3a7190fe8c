//! A simple value together with its `xsi:type`.

use super::content::Content;
use super::reader::{Read, Reader};
use super::writer::Writer;
use crate::value::{FromText, Lexeme, Simple};
use crate::xml::tree::{Attribute, Bindings, QName, Spelling};
use crate::xml::{Scope, XSI, trim};
use std::fmt;
use std::hash::{Hash, Hasher};

/// The value of an element with text content, and the type that its `xsi:type` names, if any.
///
/// A field has this type where the schema lets documents give the element a more specific type.
/// That type may bring attributes. Both stay with the value, and count in equality. It derefs to
/// the value, and converts from it.
///
/// # Examples
///
/// ```
/// use lom_runtime::{Attribute, QName, Typed};
///
/// let plain: Typed<String> = "A10".into();
/// let mut coded = plain.clone().with_type(QName::new("urn:example", "Coded"));
/// coded.attributes_mut().push(Attribute::new("", "system", "ICD"));
///
/// assert_eq!(coded, "A10");
/// assert_eq!(coded.xsi_type().unwrap().local, "Coded");
/// assert_ne!(coded, plain);
/// ```
#[derive(Clone, Default)]
pub struct Typed<T> {
    /// The value of the element.
    pub value: T,
    /// This is boxed because few values have any.
    details: Option<Box<Details>>,
}

/// All that a [`Typed`] holds besides its value.
#[derive(Debug, Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
pub(crate) struct Details {
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    xsi_type: Option<QName>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    attributes: Vec<Attribute>,
    /// The text as it was read, if the value would be written in another way.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    spelling: Option<Spelling>,
    /// The prefixes that the text may use.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Bindings::is_empty"))]
    bindings: Bindings,
}

impl<T> Typed<T> {
    /// Returns the type that `xsi:type` names. Without one, the value has its declared type.
    pub fn xsi_type(&self) -> Option<&QName> {
        self.details.as_ref()?.xsi_type.as_ref()
    }

    /// Sets or removes the `xsi:type`. It is checked when the document is written.
    pub fn set_xsi_type(&mut self, name: Option<QName>) {
        let details = self.details.get_or_insert_default();
        details.xsi_type = name;
        // Another type may allow other spellings.
        details.spelling = None;
    }

    /// Returns this value with an `xsi:type`.
    #[must_use]
    pub fn with_type(mut self, name: QName) -> Self {
        self.set_xsi_type(Some(name));
        self
    }

    /// Returns the attributes that the type brings.
    pub fn attributes(&self) -> &[Attribute] {
        match &self.details {
            Some(details) => &details.attributes,
            None => &[],
        }
    }

    /// Returns those attributes, for editing.
    pub fn attributes_mut(&mut self) -> &mut Vec<Attribute> {
        &mut self.details.get_or_insert_default().attributes
    }

    /// Converts the value, and keeps the type and the attributes.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Typed<U> {
        Typed {
            value: convert(self.value),
            details: self.details,
        }
    }

    /// Returns the same type and attributes around another value.
    pub(crate) fn with_value<U>(&self, value: U) -> Typed<U> {
        Typed {
            value,
            details: self.details.clone(),
        }
    }
}

impl<T> From<T> for Typed<T> {
    fn from(value: T) -> Self {
        Self {
            value,
            details: None,
        }
    }
}

impl<T: FromText> From<&str> for Typed<T> {
    fn from(text: &str) -> Self {
        T::from_text(text).into()
    }
}

impl<T: std::str::FromStr> std::str::FromStr for Typed<T> {
    type Err = T::Err;

    fn from_str(text: &str) -> Result<Self, T::Err> {
        text.parse::<T>().map(Self::from)
    }
}

impl<T> std::ops::Deref for Typed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> std::ops::DerefMut for Typed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T: PartialEq> PartialEq for Typed<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
            && self.xsi_type() == other.xsi_type()
            && self.attributes() == other.attributes()
    }
}

impl<T: Eq> Eq for Typed<T> {}

impl<T: Hash> Hash for Typed<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
        self.xsi_type().hash(state);
        self.attributes().hash(state);
    }
}

impl PartialEq<str> for Typed<String> {
    fn eq(&self, other: &str) -> bool {
        self.value == other
    }
}

impl PartialEq<&str> for Typed<String> {
    fn eq(&self, other: &&str) -> bool {
        self.value == *other
    }
}

impl<T: fmt::Display> fmt::Display for Typed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<T: fmt::Debug> fmt::Debug for Typed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.xsi_type().is_none() && self.attributes().is_empty() {
            return self.value.fmt(f);
        }
        f.debug_struct("Typed")
            .field("value", &self.value)
            .field("xsi_type", &self.xsi_type().map(QName::to_string))
            .field("attributes", &self.attributes())
            .finish()
    }
}

impl<T: Content> Content for Typed<T> {
    fn read(reader: &mut Reader<'_>) -> Read<Self> {
        let value = T::read(reader)?;
        let details = reader.take_details();
        Ok(Self { value, details })
    }

    fn write(&self, writer: &mut Writer<'_>) {
        writer.details(self.details.as_deref());
        self.value.write(writer);
    }
}

impl Reader<'_> {
    /// Takes what the markup would keep for the open element. Call it after the text is read.
    fn take_details(&mut self) -> Option<Box<Details>> {
        let wildcard_attributes = self.take_wildcard_attributes();
        let kept = self.keeper.take_element(&self.xml);
        if kept.is_none() && wildcard_attributes.is_empty() {
            return None;
        }

        let kept = kept.unwrap_or_default();
        let mut details = Details {
            xsi_type: None,
            attributes: Vec::new(),
            spelling: kept.spelling.filter(|text| text.read != text.value),
            bindings: kept.bindings,
        };
        for attribute in kept.attributes.into_iter().chain(wildcard_attributes) {
            if !attribute.name.is(XSI, "type") {
                details.attributes.push(attribute);
                continue;
            }
            // The reader stands on the end tag, where the element's prefixes are still in scope.
            details.xsi_type = QName::parse(Lexeme {
                text: trim(&attribute.value),
                scope: &self.xml,
            });
            for (prefix, _) in attribute.bindings.iter() {
                details
                    .bindings
                    .keep(prefix, &attribute.bindings as &dyn Scope);
            }
        }
        Some(Box::new(details))
    }
}

impl Writer<'_> {
    /// Gives the open element all that a [`Typed`] holds besides its value.
    fn details(&mut self, details: Option<&Details>) {
        let Some(details) = details else {
            return;
        };
        self.prefer(&details.bindings);
        if let Some(name) = &details.xsi_type {
            self.xml.xsi_type(name.clone());
        }
        for attribute in &details.attributes {
            self.xml.raw_attribute(attribute);
        }
        self.own_spelling.clone_from(&details.spelling);
    }
}

/// The stored form of a [`Typed`]: the bare value, unless it has more.
///
/// It is generic over the details so that serializing can borrow them.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(
    untagged,
    expecting = "expected a valid value, or an object with `value` and `xsi_type`"
)]
enum Stored<T, D> {
    Bare(T),
    Detailed {
        value: T,
        #[serde(flatten)]
        details: D,
    },
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for Typed<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value = &self.value;
        let stored = match &self.details {
            Some(details) => Stored::Detailed { value, details },
            None => Stored::Bare(value),
        };
        stored.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Typed<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Stored::deserialize(deserializer)? {
            Stored::Bare(value) => Ok(Self::from(value)),
            Stored::Detailed { value, details } => Ok(Self {
                value,
                details: Some(details),
            }),
        }
    }
}
