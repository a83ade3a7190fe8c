//! Simple values: the Rust types of XSD's built-in types, and their conversion from and to text.

mod binary;
mod constructors;
mod convert;
mod error;
mod indirect;
mod lexical;
pub(crate) mod macros;
mod mixed;
mod nillable;
mod number;
pub(crate) mod parts;
mod primitive;
mod simple;
pub(crate) mod temporal;

pub use binary::{Base64Binary, HexBinary};
pub use convert::{default_value, element_value, from_str, to_string};
pub use error::ParseError;
pub use indirect::Indirect;
pub use lexical::Lexical;
pub use mixed::MixedText;
pub use nillable::Nillable;
pub use number::{Decimal, Integer};
pub use simple::{FromText, Lexeme, Printer, Simple};
pub use temporal::{Date, DateTime, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};

pub(crate) use convert::{DynParse, DynPrint, cannot_hold, parse_into};
#[cfg(feature = "serde")]
pub(crate) use convert::{from_str_in, print_alone};
pub(crate) use primitive::{print_list, print_optional};
