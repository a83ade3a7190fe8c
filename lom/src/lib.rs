//! IEEE 1484.12 Learning Object Metadata: typed records that validate as they are read and written, and
//! extensions in your own namespace.
//!
//! ```
//! #[derive(Debug, PartialEq, lom::Extension)]
//! #[lom(namespace = "https://example.org/a11y", prefix = "a11y", parent = "general")]
//! struct Accessibility {
//!     #[lom(attribute)]
//!     certified: bool,
//!     feature: Vec<String>,
//!     #[lom(min = 0, max = 100)]
//!     reading_score: Option<u8>,
//! }
//!
//! let mut record = lom::Lom::from_xml(r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM"/>"#)?;
//! let general = record.general.get_or_insert_default();
//! general.language.push("en".into());
//! general.extensions.push(&Accessibility { certified: true, feature: vec![], reading_score: Some(80) })?;
//! assert!(record.to_xml()?.contains("<a11y:readingScore>80</a11y:readingScore>"));
//! # Ok::<(), lom::Report>(())
//! ```
//!
//! The types of [`custom`] hold any conforming record, and are also at the top level.

/// The types of lomStrict.xsd: LOMv1.0 tokens only, and no extensions.
///
/// ```compile_fail,E0609
/// let _ = lom::strict::General::default().extensions;
/// ```
pub mod strict {
    include!(concat!(env!("OUT_DIR"), "/strict.rs"));
}

/// The types of lomLoose.xsd: any text as a token, any element any number of times, and extensions.
pub mod loose {
    include!(concat!(env!("OUT_DIR"), "/loose.rs"));
}

/// The types of lomCustom.xsd: any token, each element as often as the standard allows, and extensions.
pub mod custom {
    include!(concat!(env!("OUT_DIR"), "/custom.rs"));
}

mod verdict;

pub use custom::*;
pub use lom_derive::{Extension, Vocabulary};
pub use lom_runtime as runtime;
pub use lom_runtime::bind::{Extension, Vocabulary};
pub use lom_runtime::{
    Attribute, Code, Decimal, Diagnostic, Document, Element, Extensions, Integer, Limits, Markup, Node, ParseError,
    QName, Report, Severity, Text, Validator, VocabularyElement, Xsd,
};
pub use verdict::Verdict;
