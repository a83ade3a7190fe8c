//! IEEE 1484.12.3 itself, as the source or the target of a conversion.
//!
//! Its types are those of [`custom`](crate::custom), and its judge is the `conformance` module.

mod export;
mod read;

pub(crate) use export::write;
pub(crate) use read::{read, report_errors};
