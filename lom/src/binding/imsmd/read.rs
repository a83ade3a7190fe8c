//! Reads an IMS record for a conversion, whatever its faults.

use super::import::to_ieee;
use super::normalize::normalize_record;
use super::types as ims;
use crate::binding::shared::notes::Notes;
use crate::generated::custom as ieee;
use crate::repair::read_pruned;
use lom_runtime::xml::Version;
use lom_runtime::{Element, Limits, Node, Report, Severity};

/// Reads the tree of an IMS record into IEEE's types.
pub(crate) fn read(
    root: &Element,
    version: Version,
    limits: Limits,
    notes: &mut Notes,
) -> Result<ieee::Lom, Report> {
    let mut root = root.clone();
    normalize_record(&mut root, notes);

    // IMS allows one `educational`. But real records have more, and IEEE's binding has a place for
    // them. So each further one is read as a record of its own.
    let mut further = Vec::new();
    for educational in take_further_educationals(&mut root) {
        let mut alone = Element::new(&root.name.namespace, "lom");
        alone.children.push(educational);
        further.extend(read_typed(alone, version, limits, notes)?.educational);
    }

    let record = read_typed(root, version, limits, notes)?;
    Ok(to_ieee(record, further, notes))
}

/// Takes every `educational` but the first out of a record.
fn take_further_educationals(root: &mut Element) -> Vec<Node> {
    let namespace = &root.name.namespace;
    let mut count = 0;
    let is_further = |node: &mut Node| match node {
        Node::Element(child) if child.name.is(namespace, "educational") => {
            count += 1;
            count > 1
        }
        _ => false,
    };
    root.content.children.extract_if(.., is_further).collect()
}

/// Reads a tree into the IMS types, and warns of what they cannot hold.
fn read_typed(
    root: Element,
    version: Version,
    limits: Limits,
    notes: &mut Notes,
) -> Result<ims::Lom, Report> {
    let pruned = read_pruned(&root, version, limits)?;
    notes.left_out(pruned.untyped, Severity::Warning);
    Ok(pruned.record)
}
