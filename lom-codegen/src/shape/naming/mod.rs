//! Assigns every Rust name, so that no two collide.
//!
//! [`ident`] turns text into an identifier. A [`scope`] holds the names that must differ, and gives
//! each to the first label that asks for it, as mapping 1 does. [`ranked`] has the rule of mapping
//! 2. [`modules`] finds a name for each namespace.

mod ident;
mod modules;
mod ranked;
mod scope;

pub(super) use ident::{escape_keyword, is_identifier};
pub(super) use scope::{RESERVED_MODULES, RESERVED_TYPES, RESERVED_VARIANTS};

use crate::diagnostics::Reporter;
use crate::model::Schema;
use crate::shape::hazards::Hazard;
use crate::shape::item::{Home, Item, ItemKind, Shape};
use crate::shape::label::{Label, LabelKind};
use crate::shape::ty::{ItemId, Ty};
use ident::{Casing, Punctuation, to_identifier, uri_tail};
use ranked::Context;
use scope::Scope;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

/// Names every type, field, variant and module, and puts the items in order.
///
/// The items of the first schema's namespace are at the top level of the file, and the others in
/// submodules.
pub(super) fn assign_names(shape: &mut Shape, schema: &Schema, reporter: &mut Reporter) {
    order_items(shape);
    if shape.mapping.ranks_names() {
        let prefixes = modules::prefixes(schema, reporter);
        name_by_rank(shape, &prefixes, reporter);
        modules::name_by_prefix(shape, &schema.namespace, &prefixes);
    } else {
        name_types(shape, reporter);
        name_members(shape, reporter);
        note_token_clashes(shape);
        modules::name_by_uri(shape, &schema.namespace);
    }
}

/// Names the items, and then their fields and variants, by the rule in [`ranked`].
fn name_by_rank(shape: &mut Shape, prefixes: &HashMap<String, String>, reporter: &mut Reporter) {
    let mut modules: BTreeMap<(Rc<str>, bool), Vec<&mut Label>> = BTreeMap::new();
    for item in &mut shape.items {
        // `Root` has its name already.
        if item.label.name.is_empty() && needs_name(item) {
            // The extern items of a namespace are in another module than the rest.
            let module = (Rc::clone(&item.namespace), item.is_extern());
            let labels = modules.entry(module).or_default();
            labels.push(&mut item.label);
        }
    }
    for ((namespace, _), labels) in modules {
        let context = Context {
            namespace: &namespace,
            prefixes,
        };
        Scope::types().assign_by_rank(labels, context, reporter);
    }

    for item in &mut shape.items {
        if let Some(scope) = member_scope(&item.kind) {
            let context = Context {
                namespace: &item.namespace,
                prefixes,
            };
            scope.assign_by_rank(item.kind.labels_mut(), context, reporter);
        }
    }
}

/// Returns an empty scope for the fields or variants of an item, if it has any.
fn member_scope(kind: &ItemKind) -> Option<Scope> {
    match kind {
        ItemKind::Struct(_) => Some(Scope::fields()),
        ItemKind::Enum(_) => Some(Scope::variants()),
        ItemKind::Alias(_) | ItemKind::Omitted => None,
    }
}

fn needs_name(item: &Item) -> bool {
    !matches!(item.kind, ItemKind::Omitted) && item.home != Home::Unneeded
}

/// Fills in `shape.order`, and omits the aliases that would add nothing.
fn order_items(shape: &mut Shape) {
    let mut order: Vec<ItemId> = (0..shape.items.len()).map(ItemId).collect();
    order.retain(|&id| id != shape.root && needs_name(&shape[id]));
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

/// Names the items in their order. Each namespace is a module, and so a scope of its own.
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

/// Names the fields and variants of every item, in their order.
fn name_members(shape: &mut Shape, reporter: &mut Reporter) {
    for item in &mut shape.items {
        if let Some(scope) = member_scope(&item.kind) {
            scope.assign_all(item.kind.labels_mut(), reporter);
        }
    }
}

/// Notes each enum in which two tokens have asked for one name, so that their order has decided.
fn note_token_clashes(shape: &mut Shape) {
    for id in shape.order.clone() {
        let mut labels = shape[id].kind.labels();
        labels.retain(|label| label.kind == LabelKind::Token && label.hinted_name().is_none());

        let mut names = HashSet::new();
        let has_clash = labels.iter().any(|label| {
            let words = uri_tail(&label.preferred_name);
            !names.insert(to_identifier(words, Casing::Pascal, Punctuation::Separates))
        });
        if has_clash {
            shape.note_hazard(Hazard::TokenClash, id);
        }
    }
}
