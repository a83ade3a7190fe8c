//! Records as JSON.
//!
//! The JSON has the shape of IEEE's types, as serde derives it. So this binding has no types of its
//! own, and maps nothing.

mod export;
mod read;

pub use export::to_json;
pub use read::from_json;
pub(crate) use read::{is_json, read};
