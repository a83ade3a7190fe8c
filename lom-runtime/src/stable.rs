//! Everything that generated code may name.

pub use crate::extension::Place;

/// Typed reading and writing.
pub mod bind {
    pub use crate::extension::{Extension, Slot, Vocabulary, try_from_element};
    pub use crate::typed::{
        Content, Document, FromText, Group, Lexeme, Printer, Read, Reader, Simple, Stop, Writer,
        default_value, from_str, from_xml, to_string, to_xml,
    };

    // SHIM
    pub use crate::typed::{element_to_xml, to_unchecked_xml};
}
