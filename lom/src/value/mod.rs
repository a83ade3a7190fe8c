//! The values inside LOM's strings: how each is checked, parsed, and mended where one repair is obvious.

mod iso;
pub(crate) mod language;
pub(crate) mod media_type;
pub(crate) mod period;
pub(crate) mod timestamp;
pub(crate) mod vcard;
mod vcard_repair;

pub use period::Period;
pub use timestamp::{Precision, Timestamp};
pub use vcard::{Property, VCard};

use lom_runtime::phrase::quote;
use lom_runtime::xml::is_space;
use lom_runtime::{Code, Fault, ParseError};
use std::borrow::Cow;

/// Reason text is no value of its kind. It follows a colon.
pub(crate) type Reason = Cow<'static, str>;

fn refusal(code: Code, text: &str, noun: &str, why: &str) -> ParseError {
    Fault::new(code, 0..0, format!("{} is not {noun}: {why}", quote(text)))
        .unlocated()
        .into()
}

/// Whether two tokens differ at most in case, spaces, hyphens and underscores.
pub(crate) fn matches_loosely(a: &str, b: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars()
            .filter(|&c| !is_space(c) && c != '-' && c != '_')
            .map(|c| c.to_ascii_lowercase())
    }
    // At the start, a hyphen is a sign.
    letters(a).eq(letters(b)) && a.starts_with('-') == b.starts_with('-')
}

/// The text with each run of white space as one space, and none at its ends.
pub(crate) fn collapse(text: &str) -> Cow<'_, str> {
    lom_runtime::tables::WhiteSpace::Collapse.apply(text)
}

/// Splits off the digits at the start.
fn digits(text: &str) -> (&str, &str) {
    text.split_at(
        text.bytes()
            .position(|byte| !byte.is_ascii_digit())
            .unwrap_or(text.len()),
    )
}

/// `Display`, `as_str` and the conversion to a field, for a value that keeps its text.
macro_rules! keeps_text {
    ($name:ident) => {
        impl $name {
            /// The text as it was written.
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
use keeps_text;

mod vocabulary;
#[allow(unused_imports)] // SHIM
pub(crate) use self::{Reason as Why, collapse as collapsed, matches_loosely as is_alike};
pub(crate) use vocabulary::vocabularies;
