//! The Rust types that a schema becomes, as plain data.

mod accessor;
mod call;
mod enums;
mod member;
mod structs;

pub(crate) use accessor::{Accessor, FieldKey, Held, Returned, Route};
pub(crate) use call::{Call, CallArgument, Detail};
pub(crate) use enums::{Attempt, Enum, EnumRole, Variant, VariantKind};
pub(crate) use member::{Cardinality, Leaves, Member};
pub(crate) use structs::{Field, FieldKind, FixedAttribute, Start, Struct, StructRole};

use crate::diagnostics::Site;
use crate::shape::hazards::{Hazard, Hazards};
use crate::shape::label::Label;
use crate::shape::mapping::Mapping;
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::{Builtin, ElementId, TypeId};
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
    /// The other items that have names, in the order of the schemas. All but the extern ones are
    /// emitted.
    pub order: Vec<ItemId>,
    /// What mapping 1 handles badly in these types.
    pub hazards: Hazards,
    /// A submodule for each namespace that has items, except that of the first schema.
    pub modules: Vec<Module>,
    /// The types that the user has chosen for simple types.
    pub mapped_types: Vec<MappedType>,
    /// The fingerprints of the components that the types stand for, in ascending order.
    pub fingerprints: Vec<u64>,
    /// What the module of each extern namespace must have been generated from.
    pub expectations: Vec<Expectation>,
}

/// The schema that the types of an extern namespace must come from.
pub(crate) struct Expectation {
    pub namespace: String,
    /// The path of their module.
    pub path: String,
    /// The fingerprint of each component that is needed, and its description.
    pub components: Vec<(u64, String)>,
}

/// Where the definition of an item is.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Home {
    Here,
    /// In the module with this path, which was generated apart.
    Extern(Rc<str>),
    /// Only extern items hold it, and they have a copy of their own. It counts for their sizes.
    Unneeded,
}

/// A Rust type that the user has chosen for a simple type.
pub(crate) struct MappedType {
    /// Its path, as the top level of the generated code would name it.
    pub rust_type: String,
    /// The built-in type of its values. That is `xs:anySimpleType` for a list or a union.
    pub builtin: Builtin,
}

impl Shape {
    /// Returns `Root`, and then the other items that have names.
    pub fn named(&self) -> impl Iterator<Item = ItemId> + Clone {
        std::iter::once(self.root).chain(self.order.iter().copied())
    }

    /// Whether the generated code can name a type that it finds inside the item `holder`. An extern
    /// item has its own copy of any type that is not extern.
    pub fn can_name(&self, ty: &Ty, holder: ItemId) -> bool {
        !self[holder].is_extern() || ty.item().is_none_or(|id| self[id].is_extern())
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
    pub home: Home,
    /// Its schema type, if a user's `#[derive]` may have the item as a field. The derive needs that
    /// to validate the field.
    pub described_type: Option<DescribedType>,
    /// The global element whose documents it reads and writes.
    pub global_element: Option<ElementId>,
    /// Whether it implements `Default`.
    pub has_default: bool,
    /// Whether its variants are so many or so large that derived impls would take too much stack.
    pub is_wide_enum: bool,
    /// Whether it implements `Send` and `Sync` explicitly, since rustc would give up on proving
    /// them.
    pub is_declared_thread_safe: bool,
    /// The derive macros that options add.
    pub derives: Vec<String>,
    /// For an enum of derived types or of substitutes, what the fields of its base stand for.
    pub base_fields: Vec<FieldKey>,
    /// The methods that give those fields.
    pub accessors: Vec<Accessor>,
    /// The macros of another crate that add methods to it.
    pub calls: Vec<Call>,
    /// Whether one of those adds `new`, in place of the mapping's own.
    pub has_other_constructor: bool,
}

impl Item {
    pub fn is_extern(&self) -> bool {
        matches!(self.home, Home::Extern(_))
    }

    /// Creates an item of which the later steps have decided nothing yet.
    pub fn new(label: Label, namespace: Rc<str>, site: Option<Site>, kind: ItemKind) -> Self {
        Self {
            label,
            namespace,
            site,
            kind,
            home: Home::Here,
            described_type: None,
            global_element: None,
            has_default: false,
            is_wide_enum: false,
            is_declared_thread_safe: false,
            derives: Vec::new(),
            base_fields: Vec::new(),
            accessors: Vec::new(),
            calls: Vec::new(),
            has_other_constructor: false,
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
    /// Nothing is emitted: no root leads to the item, or it was an alias with the name of its
    /// target. While items are built, this also stands for a definition that is still to come.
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
