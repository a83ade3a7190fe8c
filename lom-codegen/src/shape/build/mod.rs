//! Decides which structs and enums exist, and what they hold.
//!
//! One `Builder` does the work. Its methods are grouped by the part of the schema that they map:
//!
//! | Module        | Maps                                                   |
//! |---------------|--------------------------------------------------------|
//! | [`simple`]    | Simple types, to Rust's own types or to enums          |
//! | [`mapped`]    | Simple types, to the Rust types that the user chooses  |
//! | [`repr`]      | Complex types, to text or to the item that they use    |
//! | [`complex`]   | Complex types, to structs                              |
//! | [`attribute`] | Attributes, to fields                                  |
//! | [`derived`]   | The types that `xsi:type` can name, to enums           |
//! | [`base`]      | The base of such an enum, to the fields that it gives  |
//! | [`content`]   | Content models, to fields                              |
//! | [`group`]     | Choices and nested sequences, to types of their own    |
//! | [`element`]   | Element declarations and substitution groups           |
//! | [`document`]  | Global elements, to types that read whole documents    |
//! | [`once_only`] | The once-only idiom, to `Option` in place of `Vec`     |
//! | [`free_order`] | A counted child among unordered ones, to one field    |
//! | [`global_attribute`] | Global attributes, to types for extensions      |
//!
//! Items are built on demand, starting from the elements that [`roots`] selects.
//! [`retyping`] says where an `xsi:type` is to be expected, and [`words`] what to call a
//! type or group that has no name. [`externs`] says which items were generated elsewhere, and
//! [`provenance`] from what.

mod attribute;
mod base;
mod builder;
mod complex;
mod content;
mod derived;
mod document;
mod element;
mod externs;
mod free_order;
mod global_attribute;
mod group;
mod lookup;
mod mapped;
mod once_only;
mod part;
mod provenance;
mod repr;
mod retyping;
mod roots;
mod simple;
mod words;

use crate::diagnostics::{Reporter, Site, code};
use crate::limits::{Limit, SchemaLimits};
use crate::model::Schema;
use crate::shape::graph;
use crate::shape::item::{ItemKind, Shape};
use crate::shape::label::LabelKind;
use crate::shape::options::{Options, is_within};
use crate::shape::ty::{ItemId, Ty};
use builder::{Builder, Pending, Repr};
use externs::TopLevelItems;
use lom_runtime::phrase::quote;
use lom_runtime::tables::{TypeId, Variety};
use std::collections::HashSet;

/// Builds the items of a schema, still without names or boxes. Returns `None` if they are too many,
/// or if it is not clear which are extern.
pub(super) fn build(
    schema: &Schema,
    options: &Options,
    limits: SchemaLimits,
    reporter: &mut Reporter,
) -> Option<Shape> {
    if !externs::check_options(schema, options, reporter) {
        return None;
    }
    let roots = roots::select(schema, options, reporter);
    let keeps_everything = options.roots.is_empty();
    let is_extern = |namespace: &str| options.extern_path(namespace).is_some();

    // The global elements of extern namespaces compete for names, as they did in their own module.
    let mut elements = roots.clone();
    elements.extend(schema.global_element_ids().filter(|&id| {
        is_extern(&schema.element(id).origin.namespace) && !schema.tables[id].is_abstract
    }));

    let mut builder = Builder::new(schema, options, &elements);
    builder.resolve_mapped_types(reporter);
    // The order of these steps decides the ids of the items, and those are in the output. The
    // primary rules come first, since the label of every struct depends on them.
    builder.choose_primary_rules();
    let is_wanted = |namespace: &str| keeps_everything || is_extern(namespace);
    let mut top_level = add_named_types(&mut builder, is_wanted);
    let globals = builder.global_elements(&elements);

    if let Err(site) = complete_pending(&mut builder, limits.size) {
        limits.report_exceeded(Limit::Size, site, reporter);
        return None;
    }
    // A document adds a field to the struct of its element, so that struct must be complete.
    top_level.extend(builder.add_documents(&globals));
    top_level.extend(builder.add_global_attributes(is_wanted));
    builder.store_element_names();
    builder.store_starting_texts();
    builder.store_base_fields();

    let mut shape = builder.shape;
    if !keeps_everything {
        omit_unreachable(&mut shape, &top_level);
    }
    if !options.extern_namespaces.is_empty() {
        let (externs, own): (Vec<_>, Vec<_>) = top_level
            .into_iter()
            .partition(|(namespace, _)| is_extern(namespace));
        let own = Vec::from_iter(own.into_iter().map(|(_, id)| id));
        externs::assign_homes(&mut shape, schema, options, &own, &externs, reporter);
    }
    provenance::add(&mut shape, schema, options, &roots);

    check_unordered(schema, options, reporter);
    Some(shape)
}

/// Gives each named type of some namespaces an item or an alias, whether or not an element uses it.
fn add_named_types<'s>(
    builder: &mut Builder<'s>,
    is_wanted: impl Fn(&str) -> bool,
) -> TopLevelItems<'s> {
    let schema = builder.schema;
    let mut items = Vec::new();

    // The enum of a union takes in the tokens of its members. So a member gets an item only if
    // something else uses it.
    let mut union_members: HashSet<TypeId> = HashSet::new();
    for ty in schema.type_ids() {
        if let Some(Variety::Union(members)) = schema.tables.variety(ty) {
            union_members.extend(members.iter());
        }
    }

    for ty in schema.type_ids() {
        let origin = builder.origin(ty);
        if schema.tables[ty].name.is_none()
            || union_members.contains(&ty)
            || !is_wanted(&origin.namespace)
        {
            continue;
        }
        let target = match builder.repr(ty) {
            Repr::Plain(target) => target,
            Repr::Struct(owner) => {
                let rules = builder.primary_rules(owner).to_vec();
                Ty::Item(builder.struct_item(owner, &rules))
            }
        };

        items.extend(target.item().map(|id| (&*origin.namespace, id)));

        // An item from another definition, such as the base type, has that definition's name. An
        // alias makes it available under this one too.
        let has_item =
            matches!(target, Ty::Item(id) if builder.shape[id].site == Some(origin.site));
        if !has_item && builder.options.mapping.has_type_aliases() {
            let label = builder.type_label(ty, LabelKind::Type);
            builder.add(label, origin, ItemKind::Alias(target));
        }
    }
    items
}

/// Builds the definitions that were deferred, and those that they defer in turn.
///
/// The error is the place of the item whose fields or variants brought their total over `max_size`.
fn complete_pending(builder: &mut Builder<'_>, max_size: usize) -> Result<(), Site> {
    let mut size = 0;
    while let Some((id, pending)) = builder.pending.pop_front() {
        let kind = match pending {
            Pending::Struct(ty, rules) => match builder.content_enum(ty) {
                Some(body) => ItemKind::Enum(body),
                None => ItemKind::Struct(builder.content_struct(ty, &rules)),
            },
            Pending::Derived(ty, rules) => ItemKind::Enum(builder.derived_enum(ty, &rules)),
            Pending::Substitution(head) => ItemKind::Enum(builder.substitution_enum(head)),
        };
        // A struct repeats all that its type inherits, so the fields can far outnumber the
        // declarations in the schema.
        size += kind.member_count();
        if size > max_size {
            return Err(builder.shape[id].site.expect("only `Root` has no site"));
        }
        builder.shape[id].kind = kind;
    }
    Ok(())
}

/// Omits the items that no wanted one leads to. Comparing a type with its base can build some.
fn omit_unreachable(shape: &mut Shape, wanted: &TopLevelItems<'_>) {
    let starts = wanted.iter().map(|&(_, id)| id).chain([shape.root]);
    let reached = graph::reached(shape, starts, |_| false);
    for (index, item) in shape.items.iter_mut().enumerate() {
        // The only aliases are those of global elements.
        if !reached.contains(&ItemId(index)) && !matches!(item.kind, ItemKind::Alias(_)) {
            item.kind = ItemKind::Omitted;
        }
    }
}

/// Reports each name in the `unordered` option that is not in the schemas.
fn check_unordered(schema: &Schema, options: &Options, reporter: &mut Reporter) {
    for name in &options.unordered {
        let types = schema.types.iter().map(|ty| &ty.origin);
        let groups = schema.groups.iter().map(|group| &group.origin);
        if !types.chain(groups).any(|origin| is_within(origin, name)) {
            let message = format!(
                "`unordered` names {}, which is no namespace, type, element or group of the \
                 schemas",
                quote(name)
            );
            reporter.error(None, code::OPTION, message);
        }
    }
}
