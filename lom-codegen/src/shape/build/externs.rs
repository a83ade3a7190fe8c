//! Decides which items were generated elsewhere, and which are needed here.
//!
//! The module of an extern namespace has an item for each of its named types and global elements,
//! and for all that these hold in that namespace. So those are built here too, to learn their
//! names. Any other item in the namespace exists only because this schema uses it, such as the
//! enum for a type that it derives from. Such an item is generated here.

use crate::diagnostics::{Reporter, code};
use crate::model::Schema;
use crate::shape::graph::{self, Event};
use crate::shape::item::{Home, ItemKind, Shape, VariantKind};
use crate::shape::options::Options;
use crate::shape::ty::ItemId;
use lom_runtime::phrase::{namespace, nearest, quote};
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// Reports each `extern_namespace` that cannot be followed, and returns whether there is none.
pub(super) fn check_options(schema: &Schema, options: &Options, reporter: &mut Reporter) -> bool {
    let types = schema.types.iter().map(|ty| &ty.origin);
    let elements = schema.elements.iter().map(|element| &element.origin);
    let known = BTreeSet::from_iter(types.chain(elements).map(|origin| &*origin.namespace));

    for each in &options.extern_namespaces {
        let named = format!("`extern_namespace` names {}", namespace(&each.namespace));
        let (message, help) = if !options.mapping.shares_types() {
            let help = "generate both modules with `Mapping::V2`, or `--mapping 2`";
            (
                "`extern_namespace` needs mapping 2".to_owned(),
                Some(help.to_owned()),
            )
        } else if !is_module_path(&each.path) {
            (
                format!("{} is not the path of a module", quote(&each.path)),
                None,
            )
        } else if each.namespace == schema.namespace {
            (format!("{named}, which is that of the first schema"), None)
        } else if !known.contains(&*each.namespace) {
            let similar = nearest(&each.namespace, known.iter().copied());
            let help = similar.map(|similar| format!("there is {}", namespace(similar)));
            (
                format!("{named}, in which the schemas define no type or element"),
                help,
            )
        } else {
            continue;
        };
        reporter.error(None, code::OPTION, message).help(help);
    }
    !reporter.has_errors()
}

fn is_module_path(source: &str) -> bool {
    let path = syn::parse_str::<syn::Path>(source);
    path.is_ok_and(|path| {
        path.segments
            .iter()
            .all(|segment| segment.arguments.is_none())
    })
}

/// Returns the items that `starts` lead to, without looking into those for which `is_opaque` holds.
pub(super) fn reached(
    shape: &Shape,
    starts: impl IntoIterator<Item = ItemId>,
    is_opaque: impl Fn(ItemId) -> bool,
) -> HashSet<ItemId> {
    let mut reached = HashSet::new();
    graph::depth_first(
        shape,
        starts,
        |from, _| !is_opaque(from),
        |event| {
            if let Event::Finish(id) = event {
                reached.insert(id);
            }
        },
    );
    reached
}

/// The items of some named types and global elements, each with the namespace of its component.
pub(super) type TopLevelItems<'s> = Vec<(&'s str, ItemId)>;

/// Sets the home of every item. `own` are the items that are wanted here, besides `Root`.
pub(super) fn assign_homes(
    shape: &mut Shape,
    schema: &Schema,
    options: &Options,
    own: &[ItemId],
    externs: &TopLevelItems<'_>,
    reporter: &mut Reporter,
) {
    let mut by_namespace: BTreeMap<&str, Vec<ItemId>> = BTreeMap::new();
    for &(namespace, id) in externs {
        by_namespace.entry(namespace).or_default().push(id);
    }
    for (namespace, starts) in by_namespace {
        let home = Home::Extern(options.extern_path(namespace).expect("it is extern").into());
        for id in reached(shape, starts, |_| false) {
            if *shape[id].namespace == *namespace && !has_foreign_variant(shape, schema, id) {
                shape[id].home = home.clone();
            }
        }
    }

    let starts = own.iter().copied().chain([shape.root]);
    let needed = reached(shape, starts, |id| shape[id].is_extern());
    warn_of_copies(shape, options, &needed, reporter);

    for index in 0..shape.items.len() {
        let item = &mut shape.items[index];
        // Nothing holds the alias that a global element has for its struct.
        let is_alias = matches!(item.kind, ItemKind::Alias(_));
        if let (true, Some(path)) = (is_alias, options.extern_path(&item.namespace)) {
            item.home = Home::Extern(path.into());
        } else if !is_alias && !item.is_extern() && !needed.contains(&ItemId(index)) {
            item.home = Home::Unneeded;
        }
    }
}

/// Whether an enum has a derived type or a substitute from another namespace. The module of its own
/// namespace need not know that one.
fn has_foreign_variant(shape: &Shape, schema: &Schema, id: ItemId) -> bool {
    let ItemKind::Enum(body) = &shape[id].kind else {
        return false;
    };
    body.variants.iter().any(|variant| {
        let name = match variant.kind {
            VariantKind::Element(name, _) => Some(name),
            VariantKind::Derived(ty, _) => schema.tables[ty].name,
            _ => None,
        };
        name.is_some_and(|name| schema.tables[name].namespace != *shape[id].namespace)
    })
}

/// Warns of each namespace with a type that is generated here, and that extern types hold too.
fn warn_of_copies(
    shape: &Shape,
    options: &Options,
    needed: &HashSet<ItemId>,
    reporter: &mut Reporter,
) {
    let used = needed.iter().copied().filter(|&id| shape[id].is_extern());
    let copies = reached(shape, used, |_| false);
    let copies = copies.intersection(needed).map(|&id| &*shape[id].namespace);

    // `provenance` refuses extern types that would have to hold those of the first schema.
    for copied in BTreeSet::from_iter(copies) {
        if options.extern_path(copied).is_none() && copied != &*shape[shape.root].namespace {
            let message = format!(
                "types of {} are generated here, but the extern types hold other copies of them",
                namespace(copied)
            );
            let help =
                "give its module as a further `extern_namespace`, so that each type exists once";
            reporter
                .warning(None, code::OPTION, message)
                .help(help.to_owned());
        }
    }
}
