//! Operations on text that several kinds of value share.

use lom_runtime::tables::WhiteSpace;
use std::borrow::Cow;

/// Replaces each run of white space with one space, and removes white space at the ends.
pub(crate) fn collapse(text: &str) -> Cow<'_, str> {
    WhiteSpace::Collapse.apply(text)
}

/// Splits a text after the digits with which it starts. There may be none.
pub(super) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Returns the digits after the point in a valid date or duration, if it has a point.
pub(super) fn fraction_digits(text: &str) -> Option<&str> {
    let (_, after_point) = text.split_once('.')?;
    let (digits, _) = split_digits(after_point);
    Some(digits)
}

/// Implements `as_str`, `Display` and the conversion to a record's field, for a struct that keeps
/// its original text in a field named `text`.
macro_rules! impl_as_text {
    ($name:ident) => {
        impl $name {
            /// Returns the text as it was written.
            pub fn as_str(&self) -> &str {
                &self.text
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.text)
            }
        }

        impl From<$name> for lom_runtime::Text<String> {
            fn from(value: $name) -> Self {
                value.text.into()
            }
        }
    };
}

pub(super) use impl_as_text;
