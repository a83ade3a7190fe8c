//! The pull reader.

mod advance;
mod state;

pub use state::Reader;
