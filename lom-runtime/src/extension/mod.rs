//! Elements and attributes in other namespaces, and the Rust types that stand for them.

mod access;
mod content;
mod extensions;
mod place;
mod text;
pub mod vocabulary;

pub use access::Extension;
pub use extensions::Extensions;
pub use place::Place;
pub use text::Text;
pub use vocabulary::{Slot, Vocabulary, VocabularyElement, try_from_element};
