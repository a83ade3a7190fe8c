//! Converts any [`Simple`] value from and to text.
//!
//! A generic function is compiled again for each of a user's types. So each one here only erases
//! the type, with [`DynParse`] or [`DynPrint`], and hands its work to a function that is not
//! generic.

use super::error::ParseError;
use super::simple::{Lexeme, Printer, Simple};
use crate::datatype;
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::tables::{AttributeId, Builtin, ElementId, Tables, TypeId, ValueConstraint};
use crate::xml::tree::Bindings;
use crate::xml::writer::prefixes::Required;
use crate::xml::{Nested, NoScope};

/// [`Simple::print`] as a trait object.
pub(crate) trait DynPrint {
    fn print_to(&self, out: &mut Printer<'_>);
}

impl<T: Simple> DynPrint for T {
    fn print_to(&self, out: &mut Printer<'_>) {
        self.print(out);
    }
}

impl dyn DynPrint + '_ {
    /// Returns the text of the value outside any document.
    pub(crate) fn to_text(&self) -> String {
        let mut required = Required::default();
        let mut printer = Printer::new(&mut required);
        self.print_to(&mut printer);
        printer.text
    }
}

/// [`Simple::parse`] as a trait object. It stores the value, and returns whether it succeeded.
pub(crate) type DynParse<'p> = &'p mut dyn FnMut(Lexeme<'_>) -> bool;

/// Returns a closure to use as a [`DynParse`]. It parses a `T`, and stores it in `value`.
pub(crate) fn parse_into<T: Simple>(value: &mut Option<T>) -> impl FnMut(Lexeme<'_>) -> bool {
    |text| {
        *value = T::parse(text);
        value.is_some()
    }
}

/// Returns the fault for valid text whose value the Rust type cannot hold.
#[cold]
pub(crate) fn cannot_hold(text: &str) -> Fault {
    let message = format!("the Rust type cannot hold {}", quote(text));
    Fault::without_span(Code::UNREPRESENTABLE, message)
}

/// Returns the text of a value.
pub fn to_string<T: Simple>(value: &T) -> String {
    <dyn DynPrint>::to_text(value)
}

/// Returns the text of a value outside any document, and the prefixes that it uses.
///
/// # Errors
///
/// Fails with the reason if the text would not read back as the value.
#[cfg(feature = "serde")]
pub(crate) fn print_alone(value: &dyn DynPrint) -> Result<(String, Bindings), String> {
    let mut required = Required::default();
    let mut printer = Printer::new(&mut required);
    value.print_to(&mut printer);

    let Printer { text, refusal, .. } = printer;
    match refusal {
        Some(reason) => Err(reason),
        None => Ok((text, required.to_bindings())),
    }
}

/// Validates text that is in no document against the type `ty`, and converts it.
///
/// # Errors
///
/// Fails if the text is not valid, or if `T` cannot hold its value.
pub fn from_str<T: Simple>(tables: &Tables, ty: u32, text: &str) -> Result<T, ParseError> {
    from_str_in(tables, ty, text, &Bindings::default())
}

/// Like [`from_str`], with the prefixes that qualified names in the text use.
pub(crate) fn from_str_in<T: Simple>(
    tables: &Tables,
    ty: u32,
    text: &str,
    bindings: &Bindings,
) -> Result<T, ParseError> {
    let mut value = None;
    check_and_parse(
        tables,
        TypeId(ty),
        text,
        bindings,
        &mut parse_into(&mut value),
    )?;
    Ok(value.expect("a parse that succeeds stores its value"))
}

fn check_and_parse(
    tables: &Tables,
    ty: TypeId,
    text: &str,
    bindings: &Bindings,
    parse: DynParse<'_>,
) -> Result<(), ParseError> {
    // The prefix `xml` needs no declaration.
    let scope = &Nested {
        inner: bindings,
        outer: &NoScope,
    };
    let valid = datatype::check(tables, ty, text, scope).map_err(|invalid| {
        let subject = match tables.type_name(ty) {
            Some(name) => format!("`{name}`"),
            None => "value".into(),
        };
        datatype::explain(tables, &invalid, text, &subject).unlocated()
    })?;

    let lexeme = Lexeme {
        text: &valid.text,
        scope,
    };
    if parse(lexeme) {
        Ok(())
    } else {
        Err(cannot_hold(text).unlocated().into())
    }
}

/// Validates text against a built-in type, and converts it.
pub(super) fn builtin_from_str<T: Simple>(builtin: Builtin, text: &str) -> Result<T, ParseError> {
    // The built-in types are part of all tables, even of empty ones.
    from_str(&Tables::default(), builtin.id().get(), text)
}

/// Returns the default value of the attribute in this row of the tables.
///
/// # Panics
///
/// Panics if the attribute has no default that `T` can hold. Generated code calls this only for an
/// attribute that has one.
pub fn default_value<T: Simple>(tables: &Tables, attribute: u32) -> T {
    let constraint = tables[AttributeId(attribute)]
        .value
        .expect("only an attribute with a default has a getter for it");
    constraint_value(tables, constraint)
}

/// Returns the default or fixed value of the element in this row of the tables.
///
/// # Panics
///
/// Panics if the element has no such value that `T` can hold. Generated code calls this only for an
/// element that has one.
pub fn element_value<T: Simple>(tables: &Tables, element: u32) -> T {
    let constraint = tables[ElementId(element)]
        .value
        .expect("only an element with a value starts with it");
    constraint_value(tables, constraint)
}

fn constraint_value<T: Simple>(tables: &Tables, constraint: ValueConstraint) -> T {
    let literal = &tables[constraint.literal()];

    // A literal keeps the prefixes that were in scope in its schema.
    let lexeme = Lexeme {
        text: &literal.text,
        scope: literal,
    };
    // The compiler checks each default against its schema type, but cannot run the user's code.
    T::parse(lexeme).unwrap_or_else(|| {
        let text = quote(&literal.text);
        panic!("the type that `map_type` has chosen cannot hold the schema's value {text}")
    })
}
