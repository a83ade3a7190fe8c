//! Reads the elements of one name from a stream of any length, one typed value at a time.
//!
//! Those elements are called *items* here. `selector` picks them, `scan` validates each window of
//! the stream and reads the items in it, and `fit` checks that the Rust type is theirs.

mod fit;
mod iterator;
mod scan;
mod selector;

pub use iterator::ReadEach;
