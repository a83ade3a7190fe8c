//! Everything that generated code may name. **This list only grows.**
//!
//! Users store generated code, and compile it against later versions of this crate. So nothing that
//! is listed here may be removed, renamed, or given another signature or meaning. When the
//! generator needs something new, add it here.
//!
//! All other hidden items of this crate are internal. Only our own crates, the derives and the
//! expansions of our macros use them, and those always come in one version.
//!
//! The list has two parts. The re-exports are the paths. They are laid out as in the crate root, so
//! code that is generated with `--runtime-path ::lom_runtime::stable` compiles only if it keeps to
//! them.

/// What `validate` returns, and the error of `from_xml` and `to_xml`.
pub use crate::diagnostic::Report;
/// The field for what wildcards allow.
pub use crate::extension::Extensions;
/// What a type knows of the element that holds its extensions.
pub use crate::extension::Place;
/// A value whose element has an attribute wildcard.
pub use crate::extension::Text;
/// What `validator()` returns.
pub use crate::validator::Validator;
/// A value whose spelling matters.
pub use crate::value::Lexical;
/// The text of mixed content.
pub use crate::value::MixedText;
/// The value of an element that may be nil.
pub use crate::value::Nillable;
/// The values of the binary types.
pub use crate::value::{Base64Binary, HexBinary};
/// The values of the date, time and duration types.
pub use crate::value::{
    Date, DateTime, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time,
};
/// The values of the numeric types that have no bounds.
pub use crate::value::{Decimal, Integer};
/// The content of an element of type `xs:anyType`.
pub use crate::xml::tree::AnyContent;
/// An element that a wildcard allows.
pub use crate::xml::tree::Element;
/// What a document held besides its values.
pub use crate::xml::tree::Markup;
/// The value of an `xs:QName` or an `xs:NOTATION`.
pub use crate::xml::tree::QName;

/// `derefs!(Type, field, Target)` implements `Deref` and `DerefMut`.
pub use crate::derefs;
/// `described!(Type, TABLES, type_id, once_only)` lets a derived type have a field of the type.
pub use crate::described;
/// `global_element!(Type, TABLES, element_id, NS, "local", markup)` makes the type a document.
pub use crate::global_element;
/// `pair!(Type, field, "name", field, "name"[, open])` may make the type a vocabulary element.
pub use crate::pair;
/// `serde_as_text!(Type)` stores the type as its text.
pub use crate::serde_as_text;
/// `value_enum!(Type, TABLES, type_id[, OpenVariant])` converts an enum from and to text.
pub use crate::value_enum;

/// The crate whose derives generated types use.
#[cfg(feature = "serde")]
pub use serde;

/// Typed reading and writing. The crate root re-exports this module.
pub mod bind {
    /// The attributes and content of an element.
    pub use crate::typed::Content;
    /// A type that can be a whole document.
    pub use crate::typed::Document;
    /// A run of sibling elements.
    pub use crate::typed::Group;
    /// The result of a step of reading.
    pub use crate::typed::Read;
    /// Reads the parts of an element.
    pub use crate::typed::Reader;
    /// The error in a [`Read`].
    pub use crate::typed::Stop;
    /// Writes the parts of an element.
    pub use crate::typed::Writer;
    /// Validates a document and reads it.
    pub use crate::typed::from_xml;
    /// Writes a document and validates it.
    pub use crate::typed::to_xml;
    /// The valid text of a value.
    pub use crate::value::Lexeme;
    /// Collects the text of a value.
    pub use crate::value::Printer;
    /// A value of a simple type.
    pub use crate::value::Simple;
    /// Returns the default of an attribute.
    pub use crate::value::default_value;
    /// Returns the text of a value.
    pub use crate::value::to_string;

    // Generated code reaches these only through our macros, but they were released with this path.

    /// The trait, without the derive macro that has its name in the crate root.
    pub use crate::extension::Extension;
    /// The field in which a vocabulary element holds its source or its value.
    pub use crate::extension::Slot;
    /// The trait, without the derive macro that has its name in the crate root.
    pub use crate::extension::Vocabulary;
    /// Returns the token of a vocabulary element.
    pub use crate::extension::try_from_element;
    /// A type that can hold any text.
    pub use crate::value::FromText;
    /// Validates text and converts it.
    pub use crate::value::from_str;

    // SHIM
    pub use crate::typed::{element_to_xml, to_unchecked_xml};
}

/// The rows of a compiled schema. The module `tables` of the crate root has these, and internals.
pub mod tables {
    /// The rows of all tables, from which a `static` builds its [`Tables`].
    pub use crate::tables::Parts;
    /// A run of rows in one table: its start and its length.
    pub use crate::tables::Span;
    /// A compiled schema.
    pub use crate::tables::Tables;
    /// The number of a row among the declarations and their values.
    pub use crate::tables::{AttributeId, ConstraintId, ElementId, LiteralId, NameId};
    /// The number of a type, or of a row that a type refers to.
    pub use crate::tables::{PatternId, StateId, TypeId, WildcardId};

    /// An attribute as a type uses it, or a global attribute declaration.
    pub use crate::tables::AttributeUse;
    /// An element declaration.
    pub use crate::tables::ElementDecl;
    /// A value that is written in a schema.
    pub use crate::tables::Literal;
    /// A namespace and a local name.
    pub use crate::tables::Name;
    /// A default or fixed value.
    pub use crate::tables::ValueConstraint;

    /// A built-in type.
    pub use crate::tables::Builtin;
    /// The content and attributes of a complex type.
    pub use crate::tables::ComplexType;
    /// What a complex type may contain.
    pub use crate::tables::Content;
    /// The method by which a type is derived.
    pub use crate::tables::Derivation;
    /// The value of a `block` attribute, as bits.
    pub use crate::tables::DerivationSet;
    /// A constraint on a simple type.
    pub use crate::tables::Facet;
    /// The regular expression of a `pattern` facet.
    pub use crate::tables::Pattern;
    /// The variety and facets of a simple type.
    pub use crate::tables::SimpleType;
    /// A type definition.
    pub use crate::tables::TypeDef;
    /// The value of a `whiteSpace` facet.
    pub use crate::tables::WhiteSpace;

    /// The least and the greatest number of occurrences.
    pub use crate::tables::Bounds;
    /// A step of an automaton.
    pub use crate::tables::Edge;
    /// The automaton of a content model.
    pub use crate::tables::Model;
    /// Whether an automaton counts, or is that of an `xs:all`.
    pub use crate::tables::ModelKind;
    /// The value of a `processContents` attribute.
    pub use crate::tables::Process;
    /// A state of an automaton.
    pub use crate::tables::State;
    /// The element or wildcard that an edge matches.
    pub use crate::tables::Term;
    /// The namespaces that a wildcard allows.
    pub use crate::tables::Wildcard;

    /// An identity constraint.
    pub use crate::tables::Constraint;
    /// Whether a constraint is an `xs:unique`, an `xs:key` or an `xs:keyref`.
    pub use crate::tables::ConstraintKind;
    /// The names that a step matches.
    pub use crate::tables::NameTest;
    /// One step of an [`XPath`].
    pub use crate::tables::Step;
    /// The selector or a field of a constraint.
    pub use crate::tables::XPath;
}
