//! The Rust types of XSD's built-in values, and the wrappers that generated fields use.

mod binary;
mod lexical;
mod mixed;
mod nillable;
mod number;
mod primitive;
mod temporal;
mod text;

pub use binary::{Base64Binary, HexBinary};
pub use lexical::Lexical;
pub use mixed::MixedText;
pub use nillable::Nillable;
pub use number::{Decimal, Integer};
pub use temporal::{Date, DateTime, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};
pub use text::Text;

use crate::diagnostic::{Diagnostic, Report};
use std::fmt;

/// Text that is no value of a type. It is what `str::parse` gives for generated enums and the value
/// types here.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Box<Diagnostic>);

impl ParseError {
    /// What is wrong, and how to mend it.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0
    }
}

impl From<Diagnostic> for ParseError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Box::new(diagnostic))
    }
}

impl From<ParseError> for Report {
    fn from(error: ParseError) -> Self {
        (*error.0).into()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        self.0
            .help
            .iter()
            .try_for_each(|help| write!(f, "; {help}"))
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for ParseError {}

/// Serializes types as their text, through `Display` and `FromStr`.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_as_text {
    ($($ty:ty $(where $param:ident)?),* $(,)?) => {$(
        impl$(<$param: $crate::bind::Simple>)? $crate::serde::Serialize for $ty {
            fn serialize<__S: $crate::serde::Serializer>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de $(, $param: $crate::bind::Simple)?> $crate::serde::Deserialize<'de> for $ty {
            fn deserialize<__D: $crate::serde::Deserializer<'de>>(deserializer: __D) -> ::core::result::Result<Self, __D::Error> {
                let text: ::std::string::String = $crate::serde::Deserialize::deserialize(deserializer)?;
                text.parse().map_err($crate::serde::de::Error::custom)
            }
        }
    )*};
}

/// `FromStr`, element content and serde for the Rust type of a built-in type.
macro_rules! builtin_value {
    ($name:ident) => {
        impl std::str::FromStr for $name {
            type Err = $crate::ParseError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::typed::builtin_from_str($crate::tables::Builtin::$name, text)
            }
        }

        $crate::simple_content!($name);
        #[cfg(feature = "serde")]
        $crate::serde_as_text!($name);
    };
}

/// Declares a value that keeps its text, and is compared by what `$key` makes of that text.
macro_rules! text_backed {
    ($(#[$doc:meta])* $name:ident, $accepts:expr, $key:ident) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name(Box<str>);

        impl $name {
            /// The text as it was read.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl $crate::bind::Simple for $name {
            fn parse(text: $crate::bind::Lexeme<'_>) -> Option<Self> {
                Some(text.text).and_then($accepts).map(|_| Self(text.text.into()))
            }

            fn print(&self, out: &mut $crate::bind::Printer<'_>) {
                out.push(&self.0);
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.0)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.0)
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.$key() == other.$key()
            }
        }

        impl Eq for $name {}

        impl std::hash::Hash for $name {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.$key().hash(state);
            }
        }

        super::builtin_value!($name);
    };
}

use {builtin_value, text_backed};
