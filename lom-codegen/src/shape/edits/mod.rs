//! Applies the renames, derives and attributes that the user asked for.

mod derives;
mod request;
mod serde;
mod traits;

use crate::diagnostics::{Reporter, code};
use crate::shape::item::Shape;
use crate::shape::naming::{
    RESERVED_MODULES, RESERVED_TYPES, RESERVED_VARIANTS, escape_keyword, is_identifier,
};
use crate::shape::options::{Change, Edit, Options};
use crate::shape::selector::{self, Target, unraw};
use lom_runtime::phrase::quote;
use quote::ToTokens;
use request::{Request, label_mut};
use std::collections::{HashMap, HashSet};
use syn::parse::Parser;
use syn::punctuated::Punctuated;

/// The derives and serde attributes, which can apply only to some types, with what they pick.
#[derive(Default)]
struct Conditional<'a> {
    derives: Vec<Request<'a, String>>,
    serde_keys: Vec<Request<'a, syn::Meta>>,
}

/// Applies the edits to a shape whose names are assigned.
pub(super) fn apply(shape: &mut Shape, options: &Options, reporter: &mut Reporter) {
    if options.edits.is_empty() {
        return;
    }

    // Selectors refer to the names as generated, so all are resolved before any name changes.
    let mut planned = Vec::new();
    for edit in &options.edits {
        if let Err(expected) = check_syntax(edit) {
            let message = format!("{} is not {expected}", quote(&edit.text));
            reporter.error(None, code::OPTION, message);
            continue;
        }
        let targets = selector::select(shape, edit);
        // `*` is no misspelling, even where a schema has nothing for it to pick.
        if targets.is_empty() && edit.selector != selector::ALL {
            selector::report_unmatched(shape, &edit.selector, reporter);
        }
        planned.push((edit, targets));
    }

    let mut conditional = Conditional::default();
    for (edit, targets) in planned {
        match edit.change {
            Change::Derive => conditional.derives.push(Request {
                selector: &edit.selector,
                targets,
                what: edit.text.clone(),
            }),
            Change::TypeAttribute | Change::FieldAttribute => {
                add_attributes(shape, edit, &targets, &mut conditional);
            }
            _ => rename(shape, &targets, &edit.text),
        }
    }
    // A derive can depend on `#[default]`, and a serde attribute on a derive.
    derives::apply(shape, &conditional.derives, options.serde, reporter);
    serde::apply(shape, &conditional.serde_keys, options.serde, reporter);
    check_clashes(shape, reporter);
}

/// Checks that the text of an edit is Rust. The error says what it should have been.
fn check_syntax(edit: &Edit) -> Result<(), &'static str> {
    let text = &*edit.text;
    let (is_valid, expected) = match edit.change {
        Change::RenameModule | Change::RenameType | Change::RenameField | Change::RenameVariant => {
            (is_identifier(unraw(text)), "an identifier")
        }
        Change::Derive => (
            syn::parse_str::<syn::Path>(text).is_ok(),
            "the path of a derive macro",
        ),
        Change::TypeAttribute | Change::FieldAttribute => {
            let attributes = syn::Attribute::parse_outer.parse_str(text);
            let is_valid = attributes.is_ok_and(|attributes| !attributes.is_empty());
            (is_valid, "an attribute such as `#[non_exhaustive]`")
        }
    };
    if is_valid { Ok(()) } else { Err(expected) }
}

fn rename(shape: &mut Shape, targets: &[Target], name: &str) {
    let name = escape_keyword(unraw(name).to_owned());
    for &target in targets {
        match target {
            Target::Module(index) => shape.modules[index].name.clone_from(&name),
            _ => label_mut(shape, target).name.clone_from(&name),
        }
    }
}

/// Adds the attributes of an edit, except those for `derive` and `serde`, which it sets aside.
fn add_attributes<'a>(
    shape: &mut Shape,
    edit: &'a Edit,
    targets: &[Target],
    conditional: &mut Conditional<'a>,
) {
    let attributes = syn::Attribute::parse_outer.parse_str(&edit.text);
    for attribute in attributes.expect("the syntax has been checked") {
        let list =
            attribute.parse_args_with(Punctuated::<syn::Meta, syn::Token![,]>::parse_terminated);
        match list {
            Ok(paths)
                if attribute.path().is_ident("derive") && edit.change == Change::TypeAttribute =>
            {
                conditional.derives.extend(paths.iter().map(|path| Request {
                    selector: &edit.selector,
                    targets: targets.to_vec(),
                    what: path.to_token_stream().to_string().replace(' ', ""),
                }));
            }
            Ok(keys) if attribute.path().is_ident("serde") => {
                conditional
                    .serde_keys
                    .extend(keys.into_iter().map(|key| Request {
                        selector: &edit.selector,
                        targets: targets.to_vec(),
                        what: key,
                    }));
            }
            _ => {
                let source = attribute.to_token_stream().to_string();
                for &target in targets {
                    label_mut(shape, target).attributes.push(source.clone());
                }
            }
        }
    }
}

/// Reports each name that a rename has made equal to another, or to a reserved one.
fn check_clashes(shape: &Shape, reporter: &mut Reporter) {
    let mut claim = |taken: &mut HashSet<String>, name: &str, reserved: &[&str]| {
        if reserved.contains(&name) || !taken.insert(name.to_owned()) {
            reporter.error(
                None,
                code::OPTION,
                format!("a rename gives `{name}`, which is taken"),
            );
        }
    };

    let mut modules = HashSet::new();
    for module in &shape.modules {
        claim(&mut modules, &module.name, RESERVED_MODULES);
    }

    let mut types_by_namespace = HashMap::new();
    for id in shape.named() {
        let item = &shape[id];
        let types = types_by_namespace
            .entry((&item.namespace, item.is_extern()))
            .or_default();
        let is_unchanged_root = id == shape.root && item.label.name == item.label.preferred_name;
        if !is_unchanged_root {
            // Types and modules share one namespace in Rust.
            let is_top_level = shape
                .modules
                .iter()
                .all(|module| module.namespace != item.namespace);
            let is_module = (is_top_level && modules.contains(&item.label.name))
                || RESERVED_MODULES.contains(&&*item.label.name);
            let reserved = if is_module {
                &[&*item.label.name][..]
            } else {
                RESERVED_TYPES
            };
            claim(types, &item.label.name, reserved);
        }

        let mut members = HashSet::new();
        let reserved = match item.kind.as_value_enum() {
            Some(_) => RESERVED_VARIANTS,
            None => &[],
        };
        for label in item.kind.labels() {
            claim(&mut members, &label.name, reserved);
        }
    }
}
