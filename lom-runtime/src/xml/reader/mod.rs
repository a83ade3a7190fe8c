//! The pull reader, which adds well-formedness and namespaces to the tokens.
//!
//! `state` defines the reader and what can be asked of it. `advance` moves it from one event to the
//! next, and leaves start tags to `start_tag`.

mod advance;
mod start_tag;
mod state;

pub use state::Reader;
