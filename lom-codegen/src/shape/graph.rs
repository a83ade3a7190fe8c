//! The items as a graph, in which an item has a link to each item that it holds.

use crate::shape::item::{Cardinality, FieldKind, ItemKind, Member, Shape, VariantKind};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// A field or variant that holds an item.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// The index of the field or variant.
    pub index: usize,
    pub target: ItemId,
    pub cardinality: Cardinality,
    /// The pointer that is directly around the target, if there is one.
    pub pointer: Option<Wrapper>,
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
            via,
        };
        for wrapper in ty.wrappers() {
            match wrapper {
                Wrapper::List => link.cardinality = Cardinality::Many,
                Wrapper::Box => link.pointer = Some(wrapper),
                _ => {}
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
    use Cardinality::{Many, One, Optional};

    match kind {
        ItemKind::Struct(body) => match &body.fields[index].kind {
            FieldKind::Member { member, .. } => Link::to_member(index, member),
            FieldKind::Attribute { ty, required, .. } => {
                let cardinality = if *required { One } else { Optional };
                Link::new(index, ty, cardinality, Via::Value)
            }
            FieldKind::Value(ty) => Link::new(index, ty, One, Via::Value),
            FieldKind::MixedContent(id) => Link::new(index, &Ty::Item(*id), Many, Via::Value),
            _ => None,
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
            ids.sort_by_key(|id| id.0);
            for id in &ids {
                numbers[id.0] = number;
            }
            members.push(ids);
        }
        Self { members, numbers }
    }

    /// Whether a link from an item lies on a cycle.
    pub fn is_on_cycle(&self, from: ItemId, link: &Link) -> bool {
        self.numbers[from.0] == self.numbers[link.target.0]
    }
}
