//! What a derive is asked for, as plain data. `parse` builds it, and `expand` reads it.

use proc_macro2::Span;
use syn::{Ident, LitStr, Path, Type};

/// One of the two derives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Derive {
    Extension,
    Vocabulary,
}

/// A type with its options, free of mistakes.
pub(crate) struct Input {
    pub ident: Ident,
    pub doc: LitStr,
    /// The path of `lom-runtime`.
    pub runtime: Path,
    pub body: Body,
    pub purpose: Purpose,
}

/// What a type stands for in XML.
pub(crate) enum Purpose {
    /// A simple type with no namespace, which only fields use.
    FieldType,
    /// An extension, which is an element or attribute in the user's namespace.
    Global(Global),
    /// The tokens of one source.
    Vocabulary(Vocabulary),
}

/// A global element or attribute declaration.
pub(crate) struct Global {
    pub namespace: LitStr,
    pub name: LitStr,
    pub prefix: Option<LitStr>,
    /// The local names of the elements in which it may occur. An empty list allows any.
    pub parents: Vec<LitStr>,
    pub is_attribute: bool,
}

/// The options of a vocabulary.
pub(crate) struct Vocabulary {
    pub source: LitStr,
    /// The vocabulary element from which the enum converts.
    pub element: Option<Path>,
}

/// The shape of a type.
pub(crate) enum Body {
    /// A struct with named fields. Its purpose is always `Global`.
    Struct(Vec<Field>),
    /// A tuple struct with one field.
    Newtype(Box<Value>),
    /// An enum of tokens, which is the only body that a vocabulary has.
    Enum(Vec<Variant>),
}

/// A variant of an enum, and the token that stands for it in XML.
pub(crate) struct Variant {
    pub ident: Ident,
    pub token: LitStr,
}

/// A named field of a struct.
pub(crate) struct Field {
    pub ident: Ident,
    /// The XML name. A text field does not use it.
    pub name: LitStr,
    pub doc: LitStr,
    pub role: Role,
    pub value: Value,
    pub occurs: Occurs,
}

/// The part of an element that a field stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Child,
    Attribute,
    Text,
}

/// The `minOccurs` and `maxOccurs` of a field.
#[derive(Clone, Copy)]
pub(crate) struct Occurs {
    pub min: u64,
    pub max: u64,
}

impl Occurs {
    /// The `max` that means no limit. It equals the runtime's `Bounds::UNBOUNDED`.
    pub(crate) const UNBOUNDED: u64 = u64::MAX;
}

/// The type of a field or newtype, with the facets that restrict it.
pub(crate) struct Value {
    /// The type without its `Option` or `Vec`.
    pub ty: Type,
    pub count: Count,
    pub facets: Vec<Facet>,
}

/// How many values a field holds: `T`, `Option<T>` or `Vec<T>`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
}

/// A constraint on a value, and where the user wrote it.
pub(crate) struct Facet {
    pub kind: FacetKind,
    pub span: Span,
}

/// The facets of XML Schema that the options can set.
pub(crate) enum FacetKind {
    MinInclusive(Number),
    MaxInclusive(Number),
    MinLength(u64),
    MaxLength(u64),
    Pattern {
        /// The pattern as the user wrote it.
        source: String,
        /// The pattern in the syntax of the regex crates.
        translated: String,
    },
}

/// A number as XML writes it.
pub(crate) struct Number {
    pub text: String,
    /// Whether it was an integer literal.
    pub is_whole: bool,
}
