//! Stage 5: decides the Rust type of each component.

mod boxing;
mod complex;
mod edits;
mod element;
mod group;
mod ident;
mod item;
mod naming;
mod simple;

pub(crate) use item::*;

use crate::config::Options;
use crate::diagnostics::Reporter;
use crate::diagnostics::code;
use crate::limits::{Limit, SchemaLimits};
use crate::model::{Group, Origin, Schema};
use complex::{Markers, Repr};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{ElementId, TypeId, Variety};
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

/// An item that has its id, and waits for its body. That lets types be recursive without recursing.
enum Pending {
    Struct(TypeId, Markers),
    Derived(TypeId, Markers),
    Substitution(ElementId),
}

struct Shaper<'s> {
    schema: &'s Schema,
    options: &'s Options,
    shape: Shape,
    pending: VecDeque<(ItemId, Pending)>,
    simple: HashMap<TypeId, Ty>,
    reprs: HashMap<TypeId, Repr>,
    structs: HashMap<(TypeId, Markers), ItemId>,
    /// For a type that elements use both with and without the once-only constraint, the form that has its name.
    primary: HashMap<TypeId, Markers>,
    derived: HashMap<(TypeId, Markers), Option<ItemId>>,
    /// The types that name each as their base.
    children: HashMap<TypeId, Vec<TypeId>>,
    substitutions: HashMap<ElementId, ItemId>,
    groups: HashMap<(*const Group, group::Form), ItemId>,
    /// The local names of the elements that have each struct, or `None` for any.
    uses: HashMap<ItemId, Option<std::collections::BTreeSet<String>>>,
}

pub(crate) fn shape(
    schema: &Schema,
    options: &Options,
    limits: SchemaLimits,
    reporter: &mut Reporter,
) -> Shape {
    let mut shaper = Shaper {
        schema,
        options,
        shape: Shape::default(),
        pending: VecDeque::new(),
        simple: HashMap::new(),
        reprs: HashMap::new(),
        structs: HashMap::new(),
        primary: HashMap::new(),
        derived: HashMap::new(),
        children: HashMap::new(),
        substitutions: HashMap::new(),
        groups: HashMap::new(),
        uses: HashMap::new(),
    };
    schema.type_ids().for_each(|ty| {
        shaper
            .children
            .entry(schema.tables[ty].base)
            .or_default()
            .push(ty)
    });
    shaper.choose_primary_forms();
    shaper.named_types();
    let globals: Vec<_> = schema
        .element_ids()
        .filter(|&id| schema.element(id).is_global && !schema.tables[id].is_abstract)
        .map(|id| (id, shaper.element(id)))
        .collect();
    let mut size = 0;
    while let Some((id, pending)) = shaper.pending.pop_front() {
        shaper.shape[id].kind = match pending {
            Pending::Struct(ty, markers) => shaper.content_struct(ty, &markers),
            Pending::Derived(ty, markers) => shaper.derived_enum(ty, &markers),
            Pending::Substitution(head) => shaper.substitution_enum(head),
        };
        size += shaper.shape[id].kind.labels_mut().len();
        if size > limits.size {
            limits.report_exceeded(Limit::Size, shaper.shape[id].site, reporter);
            return Shape::default();
        }
    }
    shaper.documents(globals);
    for (id, names) in std::mem::take(&mut shaper.uses) {
        if let Kind::Struct(Struct {
            role: Role::Content { elements, .. },
            ..
        }) = &mut shaper.shape[id].kind
        {
            *elements = names;
        }
    }
    let origins = || {
        schema
            .types
            .iter()
            .map(|ty| &ty.origin)
            .chain(schema.groups.iter().map(|group| &group.origin))
    };
    for unused in options
        .unordered
        .iter()
        .filter(|&selector| !origins().any(|origin| is_selected(origin, selector)))
    {
        reporter.error(
            None,
            code::OPTION,
            format!(
                "`unordered` names {}, which is no namespace, type, element or group of the schemas",
                quote(unused)
            ),
        );
    }
    let mut shape = shaper.shape;
    boxing::box_cycles(&mut shape);
    naming::hand_out(&mut shape, &schema.namespace, reporter);
    edits::apply(&mut shape, options, reporter);
    shape
}

fn is_selected(origin: &Origin, selector: &str) -> bool {
    *origin.namespace == *selector || origin.path.first().is_some_and(|name| **name == *selector)
}

/// The words of a path, without a name that repeats the one before it.
fn words(origin: &Origin) -> String {
    let mut names: Vec<&str> = origin.path.iter().map(|name| &**name).collect();
    names.dedup();
    names.join(" ")
}

impl Shaper<'_> {
    fn add(&mut self, label: Label, origin: &Origin, kind: Kind) -> ItemId {
        let namespace = Rc::clone(&origin.namespace);
        self.shape.items.push(Item {
            label,
            namespace,
            site: origin.site,
            kind,
            described: None,
            document: None,
            derives: Vec::new(),
        });
        ItemId(self.shape.items.len() - 1)
    }

    fn defer(&mut self, label: Label, origin: &Origin, pending: Pending) -> ItemId {
        let id = self.add(label, origin, Kind::Omitted);
        self.pending.push_back((id, pending));
        id
    }

    /// The label of the item that stands for a type.
    fn type_label(&self, ty: TypeId, origin: &Origin, suffix: Suffix) -> Label {
        let last = origin.path.last().map_or("", |name| name);
        let fallback = if self.schema.tables[ty].name.is_some() {
            format!("The `{last}` type.")
        } else {
            format!("The type of `{last}`.")
        };
        Label::new(words(origin), suffix, origin.annotation.clone(), fallback)
    }

    /// Gives every named type an item or an alias, except a list of tokens that only unions use.
    fn named_types(&mut self) {
        let tables = &self.schema.tables;
        let unions = tables.types.iter().filter_map(|ty| {
            if let Variety::Union(members) = &ty.as_simple()?.variety {
                Some(members)
            } else {
                None
            }
        });
        let members: HashSet<TypeId> = unions.flat_map(|members| members.iter().copied()).collect();
        for (ty, defined) in self
            .schema
            .type_ids()
            .zip(&self.schema.types)
            .filter(|(ty, _)| tables[*ty].name.is_some() && !members.contains(ty))
        {
            let target = match self.repr(ty) {
                Repr::Plain(target) => target,
                Repr::Struct(root) => Ty::Item(
                    self.struct_item(root, self.primary.get(&root).cloned().unwrap_or_default()),
                ),
            };
            if !matches!(target, Ty::Item(id) if self.shape[id].site == defined.origin.site) {
                self.add(
                    self.type_label(ty, &defined.origin, Suffix::Type),
                    &defined.origin,
                    Kind::Alias(target),
                );
            }
        }
    }
}
