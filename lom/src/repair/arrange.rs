//! Brings the tree of a record into the namespace and the order that a profile wants.
//!
//! Order has no meaning in a record (§5.1), but some profiles fix one.

use crate::model::{Part, ROOT};
use lom_runtime::tables::{Content, Edge, Tables, Term, TypeId};
use lom_runtime::{Document, Element, Node};
use std::mem;

/// Arranges a record for the profile whose root type is `T`.
pub(crate) fn arrange<T: Document>(root: &mut Element) {
    let tables = T::tables();
    let Some((namespace, local)) = T::ROOT else {
        return;
    };
    move_to_namespace(root, namespace);
    if let Some(element) = tables.global_element(namespace, local) {
        sort_children(root, &ROOT, tables, tables[element].ty);
    }
}

/// Moves the elements that are in the namespace of the root to another one.
pub(crate) fn move_to_namespace(root: &mut Element, namespace: &str) {
    if root.name.namespace == namespace {
        return;
    }
    let old = root.name.namespace.clone();
    let mut pending = vec![root];
    while let Some(element) = pending.pop() {
        if element.name.namespace == old {
            namespace.clone_into(&mut element.name.namespace);
        }
        let bound = element.bindings.iter().filter(|&(_, uri)| uri == old);
        for prefix in Vec::from_iter(bound.map(|(prefix, _)| prefix.to_owned())) {
            element.bindings.insert(prefix, namespace);
        }
        for node in &mut element.children {
            if let Node::Element(child) = node {
                pending.push(child);
            }
        }
    }
}

/// Sorts the children of one of LOM's elements as its type lists them, and so on below it. Those of
/// the profile's own elements stay as they are, since their order may have a meaning.
fn sort_children(element: &mut Element, part: &Part, tables: &Tables, ty: TypeId) {
    let content = tables[ty].as_complex().map(|complex| complex.content);
    let Some(Content::Elements(model)) = content else {
        return;
    };
    let edges = &tables.edges[model.edges.range()];
    let namespace = element.name.namespace.clone();

    for node in &mut element.children {
        if let Node::Element(child) = node
            && child.name.namespace == namespace
            && let Some(child_part) = part.child(&child.name.local)
            && let Some(Term::Element(_, id)) = first_edge(child, edges, tables).map(|it| it.term)
        {
            sort_children(child, child_part, tables, tables[id].ty);
        }
    }

    // In a repeated choice, every edge leads back to one state.
    if edges.iter().all(|edge| edge.target == edges[0].target) {
        return;
    }
    // Text stays before the element that follows it, and what the type refuses goes last.
    let mut position = u32::MAX;
    let mut positioned = Vec::new();
    for node in mem::take(&mut element.children).into_iter().rev() {
        if let Node::Element(child) = &node {
            position = first_edge(child, edges, tables).map_or(u32::MAX, |edge| edge.leaf);
        }
        positioned.push((position, node));
    }
    positioned.reverse();
    positioned.sort_by_key(|&(position, _)| position);
    element.children = Vec::from_iter(positioned.into_iter().map(|(_, node)| node));
}

/// Returns the edge of the first particle that declares a child, or else of the first wildcard that
/// allows it.
fn first_edge<'e>(child: &Element, edges: &'e [Edge], tables: &Tables) -> Option<&'e Edge> {
    let matching = edges.iter().filter(|edge| match edge.term {
        Term::Element(name, _) => child.name.is(&tables[name].namespace, &tables[name].local),
        Term::Wildcard(wildcard) => tables[wildcard].allows(tables, &child.name.namespace),
    });
    matching.min_by_key(|edge| (matches!(edge.term, Term::Wildcard(_)), edge.leaf))
}
