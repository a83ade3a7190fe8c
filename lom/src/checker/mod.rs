//! [`Checker`], which chooses the rules for each record and turns its faults into a verdict.

mod builder;
mod judge;
mod repair;

pub use builder::{Checker, Profile};
pub use judge::validate;
pub use repair::fix;
