//! Converts between the elements for dates and durations, which hold text, and parsed values.

use crate::generated::custom::{DateTime, Duration};
use crate::value::{Period, Timestamp};
use lom_runtime::ParseError;

/// Adds the methods to an element whose `$field` holds the text of a `$value`.
macro_rules! parsed_as {
    ($element:ident.$field:ident: $value:ident) => {
        impl $element {
            /// Creates an element with this text, which is checked only when the record is judged
            /// or written.
            pub fn new(text: &str) -> Self {
                Self {
                    $field: Some(text.into()),
                    ..Self::default()
                }
            }

            /// Parses the element's text. Returns `Ok(None)` if the text is absent or blank.
            ///
            /// # Errors
            ///
            #[doc = concat!("Fails if the text is not a valid [`", stringify!($value), "`].")]
            pub fn parse(&self) -> Result<Option<$value>, ParseError> {
                match &self.$field {
                    Some(text) if !text.trim().is_empty() => text.parse().map(Some),
                    _ => Ok(None),
                }
            }
        }

        impl From<$value> for $element {
            fn from(value: $value) -> Self {
                Self::new(value.as_str())
            }
        }
    };
}

parsed_as!(DateTime.date_time: Timestamp);
parsed_as!(Duration.duration: Period);
