//! Applies the renames, derives and attributes of a `Config`.

use super::ident::{escape, is_identifier};
use super::naming::{RESERVED_MODULES, RESERVED_TYPES};
use super::{ItemId, Kind, Label, Shape};
use crate::config::{Edit, Options};
use crate::diagnostics::Reporter;
use crate::diagnostics::code;
use lom_runtime::phrase::{nearest, quote};
use std::collections::HashSet;
use syn::parse::Parser;

/// A type, or one of its fields or variants by index.
type Target = (ItemId, Option<usize>);

fn bare(name: &str) -> &str {
    name.trim_start_matches("r#")
}

/// Those with this Rust name, or else those with this name in the schema.
fn pick<'l, T: Copy>(
    candidates: impl Iterator<Item = (T, &'l Label)> + Clone,
    name: &str,
) -> Vec<T> {
    let with = |text: fn(&Label) -> &str| {
        candidates
            .clone()
            .filter(|(_, label)| name == "*" || text(label) == bare(name))
            .map(|(target, _)| target)
            .collect::<Vec<_>>()
    };
    Some(with(|label| bare(&label.name)))
        .filter(|found| !found.is_empty())
        .unwrap_or_else(|| with(|label| &label.wish))
}

fn types(shape: &Shape, selector: &str) -> Vec<ItemId> {
    let (module, name) = selector
        .split_once("::")
        .map_or((None, selector), |(module, name)| {
            (Some(bare(module)), name)
        });
    let module_of = |id: ItemId| {
        shape
            .modules
            .iter()
            .find(|(namespace, _)| *namespace == shape[id].namespace)
            .map(|(_, name)| bare(name))
    };
    let all = shape.order.iter().map(|&id| (id, &shape[id].label));
    let exact = pick(all.clone().filter(|&(id, _)| module_of(id) == module), name);
    if selector == "*" || (exact.is_empty() && module.is_none()) {
        pick(all, name)
    } else {
        exact
    }
}

fn members(shape: &Shape, selector: &str, edit: &Edit) -> Vec<Target> {
    let (owner, name) = selector.split_once('.').unwrap_or(("*", selector));
    let of = |id: ItemId| {
        let id = if let Kind::Alias(super::Ty::Item(target)) = shape[id].kind {
            target
        } else {
            id
        };
        let labels: Vec<&Label> = match (&shape[id].kind, edit) {
            (Kind::Struct(body), Edit::RenameField(_) | Edit::FieldAttribute(_)) => {
                body.fields.iter().map(|field| &field.label).collect()
            }
            (Kind::Enum(body), Edit::RenameVariant(_) | Edit::FieldAttribute(_)) => {
                body.variants.iter().map(|variant| &variant.label).collect()
            }
            _ => Vec::new(),
        };
        pick(
            labels
                .into_iter()
                .enumerate()
                .map(|(index, label)| ((id, Some(index)), label)),
            name,
        )
    };
    let mut seen = HashSet::new();
    types(shape, owner)
        .into_iter()
        .flat_map(of)
        .filter(|&target| seen.insert(target))
        .collect()
}

/// Why the text of an edit is no Rust, if it is not.
fn malformed(edit: &Edit) -> Option<String> {
    let (text, is_valid, what) = match edit {
        Edit::RenameType(name)
        | Edit::RenameField(name)
        | Edit::RenameVariant(name)
        | Edit::RenameModule(name) => (name, is_identifier(bare(name)), "an identifier"),
        Edit::Derive(path) => (
            path,
            syn::parse_str::<syn::Path>(path).is_ok(),
            "the path of a derive macro",
        ),
        Edit::TypeAttribute(text) | Edit::FieldAttribute(text) => (
            text,
            syn::Attribute::parse_outer
                .parse_str(text)
                .is_ok_and(|found| !found.is_empty()),
            "an attribute such as `#[non_exhaustive]`",
        ),
    };
    (!is_valid).then(|| format!("{} is not {what}", quote(text)))
}

pub(super) fn apply(shape: &mut Shape, options: &Options, reporter: &mut Reporter) {
    // Selectors all speak of the names as generated, so they are resolved before any is changed.
    let (mut planned, mut modules) = (Vec::new(), Vec::new());
    for (selector, edit) in &options.edits {
        let before = planned.len() + modules.len();
        match (malformed(edit), edit) {
            (Some(message), _) => {
                reporter.error(None, code::OPTION, message);
                continue;
            }
            (_, Edit::RenameModule(name)) => modules.extend(
                shape
                    .modules
                    .iter()
                    .position(|(namespace, old)| **namespace == **selector || old == selector)
                    .map(|index| (index, name)),
            ),
            (_, Edit::RenameType(_)) => planned.extend(
                types(shape, selector)
                    .into_iter()
                    .map(|id| ((id, None), edit)),
            ),
            (_, Edit::Derive(_) | Edit::TypeAttribute(_)) => planned.extend(
                types(shape, selector)
                    .into_iter()
                    .filter(|&id| !matches!(shape[id].kind, Kind::Alias(_)))
                    .map(|id| ((id, None), edit)),
            ),
            _ => planned.extend(
                members(shape, selector, edit)
                    .into_iter()
                    .map(|target| (target, edit)),
            ),
        }
        if planned.len() + modules.len() == before && selector != "*" {
            let owner = selector
                .split('.')
                .next()
                .and_then(|owner| owner.rsplit("::").next())
                .unwrap_or(selector);
            let meant = nearest(owner, shape.order.iter().map(|&id| &*shape[id].label.name))
                .filter(|&meant| meant != owner);
            reporter
                .error(
                    None,
                    code::OPTION,
                    format!(
                        "the selector {} picks nothing in the generated code",
                        quote(selector)
                    ),
                )
                .help(meant.map(|meant| format!("there is a type `{meant}`")));
        }
    }
    modules
        .into_iter()
        .for_each(|(index, name)| shape.modules[index].1 = escape(bare(name).into()));
    for ((id, member), edit) in planned {
        let item = &mut shape[id];
        let label = if let Some(index) = member {
            item.kind.labels_mut().swap_remove(index)
        } else {
            &mut item.label
        };
        match edit {
            Edit::Derive(path) => item.derives.push(path.clone()),
            Edit::TypeAttribute(text) | Edit::FieldAttribute(text) => {
                label.attributes.push(text.clone())
            }
            Edit::RenameType(name)
            | Edit::RenameField(name)
            | Edit::RenameVariant(name)
            | Edit::RenameModule(name) => label.name = escape(bare(name).into()),
        }
    }
    if !options.edits.is_empty() {
        check_clashes(shape, reporter);
    }
}

fn check_clashes(shape: &mut Shape, reporter: &mut Reporter) {
    let mut taken = HashSet::new();
    let mut claim = |scope: String, name: &str, reserved: &[&str]| {
        if reserved.contains(&name) || !taken.insert((scope, name.to_owned())) {
            reporter.error(
                None,
                code::OPTION,
                format!("a rename gives `{name}`, which is taken"),
            );
        }
    };
    shape
        .modules
        .iter()
        .for_each(|(_, name)| claim("\0".into(), name, RESERVED_MODULES));
    for id in shape.order.clone() {
        claim(
            shape[id].namespace.to_string(),
            &shape[id].label.name,
            RESERVED_TYPES,
        );
        shape[id]
            .kind
            .labels_mut()
            .into_iter()
            .for_each(|label| claim(format!("\0{}", id.0), &label.name, &[]));
    }
}
