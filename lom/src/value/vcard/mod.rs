//! vCards (RFC 2426), which hold the people and organisations of a record.
//!
//! LOM asks for vCard 3.0. Versions 2.1 and 4.0 are read too, since real records have them.

mod card;
mod check;
mod line;
mod property;
mod repair;
mod unfold;
mod write;

pub use card::VCard;
pub use property::Property;

pub(crate) use check::{RequiredProperties, check};
pub(crate) use repair::repair;
