//! Converts a value of the user's type from and to text.

use crate::datatype::{check, key};
use crate::tables::{Builtin, Tables, TypeId};
use crate::value::{Lexeme, Printer, Simple, to_string};
use std::fmt::Display;
use std::marker::PhantomData;
use std::str::FromStr;

/// Chooses how a `T` is converted. A method that is called on a `&Probe<T>` is that of
/// [`ViaSimple`] if `T` is a simple value, and otherwise that of [`ViaText`].
///
/// The first is preferred because it knows XSD's spellings, such as `INF` and `1` for `true`.
#[derive(Debug)]
pub struct Probe<T>(pub PhantomData<T>);

/// Converts a type that the runtime knows.
pub trait ViaSimple<T> {
    /// Converts valid text, unless `T` cannot hold it.
    fn parse(&self, lexeme: Lexeme<'_>) -> Option<T>;

    /// Appends the text of a value.
    fn print(&self, value: &T, out: &mut Printer<'_>);
}

impl<T: Simple> ViaSimple<T> for Probe<T> {
    fn parse(&self, lexeme: Lexeme<'_>) -> Option<T> {
        T::parse(lexeme)
    }

    fn print(&self, value: &T, out: &mut Printer<'_>) {
        value.print(out);
    }
}

/// Converts any other type.
pub trait ViaText<T> {
    /// Converts valid text, unless `T` cannot hold it.
    fn parse(&self, lexeme: Lexeme<'_>) -> Option<T>;

    /// Appends the text of a value.
    fn print(&self, value: &T, out: &mut Printer<'_>);
}

impl<T: FromStr + Display> ViaText<T> for &Probe<T> {
    fn parse(&self, lexeme: Lexeme<'_>) -> Option<T> {
        lexeme.text.parse().ok()
    }

    fn print(&self, value: &T, out: &mut Printer<'_>) {
        out.push(&value.to_string());
    }
}

fn primitive_of(builtin: u32) -> Builtin {
    Builtin::ALL[builtin as usize].primitive()
}

/// Calls `print`, which appends a value of the built-in type with this number.
pub fn print_as(builtin: u32, out: &mut Printer<'_>, print: &dyn Fn(&mut Printer<'_>)) {
    let start = out.text.len();
    print(out);

    // A float prints with an exponent when it is large or small, and a decimal may not have one.
    let text = &out.text[start..];
    if primitive_of(builtin) == Builtin::Decimal
        && text.contains('e')
        && let Ok(number) = text.parse::<f64>()
    {
        out.text.truncate(start);
        out.push(&number.to_string());
    }
}

/// Returns whether `value` is written as the same value of a built-in type that it was read from.
///
/// The user's type may round a number or drop a time zone, and must not do so in silence. How it
/// normalizes a string is its own affair.
pub fn keeps_value(builtin: u32, value: &impl Simple, read: Lexeme<'_>) -> bool {
    match primitive_of(builtin) {
        Builtin::AnySimpleType | Builtin::String | Builtin::AnyUri => true,
        primitive => is_same_value(primitive.id(), &to_string(value), read),
    }
}

fn is_same_value(ty: TypeId, written: &str, read: Lexeme<'_>) -> bool {
    // The built-in types are part of all tables, even of empty ones.
    let tables = Tables::default();
    let key_of = |text: &str| {
        let valid = check(&tables, ty, text, read.scope).ok()?;
        Some(key(&tables, &valid, read.scope).into_owned())
    };
    written == read.text
        || key_of(written).is_some_and(|written| Some(written) == key_of(read.text))
}
