//! The runtime of the code that `lom-codegen` generates: the validating engine, the typed reader
//! and writer, the types of XSD's built-in values, and the traits behind extensions.
//!
//! Generated code has its own `validate`, `from_xml` and `to_xml`. You meet this crate in what
//! those take and return:
//!
//! | To | Use |
//! |---|---|
//! | See what is wrong with a document | [`Report`] and [`Diagnostic`] |
//! | Set [`Limits`], check extension types, or read and write streams | [`Validator`] |
//! | Choose the indent, the prefixes or the schema locations | [`WriteOptions`] |
//! | Use the value of a field | [`Text`], [`Decimal`], [`Date`], [`Nillable`] and the like |
//! | Use what a wildcard allows | [`Extensions`] and [`Element`] |
//! | Publish the schema of derived types | [`Xsd`] |
//!
//! ```
//! use lom_runtime::{Element, Extensions};
//!
//! let mut extensions = Extensions::default();
//! extensions.push_element(Element::from_xml(r#"<note xmlns="urn:example">Checked</note>"#)?);
//! assert_eq!(extensions.elements()[0].text(), "Checked");
//! # Ok::<(), lom_runtime::Report>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `derive` (default) | The derive macros `Extension` and `Vocabulary` |
//! | `serde` | `Serialize` and `Deserialize`, for code that is generated with serde, and `Serialize` for a [`Report`] |
//! | `lom-schemas` | LOM's schemas, for [`Xsd::write_to`] to write beside a schema that imports them |
//! | `chrono`, `jiff`, `time` | Conversions of [`Date`], [`Time`], [`DateTime`] and [`Duration`] from and to that crate's types |
//! | `rust_decimal` | The same for [`Decimal`] and [`Integer`] |
//! | `url`, `uuid` | `Url` and `Uuid` as the content of an element |
//!
//! The types of those six crates can then also be the fields of a derived extension.

// The public items of this crate are of three kinds:
//
// 1. The documented API, for users.
// 2. What generated code may name. It is hidden, but as fixed as the API. `stable` lists it.
// 3. Internals, for the other crates of this project and the derives. They are hidden too, and may
//    change in any release, because those crates require this one's exact version.

// The modules, from the lowest layer to the highest. None imports from a group after its own.
mod diagnostic;
mod limits;
#[doc(hidden)]
pub mod phrase;
mod preset;
mod stack;

#[doc(hidden)]
pub mod xml;

#[doc(hidden)]
pub mod tables;

#[doc(hidden)]
pub mod datatype;

#[doc(hidden)]
pub mod engine;

mod value;

#[doc(hidden)]
pub mod typed;

mod extension;

#[doc(hidden)]
pub mod describe;
mod ecosystem;
#[doc(hidden)]
pub mod mapped;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod stored;
mod validator;

mod macros;
#[doc(hidden)]
pub mod stable;

// 1. The documented API. What comes from a hidden module gets a page only if it is inlined.
#[doc(inline)]
pub use describe::Xsd;
pub use diagnostic::{Code, Diagnostic, Excerpt, Report, Severity, StreamError};
pub use extension::{Extension, Extensions, Text, Vocabulary, VocabularyElement};
pub use limits::Limits;
#[cfg(feature = "derive")]
pub use lom_derive::{RuntimeExtension as Extension, RuntimeVocabulary as Vocabulary};
#[doc(inline)]
pub use tables::Tables;
#[doc(inline)]
pub use typed::{Document, Lenient, Piece, ReadEach, Skipped, Typed, WriteOptions};
pub use validator::Validator;
pub use value::{
    Base64Binary, Date, DateTime, Decimal, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth,
    HexBinary, Indirect, Integer, Lexical, MixedText, Nillable, ParseError, Time,
};
#[doc(inline)]
pub use xml::tree::{AnyContent, Attribute, Bindings, Element, Markup, Node, QName};

// 2. What generated code names here besides the API, `tables` and the macros.
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use stable::serde;
#[doc(hidden)]
pub use stable::{Place, bind};

// 3. Internals.
#[doc(hidden)]
pub use {
    diagnostic::Fault, engine::Declaration, extension::vocabulary, limits::Limit,
    macros::assert_thread_safe, macros::clone_variant, xml::tree::Capture,
};
