//! The Rust types that a schema becomes, as plain data.

use crate::diagnostics::Site;
use crate::model::Annotation;
use lom_runtime::tables::{Builtin, ElementId, NameId, TypeId};
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ItemId(pub usize);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Ty {
    /// The Rust type of a built-in type. Every kind of string is `String`, and of unbounded integer `Integer`.
    Builtin(Builtin),
    Item(ItemId),
    Wrapped(Wrapper, Box<Ty>),
    /// An element that a wildcard allows.
    Element,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Wrapper {
    List,
    Text,
    Lexical,
    Nillable,
    Box,
}

impl Ty {
    pub const STRING: Self = Self::Builtin(Builtin::String);

    pub fn wrapped(self, wrapper: Wrapper) -> Self {
        Self::Wrapped(wrapper, Box::new(self))
    }
}

/// What a clash adds to a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Suffix {
    None,
    Element,
    Attribute,
    Type,
    Value,
    Token,
    Group,
}

/// The name of a type, field or variant, and what else stands before it.
#[derive(Debug, Clone)]
pub(crate) struct Label {
    /// The words that it is made from, as the schema has them.
    pub wish: String,
    pub suffix: Suffix,
    pub annotation: Annotation,
    /// The documentation if the schema has none. It is Markdown already.
    pub fallback: String,
    /// The identifier, once names are handed out.
    pub name: String,
    pub attributes: Vec<String>,
}

impl Label {
    pub fn new(
        wish: impl Into<String>,
        suffix: Suffix,
        annotation: Annotation,
        fallback: impl Into<String>,
    ) -> Self {
        Self {
            wish: wish.into(),
            suffix,
            annotation,
            fallback: fallback.into(),
            name: String::new(),
            attributes: Vec::new(),
        }
    }

    /// A name that the generator adds, and that keeps its spelling in a clash.
    pub fn own(wish: &str, doc: &str) -> Self {
        Self::new(wish, Suffix::None, Annotation::default(), doc)
    }
}

pub(crate) struct Item {
    pub label: Label,
    pub namespace: Rc<str>,
    pub site: Site,
    pub kind: Kind,
    /// The schema type that it stands for, and whether it has the once-only constraint.
    pub described: Option<(TypeId, bool)>,
    /// The global element whose documents it reads and writes.
    pub document: Option<ElementId>,
    pub derives: Vec<String>,
}

pub(crate) enum Kind {
    Struct(Struct),
    Enum(Enum),
    Alias(Ty),
    /// An alias that would have had the very name of its target.
    Omitted,
}

pub(crate) struct Struct {
    pub role: Role,
    pub fields: Vec<Field>,
}

pub(crate) enum Role {
    /// The content of an element.
    Content {
        /// Required attributes with a fixed value, which are written but are no fields.
        fixed: Vec<(NameId, lom_runtime::tables::LiteralId)>,
        /// The names of the elements that have it. `None` if `xsi:type` can put it elsewhere too.
        elements: Option<BTreeSet<String>>,
    },
    /// A sequence of this many leaves.
    Group(u32),
    /// A global element whose type is not its own.
    Document,
}

pub(crate) struct Field {
    pub label: Label,
    pub source: Source,
}

pub(crate) enum Source {
    /// With its row in the tables if it has a default.
    Attribute {
        name: NameId,
        ty: Ty,
        required: bool,
        default: Option<u32>,
    },
    /// The text of simple content, or the whole of a [`Role::Document`].
    Value(Ty),
    Member(Member, Option<Bag>),
    Extensions {
        leaf: Option<u32>,
        bag: Option<Bag>,
        takes_attributes: bool,
    },
    MixedText,
    /// Text and children in order, as this enum.
    Mixed(ItemId),
    Markup,
}

/// Leaves whose elements come in any order, and go to fields.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bag {
    pub leaf: u32,
    pub leaves: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
}

/// An element or a group, as part of a struct or a choice.
pub(crate) struct Member {
    pub leaf: u32,
    pub leaves: u32,
    pub count: Count,
    /// `None` for a group, which writes its own names.
    pub name: Option<NameId>,
    pub ty: Ty,
}

pub(crate) struct Enum {
    pub role: EnumRole,
    pub variants: Vec<Variant>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum EnumRole {
    /// A choice of this many leaves.
    Choice(u32),
    /// One leaf, whose elements are told apart by name.
    Substitution,
    /// The types that `xsi:type` can put in place of this one.
    Derived(TypeId),
    Values(TypeId),
    Root,
}

pub(crate) struct Variant {
    pub label: Label,
    pub case: Case,
}

pub(crate) enum Case {
    Member(Member),
    /// Text in mixed content.
    Text,
    Element(NameId, Ty),
    Derived(TypeId, Ty),
    Token(String),
    /// The members of a union whose values have this Rust type.
    Open(Ty),
}

impl Variant {
    pub fn ty(&self) -> Option<&Ty> {
        match &self.case {
            Case::Member(Member { ty, .. })
            | Case::Element(_, ty)
            | Case::Derived(_, ty)
            | Case::Open(ty) => Some(ty),
            Case::Text | Case::Token(_) => None,
        }
    }
}

/// One thing to try for text that is no token, in the order of the union.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Attempt {
    /// A member, and the index of its variant.
    Member(TypeId, usize),
    /// An enumeration of integers, whose tokens have other spellings.
    Canonical(TypeId),
}

#[derive(Default)]
pub(crate) struct Shape {
    pub items: Vec<Item>,
    /// `Root`.
    pub root: Option<Enum>,
    /// The items that are emitted, in the order of the schemas.
    pub order: Vec<ItemId>,
    /// Each namespace but the first, and its submodule.
    pub modules: Vec<(Rc<str>, String)>,
    pub attempts: std::collections::HashMap<ItemId, Vec<Attempt>>,
}

impl std::ops::Index<ItemId> for Shape {
    type Output = Item;

    fn index(&self, id: ItemId) -> &Item {
        &self.items[id.0]
    }
}

impl std::ops::IndexMut<ItemId> for Shape {
    fn index_mut(&mut self, id: ItemId) -> &mut Item {
        &mut self.items[id.0]
    }
}

impl Kind {
    pub fn first_variant(&self) -> Option<&Label> {
        if let Self::Enum(body) = self {
            body.variants.first().map(|variant| &variant.label)
        } else {
            None
        }
    }

    /// The labels of its fields or variants.
    pub fn labels_mut(&mut self) -> Vec<&mut Label> {
        match self {
            Self::Struct(body) => body
                .fields
                .iter_mut()
                .map(|field| &mut field.label)
                .collect(),
            Self::Enum(body) => body
                .variants
                .iter_mut()
                .map(|variant| &mut variant.label)
                .collect(),
            Self::Alias(_) | Self::Omitted => Vec::new(),
        }
    }
}
