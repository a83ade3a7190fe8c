//! Boxes the elements that lie on a cycle of types, and no others.

use super::{Case, Count, ItemId, Kind, Member, Shape, Source, Ty, Wrapper};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// Every cycle passes through an element, so only those need a box.
#[derive(PartialEq)]
enum Link {
    Element,
    Other,
}

fn member(member: &mut Member) -> Option<(&mut Ty, Link)> {
    (member.count != Count::Many).then_some((
        &mut member.ty,
        if member.name.is_some() {
            Link::Element
        } else {
            Link::Other
        },
    ))
}

/// The types that an item holds by value.
fn links(kind: &mut Kind) -> Vec<(&mut Ty, ItemId, Link)> {
    let held: Vec<_> = match kind {
        Kind::Struct(body) => body
            .fields
            .iter_mut()
            .filter_map(|field| {
                if let Source::Member(held, _) = &mut field.source {
                    member(held)
                } else {
                    None
                }
            })
            .collect(),
        Kind::Enum(body) => {
            let each = body
                .variants
                .iter_mut()
                .filter_map(|variant| match &mut variant.case {
                    Case::Member(held) => member(held),
                    Case::Element(_, ty) => Some((ty, Link::Element)),
                    Case::Derived(_, ty) => Some((ty, Link::Other)),
                    _ => None,
                });
            each.collect()
        }
        Kind::Alias(_) | Kind::Omitted => Vec::new(),
    };
    let each = held.into_iter().filter_map(|(ty, link)| {
        let ty = if let Ty::Wrapped(Wrapper::Nillable, inner) = ty {
            &mut **inner
        } else {
            ty
        };
        if let Ty::Item(id) = *ty {
            Some((ty, id, link))
        } else {
            None
        }
    });
    each.collect()
}

pub(super) fn box_cycles(shape: &mut Shape) {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = shape.items.iter().map(|_| graph.add_node(())).collect();
    for (item, &from) in shape.items.iter_mut().zip(&nodes) {
        graph.extend_with_edges(
            links(&mut item.kind)
                .into_iter()
                .map(|(_, to, _)| (from, nodes[to.0])),
        );
    }
    let mut components = vec![0; nodes.len()];
    for (index, component) in kosaraju_scc(&graph).into_iter().enumerate() {
        component
            .into_iter()
            .for_each(|node| components[node.index()] = index);
    }
    for (from, item) in shape.items.iter_mut().enumerate() {
        for (ty, to, _) in links(&mut item.kind)
            .into_iter()
            .filter(|(_, to, link)| *link == Link::Element && components[from] == components[to.0])
        {
            *ty = Ty::Item(to).wrapped(Wrapper::Box);
        }
    }
}
