//! XML that no Rust type stands for, kept as it was read.
//!
//! An [`Element`] holds what a wildcard allows, and [`Capture`] builds one from a reader's events.
//! [`Markup`] holds what a typed document has besides its data. Writing is in `xml::writer`.

mod always_equal;
mod bindings;
mod capture;
#[cfg(feature = "serde")]
mod deserialize;
mod element_path;
mod indentation;
mod markup;
mod name;
mod node;
mod origin;
mod spans;

pub use bindings::Bindings;
pub use capture::Capture;
pub(crate) use capture::attribute_of;
pub(crate) use element_path::ElementPath;
pub use markup::Markup;
pub(crate) use markup::{DocumentMarkup, ElementMarkup, Spelling};
pub use name::QName;
pub use node::{AnyContent, Attribute, Element, Node};
pub(crate) use origin::Origin;
pub use spans::Spans;
