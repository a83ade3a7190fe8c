//! What a derive is asked for, as plain data. `parse` builds it, and `expand` reads it.

use proc_macro2::Span;
use syn::{Expr, Ident, LitStr, Path, Type};

/// One of the two derives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Derive {
    Extension,
    Vocabulary,
}

/// The crate through which the user has named the derive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Host {
    /// `lom`, so the type most likely extends LOM.
    Lom,
    /// `lom-runtime`, so it may extend any schema.
    Runtime,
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

/// As much of a type with a mistake as its uses depend on.
pub(crate) struct Placeholder {
    pub ident: Ident,
    pub runtime: Path,
    pub purpose: Purpose,
}

/// The value of an option that is text.
#[derive(Clone)]
pub(crate) enum Text {
    /// A string literal, which the macro checks.
    Literal(LitStr),
    /// A constant, which only the compiler can check.
    Constant(Box<Expr>),
}

/// What a type stands for in XML.
pub(crate) enum Purpose {
    /// A type with no namespace of its own, which only fields use.
    FieldType,
    /// An extension, which is an element or attribute in the user's namespace.
    Global(Global),
    /// The tokens of one source.
    Vocabulary(Vocabulary),
}

/// A global element or attribute declaration.
pub(crate) struct Global {
    pub namespace: Text,
    pub name: LitStr,
    pub prefix: Option<LitStr>,
    /// The local names of the elements in which it may occur. An empty list allows any.
    pub parents: Vec<Text>,
    pub is_attribute: bool,
}

/// The options of a vocabulary.
pub(crate) struct Vocabulary {
    pub source: Text,
    pub elements: Elements,
}

/// The vocabulary elements that a vocabulary serves.
pub(crate) enum Elements {
    /// `element = Type`. The enum converts from it. A conversion to it is not derived, since
    /// programs that use this form may have their own.
    Single(Path),
    /// `element = [Type, …]`, or no option. The enum converts from and to each.
    Listed(Vec<Path>),
}

impl Elements {
    pub(crate) fn paths(&self) -> &[Path] {
        match self {
            Self::Single(path) => std::slice::from_ref(path),
            Self::Listed(paths) => paths,
        }
    }
}

/// The shape of a type.
pub(crate) enum Body {
    /// A struct with named fields, or with none.
    Struct(Struct),
    /// A tuple struct with one field.
    Newtype(Box<Value>),
    /// An enum of tokens, which is the only body that a vocabulary has.
    Tokens(Tokens),
    /// An enum whose variants are elements.
    Choice(Vec<Alternative>),
}

/// The variants of an enum of tokens.
#[derive(Default)]
pub(crate) struct Tokens {
    pub named: Vec<Variant>,
    /// The variant that holds any other token, if the enum is open.
    pub other: Option<Ident>,
}

/// A variant of an enum, and the token that stands for it in XML.
pub(crate) struct Variant {
    pub ident: Ident,
    pub token: LitStr,
}

/// A variant of a choice, which is one element.
pub(crate) struct Alternative {
    pub ident: Ident,
    pub name: Name,
    pub doc: LitStr,
    pub content: AlternativeContent,
}

/// What the element of a variant holds.
pub(crate) enum AlternativeContent {
    /// The one unnamed field, as that of a newtype.
    Value(Box<Value>),
    /// The named fields, or none, as those of a struct.
    Struct(Struct),
}

/// The fields of a struct or of a variant.
pub(crate) struct Struct {
    pub fields: Vec<Field>,
    pub is_unordered: bool,
}

/// A named field.
pub(crate) struct Field {
    pub ident: Ident,
    pub role: Role,
}

/// The part of an element that a field stands for.
pub(crate) enum Role {
    Child(Node),
    Attribute(Node),
    Text(Value),
    /// The children and attributes of other namespaces.
    Rest,
    /// No part. The field has this type.
    Skipped(Type),
}

/// An attribute, or the children of one field.
pub(crate) struct Node {
    pub name: Name,
    pub doc: LitStr,
    pub value: Value,
    pub occurs: Occurs,
}

/// The XML name of a field or of a variant of a choice.
pub(crate) struct Name {
    pub local: LitStr,
    pub namespace: Namespace,
    pub prefix: Option<LitStr>,
    /// Where the option `rename` stands, if it is given.
    pub rename: Option<Span>,
}

/// Where a name gets its namespace.
#[derive(Clone)]
pub(crate) enum Namespace {
    /// It has the type's, or that of the type's element if the type has none.
    OfType,
    /// It has none.
    Unqualified,
    /// It has the one that its option `namespace` gives.
    Given(Text),
    /// It has that of the prefix `xml`.
    Xml,
    /// The whole name is that of the field's type. The option `reference` stands here.
    Referenced(Span),
}

/// The `minOccurs` and `maxOccurs` of a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Occurs {
    pub min: u64,
    pub max: u64,
}

impl Occurs {
    /// The `max` that means no limit. It equals the runtime's `Bounds::UNBOUNDED`.
    pub(crate) const UNBOUNDED: u64 = u64::MAX;

    pub(crate) const ONCE: Self = Self { min: 1, max: 1 };
}

/// The type of a field or newtype, with the options on its values.
pub(crate) struct Value {
    /// The type without its `Option` or `Vec`.
    pub ty: Type,
    pub count: Count,
    pub facets: Vec<Facet>,
    /// Whether `FromStr` and `Display` convert it.
    pub is_string: bool,
    pub default: Option<DefaultValue>,
}

impl Value {
    /// Returns whether an option applies that only text can have.
    pub(crate) fn has_text_options(&self) -> bool {
        self.is_string || !self.facets.is_empty() || self.default.is_some()
    }
}

/// How many values a field holds: `T`, `Option<T>` or `Vec<T>`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
}

/// The value of a field that a document leaves out.
pub(crate) enum DefaultValue {
    /// A literal, as XML writes it.
    Text(LitStr),
    /// Any other expression.
    Computed(Box<Expr>),
    /// `Default::default()`.
    OfType,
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
