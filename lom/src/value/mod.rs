//! The values inside LOM's strings: language tags, MIME types, dates, durations and vCards.
//!
//! Each kind of value has a module with two functions. `check` says why a text is not such a value.
//! `repair` returns a text that passes the check, but only where the intended value is obvious.

mod conversions;
mod iso;
pub(crate) mod language;
pub(crate) mod media_type;
pub(crate) mod period;
mod reason;
mod text;
pub(crate) mod timestamp;
pub(crate) mod vcard;
mod vocabulary;

pub use period::Period;
pub use timestamp::{Precision, Timestamp};
pub use vcard::{Property, VCard};

pub(crate) use reason::Reason;
pub(crate) use text::collapse;
pub(crate) use vocabulary::vocabularies;
