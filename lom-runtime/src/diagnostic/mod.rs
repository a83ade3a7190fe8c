//! What is wrong with a document, and where.
//!
//! A check raises a [`Fault`], which has only a byte range. Its line and column are worked out
//! afterwards, which makes it a [`Diagnostic`]. A [`Report`] holds those of one document.

mod code;
mod fault;
mod message;
mod report;
#[cfg(feature = "serde")]
mod serialize;
mod severity;
mod stream_error;

pub use code::Code;
pub use fault::Fault;
pub use message::{Diagnostic, Excerpt};
pub use report::Report;
pub use severity::Severity;
pub use stream_error::StreamError;
