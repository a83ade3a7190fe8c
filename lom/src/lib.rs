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
//! | To | Use |
//! |---|---|
//! | Read, build and write a record | [`Lom`]. The types of [`custom`] hold any conforming record, and are also here |
//! | Judge by the whole standard | [`validate`], or a [`Checker`] for harvests, packages and options |
//! | Read a faulty record | [`Lom::from_xml_lenient`] |
//! | Repair one | [`fix()`] |
//! | Convert between bindings | [`Converter`] |
//! | Extend LOM | [`Extension`](derive@Extension) and [`Vocabulary`](derive@Vocabulary) |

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
/// Reading and writing also accept mixed content and empty placeholders, which conform.
pub mod custom {
    include!(concat!(env!("OUT_DIR"), "/custom.rs"));
}

pub mod code;
#[cfg(feature = "dc")]
pub mod dc;
#[cfg(feature = "imsmd")]
pub mod imsmd;
pub mod model;
#[cfg(feature = "tw")]
pub mod tw;

mod checker;
mod convert;
mod fix;
#[cfg(feature = "json")]
mod json;
mod lenient;
mod methods;
mod outline;
mod rules;
mod scan;
mod value;
mod verdict;

pub use checker::{Checker, Profile, validate};
pub use convert::{Conversion, Converted, Converter, Target};
pub use custom::*;
pub use fix::{Fixed, fix};
pub use lenient::{Lenient, Piece, Untyped};
pub use lom_derive::{Extension, Vocabulary};
pub use lom_runtime as runtime;
pub use lom_runtime::bind::{Extension, Vocabulary};
pub use lom_runtime::{
    Attribute, Code, Decimal, Diagnostic, Document, Element, Extensions, Integer, Limits, Markup,
    Node, ParseError, QName, Report, Severity, Text, Validator, VocabularyElement, Xsd,
};
pub use scan::{Binding, Input, NAMESPACE, Record};
pub use value::{Period, Precision, Property, Timestamp, VCard};
pub use verdict::{Judgement, Verdict};
