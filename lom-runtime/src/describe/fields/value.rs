//! The text of an attribute or element, and the values that it stands for.

use super::codec::TextCodec;
use crate::describe::builder::Builder;
use crate::describe::facet::FacetOption;
use crate::phrase::quote;
use crate::tables::TypeId;
use crate::typed::{Read, Reader, Writer};
use crate::value::{DynPrint, Lexeme, Printer, cannot_hold, print_list, print_optional};
use crate::xml::{NoScope, is_space};
use std::slice;

/// How many values one text holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Count {
    /// Exactly one.
    One,
    /// One, or none if the text is empty.
    Optional,
    /// Any number, as an `xs:list`.
    Many,
}

/// The value of a field that a document leaves out.
#[derive(Debug)]
pub enum DefaultValue<T> {
    /// The value that this XML text stands for.
    Text(&'static str),
    /// The value that this function returns.
    Computed(fn() -> T),
}

/// A simple type, and how the values of a field are written in it.
#[derive(Debug)]
pub struct Value<T> {
    /// Converts one value.
    pub codec: TextCodec<T>,
    /// The name that the XSD gives to the type, if it is a new one.
    pub type_name: &'static str,
    /// The constraints on each value.
    pub facets: &'static [FacetOption],
    /// How many values the text holds.
    pub count: Count,
    /// The value of the field if it is absent. Only a single value can have one.
    pub default: Option<DefaultValue<T>>,
}

impl<T> Value<T> {
    /// Adds the type of the whole text to the builder.
    pub fn describe(&self, builder: &mut Builder) -> TypeId {
        let base = (self.codec.describe)(builder);
        let item = builder.restrict(base, self.type_name, self.facets);
        match self.count {
            Count::One => item,
            Count::Optional => builder.or_empty(item, self.type_name),
            Count::Many => builder.list(item, &format!("{}List", self.type_name)),
        }
    }

    /// Converts valid text. Returns `None` if the Rust type cannot hold one of its values.
    pub fn parse(&self, lexeme: Lexeme<'_>) -> Option<Vec<T>> {
        let parse = self.codec.parse;
        match self.count {
            Count::Optional if lexeme.text.is_empty() => Some(Vec::new()),
            Count::One | Count::Optional => Some(vec![parse(lexeme)?]),
            Count::Many => {
                let items = lexeme.text.split_ascii_whitespace();
                items.map(|text| parse(Lexeme { text, ..lexeme })).collect()
            }
        }
    }

    /// Appends the text of the values, of which there are as many as [`count`](Self::count) says.
    pub fn print(&self, values: &[T], out: &mut Printer<'_>) {
        let print = self.codec.print;
        match self.count {
            Count::One => print(&values[0], out),
            Count::Optional => print_optional(values.first(), print, out),
            Count::Many => print_list(values, print, out),
        }
    }

    /// Reads the text of the open element.
    ///
    /// # Errors
    ///
    /// Stops at the first fault in the document, or at a value that the type cannot hold.
    pub fn read(&self, reader: &mut Reader<'_>) -> Read<Vec<T>> {
        let mut values = None;
        reader.parse_text(&mut self.parser(&mut values), false)?;
        reader.require(values)
    }

    /// Writes the values as the text of the open element.
    pub fn write(&self, values: &[T], writer: &mut Writer<'_>) {
        writer.print_text(&self.printed(values));
    }

    /// Returns a closure that parses text into `values`, and says whether it could.
    pub(super) fn parser(&self, values: &mut Option<Vec<T>>) -> impl FnMut(Lexeme<'_>) -> bool {
        |lexeme| {
            *values = self.parse(lexeme);
            values.is_some()
        }
    }

    pub(super) fn printed<'a>(&'a self, values: &'a [T]) -> impl DynPrint {
        Printed {
            value: self,
            values,
        }
    }

    /// Returns the text of one value outside any document.
    pub(super) fn text_of(&self, value: &T) -> String {
        <dyn DynPrint>::to_text(&self.printed(slice::from_ref(value)))
    }

    /// Returns the default as XML text, if there is one.
    pub(super) fn default_text(&self) -> Option<String> {
        match self.default.as_ref()? {
            DefaultValue::Text(text) => Some((*text).into()),
            DefaultValue::Computed(compute) => Some(self.text_of(&compute())),
        }
    }

    /// Returns the values of a field that the document leaves out: its default, or none.
    pub(super) fn absent(&self, reader: &mut Reader<'_>) -> Read<Vec<T>> {
        match self.default {
            None => Ok(Vec::new()),
            Some(DefaultValue::Computed(compute)) => Ok(vec![compute()]),
            Some(DefaultValue::Text(text)) => {
                let scope = &NoScope;
                self.parse(Lexeme { text, scope }).ok_or_else(|| {
                    let help = "this is the field's `default`: correct it in the derive";
                    reader.stop(cannot_hold(text).help(help.to_owned()))
                })
            }
        }
    }
}

/// Some values, with the way to print them.
struct Printed<'a, T> {
    value: &'a Value<T>,
    values: &'a [T],
}

impl<T> DynPrint for Printed<'_, T> {
    fn print_to(&self, out: &mut Printer<'_>) {
        self.value.print(self.values, out);
    }
}

/// Appends the text of an open enum's `other` variant. `tokens` are those of the named variants.
pub fn print_other(text: &str, tokens: &[&str], out: &mut Printer<'_>) {
    let is_token = text.is_empty()
        || text
            .split(' ')
            .all(|word| !word.is_empty() && !word.contains(is_space));
    if tokens.contains(&text) {
        let text = quote(text);
        out.refusal = Some(format!(
            "{text} would read back as the variant of that token"
        ));
    } else if !is_token {
        let text = quote(text);
        out.refusal = Some(format!("{text} is no token: its white space would be lost"));
    }
    out.push(text);
}
