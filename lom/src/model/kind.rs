//! The data types of the model's elements.

use super::vocabulary::Vocabulary;

/// The data type of an element.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An element that holds other elements of the data model, and has no value of its own.
    Aggregate(Aggregate),
    LangString,
    DateTime,
    Duration,
    /// An element that holds a `source` and a `value`.
    Vocabulary(Vocabulary),
    /// An element that holds only text.
    Text(ValueKind),
}

/// Tells apart the aggregates whose children must agree with each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aggregate {
    /// Its children are independent.
    Plain,
    /// If it lists metadata schemas, `LOMv1.0` must be one of them.
    MetaMetadata,
    /// Its `type` and `name` come as a pair.
    OrComposite,
}

/// What the text of an element must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueKind {
    /// Any text.
    Any,
    /// A language tag.
    Language,
    /// A language tag, or `none`.
    ObjectLanguage,
    /// The language of the metadata, whose own clause forbids `none`.
    MetadataLanguage,
    VCard,
    /// The name of a metadata schema, such as `LOMv1.0`.
    MetadataSchema,
    /// A MIME type, or `non-digital`.
    Format,
    /// A number of bytes.
    Size,
    Date,
    Duration,
    /// The source of a vocabulary.
    Source,
    /// The token of a vocabulary.
    Value,
}
