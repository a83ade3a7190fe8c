//! The name, documentation and attributes of a generated type, field or variant.

use crate::model::Annotation;

/// All that is written before a type, field or variant.
///
/// `build` says what it should be called, and `naming` fills in [`name`](Self::name) once all
/// labels are known.
#[derive(Debug, Clone)]
pub(crate) struct Label {
    /// The words to make the name from, spelled as in the schema. For a token, its text.
    pub preferred_name: String,
    pub kind: LabelKind,
    /// The schema's documentation, and the Rust name that the schema asks for.
    pub annotation: Annotation,
    /// The documentation if the schema has none, as Markdown. It is empty for a token, which is
    /// documented by its text.
    pub fallback_doc: String,
    /// The identifier, with `r#` if it is a keyword. It is empty until names are assigned.
    pub name: String,
    /// The attributes that options add, as Rust source.
    pub attributes: Vec<String>,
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

impl Label {
    pub fn new(
        preferred_name: impl Into<String>,
        kind: LabelKind,
        annotation: Annotation,
        fallback_doc: impl Into<String>,
    ) -> Self {
        Self {
            preferred_name: preferred_name.into(),
            kind,
            annotation,
            fallback_doc: fallback_doc.into(),
            name: String::new(),
            attributes: Vec::new(),
        }
    }

    /// Creates the label of something that the generator adds.
    pub fn synthetic(name: &str, doc: &str) -> Self {
        Self::new(name, LabelKind::Synthetic, Annotation::default(), doc)
    }

    /// Returns the Rust name that a hint in the schema asks for.
    pub fn hinted_name(&self) -> Option<&str> {
        self.annotation.name_hint.as_ref().map(|hint| &*hint.name)
    }
}
