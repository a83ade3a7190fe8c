//! Generated enums and their variants.

use crate::shape::item::member::{Cardinality, Member};
use crate::shape::label::Label;
use crate::shape::ty::{Ty, Wrapper};
use lom_runtime::tables::{NameId, TypeId};

/// A generated enum.
pub(crate) struct Enum {
    pub role: EnumRole,
    pub variants: Vec<Variant>,
}

/// What an enum stands for.
pub(crate) enum EnumRole {
    /// A choice, or one piece of mixed content.
    Choice { leaf_count: u32 },
    /// A complex type that has nothing but one choice.
    Content { leaf_count: u32 },
    /// A substitution group: one leaf, whose elements are told apart by name.
    Substitution,
    /// The types that `xsi:type` can put in place of the declared one.
    Derived {
        declared: TypeId,
        /// What every variant holds, if the enum can be used like that.
        shared: Option<Ty>,
    },
    /// The values of an enumeration or a union.
    Values {
        ty: TypeId,
        /// How to read text that is not spelled like a token, in the order of the union.
        attempts: Vec<Attempt>,
    },
    /// The enum `Root`.
    Root,
}

/// One way to read text as a value of an [`EnumRole::Values`].
#[derive(Debug, Clone, Copy)]
pub(crate) enum Attempt {
    /// As a member type of the union, which goes into the variant with this index.
    Member { ty: TypeId, variant: usize },
    /// As another spelling of a token of this enumeration of integers, such as `+01` for `1`.
    Canonical(TypeId),
}

impl Enum {
    /// Whether it is the enum of an enumeration or a union, and so stands for text.
    pub fn is_value_enum(&self) -> bool {
        matches!(self.role, EnumRole::Values { .. })
    }

    /// Whether no variant holds data.
    pub fn has_only_tokens(&self) -> bool {
        self.variants.iter().all(|variant| variant.ty().is_none())
    }

    /// Whether each variant is a token or holds a `String`, so that it can lend its text.
    pub fn is_textual(&self) -> bool {
        let mut types = self.variants.iter().filter_map(Variant::ty);
        types.all(|ty| *ty == Ty::STRING)
    }

    /// Returns the variant of a value enum that holds any other text.
    pub fn string_variant(&self) -> Option<&Variant> {
        self.variants
            .iter()
            .find(|variant| variant.ty() == Some(&Ty::STRING))
    }

    /// Returns the labels of the variants, to be changed.
    pub(super) fn labels_mut(&mut self) -> Vec<&mut Label> {
        self.variants
            .iter_mut()
            .map(|variant| &mut variant.label)
            .collect()
    }
}

/// A variant of a generated enum.
pub(crate) struct Variant {
    pub label: Label,
    pub kind: VariantKind,
}

/// What a variant holds.
#[derive(PartialEq)]
pub(crate) enum VariantKind {
    /// An alternative of a choice.
    Member(Member),
    /// A run of text in mixed content. It is the first variant of its enum.
    Text,
    /// An element of a substitution group, or the root element of a document.
    Element(NameId, Ty),
    /// Content of a type that `xsi:type` can name.
    Derived(TypeId, Ty),
    /// A value of an enumeration.
    Token(String),
    /// A value of any of the member types of a union that have this Rust type.
    UnionMember(Ty),
}

impl Variant {
    pub fn is_boxed(&self) -> bool {
        matches!(self.ty(), Some(Ty::Wrapped(Wrapper::Box, _)))
    }

    /// Returns whether its data is in a `Vec`.
    pub fn cardinality(&self) -> Cardinality {
        match &self.kind {
            VariantKind::Member(member) => member.cardinality,
            _ => Cardinality::One,
        }
    }

    /// Returns the type of the schema's data in the variant, unless it is a token or mixed text.
    pub fn ty(&self) -> Option<&Ty> {
        match &self.kind {
            VariantKind::Member(Member { ty, .. })
            | VariantKind::Element(_, ty)
            | VariantKind::Derived(_, ty)
            | VariantKind::UnionMember(ty) => Some(ty),
            VariantKind::Text | VariantKind::Token(_) => None,
        }
    }
}
