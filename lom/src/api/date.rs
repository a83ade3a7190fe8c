//! Converts between the elements for dates and durations, which hold text, and parsed values.

use lom_runtime::ParseError;
use std::str::FromStr;

/// Parses the text of an element, unless it is absent or blank.
///
/// # Errors
///
/// Fails if the text is no value of the type.
pub fn parse_unless_blank<T>(text: Option<&str>) -> Result<Option<T>, ParseError>
where
    T: FromStr<Err = ParseError>,
{
    match text {
        Some(text) if !text.trim().is_empty() => text.parse().map(Some),
        _ => Ok(None),
    }
}

/// Adds the methods to an element whose field holds the text of a `Timestamp` or a `Period`.
#[doc(hidden)]
#[macro_export]
macro_rules! __date {
    (new $value:ident, $ty:ty, [$text:ident, $texts:ident], { $($rest:tt)* } $(,)?) => {
        impl $ty {
            /// Creates an element with this text, which is checked only when the record is judged
            /// or written.
            pub fn new(text: &str) -> Self {
                Self {
                    $text: $crate::api::$texts::of(text.into()),
                    $($rest)*
                }
            }
        }

        impl From<$crate::$value> for $ty {
            fn from(value: $crate::$value) -> Self {
                Self::new(value.as_str())
            }
        }
    };

    (parse $value:ident, $ty:ty, [$text:ident, $texts:ident] $(,)?) => {
        impl $ty {
            /// Parses the element's text. Returns `Ok(None)` if the text is absent or blank.
            ///
            /// # Errors
            ///
            #[doc = concat!("Fails if the text is not a valid `", stringify!($value), "`.")]
            pub fn parse(&self) -> Result<Option<$crate::$value>, $crate::ParseError> {
                let text = $crate::api::$texts::items(&self.$text).first();
                $crate::api::parse_unless_blank(text.map(|text| text.as_str()))
            }
        }
    };
}
