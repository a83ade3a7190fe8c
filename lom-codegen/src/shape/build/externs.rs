//! Decides which items were generated elsewhere, and which are needed here.
//!
//! The module of an extern namespace has an item for each of its named types and global elements,
//! and for all that these hold in that namespace. So those are built here too, to learn their
//! names. Any other item in the namespace exists only because this schema uses it, such as the
//! enum for a type that it derives from. Such an item is generated here.

use crate::diagnostics::{Reporter, code};
use crate::model::Schema;
use crate::shape::graph;
use crate::shape::item::{Home, ItemKind, Shape, VariantKind};
use crate::shape::options::Options;
use crate::shape::ty::ItemId;
use lom_runtime::phrase::{namespace, nearest, quote};
use lom_runtime::tables::Name;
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
        for id in graph::reached(shape, starts, |_| false) {
            if *shape[id].namespace == *namespace && foreign_variants(shape, schema, id).is_empty()
            {
                shape[id].home = home.clone();
            }
        }
    }

    let starts = own.iter().copied().chain([shape.root]);
    let needed = graph::reached(shape, starts, |id| shape[id].is_extern());
    let used = needed.iter().copied().filter(|&id| shape[id].is_extern());
    let held = graph::reached(shape, used, |_| false);
    refuse_extensions(shape, schema, options, &held, reporter);
    warn_of_copies(shape, options, held.intersection(&needed), reporter);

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

/// Returns the derived types or substitutes of an enum that are in another namespace. The module of
/// its own namespace need not know those.
fn foreign_variants<'s>(shape: &Shape, schema: &'s Schema, id: ItemId) -> Vec<&'s Name> {
    let ItemKind::Enum(body) = &shape[id].kind else {
        return Vec::new();
    };
    let names = body
        .variants
        .iter()
        .filter_map(|variant| match variant.kind {
            VariantKind::Element(name, _) => Some(name),
            VariantKind::Derived(ty, _) => schema.tables[ty].name,
            _ => None,
        });
    let names = names.map(|name| &schema.tables[name]);
    names
        .filter(|name| name.namespace != *shape[id].namespace)
        .collect()
}

/// Reports each enum that extern items hold, and that would need a variant which is generated here.
fn refuse_extensions(
    shape: &Shape,
    schema: &Schema,
    options: &Options,
    held: &HashSet<ItemId>,
    reporter: &mut Reporter,
) {
    let mut reported = HashSet::new();
    let holders = BTreeSet::from_iter(held.iter().copied().filter(|&id| shape[id].is_extern()));
    for holder in holders {
        for link in graph::links(&shape[holder].kind) {
            let variants = foreign_variants(shape, schema, link.target);
            let own = variants
                .iter()
                .find(|name| options.extern_path(&name.namespace).is_none());
            if let Some(name) = own
                && reported.insert(link.target)
            {
                let message = format!(
                    "`{}` can stand for `{}` in `{}`, but the extern type for that cannot hold it",
                    name.local,
                    shape[holder].kind.labels()[link.index].preferred_name,
                    shape[holder].label.preferred_name,
                );
                let help = format!(
                    "generate {} in one module with the extern types",
                    namespace(&name.namespace)
                );
                reporter
                    .error(shape[holder].site, code::OPTION, message)
                    .help(help);
            }
        }
    }
}

/// Warns of the namespace of each item that is generated here, and that extern items hold too.
fn warn_of_copies<'i>(
    shape: &Shape,
    options: &Options,
    copies: impl Iterator<Item = &'i ItemId>,
    reporter: &mut Reporter,
) {
    let copies = copies.map(|&id| &*shape[id].namespace);
    for copied in BTreeSet::from_iter(copies) {
        // The namespace of the first schema cannot be extern.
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
