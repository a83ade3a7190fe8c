//! The traits of the types that stand for an element's content, or for some of its children.

use super::reader::{Read, Reader};
use super::writer::Writer;
use crate::value::{
    Base64Binary, Date, DateTime, Decimal, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth,
    HexBinary, Indirect, Integer, Lexical, Nillable, Simple, Time,
};
use crate::xml::tree::{AnyContent, Element, QName};

/// The attributes and content of an element.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the content of an XML element",
    note = "use a string, number or boolean, a generated type, or a type that derives `Extension`"
)]
pub trait Content: Sized {
    /// Reads the open element: its attributes first, and then its text or children.
    ///
    /// # Errors
    ///
    /// Stops at the first fault in the document, or at anything that the type cannot hold.
    fn read(r: &mut Reader<'_>) -> Read<Self>;

    /// Writes into the open element: the attributes first, and then the text or children.
    fn write(&self, w: &mut Writer<'_>);
}

/// A run of sibling elements, such as a sequence or a choice.
///
/// The element and wildcard particles of a content model are its leaves. They are numbered in the
/// order of the schema, so a group covers a range of them.
pub trait Group: Sized {
    /// The number of leaves in the group.
    const LEAVES: u32;

    /// Reads one occurrence. `base` is the number of its first leaf in the parent's content model.
    ///
    /// # Errors
    ///
    /// Stops at the first fault in the document, or at anything that the type cannot hold.
    fn read(r: &mut Reader<'_>, base: u32) -> Read<Self>;

    /// Writes the group's elements as children of the open element.
    fn write(&self, w: &mut Writer<'_>);
}

/// Makes a simple value the whole content of an element.
///
/// One impl for every `Simple` type is not possible, since it would overlap that of `Box<T>`.
macro_rules! text_content {
    ($($ty:ty $(where $param:ident: Simple)?),* $(,)?) => {$(
        impl$(<$param: Simple>)? $crate::typed::Content for $ty {
            fn read(reader: &mut $crate::typed::Reader<'_>) -> $crate::typed::Read<Self> {
                reader.text()
            }

            fn write(&self, writer: &mut $crate::typed::Writer<'_>) {
                writer.text(self);
            }
        }
    )*};
}

pub(crate) use text_content;

text_content! {
    String, char, bool, QName, HexBinary, Base64Binary,
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64, Integer, Decimal,
    DateTime, Date, Time, GYearMonth, GYear, GMonthDay, GMonth, GDay, Duration,
    Vec<T> where T: Simple,
    Lexical<T> where T: Simple,
}

impl<T: Content> Content for Box<T> {
    fn read(reader: &mut Reader<'_>) -> Read<Self> {
        /// Holds the value while it is not yet boxed, once the stack is known to have room.
        #[inline(never)]
        fn read_boxed<T: Content>(reader: &mut Reader<'_>) -> Read<Box<T>> {
            T::read(reader).map(Box::new)
        }

        reader.reserve(size_of::<T>())?;
        read_boxed(reader)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        T::write(self, writer);
    }
}

impl<G: Group> Group for Box<G> {
    const LEAVES: u32 = G::LEAVES;

    fn read(reader: &mut Reader<'_>, base: u32) -> Read<Self> {
        /// Holds the value while it is not yet boxed, once the stack is known to have room.
        #[inline(never)]
        fn read_boxed<G: Group>(reader: &mut Reader<'_>, base: u32) -> Read<Box<G>> {
            G::read(reader, base).map(Box::new)
        }

        reader.reserve(size_of::<G>())?;
        read_boxed(reader, base)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        G::write(self, writer);
    }
}

impl<T: Content> Content for Indirect<T> {
    fn read(reader: &mut Reader<'_>) -> Read<Self> {
        Content::read(reader).map(Self::from_box)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        T::write(self, writer);
    }
}

impl<G: Group> Group for Indirect<G> {
    const LEAVES: u32 = G::LEAVES;

    fn read(reader: &mut Reader<'_>, base: u32) -> Read<Self> {
        Group::read(reader, base).map(Self::from_box)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        G::write(self, writer);
    }
}

impl<T: Content> Content for Nillable<T> {
    fn read(reader: &mut Reader<'_>) -> Read<Self> {
        match reader.nil()? {
            Some(attributes) => Ok(Self::Nil(attributes)),
            None => T::read(reader).map(Self::Value),
        }
    }

    fn write(&self, writer: &mut Writer<'_>) {
        match self {
            Self::Value(value) => value.write(writer),
            Self::Nil(attributes) => writer.nil(attributes),
        }
    }
}

/// The content of an element of type `xs:anyType`.
impl Content for AnyContent {
    fn read(reader: &mut Reader<'_>) -> Read<Self> {
        reader.capture().map(|element| element.content)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        writer.raw_content(self);
    }
}

/// A child that matches a wildcard. It is a group and not content, because it has its own name.
impl Group for Element {
    const LEAVES: u32 = 1;

    fn read(reader: &mut Reader<'_>, _base: u32) -> Read<Self> {
        reader.child(Reader::capture)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        writer.raw_element(self);
    }
}
