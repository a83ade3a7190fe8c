//! Puts a type of the user's choice into the fields of a simple type.
//!
//! That type may belong to any crate, so no trait of ours can be implemented for it. Generated code
//! declares an *adapter* instead: a private struct around it. It reads a field as adapters and
//! unwraps them, and wraps a copy to write it.

mod adapt;
mod adapter;
mod text;

pub use adapt::Adapt;
#[cfg(feature = "serde")]
pub use adapt::Adapted;
pub use text::{Probe, ViaSimple, ViaText, keeps_value, print_as};
