//! The XSD type of each plain Rust type, and which constraints suit it.

use super::{Builder, Describe, Rule};
use crate::tables::{Builtin, TypeId};
use crate::typed::{Lexeme, Printer, Simple};
use crate::value::*;
use crate::{AnyContent, QName};

/// Takes `min` and `max`. A newtype has each of these traits through its `Inner` type.
#[diagnostic::on_unimplemented(
    message = "`min` and `max` apply to numbers, and `{Self}` is not one",
    note = "for text use `min_length` and `max_length`; for a `Vec` use `min_occurs` and `max_occurs`"
)]
pub trait Numeric {}

#[diagnostic::on_unimplemented(message = "`{Self}` is not a number that can have a fraction")]
pub trait Fractional {}

#[diagnostic::on_unimplemented(
    message = "a length applies to text or bytes, and `{Self}` is neither"
)]
pub trait Measured {}

/// A simple value, and the plain type under any newtypes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a single value, so it cannot be an attribute or text, or take constraints",
    note = "use a string, number or boolean, or a derived newtype or enum"
)]
pub trait Textual {
    type Inner;
}

macro_rules! builtins {
    ($($ty:ty => $builtin:ident $($marker:ident)*,)*) => {$(
        impl Describe for $ty {
            fn describe(_: &mut Builder) -> TypeId {
                Builtin::$builtin.id()
            }
        }

        $(impl $marker for $ty {})*
    )*};
}

builtins! {
    String => String Measured, bool => Boolean, QName => QName, AnyContent => AnyType,
    i8 => Byte Numeric, i16 => Short Numeric, i32 => Int Numeric, i64 => Long Numeric,
    u8 => UnsignedByte Numeric, u16 => UnsignedShort Numeric, u32 => UnsignedInt Numeric, u64 => UnsignedLong Numeric,
    f32 => Float Numeric Fractional, f64 => Double Numeric Fractional,
    Integer => Integer Numeric, Decimal => Decimal Numeric Fractional,
    HexBinary => HexBinary Measured, Base64Binary => Base64Binary Measured,
    DateTime => DateTime, Date => Date, Time => Time, Duration => Duration,
    GYearMonth => GYearMonth, GYear => GYear, GMonthDay => GMonthDay, GMonth => GMonth, GDay => GDay,
    // libxml2 cannot load a schema with bounds this wide. Reading refuses a number that does not fit.
    i128 => Integer Numeric, u128 => NonNegativeInteger Numeric,
    isize => Long Numeric, usize => UnsignedLong Numeric,
}

impl Describe for char {
    fn describe(builder: &mut Builder) -> TypeId {
        builder.value::<Self>(|builder| {
            builder.restrict(
                Builtin::String.id(),
                "char",
                &[Rule::MinLength(1), Rule::MaxLength(1)],
            )
        })
    }
}

impl Simple for char {
    fn parse(text: Lexeme<'_>) -> Option<Self> {
        text.text.parse().ok()
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.push(self.encode_utf8(&mut [0; 4]));
    }
}

/// Text that may be empty.
impl<T: Simple> Simple for Option<T> {
    fn parse(text: Lexeme<'_>) -> Option<Self> {
        if text.text.is_empty() {
            Some(None)
        } else {
            T::parse(text).map(Some)
        }
    }

    fn print(&self, out: &mut Printer<'_>) {
        self.iter().for_each(|value| value.print(out));
        if self.is_some() && out.text.is_empty() {
            out.fault = Some("empty text would read back as `None`".into());
        }
    }
}

impl<T: Describe> Describe for Box<T> {
    fn describe(builder: &mut Builder) -> TypeId {
        T::describe(builder)
    }
}

impl<T: Textual> Textual for Box<T> {
    type Inner = T::Inner;
}

impl<T: Describe> Describe for Lexical<T> {
    fn describe(builder: &mut Builder) -> TypeId {
        T::describe(builder)
    }
}

crate::simple_content!(char);
