//! Builds and reads the vocabulary elements, which each hold a source and a token.

use crate::generated::custom::{self, vocab};
use crate::value::vocabularies;

/// Adds the methods to each named element. The enum of its tokens has the same name, in `vocab`.
macro_rules! vocabulary_methods {
    ($($name:ident)*) => {$(
        impl custom::$name {
            /// Creates an element that holds a token from any source.
            pub fn new(source: &str, value: &str) -> Self {
                Self {
                    source: Some(source.into()),
                    value: Some(value.into()),
                    ..Self::default()
                }
            }

            /// Returns the token, whatever its source.
            pub fn token(&self) -> Option<&vocab::$name> {
                self.value.as_deref()
            }
        }

        /// Sets the source to `LOMv1.0`, unless the token is `Other`, whose source is not known.
        impl From<vocab::$name> for custom::$name {
            fn from(token: vocab::$name) -> Self {
                let source = match token {
                    vocab::$name::Other(_) => None,
                    _ => Some(vocab::Source::LomV1.into()),
                };
                Self {
                    source,
                    value: Some(token.into()),
                    ..Self::default()
                }
            }
        }
    )*};
}

vocabularies!(vocabulary_methods);
