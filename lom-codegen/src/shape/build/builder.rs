//! The state that is kept while items are built.

use crate::marker::markers_of;
use crate::model::{Annotation, Group, Origin, Schema};
use crate::shape::build::retyping::Retyping;
use crate::shape::build::words;
use crate::shape::item::{Item, ItemKind, Shape};
use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::options::Options;
use crate::shape::ty::{ItemId, MappedId, Ty};
use lom_runtime::tables::{ElementId, NameId, TypeId};
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

/// Maps the components of a schema to items. The maps make sure that each is mapped only once.
pub(super) struct Builder<'s> {
    pub schema: &'s Schema,
    pub options: &'s Options,
    pub shape: Shape,
    /// The items that have an id, and wait for their definition.
    pub pending: VecDeque<(ItemId, Pending)>,

    /// For each type, the types that have it as their base.
    pub subtypes: HashMap<TypeId, Vec<TypeId>>,
    /// The types of the global elements.
    pub global_element_types: HashSet<TypeId>,
    /// The types of the elements that can start a document.
    pub root_types: HashSet<TypeId>,
    /// The attributes that serve only the once-only idiom.
    pub all_markers: HashSet<NameId>,
    pub retyping: Retyping,
    /// The types that `map_type` names.
    pub mapped: HashMap<TypeId, MappedId>,
    /// For a type that elements use with different rules, those of the struct that has its name.
    pub primary_rules: HashMap<TypeId, ChildRules>,
    /// The elements that have each item as their type.
    pub users: HashMap<ItemId, Users>,

    // The remaining maps hold the results so far.
    pub simple_types: HashMap<TypeId, Ty>,
    pub reprs: HashMap<TypeId, Repr>,
    /// By the type that owns the struct, and the rules that make a difference to it.
    pub structs: HashMap<(TypeId, ChildRules), ItemId>,
    /// `None` records that a type needs no enum of derived types.
    pub derived_enums: HashMap<(TypeId, ChildRules), Option<ItemId>>,
    /// By the head of the substitution group.
    pub substitution_enums: HashMap<ElementId, ItemId>,
    /// By the address of the group, which all references to a named group share.
    pub groups: HashMap<(*const Group, Repetition), ItemId>,
    /// The items of nameless groups, by the names that lead to them.
    pub nameless_groups: HashMap<Rc<[Rc<str>]>, Vec<ItemId>>,
    /// The enums of mixed content, by the type that defines it.
    pub prose_enums: HashMap<TypeId, ItemId>,
}

/// What an identity constraint of an element says of its children.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum ChildRule {
    /// The values of this attribute may not repeat among them: see [`crate::marker`].
    Marker(NameId),
    /// A key requires the child of this name.
    Required(NameId),
}

impl ChildRule {
    pub fn marker(self) -> Option<NameId> {
        match self {
            Self::Marker(marker) => Some(marker),
            Self::Required(_) => None,
        }
    }
}

/// The rules of one element. Most elements have none.
pub(super) type ChildRules = Vec<ChildRule>;

/// A definition that is built later. Deferring it lets a type refer to itself, and keeps the stack
/// flat however long a chain of types is.
pub(super) enum Pending {
    /// The struct of a complex type, or the enum of one that is only a choice.
    Struct(TypeId, ChildRules),
    /// The enum of a declared type and those that derive from it.
    Derived(TypeId, ChildRules),
    /// The enum of the substitution group that has this head.
    Substitution(ElementId),
}

/// How the values of a type are represented in Rust, whatever element has that type.
#[derive(Clone, PartialEq)]
pub(super) enum Repr {
    /// By a Rust type that needs no struct of its own.
    Plain(Ty),
    /// By the struct of this complex type: the type itself, or an ancestor that it adds nothing to.
    Struct(TypeId),
}

/// Where the `Vec` goes when an alternative of a choice can repeat.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Repetition {
    /// The variant holds a `Vec`.
    InVariants,
    /// The choice is in a `Vec` already, so each variant holds one occurrence.
    AroundChoice,
}

/// The elements that have a certain type. An extension that is meant for some elements only is
/// checked against their names.
pub(super) enum Users {
    /// Those with these local names.
    Named(BTreeSet<String>),
    /// Any element may, through `xsi:type`.
    Unknown,
}

impl<'s> Builder<'s> {
    pub fn new(schema: &'s Schema, options: &'s Options, roots: &[ElementId]) -> Self {
        let mut subtypes: HashMap<TypeId, Vec<TypeId>> = HashMap::new();
        for ty in schema.type_ids() {
            subtypes.entry(schema.tables[ty].base).or_default().push(ty);
        }
        let all_markers: HashSet<NameId> = schema
            .element_ids()
            .flat_map(|id| markers_of(&schema.tables, id))
            .collect();
        Self {
            schema,
            options,
            shape: Shape {
                mapping: options.mapping,
                ..Shape::default()
            },
            pending: VecDeque::new(),
            subtypes,
            global_element_types: schema
                .global_element_ids()
                .map(|id| schema.tables[id].ty)
                .collect(),
            root_types: roots.iter().map(|&id| schema.tables[id].ty).collect(),
            retyping: Retyping::new(schema, options, &all_markers),
            all_markers,
            mapped: HashMap::new(),
            primary_rules: HashMap::new(),
            users: HashMap::new(),
            simple_types: HashMap::new(),
            reprs: HashMap::new(),
            structs: HashMap::new(),
            derived_enums: HashMap::new(),
            substitution_enums: HashMap::new(),
            groups: HashMap::new(),
            nameless_groups: HashMap::new(),
            prose_enums: HashMap::new(),
        }
    }

    /// Adds an item for the component that is defined at `origin`.
    pub fn add(&mut self, label: Label, origin: &Origin, kind: ItemKind) -> ItemId {
        let id = ItemId(self.shape.items.len());
        let namespace = Rc::clone(&origin.namespace);
        let item = Item::new(label, namespace, Some(origin.site), kind);
        self.shape.items.push(item);
        id
    }

    /// Adds an item whose definition is built later.
    pub fn defer(&mut self, label: Label, origin: &Origin, pending: Pending) -> ItemId {
        let id = self.add(label, origin, ItemKind::Omitted);
        self.pending.push_back((id, pending));
        id
    }

    /// Returns where a type is defined. The type must not be built in.
    pub fn origin(&self, ty: TypeId) -> &'s Origin {
        let definition = self.schema.type_definition(ty);
        &definition.expect("a built-in type gets no item").origin
    }

    /// Returns the label of an item or variant that stands for a type of the schema.
    pub fn type_label(&self, ty: TypeId, kind: LabelKind) -> Label {
        let origin = self.origin(ty);
        let name = origin.innermost_name();
        let doc = match self.schema.tables[ty].name {
            Some(_) => format!("The `{name}` type."),
            None => format!("The type of `{name}`."),
        };
        let mut label = Label::new(path_words(origin), kind, origin.annotation.clone(), doc);
        if self.schema.tables[ty].name.is_some() || !self.options.mapping.has_descriptive_names() {
            return label.in_namespace(&origin.namespace);
        }

        if origin.path.len() > 1 {
            label.invented(words::for_nested_type(origin))
        } else if self.global_element_types.contains(&ty) {
            label.kind = LabelKind::Element;
            label
        } else {
            label.ranked(Rank::Borrowed)
        }
    }

    /// Returns the label of a field or variant that holds an element or an attribute.
    pub fn declared_label(&self, name: NameId, kind: LabelKind, annotation: Annotation) -> Label {
        let name = &self.schema.tables[name];
        let noun = match kind {
            LabelKind::Attribute => "attribute",
            _ => "element",
        };
        let doc = format!("The `{}` {noun}.", name.local);
        Label::new(&*name.local, kind, annotation, doc).in_namespace(&name.namespace)
    }
}

/// Returns the names that lead to a component, as words. The anonymous type of `item` in `order` is
/// `order item`. A name that repeats the one before it is left out.
pub(super) fn path_words(origin: &Origin) -> String {
    let mut names: Vec<&str> = origin.path.iter().map(|name| &**name).collect();
    names.dedup();
    names.join(" ")
}
