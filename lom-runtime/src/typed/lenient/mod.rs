//! Reads a document after setting aside what its schema refuses.
//!
//! One pass finds the `refusals`, and a second one copies them and notes where they stand: see
//! `pruner`. They are then cut out of the text, so that any fault in the rest keeps its line.

mod pruner;
mod read;
mod refusals;
mod skipped;

pub(crate) use read::read_lenient;
pub use refusals::Leniency;
pub use skipped::{Lenient, Piece, Skipped};
