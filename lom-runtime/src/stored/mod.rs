//! The serde forms of the values that JSON has no plain form for.

pub mod adapters;
pub mod floats;
pub mod unions;
