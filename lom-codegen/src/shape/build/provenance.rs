//! Lists what the types are generated from, and what the extern ones must have been.

use crate::diagnostics::{Reporter, code};
use crate::fingerprint::{Component, Components};
use crate::model::Schema;
use crate::shape::graph;
use crate::shape::item::{Expectation, Home, Shape};
use crate::shape::options::Options;
use lom_runtime::phrase::{namespace, quote};
use lom_runtime::tables::ElementId;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Fills in `fingerprints` and `expectations`. `roots` are the elements that can start a document.
pub(super) fn add(
    shape: &mut Shape,
    schema: &Schema,
    options: &Options,
    roots: &[ElementId],
    reporter: &mut Reporter,
) {
    if !options.mapping.shares_types() {
        return;
    }
    let components = Components::new(schema);
    let namespace_of = |component| &*components.origin(component).namespace;

    let mut starts = Vec::from_iter(roots.iter().copied().map(Component::Element));
    if options.roots.is_empty() {
        let top_level = components.top_level();
        starts.extend(top_level.filter(|&each| options.extern_path(namespace_of(each)).is_none()));
    }
    let reached = components.closure(starts);
    let fingerprints = reached.iter().map(|&each| components.fingerprint(each));
    shape.fingerprints = Vec::from_iter(BTreeSet::from_iter(fingerprints));

    // A namespace of which no type is used may have no module at all.
    for extern_namespace in used_extern_namespaces(shape) {
        let extern_namespace = &*extern_namespace;
        let path = options.extern_path(extern_namespace).expect("it is extern");
        let used = reached
            .iter()
            .filter(|&&each| namespace_of(each) == extern_namespace);
        let needed = components.closure(used.copied());

        // A generated enum cannot be given further variants.
        if let Some(&own) = needed
            .iter()
            .find(|&&each| namespace_of(each) == schema.namespace)
        {
            let message = format!(
                "{} can occur inside the types of {}, but those in {} cannot hold it",
                components.describe(own),
                namespace(extern_namespace),
                quote(path)
            );
            let help = "generate both namespaces in one module, without this `extern_namespace`";
            reporter
                .error(components.origin(own).site, code::OPTION, message)
                .help(help.to_owned());
        }

        let describe =
            |&each: &Component| (components.fingerprint(each), components.describe(each));
        shape.expectations.push(Expectation {
            namespace: extern_namespace.into(),
            path: path.into(),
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
