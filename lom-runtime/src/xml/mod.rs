//! XML itself, with no schema: reading, writing, and a tree.
//!
//! ```text
//! bytes → decode → Source (DOCTYPE applied) → Reader → events → tree → writer → text
//! ```
//!
//! - `encoding` and `decode` turn bytes into text, and `input` keeps them from decoding a string.
//! - `dtd` reads the DOCTYPE, and expands its entities and attribute defaults before any event is
//!   read. A [`Source`] holds the result, and `locate` turns its offsets into lines and columns.
//! - A [`Reader`] checks well-formedness and resolves namespaces. It recognizes common markup with
//!   the fast scans of `plain`, and leaves all else to the tokenizer in `tokens`.
//! - `stream` cuts a document of any length into windows, each of which is a `Source`.
//! - `tree` holds XML that no Rust type stands for, and `writer` writes XML.

mod chars;
mod declaration;
mod decode;
mod dtd;
mod encoding;
mod escape;
mod event;
mod input;
mod locate;
mod namespaces;
mod plain;
mod reader;
mod scope;
mod source;
mod stream;
mod syntax_error;
mod tokens;
pub(crate) mod tree;
mod unescape;
mod version;
mod words;
pub(crate) mod writer;

pub use chars::{
    is_blank, is_name, is_name_char, is_ncname, is_space, is_xml_char, split_qname, trim,
};
pub use decode::{Decoded, decode};
pub use escape::{escape_text, push_char_reference};
pub use event::{Attribute, Event, Name};
pub use input::document_bytes;
pub use locate::Locator;
pub use reader::Reader;
pub(crate) use scope::{Nested, XMLNS};
pub use scope::{NoScope, Scope, XML, XS, XSI};
pub use source::Source;
pub(crate) use stream::Windows;
pub use stream::{Resume, Stop, StreamEnd, Window, read_windows};
pub use tree::Spans;
pub use version::Version;
