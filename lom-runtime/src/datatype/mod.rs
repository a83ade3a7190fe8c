//! Simple types: lexical spaces, value spaces and facets (XML Schema Part 2).

mod atom;
mod check;
mod decimal;
mod duration;
mod explain;
mod lexical;
mod moment;

pub use crate::tables::{Builtin, WhiteSpace}; // SHIM
pub use atom::{compare, key, visit_atoms};
pub use check::{Invalid, Valid, check, is_any_text, normalize};
pub use decimal::DecimalView;
pub use duration::DurationView;
pub use explain::explain;
pub use lexical::{base64_bytes, hex_bytes, is_language, is_uri, parse_float};
pub use moment::Moment;
