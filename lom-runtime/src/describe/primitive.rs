//! The XSD type of each plain Rust type, and the facets that suit it.

use super::builder::Builder;
use super::restriction::FacetOption;
use super::traits::{Describe, Fractional, Measured, Numeric, Textual};
use crate::tables::{Builtin, TypeId};
use crate::value::{
    Base64Binary, Date, DateTime, Decimal, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth,
    HexBinary, Integer, Lexical, Simple, Time,
};
use crate::xml::tree::{AnyContent, QName};

/// Gives each Rust type its built-in simple type, and the marker traits of the facets it takes.
macro_rules! builtins {
    ($($ty:ty => $builtin:ident [$($marker:ident),*],)*) => {$(
        impl Describe for $ty {
            fn describe(_: &mut Builder) -> TypeId {
                Builtin::$builtin.id()
            }
        }

        impl Textual for $ty {
            type Inner = Self;
        }

        $(impl $marker for $ty {})*
    )*};
}

builtins! {
    String => String [Measured],
    HexBinary => HexBinary [Measured],
    Base64Binary => Base64Binary [Measured],
    bool => Boolean [],
    QName => QName [],

    i8 => Byte [Numeric],
    i16 => Short [Numeric],
    i32 => Int [Numeric],
    i64 => Long [Numeric],
    isize => Long [Numeric],
    u8 => UnsignedByte [Numeric],
    u16 => UnsignedShort [Numeric],
    u32 => UnsignedInt [Numeric],
    u64 => UnsignedLong [Numeric],
    usize => UnsignedLong [Numeric],
    // These two get no bounds, because libxml2 cannot load a schema with bounds so wide. Reading
    // refuses a number that does not fit.
    i128 => Integer [Numeric],
    u128 => NonNegativeInteger [Numeric],
    Integer => Integer [Numeric],

    f32 => Float [Numeric, Fractional],
    f64 => Double [Numeric, Fractional],
    Decimal => Decimal [Numeric, Fractional],

    DateTime => DateTime [],
    Date => Date [],
    Time => Time [],
    GYearMonth => GYearMonth [],
    GYear => GYear [],
    GMonthDay => GMonthDay [],
    GMonth => GMonth [],
    GDay => GDay [],
    Duration => Duration [],
}

impl Describe for AnyContent {
    fn describe(_: &mut Builder) -> TypeId {
        Builtin::AnyType.id()
    }
}

/// XSD has no type for one character, so this is a string of length one.
impl Describe for char {
    fn describe(builder: &mut Builder) -> TypeId {
        builder.value::<Self>(|builder| {
            let length = [FacetOption::MinLength(1), FacetOption::MaxLength(1)];
            builder.restrict(Builtin::String.id(), "char", &length)
        })
    }
}

impl Textual for char {
    type Inner = Self;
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

impl<T: Simple> Textual for Lexical<T> {
    type Inner = Self;
}

// It has no `Describe`: whether a `Vec` is a list or repeated children depends on its field.
impl<T: Simple> Textual for Vec<T> {
    type Inner = Self;
}
