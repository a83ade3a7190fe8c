//! The items as a graph, in which an item has a link to each item that it holds.

use crate::shape::item::{Cardinality, FieldKind, ItemKind, Member, Shape, VariantKind};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use std::collections::HashSet;

/// A field or variant that holds an item.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// The index of the field or variant.
    pub index: usize,
    pub target: ItemId,
    pub cardinality: Cardinality,
    /// The pointer that is directly around the target, if there is one.
    pub pointer: Option<Wrapper>,
    pub is_nillable: bool,
    pub via: Via,
}

/// The construct of the schema that makes a link.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Via {
    Element,
    /// A group, a substitution group or a derived type.
    Group,
    /// An attribute, text or mixed content, or the value of a wrapper. It is never boxed.
    Value,
}

impl Link {
    fn new(index: usize, ty: &Ty, cardinality: Cardinality, via: Via) -> Option<Self> {
        let mut link = Self {
            index,
            target: ty.item()?,
            cardinality,
            pointer: None,
            is_nillable: false,
            via,
        };
        for wrapper in ty.wrappers() {
            match wrapper {
                Wrapper::List => link.cardinality = Cardinality::Many,
                Wrapper::Box | Wrapper::Indirect => link.pointer = Some(wrapper),
                Wrapper::Nillable => link.is_nillable = true,
                Wrapper::Text | Wrapper::Lexical | Wrapper::Typed => {}
            }
        }
        Some(link)
    }

    fn to_member(index: usize, member: &Member) -> Option<Self> {
        let via = match member.element_name {
            Some(_) => Via::Element,
            None => Via::Group,
        };
        Self::new(index, &member.ty, member.cardinality, via)
    }

    /// Whether a pointer can go around the target. Text is never worth one.
    pub fn can_have_pointer(&self, shape: &Shape) -> bool {
        self.via != Via::Value && shape[self.target].kind.as_value_enum().is_none()
    }

    /// Whether the target is part of its holder's own memory. A `Vec` keeps its items on the heap.
    pub fn is_by_value(&self) -> bool {
        self.cardinality != Cardinality::Many && self.pointer.is_none()
    }
}

/// Returns the links from an item, in the order of its fields or variants.
pub(super) fn links(kind: &ItemKind) -> impl Iterator<Item = Link> {
    (0..kind.member_count()).filter_map(|index| link(kind, index))
}

/// Returns the link of one field or variant, if that holds an item.
pub(super) fn link(kind: &ItemKind, index: usize) -> Option<Link> {
    use Cardinality::{Many, One};

    match kind {
        ItemKind::Struct(body) => match &body.fields[index].kind {
            FieldKind::Member { member, .. } => Link::to_member(index, member),
            FieldKind::MixedContent(id) => Link::new(index, &Ty::Item(*id), Many, Via::Value),
            field => Link::new(index, field.ty()?, field.cardinality(), Via::Value),
        },
        ItemKind::Enum(body) => match &body.variants[index].kind {
            VariantKind::Member(member) => Link::to_member(index, member),
            VariantKind::Element(_, ty) => Link::new(index, ty, One, Via::Element),
            VariantKind::Derived(_, ty) => Link::new(index, ty, One, Via::Group),
            VariantKind::UnionMember(ty) => Link::new(index, ty, One, Via::Value),
            VariantKind::Text | VariantKind::Token(_) => None,
        },
        ItemKind::Alias(_) | ItemKind::Omitted => None,
    }
}

/// The strongly connected components of the items. Two items are in one component exactly if each
/// holds the other, however indirectly.
pub(super) struct Components {
    /// The items of each component. A component comes after all those that it holds.
    pub members: Vec<Vec<ItemId>>,
    /// For each item, the index of its component.
    numbers: Vec<usize>,
}

impl Components {
    /// Finds the components of the graph that has only the links for which `counts` holds.
    pub fn of(shape: &Shape, counts: impl Fn(&Link) -> bool) -> Self {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = shape.items.iter().map(|_| graph.add_node(())).collect();
        for (item, &node) in shape.items.iter().zip(&nodes) {
            for link in links(&item.kind).filter(&counts) {
                graph.add_edge(node, nodes[link.target.0], ());
            }
        }

        let mut members = Vec::new();
        let mut numbers = vec![0; nodes.len()];
        // This algorithm does not recurse, and gives the components in postorder.
        for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
            let mut ids: Vec<ItemId> = component.iter().map(|node| ItemId(node.index())).collect();
            ids.sort();
            for id in &ids {
                numbers[id.0] = number;
            }
            members.push(ids);
        }
        Self { members, numbers }
    }

    /// Whether an item holds itself, however indirectly.
    pub fn is_recursive(&self, shape: &Shape, id: ItemId) -> bool {
        links(&shape[id].kind).any(|link| self.is_on_cycle(id, &link))
    }

    /// Whether a link from an item lies on a cycle.
    pub fn is_on_cycle(&self, from: ItemId, link: &Link) -> bool {
        self.numbers[from.0] == self.numbers[link.target.0]
    }
}

/// A step of [`depth_first`].
pub(super) enum Event {
    /// A link leads to an item that has not been seen.
    Enter { from: ItemId, link: Link },
    /// A link leads back to an item that is not finished, and so closes a cycle.
    Back(Link),
    /// All that an item holds has been seen.
    Finish(ItemId),
}

/// Visits each item that the `starts` lead to by the links for which `follows` holds.
pub(super) fn depth_first(
    shape: &Shape,
    starts: impl IntoIterator<Item = ItemId>,
    follows: impl Fn(ItemId, &Link) -> bool,
    mut visit: impl FnMut(Event),
) {
    let mut seen = HashSet::new();
    let mut finished = HashSet::new();
    // A chain can have any length, so this does not recurse.
    let mut path = Vec::new();
    for start in starts {
        if seen.insert(start) {
            path.push((start, links(&shape[start].kind)));
        }
        while let Some((id, remaining)) = path.last_mut() {
            let from = *id;
            match remaining.find(|link| follows(from, link)) {
                Some(link) if seen.insert(link.target) => {
                    visit(Event::Enter { from, link });
                    path.push((link.target, links(&shape[link.target].kind)));
                }
                Some(link) if !finished.contains(&link.target) => visit(Event::Back(link)),
                Some(_) => {}
                None => {
                    finished.insert(from);
                    visit(Event::Finish(from));
                    path.pop();
                }
            }
        }
    }
}

/// Returns the items that `starts` lead to, without looking into those for which `is_opaque` holds.
pub(super) fn reached(
    shape: &Shape,
    starts: impl IntoIterator<Item = ItemId>,
    is_opaque: impl Fn(ItemId) -> bool,
) -> HashSet<ItemId> {
    let mut reached = HashSet::new();
    depth_first(
        shape,
        starts,
        |from, _| !is_opaque(from),
        |event| {
            if let Event::Finish(id) = event {
                reached.insert(id);
            }
        },
    );
    reached
}
