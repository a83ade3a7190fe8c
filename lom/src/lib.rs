//! IEEE 1484.12 Learning Object Metadata: typed records that validate as they are read and written,
//! and extensions in your own namespace.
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
//! general.extensions.push(&Accessibility {
//!     certified: true,
//!     feature: vec![],
//!     reading_score: Some(80),
//! })?;
//! assert!(record.to_xml()?.contains("<a11y:readingScore>80</a11y:readingScore>"));
//! # Ok::<(), lom::Report>(())
//! ```
//!
//! A record has builders for its usual fields, and look-ups in a language:
//!
//! ```
//! use lom::{Contribute, LangString, Lom, VCard, Verdict, vocab};
//!
//! let author = Contribute::new(vocab::Role::Author, VCard::new("Example School")).on("2024-05");
//! let record = Lom::new("en", "Tide pools")
//!     .with_identifier("URI", "https://example.org/tides")
//!     .with_description(LangString::new("en", "A rocky shore.").with("zh", "岩岸"))
//!     .with_keyword("ecology")
//!     .with_contribution(author)
//!     .with_location("text/html", "https://example.org/tides");
//!
//! assert_eq!(record.validate().verdict(), Verdict::StrictlyConforming);
//! assert_eq!(record.title("en-GB"), Some("Tide pools"));
//! assert_eq!(record.general.unwrap().description[0].get("zh-TW"), Some("岩岸"));
//! ```
//!
//! # Where to start
//!
//! | To | Use |
//! |---|---|
//! | Read, build and write a record | [`Lom`] |
//! | Judge one by the whole standard | [`validate`] |
//! | Judge harvests and packages, or with options | [`Checker`] |
//! | Read a faulty record | [`Lom::from_xml_lenient`] |
//! | Repair one | [`fix()`] |
//! | Convert between bindings | [`Converter`] |
//! | Extend LOM | [`Extension`](derive@Extension) and [`Vocabulary`](derive@Vocabulary) |
//!
//! The parts of a record, such as [`General`] and [`LangString`], are listed in [`custom`], and
//! their tokens in [`vocab`]. The crate's root re-exports them, so you can write `lom::General`.
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `dc` | Yes | Conversion to Dublin Core |
//! | `imsmd` | Yes | IMS Meta-data 1.2 |
//! | `json` | Yes | `Lom::to_json`, `Lom::from_json`, and the feature `serde` |
//! | `serde` | Yes | `Serialize` and `Deserialize` on the LOM types |
//! | `tw` | Yes | Taiwan's TW LOM |
//! | `zip` | No | SCORM and Common Cartridge packages |
//! | `chrono`, `jiff`, `time` | No | Conversions of [`Timestamp`], [`Period`] and the [`runtime`]'s dates from and to that crate's types |
//! | `rust_decimal`, `url`, `uuid` | No | The [`runtime`]'s feature of that name |

// The modules form layers. docs/architecture.md lists them, and a test holds the imports to it.

#[doc(hidden)]
pub mod api;
pub mod code;
pub mod model;

mod binding;
mod checker;
mod conformance;
mod convert;
mod generated;
mod input;
mod methods;
mod repair;
mod value;
mod verdict;

#[cfg(feature = "dc")]
pub use binding::dc;
#[cfg(feature = "imsmd")]
pub use binding::imsmd;
pub use binding::shared::notes::Converted;
#[cfg(feature = "tw")]
pub use binding::tw;
pub use checker::{Checker, Profile, fix, validate};
pub use convert::{Conversion, Converter, Target};
pub use generated::{custom, loose, strict};
pub use input::{Binding, Input, NAMESPACE, Record};
pub use lom_derive::{Extension, Vocabulary};
pub use lom_runtime as runtime;
pub use lom_runtime::bind::{Extension, Vocabulary};
pub use lom_runtime::{
    Attribute, Code, Decimal, Diagnostic, Document, Element, Extensions, Integer, Limits, Markup,
    Node, ParseError, QName, Report, Severity, StreamError, Text, Validator, VocabularyElement,
    WriteOptions, Xsd,
};
pub use repair::{Fixed, Lenient, Piece, Untyped};
pub use value::{Period, Precision, Property, Timestamp, VCard};
pub use verdict::{Judgement, Verdict};

// The generated types would crowd the front page, so it shows only `Lom` and links to the rest.
#[doc(inline)]
pub use custom::Lom;
#[doc(no_inline)]
pub use custom::*;
