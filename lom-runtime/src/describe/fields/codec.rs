//! The functions that convert the values of a field, and the traits that supply them.
//!
//! Each trait stands for one use of a type, and has the message for a type that does not suit it.

use crate::describe::body::Global;
use crate::describe::builder::Builder;
use crate::describe::extent::{Extent, ValueKind};
use crate::describe::traits::{Choice, Describe, Referable, Textual};
use crate::phrase::quote;
use crate::tables::{Builtin, TypeId};
use crate::typed::{Content, Read, Reader, Writer};
use crate::value::{Lexeme, Printer, Simple};
use crate::xml::trim;
use std::fmt::Display;
use std::str::FromStr;

/// Converts a value from and to text.
#[derive(Debug)]
pub struct TextCodec<T> {
    pub(super) describe: fn(&mut Builder) -> TypeId,
    pub(super) parse: fn(Lexeme<'_>) -> Option<T>,
    pub(super) print: fn(&T, &mut Printer<'_>),
    /// The global attribute that the type stands for, if the field refers to it.
    pub(super) global: Option<Global>,
    /// The kind and the bounds of the values.
    pub extent: Extent,
}

/// Converts a value from and to the content of an element.
#[derive(Debug)]
pub struct ContentCodec<T> {
    /// Adds the type of the element to the builder.
    pub describe: fn(&mut Builder) -> TypeId,
    /// Reads the open element.
    pub read: fn(&mut Reader<'_>) -> Read<T>,
    /// Writes into the open element.
    pub write: fn(&T, &mut Writer<'_>),
    /// The elements that take the place of the field's own, if the type is a choice.
    pub choice: Option<Choice<T>>,
    /// The global element that the type stands for, if the field refers to it.
    pub global: Option<Global>,
}

/// A type that can be the content of a child.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of an extension",
    label = "not a string, number, boolean, derived type or named generated type",
    note = "for a type with `FromStr` and `Display` add `#[lom(string)]`; \
            for a type of jiff, chrono, time, rust_decimal, url or uuid, enable the feature of \
            that name",
    note = "`#[lom(skip)]` leaves a field out of the XML, and `#[lom(rest)]` is for `Extensions`"
)]
pub trait ChildType: Sized {
    /// The functions for the type.
    const CODEC: ContentCodec<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Describe + Content> ChildType for T {
    const CODEC: ContentCodec<Self> = ContentCodec {
        describe: T::describe,
        read: T::read,
        write: T::write,
        choice: T::CHOICE,
        global: None,
    };
}

/// A type that can be an attribute or text, and take facets.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written as one value",
    label = "not a string, number, boolean, derived newtype or enum of tokens",
    note = "an attribute, text, and a field with constraints or a default hold such values, and so \
            does a `Vec` that has no name: for repeated children, give the field a name",
    note = "for a type with `FromStr` and `Display` add `#[lom(string)]`; \
            for a type of jiff, chrono, time, rust_decimal, url or uuid, enable the feature of \
            that name"
)]
pub trait TextType: Sized {
    /// The functions for the type.
    const CODEC: TextCodec<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Describe + Simple + Textual> TextType for T {
    const CODEC: TextCodec<Self> = TextCodec {
        describe: T::describe,
        parse: T::parse,
        print: T::print,
        global: None,
        extent: T::EXTENT,
    };
}

/// A type that a field with the option `string` can have.
#[diagnostic::on_unimplemented(
    message = "`#[lom(string)]` needs `FromStr` and `Display`, and `{Self}` does not have both",
    label = "implement both for this type"
)]
pub trait StringType: Sized {
    /// The functions for the type.
    const CODEC: TextCodec<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr + Display> StringType for T {
    const CODEC: TextCodec<Self> = TextCodec {
        describe: |_| Builtin::String.id(),
        parse: |lexeme| parse_string(lexeme.text),
        print: print_string,
        global: None,
        extent: Extent::of(ValueKind::Text),
    };
}

/// An `xs:string` keeps its white space, but few impls of `FromStr` expect indentation.
fn parse_string<T: FromStr>(text: &str) -> Option<T> {
    text.parse().or_else(|_| trim(text).parse()).ok()
}

fn print_string<T: FromStr + Display>(value: &T, out: &mut Printer<'_>) {
    let text = value.to_string();
    // The schema allows any string, so no validator would see this.
    if parse_string::<T>(&text).is_none() {
        let text = quote(&text);
        out.refusal = Some(format!("the type's `FromStr` would refuse its text {text}"));
    }
    out.push(&text);
}

/// A type to whose element a field with the option `reference` can refer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no name of its own to refer to",
    label = "not the type of a global element",
    note = "derive `Extension` with a `namespace` for it, or remove `reference`"
)]
pub trait ElementReference: Sized {
    /// The functions for the type.
    const CODEC: ContentCodec<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Referable> ElementReference for T {
    const CODEC: ContentCodec<Self> = ContentCodec {
        describe: T::describe_global,
        read: T::read,
        write: T::write,
        choice: None,
        global: Some(T::GLOBAL),
    };
}

/// A type to whose attribute a field with the options `attribute` and `reference` can refer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an attribute to refer to",
    label = "not the type of a global attribute",
    note = "derive `Extension` with a `namespace` and `attribute` for it, or remove `reference`"
)]
pub trait AttributeReference: Sized {
    /// The functions for the type.
    const CODEC: TextCodec<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Referable + TextType> AttributeReference for T {
    const CODEC: TextCodec<Self> = TextCodec {
        global: Some(T::GLOBAL),
        ..<T as TextType>::CODEC
    };
}

/// A type that a field can have whose value comes from `Default`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Default`",
    label = "this field gets its value from `Default` when it is read"
)]
pub trait SkippedType: Sized {
    /// Returns the default value.
    const DEFAULT: fn() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> SkippedType for T {
    const DEFAULT: fn() -> Self = T::default;
}
