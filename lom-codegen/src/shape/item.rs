//! The Rust types that a schema becomes, as plain data.
//!
//! A *leaf* is an element or wildcard particle. The leaves of a content model are numbered from 0,
//! in the order of the schema. The engine tells a generated reader which leaf each child matched,
//! so a field finds its children by number and compares no names. Within the type of a group,
//! leaves are numbered from the group's start, since the group may be used in several places.

use crate::diagnostics::Site;
use crate::shape::hazards::{Hazard, Hazards};
use crate::shape::label::Label;
use crate::shape::mapping::Mapping;
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::{AttributeId, ElementId, LiteralId, NameId, TypeId};
use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

/// Every type of one generated file.
#[derive(Default)]
pub(crate) struct Shape {
    /// The mapping that has decided the types. The runtime is told of it.
    pub mapping: Mapping,
    /// Every item, indexed by [`ItemId`].
    pub items: Vec<Item>,
    /// The enum `Root`, which has a variant for each element that can start a document.
    pub root: ItemId,
    /// The other items that are emitted, in the order of the schemas.
    pub order: Vec<ItemId>,
    /// What mapping 1 handles badly in these types.
    pub hazards: Hazards,
    /// A submodule for each namespace that has items, except that of the first schema.
    pub modules: Vec<Module>,
}

impl Shape {
    /// Returns `Root`, and then the other items that are emitted.
    pub fn emitted(&self) -> impl Iterator<Item = ItemId> + Clone {
        std::iter::once(self.root).chain(self.order.iter().copied())
    }

    /// Notes a hazard in an item whose name is assigned. One in `Root` is also in another item.
    pub fn note_hazard(&mut self, hazard: Hazard, id: ItemId) {
        let item = &self.items[id.0];
        if let Some(site) = item.site {
            self.hazards.note(hazard, site, &item.label.name);
        }
    }

    /// Returns the target of an alias, or else the item itself.
    pub fn without_alias(&self, id: ItemId) -> ItemId {
        match self[id].kind {
            ItemKind::Alias(Ty::Item(target)) => target,
            _ => id,
        }
    }

    /// Returns the path of a field or variant as a selector, for a message.
    pub fn member_path(&self, id: ItemId, index: usize) -> String {
        let item = &self[id];
        format!("{}.{}", item.label.name, item.kind.labels()[index].name)
    }

    /// Boxes or unboxes the item that a field or variant holds.
    pub fn set_pointer(&mut self, id: ItemId, index: usize, pointer: Option<Wrapper>) {
        let ty = self[id].kind.element_ty_mut(index);
        ty.expect("only an element or a group is boxed")
            .set_pointer(pointer);
    }
}

impl Index<ItemId> for Shape {
    type Output = Item;

    fn index(&self, id: ItemId) -> &Item {
        &self.items[id.0]
    }
}

impl IndexMut<ItemId> for Shape {
    fn index_mut(&mut self, id: ItemId) -> &mut Item {
        &mut self.items[id.0]
    }
}

/// The submodule that holds the items of one namespace.
pub(crate) struct Module {
    pub namespace: Rc<str>,
    pub name: String,
}

/// A generated struct, enum or alias.
pub(crate) struct Item {
    pub label: Label,
    /// The target namespace of its definition, which decides its module.
    pub namespace: Rc<str>,
    /// The place of its definition, which decides its position in the file. `Root` has none.
    pub site: Option<Site>,
    pub kind: ItemKind,
    /// Its schema type, if a user's `#[derive]` may have the item as a field. The derive needs that
    /// to validate the field.
    pub described_type: Option<DescribedType>,
    /// The global element whose documents it reads and writes.
    pub global_element: Option<ElementId>,
    /// Whether it implements `Default`.
    pub has_default: bool,
    /// Whether its variants are so many or so large that derived impls would take too much stack.
    pub is_wide_enum: bool,
    /// Whether it implements `Send` and `Sync` explicitly, since rustc would give up on proving them.
    pub is_declared_thread_safe: bool,
    /// The derive macros that options add.
    pub derives: Vec<String>,
}

impl Item {
    /// Creates an item of which the later steps have decided nothing yet.
    pub fn new(label: Label, namespace: Rc<str>, site: Option<Site>, kind: ItemKind) -> Self {
        Self {
            label,
            namespace,
            site,
            kind,
            described_type: None,
            global_element: None,
            has_default: false,
            is_wide_enum: false,
            is_declared_thread_safe: false,
            derives: Vec::new(),
        }
    }
}

/// The schema type that an item stands for.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DescribedType {
    pub ty: TypeId,
    /// Whether elements of the item's type have the once-only constraint.
    pub once_only: bool,
}

/// The definition of an item.
pub(crate) enum ItemKind {
    Struct(Struct),
    Enum(Enum),
    Alias(Ty),
    /// Nothing is emitted: no root leads to the item, or it was an alias with the name of its target.
    /// While items are built, this also stands for a definition that is still to come.
    Omitted,
}

impl ItemKind {
    /// Returns the enum, if it is that of an enumeration or a union.
    pub fn as_value_enum(&self) -> Option<&Enum> {
        match self {
            Self::Enum(body) if body.is_value_enum() => Some(body),
            _ => None,
        }
    }

    /// Returns the number of fields or variants.
    pub fn member_count(&self) -> usize {
        match self {
            Self::Struct(body) => body.fields.len(),
            Self::Enum(body) => body.variants.len(),
            Self::Alias(_) | Self::Omitted => 0,
        }
    }

    pub fn is_derived_enum(&self) -> bool {
        matches!(self, Self::Enum(body) if matches!(body.role, EnumRole::Derived { .. }))
    }

    /// Returns the type of a field or variant, if it holds elements or their content.
    pub fn element_ty(&self, index: usize) -> Option<&Ty> {
        match self {
            Self::Struct(body) => match &body.fields[index].kind {
                FieldKind::Member { member, .. } => Some(&member.ty),
                _ => None,
            },
            Self::Enum(body) if !body.is_value_enum() => body.variants[index].ty(),
            _ => None,
        }
    }

    /// Like [`element_ty`](Self::element_ty), for a type that is to be changed.
    pub fn element_ty_mut(&mut self, index: usize) -> Option<&mut Ty> {
        match self {
            Self::Struct(body) => match &mut body.fields[index].kind {
                FieldKind::Member { member, .. } => Some(&mut member.ty),
                _ => None,
            },
            Self::Enum(body) => match &mut body.variants[index].kind {
                VariantKind::Member(Member { ty, .. })
                | VariantKind::Element(_, ty)
                | VariantKind::Derived(_, ty) => Some(ty),
                _ => None,
            },
            Self::Alias(_) | Self::Omitted => None,
        }
    }

    /// Returns the labels of the fields or variants.
    pub fn labels(&self) -> Vec<&Label> {
        match self {
            Self::Struct(body) => body.fields.iter().map(|field| &field.label).collect(),
            Self::Enum(body) => body.variants.iter().map(|variant| &variant.label).collect(),
            Self::Alias(_) | Self::Omitted => Vec::new(),
        }
    }

    /// Returns the label of one field or variant, to be changed.
    pub fn label_mut(&mut self, index: usize) -> &mut Label {
        match self {
            Self::Struct(body) => &mut body.fields[index].label,
            Self::Enum(body) => &mut body.variants[index].label,
            Self::Alias(_) | Self::Omitted => unreachable!("it has no members"),
        }
    }

    /// Returns the labels of the fields or variants, to be changed.
    pub fn labels_mut(&mut self) -> Vec<&mut Label> {
        match self {
            Self::Struct(body) => body
                .fields
                .iter_mut()
                .map(|field| &mut field.label)
                .collect(),
            Self::Enum(body) => body.labels_mut(),
            Self::Alias(_) | Self::Omitted => Vec::new(),
        }
    }
}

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
            StructRole::Group { .. } | StructRole::Document => &[],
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
    /// Where the value is that a required field starts with, if the schema gives one.
    pub start: Option<Start>,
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
        match self {
            Self::Attribute { ty, required, .. } if *required => Some(ty),
            Self::Value(ty) => Some(ty),
            Self::Member { member, .. } if member.cardinality == Cardinality::One => {
                Some(&member.ty)
            }
            _ => None,
        }
    }
}

impl Field {
    /// Creates a field without a starting value.
    pub fn new(label: Label, kind: FieldKind) -> Self {
        Self {
            label,
            kind,
            start: None,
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

/// A run of consecutive leaves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Leaves {
    pub first: u32,
    pub count: u32,
}

/// How often something occurs. Each variant allows more than the one before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cardinality {
    /// `T`.
    One,
    /// `Option<T>`.
    Optional,
    /// `Vec<T>`.
    Many,
}

/// A particle, as a field of a struct or an alternative of a choice.
#[derive(PartialEq)]
pub(crate) struct Member {
    /// The leaves whose elements go here: one for an element or a wildcard, and more for a group.
    pub leaves: Leaves,
    pub cardinality: Cardinality,
    /// The name of the element. It is `None` for a group, a substitution group or a wildcard,
    /// whose values know their own names.
    pub element_name: Option<NameId>,
    pub ty: Ty,
}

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
    fn labels_mut(&mut self) -> Vec<&mut Label> {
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
