//! The tools that the bindings share.
//!
//! | Module | Job |
//! |---|---|
//! | [`notes`] | Collects what a conversion has to report, and finds each note's position |
//! | [`tree`] | Holds a record as it was read, with the position of each element |
//! | [`judge`] | Runs a binding's schema, and then its rules on that tree |
//! | [`term`] | Gives all vocabulary elements one interface |
//! | [`normalize`] | For an import: brings values into the forms that IEEE's binding requires |
//! | [`take`] | For an export: takes values out of an IEEE record |
//! | [`losses`] | For an export: reports the values that were not taken |
//! | [`check`] | Judges the result of a conversion |

// Each binding uses only some of these tools, and each binding is optional.
#![cfg_attr(
    not(all(feature = "dc", feature = "imsmd", feature = "tw")),
    allow(dead_code)
)]

pub(crate) mod check;
pub(crate) mod judge;
pub(crate) mod losses;
pub(crate) mod normalize;
pub(crate) mod notes;
pub(crate) mod take;
pub(crate) mod term;
pub(crate) mod tree;
