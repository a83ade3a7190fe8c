//! The elements and attributes that a profile adds to LOM's, and that no wildcard of LOM allows.
//!
//! They are taken out of the tree before it is read as a `Lom`, and then put into the `extensions`
//! of the elements that they stood in.

use super::holder::Holder;
use crate::generated::custom::Lom;
use crate::input::NAMESPACE;
use crate::model::{Kind, Part, ROOT};
use lom_runtime::xml::XSI;
use lom_runtime::{Attribute, Element, Node};
use std::collections::HashMap;
use std::mem;

/// The name of a child, and how many of that name come before it.
type Step = (&'static str, usize);

/// What a profile has added to one of LOM's elements.
pub(super) struct Additions {
    /// The way from the root to that element.
    path: Vec<Step>,
    attributes: Vec<Attribute>,
    elements: Vec<Element>,
}

/// Takes the additions out of a record.
pub(super) fn take(root: &mut Element) -> Vec<Additions> {
    let mut taken = Vec::new();
    take_from(root, &ROOT, &mut Vec::new(), &mut taken);
    taken
}

fn take_from(element: &mut Element, part: &Part, path: &mut Vec<Step>, taken: &mut Vec<Additions>) {
    let is_added = |attribute: &mut Attribute| is_added_attribute(attribute, part);
    let attributes = Vec::from_iter(element.attributes.extract_if(.., is_added));

    let mut elements = Vec::new();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for node in mem::take(&mut element.children) {
        let Node::Element(mut child) = node else {
            element.children.push(node);
            continue;
        };
        // A second of what the standard allows once is an addition too.
        let has_field = |it: &&Part| {
            child.name.is(NAMESPACE, it.name)
                && (it.most_items.is_some() || !counts.contains_key(it.name))
        };
        if let Some(child_part) = part.children().iter().find(has_field) {
            let count = counts.entry(child_part.name).or_default();
            path.push((child_part.name, *count));
            *count += 1;
            take_from(&mut child, child_part, path, taken);
            path.pop();
        } else if !is_foreign(&child.name.namespace) || matches!(part.kind, Kind::Text(_)) {
            elements.push(child);
            continue;
        }
        element.children.push(Node::Element(child));
    }

    if !attributes.is_empty() || !elements.is_empty() {
        taken.push(Additions {
            path: path.clone(),
            attributes,
            elements,
        });
    }
}

/// Whether LOM's wildcards allow a namespace.
fn is_foreign(namespace: &str) -> bool {
    !namespace.is_empty() && namespace != NAMESPACE
}

fn is_added_attribute(attribute: &Attribute, part: &Part) -> bool {
    let name = &attribute.name;
    // These two refer to the profile's types and declarations.
    if name.is(XSI, "type") || name.is(XSI, "nil") {
        return true;
    }
    let is_of_lom = part.name == "string" && name.is("", "language");
    !is_foreign(&name.namespace) && !is_of_lom
}

/// Puts the additions into the record that was read from the tree that they were taken from.
pub(super) fn put_back(record: &mut Lom, taken: Vec<Additions>) {
    for additions in taken {
        let mut holder: &mut dyn Holder = record;
        for (name, index) in additions.path {
            let child = holder.child(name, index);
            holder = child.expect("each element of the data model has a field");
        }
        let extensions = holder.extensions();
        extensions.attributes_mut().extend(additions.attributes);
        extensions.elements_mut().extend(additions.elements);
    }
}
