//! The XSD type of each plain Rust type, and the kind of its values.

use super::body::Global;
use super::builder::Builder;
use super::extent::{Extent, ValueKind};
use super::facet::FacetOption;
use super::traits::{Choice, Describe, Referable, Textual};
use crate::tables::{Builtin, TypeId};
use crate::value::{
    Base64Binary, Date, DateTime, Decimal, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth,
    HexBinary, Integer, Lexical, Simple, Time,
};
use crate::xml::tree::{AnyContent, QName};

/// Gives each Rust type its built-in simple type, the kind of its values, and any bounds.
macro_rules! builtins {
    ($($ty:ty => $builtin:ident, $kind:ident $(from $min:literal $(to $max:literal)?)?;)*) => {$(
        impl $crate::describe::traits::Describe for $ty {
            fn describe(_: &mut $crate::describe::builder::Builder) -> $crate::tables::TypeId {
                $crate::tables::Builtin::$builtin.id()
            }
        }

        impl $crate::describe::traits::Textual for $ty {
            const EXTENT: $crate::describe::extent::Extent =
                $crate::describe::extent::Extent::of($crate::describe::extent::ValueKind::$kind)
                    .narrowed(&[$(
                        FacetOption::MinInclusive($min),
                        $(FacetOption::MaxInclusive($max),)?
                    )?]);
        }
    )*};
}

#[allow(unused_imports, reason = "only the optional features use it")]
pub(super) use builtins;

builtins! {
    String => String, Text;
    HexBinary => HexBinary, Bytes;
    Base64Binary => Base64Binary, Bytes;
    bool => Boolean, Boolean;
    QName => QName, Other;

    i8 => Byte, Integer from "-128" to "127";
    i16 => Short, Integer from "-32768" to "32767";
    i32 => Int, Integer from "-2147483648" to "2147483647";
    i64 => Long, Integer from "-9223372036854775808" to "9223372036854775807";
    isize => Long, Integer from "-9223372036854775808" to "9223372036854775807";
    u8 => UnsignedByte, Integer from "0" to "255";
    u16 => UnsignedShort, Integer from "0" to "65535";
    u32 => UnsignedInt, Integer from "0" to "4294967295";
    u64 => UnsignedLong, Integer from "0" to "18446744073709551615";
    usize => UnsignedLong, Integer from "0" to "18446744073709551615";
    // These two get no bounds, because libxml2 cannot load a schema with bounds so wide. Reading
    // refuses a number that does not fit.
    i128 => Integer, Integer;
    u128 => NonNegativeInteger, Integer from "0";
    Integer => Integer, Integer;

    f32 => Float, Fraction;
    f64 => Double, Fraction;
    Decimal => Decimal, Fraction;

    DateTime => DateTime, Other;
    Date => Date, Other;
    Time => Time, Other;
    GYearMonth => GYearMonth, Other;
    GYear => GYear, Other;
    GMonthDay => GMonthDay, Other;
    GMonth => GMonth, Other;
    GDay => GDay, Other;
    Duration => Duration, Other;
}

impl Describe for AnyContent {
    fn describe(_: &mut Builder) -> TypeId {
        Builtin::AnyType.id()
    }
}

/// XSD has no type for one character, so this is a string of length one.
const ONE_CHARACTER: &[FacetOption] = &[FacetOption::MinLength(1), FacetOption::MaxLength(1)];

impl Describe for char {
    fn describe(builder: &mut Builder) -> TypeId {
        builder.restrict(Builtin::String.id(), "char", ONE_CHARACTER)
    }
}

impl Textual for char {
    const EXTENT: Extent = Extent::of(ValueKind::Text).narrowed(ONE_CHARACTER);
}

impl<T: Describe> Describe for Box<T> {
    const CHOICE: Option<Choice<Self>> = match T::CHOICE {
        Some(choice) => Some(Choice {
            names: choice.names,
            describe: choice.describe,
            read: |reader| (choice_of::<T>().read)(reader).map(Box::new),
            write: |value, writer| (choice_of::<T>().write)(value, writer),
        }),
        None => None,
    };

    fn describe(builder: &mut Builder) -> TypeId {
        T::describe(builder)
    }
}

fn choice_of<T: Describe>() -> Choice<T> {
    T::CHOICE.expect("a box is a choice only if its content is")
}

impl<T: Textual> Textual for Box<T> {
    const EXTENT: Extent = T::EXTENT;
}

impl<T: Referable> Referable for Box<T> {
    const GLOBAL: Global = T::GLOBAL;

    fn describe_global(builder: &mut Builder) -> TypeId {
        T::describe_global(builder)
    }
}

impl<T: Describe> Describe for Lexical<T> {
    fn describe(builder: &mut Builder) -> TypeId {
        T::describe(builder)
    }
}

impl<T: Simple> Textual for Lexical<T> {}
