//! Compares identity constraints (`cvc-identity-constraint`).
//!
//! A constraint of the new schema is safe if the old one had it too, and every value that it looks
//! at is still the same. It is also safe if it finds nothing in any old document. Both questions
//! are answered by following its paths through the graph of pairs.

mod constraints;
mod once_only;
mod rule;
mod select;

pub(super) use constraints::compare;
