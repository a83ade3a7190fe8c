//! The name, documentation and attributes of a generated type, field or variant.

use crate::model::Annotation;
use std::rc::Rc;

/// All that is written before a type, field or variant.
///
/// `build` says what it should be called, and `naming` fills in [`name`](Self::name) once all
/// labels are known.
#[derive(Debug, Clone)]
pub(crate) struct Label {
    /// The words to make the name from, spelled as in the schema. For a token, its text.
    pub preferred_name: String,
    /// Longer words to use if the name clashes, from the shortest to the longest.
    pub alternatives: Vec<String>,
    pub kind: LabelKind,
    pub rank: Rank,
    /// The namespace of the element, attribute or type that a field or variant stands for.
    pub namespace: Option<Rc<str>>,
    /// The schema's documentation, and the Rust name that the schema asks for.
    pub annotation: Annotation,
    /// The documentation if the schema has none, as Markdown. It is empty for a token, which is
    /// documented by its text.
    pub fallback_doc: String,
    /// The identifier, with `r#` if it is a keyword. It is empty until names are assigned.
    pub name: String,
    /// The other attributes that options add, as Rust source.
    pub attributes: Vec<String>,
    /// The keys that options add to `#[serde]`. Each replaces the generator's own of that name.
    pub serde_keys: Vec<SerdeKey>,
}

/// One key of `#[serde(…)]`.
#[derive(Debug, Clone)]
pub(crate) struct SerdeKey {
    pub name: String,
    /// The key with its value, as Rust source.
    pub source: String,
}

/// What a label names. That decides who gives way in a clash, and how.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LabelKind {
    /// Something that the generator adds, such as the field `extensions`.
    Synthetic,
    Element,
    Attribute,
    /// A type of the schema, or an enum of derived types or of substitutes.
    Type,
    /// The enum of an enumeration or a union.
    Value,
    /// One value of an enumeration.
    Token,
    /// A model group, a wildcard, or mixed content.
    Group,
}

/// How strong the claim of a label to its name is. Each variant is stronger than the one before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    /// The generator has put the name together.
    Invented,
    /// The schema has the name, but for something that is not the item itself: a wrapper has that
    /// of its element.
    Borrowed,
    /// The schema declares the name.
    Declared,
    /// The generator adds it under one name to every type.
    Synthetic,
}

impl Label {
    /// Creates a label for something that the schema declares, unless the kind is `Synthetic`.
    pub fn new(
        preferred_name: impl Into<String>,
        kind: LabelKind,
        annotation: Annotation,
        fallback_doc: impl Into<String>,
    ) -> Self {
        Self {
            preferred_name: preferred_name.into(),
            alternatives: Vec::new(),
            kind,
            rank: match kind {
                LabelKind::Synthetic => Rank::Synthetic,
                _ => Rank::Declared,
            },
            namespace: None,
            annotation,
            fallback_doc: fallback_doc.into(),
            name: String::new(),
            attributes: Vec::new(),
            serde_keys: Vec::new(),
        }
    }

    /// Creates the label of something that the generator adds.
    pub fn synthetic(name: &str, doc: &str) -> Self {
        Self::new(name, LabelKind::Synthetic, Annotation::default(), doc)
    }

    pub fn ranked(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }

    pub fn in_namespace(self, namespace: &str) -> Self {
        Self {
            namespace: Some(namespace.into()),
            ..self
        }
    }

    /// Returns this label with a name that the generator has put together: the first of some words,
    /// of which the others are its alternatives.
    pub fn invented(self, mut words: Vec<String>) -> Self {
        words.dedup();
        Self {
            preferred_name: words.remove(0),
            alternatives: words,
            rank: Rank::Invented,
            ..self
        }
    }

    /// Returns the Rust name that a hint in the schema asks for.
    pub fn hinted_name(&self) -> Option<&str> {
        self.annotation.name_hint.as_ref().map(|hint| &*hint.name)
    }
}
