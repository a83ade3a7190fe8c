//! Bytes.

use crate::datatype::{base64_bytes, hex_bytes};
use crate::typed::{Lexeme, Printer, Simple};
use base64::Engine;
use std::fmt;

macro_rules! binary {
    ($name:ident $doc:literal $decode:ident) => {
        #[doc = $doc]
        #[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub Vec<u8>);

        impl Simple for $name {
            fn parse(text: Lexeme<'_>) -> Option<Self> {
                $decode(text.text).map(Self)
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

        super::builtin_value!($name);
    };
}

binary!(HexBinary "The bytes of an `xs:hexBinary`." hex_bytes);
binary!(Base64Binary "The bytes of an `xs:base64Binary`." base64_bytes);

impl fmt::Display for HexBinary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02X}"))
    }
}

impl fmt::Display for Base64Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&base64::engine::general_purpose::STANDARD.encode(&self.0))
    }
}
