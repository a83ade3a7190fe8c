//! The trait of every Rust type that stands for a simple type, and its two arguments.

use crate::datatype::{self, DecimalView};
use crate::phrase::quote;
use crate::tables::{Tables, TypeId};
use crate::xml::tree::QName;
use crate::xml::writer::prefixes::Required;
use crate::xml::{Nested, NoScope, Scope, split_qname};
use std::fmt;
use std::mem::discriminant;

/// A value of a simple type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be XML text",
    note = "attributes and text take a string, number or boolean, or a derived newtype or enum"
)]
pub trait Simple: Sized {
    /// Whether empty text is always a value of the type, whatever its schema type allows.
    const HOLDS_EMPTY_TEXT: bool = false;

    /// Converts valid text. Returns `None` if the Rust type cannot hold its value.
    fn parse(text: Lexeme<'_>) -> Option<Self>;

    /// Appends the text of the value.
    fn print(&self, out: &mut Printer<'_>);
}

/// A type that can hold any text, so that a wrapper around it can convert from `&str`.
pub trait FromText {
    /// Returns the value that stands for the text.
    fn from_text(text: &str) -> Self;
}

/// The text of a value, which has been validated against its type.
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    /// The text, with its white space normalized.
    pub text: &'a str,
    /// The prefixes in scope, which a qualified name needs.
    pub scope: &'a dyn Scope,
}

impl Lexeme<'_> {
    /// Parses the text as the member `ty` of a union. Returns `None` if that member refuses it.
    pub fn member<T: Simple>(self, tables: &Tables, ty: u32) -> Option<T> {
        // Each member normalizes white space by its own rule.
        let valid = datatype::check(tables, TypeId(ty), self.text, self.scope).ok()?;
        T::parse(Lexeme {
            text: &valid.text,
            ..self
        })
    }

    /// Parses the canonical spelling of a number, such as `1` for `+01`, as the enumeration `ty`.
    ///
    /// A generated enum compares the text with its tokens, and calls this if none is the same.
    pub fn canonical<T: Simple>(self, tables: &Tables, ty: u32) -> Option<T> {
        let valid = datatype::check(tables, TypeId(ty), self.text, self.scope).ok()?;
        let canonical = DecimalView::parse(&valid.text)?.to_string();

        // `T::parse` is the caller, so trying the same text again would never end.
        if canonical == self.text {
            return None;
        }
        T::parse(Lexeme {
            text: &canonical,
            ..self
        })
    }
}

impl fmt::Debug for Lexeme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("text", &self.text)
            .finish_non_exhaustive()
    }
}

/// Collects the text of one value.
pub struct Printer<'a> {
    pub(crate) text: String,
    /// Why the text would not read back as the value, if it would not.
    pub(crate) refusal: Option<String>,
    /// Whether the text would be a qualified name, and so another value, if its prefix were
    /// declared.
    pub(crate) needs_undeclared_prefix: bool,
    /// The prefixes that the element which holds the value must have in scope.
    required: &'a mut Required,
    /// The prefixes that it will have in scope anyway.
    pub(crate) outer: &'a dyn Scope,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(required: &'a mut Required) -> Self {
        Self {
            text: String::new(),
            refusal: None,
            needs_undeclared_prefix: false,
            required,
            outer: &NoScope,
        }
    }

    /// Appends text.
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Appends `member`, which is the content of the variant `value` of the union `ty`.
    ///
    /// Text belongs to the first member that accepts it. If that is another one, the value is
    /// refused.
    pub fn member<U: Simple>(&mut self, value: &U, member: &impl Simple, tables: &Tables, ty: u32) {
        let start = self.text.len();
        member.print(self);
        self.check_member(start, tables, TypeId(ty), &|text| {
            // Text that is not valid is left for the validator to report.
            U::parse(text).is_none_or(|read| discriminant(&read) == discriminant(value))
        });
    }

    fn check_member(
        &mut self,
        start: usize,
        tables: &Tables,
        ty: TypeId,
        reads_back: &dyn Fn(Lexeme<'_>) -> bool,
    ) {
        // Whether text is a qualified name depends on all the prefixes around it.
        let scope = &Nested {
            inner: &*self.required,
            outer: self.outer,
        };
        let written = &self.text[start..];
        let text = &datatype::normalize(tables, ty, written, scope);
        if let Some((prefix, _)) = split_qname(text) {
            self.needs_undeclared_prefix |=
                scope.resolve(prefix).is_none() && tables.holds_names(ty);
        }
        if !reads_back(Lexeme { text, scope }) {
            self.refusal = Some(format!(
                "{} would be read back as another variant of its union",
                quote(written)
            ));
        }
    }

    /// Appends a qualified name, and binds a prefix to its namespace.
    pub(super) fn push_qname(&mut self, name: &QName) {
        match self.required.qualify(name) {
            Ok(text) => self.push(&text),
            Err(reason) => self.refusal = Some(reason),
        }
    }
}

impl fmt::Debug for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer")
            .field("text", &self.text)
            .field("refusal", &self.refusal)
            .finish_non_exhaustive()
    }
}
