//! Says why a text is not a value of its kind.

use lom_runtime::phrase::quote;
use lom_runtime::{Code, Fault, ParseError};
use std::borrow::Cow;

/// The reason why a text is not a value of its kind, in words that follow a colon.
pub(crate) type Reason = Cow<'static, str>;

/// Creates the error of a `FromStr` implementation. `noun` names the kind, as in "a date".
pub(super) fn parse_error(code: Code, text: &str, noun: &str, reason: &str) -> ParseError {
    let message = format!("{} is not {noun}: {reason}", quote(text));
    Fault::without_span(code, message).unlocated().into()
}
