//! The two types whose values are bytes.

use super::macros::builtin_value;
use super::simple::{Lexeme, Printer, Simple};
use crate::datatype::{base64_bytes, hex_bytes};
use base64::Engine;
use std::fmt;

/// The bytes of an `xs:hexBinary`.
///
/// # Examples
///
/// ```
/// let bytes: lom_runtime::HexBinary = "0fb7".parse()?;
/// assert_eq!(*bytes, [0x0F, 0xB7]);
/// assert_eq!(bytes.to_string(), "0FB7");
/// # Ok::<(), lom_runtime::ParseError>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HexBinary(pub Vec<u8>);

impl fmt::Display for HexBinary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The canonical form has upper-case digits (XML Schema Part 2, §3.2.15.2).
        for byte in &self.0 {
            write!(f, "{byte:02X}")?;
        }
        Ok(())
    }
}

/// The bytes of an `xs:base64Binary`.
///
/// # Examples
///
/// ```
/// let bytes = lom_runtime::Base64Binary(b"LOM".to_vec());
/// assert_eq!(bytes.to_string(), "TE9N");
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Base64Binary(pub Vec<u8>);

impl fmt::Display for Base64Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&base64::engine::general_purpose::STANDARD.encode(&self.0))
    }
}

/// Implements what both types have. `$decode` turns their text into bytes.
macro_rules! binary {
    ($name:ident, $decode:ident) => {
        impl Simple for $name {
            const HOLDS_EMPTY_TEXT: bool = true;

            fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
                $decode(lexeme.text).map(Self)
            }

            fn print(&self, out: &mut Printer<'_>) {
                out.push(&self.to_string());
            }
        }

        impl From<Vec<u8>> for $name {
            fn from(bytes: Vec<u8>) -> Self {
                Self(bytes)
            }
        }

        impl std::ops::Deref for $name {
            type Target = [u8];

            fn deref(&self) -> &[u8] {
                &self.0
            }
        }

        builtin_value!($name);
    };
}

binary!(HexBinary, hex_bytes);
binary!(Base64Binary, base64_bytes);
