//! Finds what a selector picks.
//!
//! A selector is `[module::]Type`, or `[[module::]Type.]member` for fields and variants. Each name
//! is the Rust name or else the name in the schema, and `*` stands for all.
//!
//! `Root` picks the enum of documents, unless the schema has a type of that name too. Then that
//! enum is `self::Root`.

use crate::diagnostics::{Reporter, code};
use crate::shape::graph;
use crate::shape::item::{ItemKind, Shape};
use crate::shape::label::Label;
use crate::shape::options::{Change, Edit};
use crate::shape::ty::ItemId;
use lom_runtime::phrase::{nearest, quote};
use std::collections::HashSet;

/// The selector that picks everything.
pub(super) const ALL: &str = "*";

/// Something that an edit changes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Target {
    /// A module, by its index.
    Module(usize),
    Item(ItemId),
    /// A field or variant, by its index in the item.
    Member(ItemId, usize),
}

/// Returns all that the selector of an edit picks, and that the edit can apply to.
pub(super) fn select(shape: &Shape, edit: &Edit) -> Vec<Target> {
    let selector = &*edit.selector;
    match edit.change {
        Change::RenameModule => Vec::from_iter(select_module(shape, selector)),
        Change::RenameType => select_types(shape, selector)
            .into_iter()
            .map(Target::Item)
            .collect(),
        // An alias can be renamed, but it cannot have a derive of its own.
        Change::Derive | Change::TypeAttribute => select_types(shape, selector)
            .into_iter()
            .chain((selector == ALL).then_some(shape.root))
            .filter(|&id| !matches!(shape[id].kind, ItemKind::Alias(_)))
            .map(Target::Item)
            .collect(),
        Change::RenameField | Change::RenameVariant | Change::FieldAttribute => {
            select_members(shape, selector, edit.change)
        }
    }
}

/// Reports a selector that picks nothing.
pub(super) fn report_unmatched(shape: &Shape, selector: &str, reporter: &mut Reporter) {
    let message = format!(
        "the selector {} picks nothing in the generated code",
        quote(selector)
    );
    let error = reporter.error(None, code::OPTION, message);

    let given = type_name(selector);
    let names = shape.order.iter().map(|&id| &*shape[id].label.name);
    if let Some(similar) = nearest(given, names)
        && similar != given
    {
        error.help(format!("there is a type `{similar}`"));
    }
}

/// Returns the fields and variants that a selector names, or else those that hold a type it names.
pub(super) fn select_holders(shape: &Shape, selector: &str) -> Vec<Target> {
    if selector == ALL {
        let mut all = select_members(shape, selector, Change::FieldAttribute);
        let variants = 0..shape[shape.root].kind.member_count();
        all.extend(variants.map(|index| Target::Member(shape.root, index)));
        return all;
    }
    let types = select_types(shape, selector).into_iter();
    let types: HashSet<ItemId> = types.map(|id| shape.without_alias(id)).collect();
    if selector.contains('.') || types.is_empty() {
        return select_members(shape, selector, Change::FieldAttribute);
    }

    let mut holders = Vec::new();
    for id in shape.named() {
        let links = graph::links(&shape[id].kind).filter(|link| types.contains(&link.target));
        holders.extend(links.map(|link| Target::Member(id, link.index)));
    }
    holders
}

/// Returns the name of the type in a selector, without its module and member.
fn type_name(selector: &str) -> &str {
    let path = selector.split_once('.').map_or(selector, |(path, _)| path);
    path.rsplit_once("::").map_or(path, |(_, name)| name)
}

/// Removes the `r#` of a raw identifier.
pub(super) fn unraw(name: &str) -> &str {
    name.trim_start_matches("r#")
}

fn select_module(shape: &Shape, selector: &str) -> Option<Target> {
    shape
        .modules
        .iter()
        .position(|module| *module.namespace == *selector || module.name == selector)
        .map(Target::Module)
}

/// Returns the types that a selector names. `*` leaves out `Root`.
fn select_types(shape: &Shape, selector: &str) -> Vec<ItemId> {
    let found = select_schema_types(shape, selector);
    let root = &shape[shape.root].label.name;
    if found.is_empty() && selector.strip_prefix("self::").unwrap_or(selector) == root {
        return vec![shape.root];
    }
    found
}

fn select_schema_types(shape: &Shape, selector: &str) -> Vec<ItemId> {
    let (module, name) = match selector.split_once("::") {
        Some((module, name)) => (Some(unraw(module)), name),
        None => (None, selector),
    };
    let all = shape.order.iter().map(|&id| (id, &shape[id].label));
    if selector == ALL {
        return pick(all, name);
    }

    let in_module = all
        .clone()
        .filter(|&(id, _)| module_of(shape, id) == module);
    let found = pick(in_module, name);
    // A name without a module means a type of the top level, or else one of any module.
    if found.is_empty() && module.is_none() {
        return pick(all, name);
    }
    found
}

/// Returns the name of an item's submodule, unless the item is at the top level.
fn module_of(shape: &Shape, id: ItemId) -> Option<&str> {
    let namespace = &shape[id].namespace;
    let module = shape
        .modules
        .iter()
        .find(|module| module.namespace == *namespace)?;
    Some(unraw(&module.name))
}

fn select_members(shape: &Shape, selector: &str, change: Change) -> Vec<Target> {
    // A member without a type is looked for in every type.
    let (owner, name) = selector.split_once('.').unwrap_or((ALL, selector));
    let mut seen = HashSet::new();
    let mut targets = Vec::new();
    for selected in select_types(shape, owner) {
        // The members of an alias are those of its target.
        let id = shape.without_alias(selected);
        let kind = &shape[id].kind;
        let applies = match kind {
            ItemKind::Struct(_) => matches!(change, Change::RenameField | Change::FieldAttribute),
            ItemKind::Enum(_) => matches!(change, Change::RenameVariant | Change::FieldAttribute),
            ItemKind::Alias(_) | ItemKind::Omitted => false,
        };
        // An item can be reached both directly and through aliases, but is changed only once.
        if applies && seen.insert(id) {
            let indices = pick(kind.labels().into_iter().enumerate(), name);
            targets.extend(indices.into_iter().map(|index| Target::Member(id, index)));
        }
    }
    targets
}

/// Returns the candidates that have this Rust name, or else those that have it in the schema.
fn pick<'a, T>(candidates: impl Iterator<Item = (T, &'a Label)>, name: &str) -> Vec<T> {
    let mut by_rust_name = Vec::new();
    let mut by_schema_name = Vec::new();
    for (candidate, label) in candidates {
        if name == ALL || unraw(&label.name) == unraw(name) {
            by_rust_name.push(candidate);
        } else if label.preferred_name == unraw(name) {
            by_schema_name.push(candidate);
        }
    }
    if by_rust_name.is_empty() {
        by_schema_name
    } else {
        by_rust_name
    }
}
