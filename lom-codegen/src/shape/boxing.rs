//! Decides which fields and variants are boxed.
//!
//! A type cannot contain itself by value. A schema can only be recursive through an element, so
//! every element that lies on a cycle of types is boxed, and nothing else is. Boxing them all,
//! rather than as few as would do, makes the result independent of the order of the schema.

use crate::shape::item::{Cardinality, FieldKind, ItemKind, Member, Shape, VariantKind};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// Boxes the elements that lie on a cycle of types.
pub(super) fn box_cycles(shape: &mut Shape) {
    let components = strong_components(shape);
    for (index, item) in shape.items.iter_mut().enumerate() {
        for link in links(&mut item.kind) {
            let is_on_cycle = components[index] == components[link.target.0];
            if link.via == Via::Element && is_on_cycle {
                *link.ty = Ty::Item(link.target).wrapped(Wrapper::Box);
            }
        }
    }
}

/// Returns the number of each item's strongly connected component. Two items have the same number
/// exactly if each contains the other by value, however indirectly.
fn strong_components(shape: &mut Shape) -> Vec<usize> {
    // The shape is borrowed mutably only because `links` also serves to insert the boxes.
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = shape.items.iter().map(|_| graph.add_node(())).collect();
    for (item, &node) in shape.items.iter_mut().zip(&nodes) {
        for link in links(&mut item.kind) {
            graph.add_edge(node, nodes[link.target.0], ());
        }
    }

    let mut numbers = vec![0; nodes.len()];
    for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
        for node in component {
            numbers[node.index()] = number;
        }
    }
    numbers
}

/// A place where one item holds another by value.
struct Link<'a> {
    /// The type that a box would replace.
    ty: &'a mut Ty,
    target: ItemId,
    via: Via,
}

/// The construct of the schema that makes a link.
#[derive(PartialEq)]
enum Via {
    Element,
    /// A group, a substitution group or a derived type.
    Other,
}

impl<'a> Link<'a> {
    fn to_type(ty: &'a mut Ty, via: Via) -> Option<Self> {
        // The box goes inside, as in `Nillable<Box<T>>`.
        let ty = match ty {
            Ty::Wrapped(Wrapper::Nillable, inner) => inner,
            _ => ty,
        };
        let Ty::Item(target) = *ty else {
            return None;
        };
        Some(Self { ty, target, via })
    }

    fn to_member(member: &'a mut Member) -> Option<Self> {
        // A `Vec` already keeps its items on the heap.
        if member.cardinality == Cardinality::Many {
            return None;
        }
        let via = match member.element_name {
            Some(_) => Via::Element,
            None => Via::Other,
        };
        Self::to_type(&mut member.ty, via)
    }
}

/// Returns the links from an item. Simple values are left out, since they are never recursive.
fn links(kind: &mut ItemKind) -> Vec<Link<'_>> {
    match kind {
        ItemKind::Struct(body) => body
            .fields
            .iter_mut()
            .filter_map(|field| match &mut field.kind {
                FieldKind::Member { member, .. } => Link::to_member(member),
                _ => None,
            })
            .collect(),
        ItemKind::Enum(body) => body
            .variants
            .iter_mut()
            .filter_map(|variant| match &mut variant.kind {
                VariantKind::Member(member) => Link::to_member(member),
                VariantKind::Element(_, ty) => Link::to_type(ty, Via::Element),
                VariantKind::Derived(_, ty) => Link::to_type(ty, Via::Other),
                VariantKind::Text | VariantKind::Token(_) | VariantKind::UnionMember(_) => None,
            })
            .collect(),
        // No field refers to an alias, so none lies on a cycle.
        ItemKind::Alias(_) | ItemKind::Omitted => Vec::new(),
    }
}
