//! Elements and attributes in other namespaces, and the Rust types that stand for them.

mod extensions;
mod vocabulary;

pub use extensions::Extensions;
pub use vocabulary::{Slot, Vocabulary, VocabularyElement, try_from_element};

use crate::diagnostic::{Code, Fault};
use crate::engine::Declaration;
use crate::typed::Document;

/// A type that stands for an element or attribute in its own namespace, for use with [`Extensions`].
///
/// Derive it, or generate it: the type of each global element in a schema has it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an extension",
    note = "add `#[derive(Extension)]` with `#[lom(namespace = \"…\")]`, or use the type of a global element"
)]
pub trait Extension: Document {
    #[doc(hidden)]
    fn declaration() -> Declaration;
}

/// What generated code knows of the element that holds some extensions.
#[derive(Debug)]
pub struct Place {
    /// The local names that it may have. None means any.
    names: &'static [&'static str],
    takes_elements: bool,
}

#[doc(hidden)]
impl Place {
    pub const ANY: Self = Self::new(&[]);
    pub const TEXT: Self = Self::ANY.attributes_only();

    pub const fn new(names: &'static [&'static str]) -> Self {
        Self {
            names,
            takes_elements: true,
        }
    }

    pub const fn attributes_only(self) -> Self {
        Self {
            takes_elements: false,
            ..self
        }
    }

    fn refuses(&self, declaration: &Declaration) -> Option<Fault> {
        if !self.takes_elements && !declaration.declares_attribute() {
            let message = format!(
                "`{}` is an element, but only attributes may be added here",
                declaration.name().local
            );
            return Some(Fault::new(Code::MISPLACED_EXTENSION, 0..0, message));
        }
        declaration.misplaced_in(self.names)
    }
}
