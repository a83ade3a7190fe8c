//! IMS Meta-data 1.2, which SCORM 1.2 packages and QTI items carry.
//!
//! The types are generated from this project's schema for the namespace of version 1.2.1.
//! [`Converter`] and [`Checker`] also read its two other namespaces, and records inside other XML.
//!
//! ```
//! let ims = lom::imsmd::Lom::from_ieee(lom::Lom::new("en", "Tides")).record;
//! assert!(ims.to_xml()?.contains(r#"<langstring xml:lang="en">Tides</langstring>"#));
//! assert_eq!(ims.to_ieee().record.title("en"), Some("Tides"));
//! # Ok::<(), lom::Report>(())
//! ```
//!
//! [`Converter`]: crate::Converter
//! [`Checker`]: crate::Checker

mod export;
mod import;
mod judge;
mod normalize;
mod read;
mod tokens;
mod types;

pub(crate) use export::write;
pub(crate) use judge::judge;
pub(crate) use read::read;
pub use tokens::SOURCE;
pub use types::*;
