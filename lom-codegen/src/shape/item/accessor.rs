//! The methods by which an enum gives the fields that all its variants have from their base.

use crate::shape::item::member::Cardinality;
use crate::shape::label::Label;
use crate::shape::ty::{ItemId, Ty};
use lom_runtime::tables::NameId;

/// What a field stands for. It is the same in a type and in those that derive from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum FieldKey {
    Value,
    Attribute(NameId),
    Element(NameId),
    /// A group, a substitution group or mixed content, by its item.
    Group(ItemId),
    Extensions,
    MixedText,
}

/// A method of an enum of derived types or of substitutes.
#[derive(Clone)]
pub(crate) struct Accessor {
    pub key: FieldKey,
    /// The name and the documentation.
    pub label: Label,
    pub held: Held,
    /// The greatest among the variants. It is at least `Optional` if one can lack the field.
    pub cardinality: Cardinality,
    /// Where each variant has the field.
    pub routes: Vec<Route>,
}

/// What an [`Accessor`] gives, without any `Option`, `Vec` or box.
#[derive(Clone, PartialEq)]
pub(crate) enum Held {
    Value(Ty),
    Extensions,
    MixedText,
    /// The result of a getter that applies a default.
    Default(Returned),
}

/// The return type of a getter that applies a default.
#[derive(Clone, PartialEq)]
pub(crate) struct Returned {
    /// The type of the text, without any struct or wrapper around it. The field derefs to it.
    pub text: Ty,
    /// Whether each value is an `Option`, which is `None` for a nil element.
    pub is_nillable: bool,
    /// Whether the values are in a `Vec`.
    pub is_repeated: bool,
}

/// The way from the content of a variant to a field of the base.
#[derive(Clone)]
pub(crate) enum Route {
    /// Through these fields. With none, the content is the value itself.
    Fields {
        names: Vec<String>,
        cardinality: Cardinality,
        is_boxed: bool,
    },
    /// Through a getter of a struct, or an accessor of an enum.
    Method {
        name: String,
        cardinality: Cardinality,
    },
    /// A restriction has removed the field.
    Absent,
}

impl Route {
    /// Returns how many values it leads to.
    pub fn cardinality(&self) -> Cardinality {
        match self {
            Self::Fields { cardinality, .. } | Self::Method { cardinality, .. } => *cardinality,
            Self::Absent => Cardinality::Optional,
        }
    }
}
