//! Values whose spelling matters.

use super::convert::{builtin_from_str, to_string};
use super::error::ParseError;
use super::simple::{Lexeme, Printer, Simple};
use crate::tables::Builtin;
use std::fmt;

/// A value together with its spelling.
///
/// A field has this type where the schema makes the spelling matter: under a pattern such as
/// `\d{5}`, `00420` is valid and `420` is not. It derefs to the value.
///
/// # Examples
///
/// ```
/// let code: lom_runtime::Lexical<u32> = "00420".parse()?;
/// assert_eq!(*code, 420);
/// assert_eq!(code.as_str(), "00420");
/// # Ok::<(), lom_runtime::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lexical<T> {
    value: T,
    text: String,
}

impl<T> Lexical<T> {
    /// Returns the spelling.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Returns the value without its spelling.
    pub fn into_value(self) -> T {
        self.value
    }
}

impl<T: Simple> Simple for Lexical<T> {
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        Some(Self {
            value: T::parse(lexeme)?,
            text: lexeme.text.into(),
        })
    }

    fn print(&self, out: &mut Printer<'_>) {
        // A qualified name in a union must have its prefix declared, which printing it sees to.
        if self.text.contains(':') {
            let start = out.text.len();
            self.value.print(out);
            out.text.truncate(start);
        }
        out.push(&self.text);
    }
}

/// Gives the value its usual spelling.
impl<T: Simple> From<T> for Lexical<T> {
    fn from(value: T) -> Self {
        Self {
            text: to_string(&value),
            value,
        }
    }
}

impl<T: Simple + Default> Default for Lexical<T> {
    fn default() -> Self {
        T::default().into()
    }
}

impl<T: Simple> std::str::FromStr for Lexical<T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        // The schema's type is not known here. As a token, the text only loses extra white space.
        builtin_from_str(Builtin::Token, text)
    }
}

impl<T> std::ops::Deref for Lexical<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> fmt::Display for Lexical<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl<T> fmt::Debug for Lexical<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

#[cfg(feature = "serde")]
impl<T: Simple> serde::Serialize for Lexical<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: Simple> serde::Deserialize<'de> for Lexical<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(serde::de::Error::custom)
    }
}
