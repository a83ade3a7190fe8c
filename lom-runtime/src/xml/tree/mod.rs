//! XML that no Rust type stands for, kept as it was read.

mod capture;
#[cfg(feature = "serde")]
mod deserialize;
mod markup;
mod name;
mod node;
mod spans;

pub use capture::Capture;
pub(crate) use capture::attribute_of;
pub use markup::Markup;
pub(crate) use markup::{ElementPath, KeptAttribute, Spelling};
// SHIM
pub(crate) use markup::{ElementPath as Steps, Stray};
pub use name::{Bindings, QName};
pub use spans::Spans;

pub use node::{AnyContent, Attribute, Element, Node};
