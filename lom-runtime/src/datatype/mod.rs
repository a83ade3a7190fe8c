//! Simple types: lexical spaces, value spaces and facets (XML Schema Part 2).
//!
//! [`check()`] is the way in. It normalizes white space, asks `lexical` whether the text is of the
//! built-in type, and asks `facet` about each facet. The facets compare values through `equality`
//! and `order`. If the text is refused, [`explain()`] words the message.
//!
//! Values stay text throughout. The parsers, one for each primitive type, return views that borrow
//! the text, so a number of any size is exact and most checks allocate nothing.

mod binary;
pub(crate) mod calendar;
mod check;
mod decimal;
mod duration;
mod equality;
mod explain;
mod facet;
#[cfg(test)]
mod fixture;
mod float;
mod lexical;
mod moment;
mod order;
mod scanner;
mod uri;

pub use check::{Invalid, InvalidItem, Valid, check, is_any_text, key, normalize, visit_atoms};
pub use decimal::DecimalView;
pub use explain::explain;
pub use lexical::is_language;
pub use order::compare;
pub use uri::is_uri;

// The Rust types in `value` are parsed by the same functions.
pub(crate) use binary::{base64_bytes, hex_bytes};
pub(crate) use duration::DurationView;
pub(crate) use float::parse_float;
pub(crate) use moment::Moment;
