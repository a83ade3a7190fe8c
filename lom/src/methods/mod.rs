//! Short constructors and look-ups on the generated types of [`custom`](crate::custom).
//!
//! These files only add methods to types that are defined elsewhere, so nothing imports them.

mod parts;
mod record;
