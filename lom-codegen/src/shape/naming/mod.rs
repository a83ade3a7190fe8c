//! Assigns every Rust name, so that no two collide.
//!
//! Names are assigned in the order of the schemas, and the first label to ask for a name gets it.
//! So a declaration that is added after the others, or has a name of its own, renames nothing.
//!
//! [`ident`] turns text into an identifier, and [`scope`] resolves clashes.

mod ident;
mod scope;

pub(super) use ident::{escape_keyword, is_identifier};
pub(super) use scope::{RESERVED_MODULES, RESERVED_TYPES};

use crate::diagnostics::Reporter;
use crate::shape::item::{Item, ItemKind, Module, Shape};
use crate::shape::label::Label;
use crate::shape::ty::{ItemId, Ty};
use ident::{Casing, Punctuation, to_identifier};
use scope::Scope;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// Names every type, field, variant and module, and puts the items in order.
///
/// The items of `top_namespace` are at the top level of the file, and the others in submodules.
pub(super) fn assign_names(shape: &mut Shape, top_namespace: &str, reporter: &mut Reporter) {
    order_items(shape);
    name_types(shape, reporter);
    name_members(shape, reporter);
    name_modules(shape, top_namespace);
}

/// Fills in `shape.order`, and omits the aliases that would add nothing.
fn order_items(shape: &mut Shape) {
    let mut order: Vec<ItemId> = (0..shape.items.len()).map(ItemId).collect();
    order.retain(|&id| id != shape.root && !matches!(shape[id].kind, ItemKind::Omitted));
    // One definition can give several items. The others add words to its name, and follow it.
    order.sort_by_key(|&id| (shape[id].site, shape[id].label.preferred_name.len()));

    for id in order {
        if is_redundant_alias(shape, &shape[id]) {
            shape[id].kind = ItemKind::Omitted;
        } else {
            shape.order.push(id);
        }
    }
}

/// Whether an item is an alias that asks for the same name as its target, in the same module. That
/// is common: many schemas give an element and its type one name.
fn is_redundant_alias(shape: &Shape, item: &Item) -> bool {
    let ItemKind::Alias(Ty::Item(target)) = item.kind else {
        return false;
    };
    let first_choice = |label: &Label| match label.hinted_name() {
        Some(name) => name.to_owned(),
        None => to_identifier(
            &label.preferred_name,
            Casing::Pascal,
            Punctuation::Separates,
        ),
    };
    let target = &shape[target];
    target.namespace == item.namespace && first_choice(&target.label) == first_choice(&item.label)
}

/// Names the items. Each namespace is a module, and so a scope of its own.
fn name_types(shape: &mut Shape, reporter: &mut Reporter) {
    let mut scopes: HashMap<Rc<str>, Scope> = HashMap::new();

    // Hints come first, so that no other type takes the name that one asks for.
    for id in &shape.order {
        let item = &mut shape.items[id.0];
        let scope = scopes
            .entry(Rc::clone(&item.namespace))
            .or_insert_with(Scope::types);
        scope.assign_hinted(&mut item.label, reporter);
    }
    for id in &shape.order {
        let item = &mut shape.items[id.0];
        let scope = scopes
            .get_mut(&item.namespace)
            .expect("the first loop made every scope");
        scope.assign(&mut item.label);
    }
}

/// Names the fields and variants of every item.
fn name_members(shape: &mut Shape, reporter: &mut Reporter) {
    for item in &mut shape.items {
        let scope = match item.kind {
            ItemKind::Struct(_) => Scope::fields(),
            ItemKind::Enum(_) => Scope::variants(),
            ItemKind::Alias(_) | ItemKind::Omitted => continue,
        };
        scope.assign_all(item.kind.labels_mut(), reporter);
    }
}

/// Creates and names a submodule for each namespace that has items, except the top one.
fn name_modules(shape: &mut Shape, top_namespace: &str) {
    let mut seen = HashSet::new();
    let mut namespaces = Vec::new();
    for &id in &shape.order {
        let namespace = &shape[id].namespace;
        if **namespace != *top_namespace && seen.insert(namespace) {
            namespaces.push(Rc::clone(namespace));
        }
    }
    // The namespaces below the top one belong with it, so they choose first. A schema that is added
    // to the set then cannot take their names.
    namespaces.sort_by_key(|namespace| !namespace.starts_with(top_namespace));

    let mut scope = Scope::modules();
    for namespace in namespaces {
        let mut label = Label::synthetic(preferred_module_name(&namespace), "");
        scope.assign(&mut label);
        shape.modules.push(Module {
            namespace,
            name: label.name,
        });
    }
}

/// Returns the last segment of a namespace name that is not a version number.
fn preferred_module_name(namespace: &str) -> &str {
    match namespace {
        "" => "unqualified",
        lom_runtime::xml::XML => "xml",
        _ => namespace
            .rsplit(['/', '#', ':'])
            .map(|segment| segment.trim_end_matches(".xsd"))
            .find(|segment| !is_version(segment))
            .unwrap_or(namespace),
    }
}

/// Whether a segment is empty, or looks like `1.1`, `2004-01` or `v1p3`.
fn is_version(segment: &str) -> bool {
    let number = segment.trim_start_matches(['v', 'V']);
    number
        .chars()
        .all(|c| c.is_ascii_digit() || "._-p".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_module_is_named_by_the_last_segment_that_is_no_version() {
        for (namespace, expected) in [
            ("", "unqualified"),
            ("http://www.w3.org/XML/1998/namespace", "xml"),
            ("http://purl.org/dc/elements/1.1/", "elements"),
            ("http://example.org/orders/v1p3#", "orders"),
            ("http://example.org/orders.xsd", "orders"),
            ("urn:example:party:2004-01", "party"),
            ("1.0", "1.0"),
        ] {
            assert_eq!(preferred_module_name(namespace), expected);
        }
    }
}
