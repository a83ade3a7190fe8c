//! Records as JSON.
//!
//! The JSON has the shape of IEEE's types, as serde derives it. So this binding has no types of its
//! own, and maps nothing.

mod export;
mod read;

pub(crate) use export::write;
pub(crate) use read::{is_json, read};
