//! Values whose spelling matters.

use super::ParseError;
use crate::tables::Builtin;
use crate::typed::{self, Lexeme, Printer, Simple};
use std::fmt;

/// A value together with its spelling, where the schema makes the spelling matter: under a pattern such
/// as `\d{5}`, `00420` is valid and `420` is not. It derefs to the value.
///
/// ```
/// let code: lom_runtime::Lexical<u32> = "00420".parse()?;
/// assert_eq!((*code, code.as_str()), (420, "00420"));
/// # Ok::<(), lom_runtime::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lexical<T> {
    value: T,
    text: String,
}

impl<T> Lexical<T> {
    /// The spelling.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The value.
    pub fn into_value(self) -> T {
        self.value
    }
}

impl<T: Simple> Simple for Lexical<T> {
    fn parse(text: Lexeme<'_>) -> Option<Self> {
        Some(Self {
            value: T::parse(text)?,
            text: text.text.into(),
        })
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.push(&self.text);
    }
}

/// With the value's usual spelling.
impl<T: Simple> From<T> for Lexical<T> {
    fn from(value: T) -> Self {
        Self {
            text: typed::to_string(&value),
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
        typed::builtin_from_str(Builtin::Token, text)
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

crate::simple_content!(Lexical<T> where T);
#[cfg(feature = "serde")]
crate::serde_as_text!(Lexical<T> where T);
