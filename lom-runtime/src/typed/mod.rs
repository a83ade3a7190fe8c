//! Typed reading and writing: what generated and derived code implements and calls.
//!
//! Users check generated code in, so nothing here changes or goes away.
//!
//! A generic function is compiled again for each of a user's types, so each hands its work to one that is not.

mod document;
mod reader;
mod simple;
mod writer;

pub use document::{Document, element_to_xml, from_xml, to_unchecked_xml, to_xml};
pub(crate) use document::{read_document, write_document};
pub use reader::{Read, Reader, Stop};
pub(crate) use simple::builtin_from_str;
pub use simple::{FromText, Lexeme, Printer, Simple, default_value, from_str, to_string};
pub use writer::Writer;

use crate::xml::tree::{AnyContent, Element};

/// The attributes and content of an element.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the content of an XML element",
    note = "use a string, number or boolean, a generated type, or a type that derives `Extension`"
)]
pub trait Content: Sized {
    /// Reads the attributes first, then the children.
    fn read(r: &mut Reader<'_>) -> Read<Self>;
    fn write(&self, w: &mut Writer<'_>);
}

/// A run of sibling elements. Element and wildcard particles, the leaves, are numbered in the order of
/// the schema, so a group covers a range of them.
pub trait Group: Sized {
    const LEAVES: u32;
    /// `base` is the number of its first leaf in the parent's content model.
    fn read(r: &mut Reader<'_>, base: u32) -> Read<Self>;
    fn write(&self, w: &mut Writer<'_>);
}

impl<T: Content> Content for Box<T> {
    fn read(r: &mut Reader<'_>) -> Read<Self> {
        T::read(r).map(Box::new)
    }

    fn write(&self, w: &mut Writer<'_>) {
        T::write(self, w);
    }
}

impl Content for AnyContent {
    fn read(r: &mut Reader<'_>) -> Read<Self> {
        r.capture().map(|element| element.content)
    }

    fn write(&self, w: &mut Writer<'_>) {
        w.raw_content(self);
    }
}

impl Group for Element {
    const LEAVES: u32 = 1;

    fn read(r: &mut Reader<'_>, _: u32) -> Read<Self> {
        r.child(Reader::capture)
    }

    fn write(&self, w: &mut Writer<'_>) {
        w.raw(self);
    }
}
