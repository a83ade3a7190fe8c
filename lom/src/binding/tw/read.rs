//! Recognises a TW LOM upload, and reads it for a conversion, whatever its faults.

use super::import::to_ieee;
use crate::binding::shared::notes::Notes;
use crate::generated::custom as ieee;
use crate::input::NAMESPACE;
use crate::repair::read_pruned;
use lom_runtime::xml::Version;
use lom_runtime::{Element, Limits, Node, Report, Severity};

/// Returns whether a record is in TW LOM, and if so notes that it is read as such.
///
/// TW LOM uses IEEE's namespace, so only its elements can tell it apart.
pub(crate) fn detect(root: &Element, notes: &mut Notes) -> bool {
    let Some(element) = find_tw_element(root) else {
        return false;
    };
    let outcome = "is TW LOM's, so the record is read as with `--from tw`";
    notes.adapted("lom", &element.name.local, outcome);
    true
}

/// Returns the first element below `parent` that only TW LOM has.
fn find_tw_element(parent: &Element) -> Option<&Element> {
    for child in parent.elements() {
        if child.name.namespace != NAMESPACE {
            continue;
        }
        let is_tw = match &*child.name.local {
            // IEEE's entity is a vCard, with no children.
            "name" | "org" | "email" => parent.name.local == "entity",
            // The capital letter alone could be a slip, but not with a bare Chinese label.
            "InteractivityType" => child.elements().next().is_none() && !child.text().is_ascii(),
            _ => false,
        };
        if is_tw {
            return Some(child);
        }
        if let Some(found) = find_tw_element(child) {
            return Some(found);
        }
    }
    None
}

/// Reads the tree of an upload into IEEE's types.
pub(crate) fn read(
    root: &Element,
    version: Version,
    limits: Limits,
    notes: &mut Notes,
) -> Result<ieee::Lom, Report> {
    let mut root = root.clone();
    normalize_entities(&mut root);

    let pruned = read_pruned(&root, version, limits)?;
    notes.left_out(pruned.untyped, Severity::Error);
    Ok(to_ieee(pruned.record, notes))
}

/// Puts the text of each entity that has no children into a `name`.
fn normalize_entities(element: &mut Element) {
    if element.name.is(NAMESPACE, "entity") && element.elements().next().is_none() {
        let name = Element::new(NAMESPACE, "name").with_text(&element.text());
        element.children = vec![Node::Element(name)];
    }
    for node in &mut element.children {
        if let Node::Element(child) = node {
            normalize_entities(child);
        }
    }
}
