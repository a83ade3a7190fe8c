//! Values as text.

use crate::datatype::{self, DecimalView};
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::tables::{AttributeId, Builtin, Tables, TypeId};
use crate::value::ParseError;
use crate::xml::tree::QName;
use crate::xml::writer::prefixes::Required;
use crate::xml::{NoScope, Scope};

/// A value of a simple type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be XML text",
    note = "attributes and text take a string, number or boolean, or a derived newtype or enum"
)]
pub trait Simple: Sized {
    /// Gives `None` if the Rust type cannot hold the text.
    fn parse(text: Lexeme<'_>) -> Option<Self>;
    fn print(&self, out: &mut Printer<'_>);
}

/// A type that can hold any text, so that what wraps it converts from `&str`.
pub trait FromText {
    fn from_text(text: &str) -> Self;
}

/// Valid text with its white space normalised, and the prefixes in scope.
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    pub text: &'a str,
    pub scope: &'a dyn Scope,
}

impl Lexeme<'_> {
    /// The value, if the text belongs to this member of a union.
    pub fn member<T: Simple>(self, tables: &Tables, ty: u32) -> Option<T> {
        let valid = datatype::check(tables, TypeId(ty), self.text, self.scope).ok()?;
        T::parse(Lexeme {
            text: &valid.text,
            ..self
        })
    }

    /// The token that an integer such as `+01` means, if this enumerated type has it.
    pub fn canonical<T: Simple>(self, tables: &Tables, ty: u32) -> Option<T> {
        let valid = datatype::check(tables, TypeId(ty), self.text, self.scope).ok()?;
        let text = DecimalView::parse(&valid.text)?.to_string();
        (text != self.text).then(|| {
            T::parse(Lexeme {
                text: &text,
                ..self
            })
        })?
    }
}

/// Collects the text of one value.
pub struct Printer<'a> {
    pub(crate) text: String,
    pub(super) required: &'a mut Required,
    /// Why the text would not read back as the value.
    pub(crate) fault: Option<String>,
}

impl Printer<'_> {
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(crate) fn qname(&mut self, name: &QName) {
        match self.required.qualify(name) {
            Ok(text) => self.push(&text),
            Err(why) => self.fault = Some(why),
        }
    }
}

/// [`Simple::print`], without the type.
pub(super) trait Print {
    fn print_to(&self, out: &mut Printer<'_>);
}

impl<T: Simple> Print for T {
    fn print_to(&self, out: &mut Printer<'_>) {
        self.print(out);
    }
}

impl dyn Print + '_ {
    pub(super) fn printed(&self) -> String {
        let mut printer = Printer {
            text: String::new(),
            required: &mut Required::default(),
            fault: None,
        };
        self.print_to(&mut printer);
        printer.text
    }
}

/// [`Simple::parse`], without the type.
pub(super) type Parse<'p> = &'p mut dyn FnMut(Lexeme<'_>) -> Option<()>;

pub(super) fn parse_into<T: Simple>(value: &mut Option<T>) -> impl FnMut(Lexeme<'_>) -> Option<()> {
    |text| T::parse(text).map(|parsed| *value = Some(parsed))
}

#[cold]
pub(super) fn unheld(text: &str) -> Fault {
    Fault::new(
        Code::UNREPRESENTABLE,
        0..0,
        format!("the Rust type cannot hold {}", quote(text)),
    )
}

pub fn to_string<T: Simple>(value: &T) -> String {
    <dyn Print>::printed(value)
}

/// Validates text that stands in no document, and converts it.
pub fn from_str<T: Simple>(tables: &Tables, ty: u32, text: &str) -> Result<T, ParseError> {
    let mut value = None;
    parse_str(tables, ty, text, &mut parse_into(&mut value))?;
    Ok(value.expect("a parse that succeeds stores its value"))
}

fn parse_str(tables: &Tables, ty: u32, text: &str, parse: Parse<'_>) -> Result<(), ParseError> {
    let error = |fault: Fault| ParseError::from(fault.unlocated());
    let subject = || {
        tables
            .type_name(TypeId(ty))
            .map_or("value".into(), |name| format!("`{name}`"))
    };
    let valid = datatype::check(tables, TypeId(ty), text, &NoScope)
        .map_err(|invalid| error(datatype::explain(tables, &invalid, text, &subject())))?;
    parse(Lexeme {
        text: &valid.text,
        scope: &NoScope,
    })
    .ok_or_else(|| error(unheld(text)))
}

pub(crate) fn builtin_from_str<T: Simple>(builtin: Builtin, text: &str) -> Result<T, ParseError> {
    from_str(&Tables::default(), builtin.id().0, text)
}

/// The default of the attribute in this row of the tables.
pub fn default_value<T: Simple>(tables: &Tables, attribute: u32) -> T {
    let literal = tables[AttributeId(attribute)]
        .value
        .map(|value| &tables[value.literal()]);
    let value = literal.and_then(|literal| {
        T::parse(Lexeme {
            text: &literal.text,
            scope: literal,
        })
    });
    value.expect("the compiler checks each default against its type")
}
