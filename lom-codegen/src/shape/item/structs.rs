//! Generated structs and their fields.

use crate::shape::item::member::{Cardinality, Leaves, Member};
use crate::shape::label::Label;
use crate::shape::ty::{ItemId, Ty};
use lom_runtime::tables::{AttributeId, ElementId, LiteralId, NameId};
use std::collections::BTreeSet;

/// A generated struct.
pub(crate) struct Struct {
    pub role: StructRole,
    pub fields: Vec<Field>,
}

/// What a struct stands for.
pub(crate) enum StructRole {
    /// The attributes and content of an element.
    Content {
        /// The attributes that are written although they are not fields.
        fixed_attributes: Vec<FixedAttribute>,
        /// The local names of the elements that have this type. It is empty if `xsi:type` can
        /// give the type to other elements too.
        element_names: BTreeSet<String>,
    },
    /// A sequence that is optional, repeated or part of a choice.
    Group { leaf_count: u32 },
    /// A global element that has no struct to itself. The fields are its value and the markup.
    Document,
    /// The global attribute in this row of the tables. The only field is its value.
    Attribute(AttributeId),
}

/// A required attribute with a fixed value.
pub(crate) struct FixedAttribute {
    pub name: NameId,
    pub value: LiteralId,
}

impl Struct {
    /// Whether it stands for a whole element, as opposed to a group or a wrapper.
    pub fn is_content(&self) -> bool {
        matches!(self.role, StructRole::Content { .. })
    }

    /// Returns the attributes that are written although they are not fields.
    pub fn fixed_attributes(&self) -> &[FixedAttribute] {
        match &self.role {
            StructRole::Content {
                fixed_attributes, ..
            } => fixed_attributes,
            StructRole::Group { .. } | StructRole::Document | StructRole::Attribute(_) => &[],
        }
    }

    /// Returns the field that holds simple content, or the content of a wrapper, and its type.
    pub fn value_field(&self) -> Option<(&Field, &Ty)> {
        // A struct that has a value has it as its first field.
        let field = self.fields.first()?;
        match &field.kind {
            FieldKind::Value(ty) => Some((field, ty)),
            _ => None,
        }
    }

    /// Whether its value is enough to build it, since it has no required attribute.
    pub fn converts_from_value(&self) -> bool {
        let mut others = self.fields.iter().skip(1);
        self.value_field().is_some() && others.all(|field| field.kind.required_ty().is_none())
    }

    /// Whether it has a runtime `Place`, which tells its extensions what element they are in.
    pub fn has_place(&self) -> bool {
        self.is_content() && self.fields.iter().any(Field::is_extensions)
    }
}

/// A field of a generated struct.
pub(crate) struct Field {
    pub label: Label,
    pub kind: FieldKind,
    /// Where its default or fixed value is, if the schema gives one. A required field starts with
    /// it.
    pub start: Option<Start>,
    /// Whether it is a `Vec` of children that may not be empty.
    pub needs_item: bool,
}

/// A declaration that has a default or fixed value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Start {
    Element(ElementId),
    Attribute(AttributeId),
}

/// What a field holds.
#[derive(PartialEq)]
pub(crate) enum FieldKind {
    /// A declared attribute. It is an `Option` unless it is required.
    Attribute {
        name: NameId,
        ty: Ty,
        required: bool,
        /// Its row in the tables, if it has a default value.
        default: Option<AttributeId>,
    },
    /// Whether the optional attribute in this row of the tables, whose value is fixed, is present.
    Presence(AttributeId),
    /// The text of simple content, or the whole content of a [`StructRole::Document`].
    Value(Ty),
    /// Child elements.
    Member {
        member: Member,
        /// See [`Field::unordered_leaves`].
        unordered: Option<Leaves>,
    },
    /// The elements and attributes that wildcards allow.
    Extensions {
        /// The leaf of the element wildcard, unless there is only an attribute wildcard.
        wildcard_leaf: Option<u32>,
        /// See [`Field::unordered_leaves`].
        unordered: Option<Leaves>,
        /// Whether it also holds the attributes. Only the first such field of an element does.
        takes_attributes: bool,
    },
    /// The text of mixed content whose children are in other fields.
    MixedText,
    /// The text and the children of mixed content in order, as a `Vec` of this enum.
    MixedContent(ItemId),
    /// The prefixes and schema hints of a document.
    Markup,
}

impl FieldKind {
    /// Returns the type of an attribute, of text or of children, however often they occur.
    pub fn ty(&self) -> Option<&Ty> {
        match self {
            Self::Attribute { ty, .. } | Self::Value(ty) => Some(ty),
            Self::Member { member, .. } => Some(&member.ty),
            _ => None,
        }
    }

    /// Returns whether the field is an `Option`, a `Vec` of children, or neither.
    pub fn cardinality(&self) -> Cardinality {
        match self {
            Self::Attribute {
                required: false, ..
            } => Cardinality::Optional,
            Self::Member { member, .. } => member.cardinality,
            Self::MixedContent(_) => Cardinality::Many,
            _ => Cardinality::One,
        }
    }

    /// Returns the type of a field that every value of its struct must fill. Any other field is an
    /// `Option`, a `Vec`, or a type of the runtime that can be empty.
    pub fn required_ty(&self) -> Option<&Ty> {
        self.ty().filter(|_| self.cardinality() == Cardinality::One)
    }
}

impl Field {
    /// Creates a field without a starting value.
    pub fn new(label: Label, kind: FieldKind) -> Self {
        Self {
            label,
            kind,
            start: None,
            needs_item: false,
        }
    }

    /// Whether it stands for a declared attribute.
    pub fn is_attribute(&self) -> bool {
        matches!(
            self.kind,
            FieldKind::Attribute { .. } | FieldKind::Presence(_)
        )
    }

    pub fn is_extensions(&self) -> bool {
        matches!(self.kind, FieldKind::Extensions { .. })
    }

    /// Whether it holds the elements that a wildcard allows.
    pub fn takes_wildcard_elements(&self) -> bool {
        matches!(
            self.kind,
            FieldKind::Extensions {
                wildcard_leaf: Some(_),
                ..
            }
        )
    }

    /// Returns the leaves of the group that the field is part of, if that group's children come in
    /// any order. The fields of such a group are adjacent, and one loop reads them all.
    pub fn unordered_leaves(&self) -> Option<Leaves> {
        match self.kind {
            FieldKind::Member { unordered, .. } | FieldKind::Extensions { unordered, .. } => {
                unordered
            }
            _ => None,
        }
    }
}
