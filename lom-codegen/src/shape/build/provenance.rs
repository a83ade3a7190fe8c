//! Lists what the types are generated from, and what the extern ones must have been.

use crate::fingerprint::{Component, Components};
use crate::model::Schema;
use crate::shape::graph;
use crate::shape::item::{Expectation, Home, Shape};
use crate::shape::options::Options;
use lom_runtime::tables::ElementId;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Fills in `fingerprints` and `expectations`. `roots` are the elements that can start a document.
pub(super) fn add(shape: &mut Shape, schema: &Schema, options: &Options, roots: &[ElementId]) {
    if !options.mapping.shares_types() {
        return;
    }
    let components = Components::new(schema);
    let namespace_of = |component| &*components.origin(component).namespace;

    let is_extern = |namespace: &str| options.extern_path(namespace).is_some();

    let mut starts = Vec::from_iter(roots.iter().copied().map(Component::Element));
    if options.roots.is_empty() {
        starts.extend(
            components
                .all()
                .filter(|&each| !is_extern(namespace_of(each))),
        );
    }
    let reached = components.closure(starts, &|_| true);
    let fingerprints = reached.iter().map(|&each| components.fingerprint(each));
    shape.fingerprints = Vec::from_iter(BTreeSet::from_iter(fingerprints));

    // A namespace of which no type is used may have no module at all.
    for namespace in used_extern_namespaces(shape) {
        // What can stand for a global element matters only if an extern type holds that.
        let used = reached
            .iter()
            .copied()
            .filter(|&each| namespace_of(each) == &*namespace);
        let holders = used
            .clone()
            .filter(|each| !matches!(each, Component::Element(_)));
        let mut needed = components.closure(holders, &is_extern);
        needed.extend(used);

        let describe =
            |&each: &Component| (components.fingerprint(each), components.describe(each));
        shape.expectations.push(Expectation {
            namespace: namespace.to_string(),
            path: options
                .extern_path(&namespace)
                .expect("it is extern")
                .into(),
            components: needed.iter().map(describe).collect(),
        });
    }
}

/// Returns the namespace of each extern item that the generated code names.
fn used_extern_namespaces(shape: &Shape) -> BTreeSet<Rc<str>> {
    let own = shape.items.iter().filter(|item| item.home == Home::Here);
    let held = own
        .flat_map(|item| graph::links(&item.kind))
        .map(|link| &shape[link.target]);
    held.filter(|item| item.is_extern())
        .map(|item| Rc::clone(&item.namespace))
        .collect()
}
