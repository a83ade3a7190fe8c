//! Streams.

mod input;
mod window;

pub use input::{Stream, StreamEnd, read_windows};
pub use window::{Resume, Stop, Window};
