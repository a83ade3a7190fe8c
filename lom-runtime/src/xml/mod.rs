//! From bytes to namespace-well-formed events.

mod decode;
mod dtd;
mod escape;
mod event;
mod locate;
mod namespaces;
mod plain;
mod reader;
mod source;
mod stream;
mod tokens;
pub(crate) mod tree;
mod unescape;
pub(crate) mod writer;

pub use decode::{Decoded, Version, decode};
pub use escape::{escape_attribute, escape_text, push_char_reference};
pub use event::{Attribute, Event, Name};
pub use locate::Locator;
pub use namespaces::{NoScope, Scope};
pub(crate) use plain::is_same;
pub use reader::Reader;
pub use source::Source;
pub use stream::{Resume, Stop, Window};
pub use stream::{Stream, StreamEnd, read_windows};
pub use tokens::{is_name, is_name_char, is_ncname, is_xml_char};
pub use tree::Spans;
pub use unescape::{is_blank, is_space, trim};

use crate::diagnostic::{Code, Fault};
use std::ops::Range;

/// The namespace of the `xml:` prefix.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
/// The namespace of namespace declarations.
pub const XMLNS: &str = "http://www.w3.org/2000/xmlns/";
/// The namespace of XML Schema.
pub const XS: &str = "http://www.w3.org/2001/XMLSchema";
/// The namespace of `xsi:type`, `xsi:nil` and the schema location hints.
pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

#[cold]
fn malformed(span: Range<usize>, message: impl Into<String>) -> Fault {
    Fault::new(Code::NOT_WELL_FORMED, span, message)
}

/// Splits a qualified name into its prefix, which may be empty, and its local part.
pub fn split_qname(text: &str) -> Option<(&str, &str)> {
    match text.split_once(':') {
        Some((prefix, local)) => (is_ncname(prefix) && is_ncname(local)).then_some((prefix, local)),
        None => is_ncname(text).then_some(("", text)),
    }
}
