//! Typed reading and writing: the reader and writer that generated and derived code drive.
//!
//! Reading and validating share one pass. Writing produces text, and then validates it.
//!
//! A generic function is compiled again for each of a user's types. So the generic functions here
//! are short, and hand their work to functions that are not generic.

mod children;
mod content;
mod document;
mod each;
mod keeper;
mod lenient;
mod options;
mod other_schema;
mod output;
mod placement;
mod reader;
mod settings;
mod values;
mod with_type;
mod writer;

pub use content::{Content, Group};
pub use document::{Document, element_to_xml, from_xml, to_unchecked_xml, to_xml};
pub use each::ReadEach;
pub use lenient::{Leniency, Lenient, Piece, Skipped};
pub use options::WriteOptions;
pub use reader::{Read, Reader, Stop};
pub use with_type::Typed;
pub use writer::Writer;

#[allow(unused_imports, reason = "only the optional features use it")]
pub(crate) use content::text_content;
pub(crate) use document::{read_document, with_root, write_document};
pub(crate) use lenient::read_lenient;
pub(crate) use output::{Output, Root, write};
pub(crate) use settings::Settings;
pub(crate) use writer::Layout;
