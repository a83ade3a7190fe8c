//! Applies the renames, derives and attributes that the user asked for.

use crate::diagnostics::{Reporter, code};
use crate::shape::item::Shape;
use crate::shape::naming::{RESERVED_MODULES, RESERVED_TYPES, escape_keyword, is_identifier};
use crate::shape::options::{Change, Edit};
use crate::shape::selector::{self, Target, unraw};
use lom_runtime::phrase::quote;
use std::collections::{HashMap, HashSet};
use syn::parse::Parser;

/// Applies the edits to a shape whose names are assigned.
pub(super) fn apply(shape: &mut Shape, edits: &[Edit], reporter: &mut Reporter) {
    if edits.is_empty() {
        return;
    }

    // Selectors refer to the names as generated, so all are resolved before any name changes.
    let mut planned = Vec::new();
    for edit in edits {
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

    for (edit, targets) in planned {
        for target in targets {
            apply_to_target(shape, edit, target);
        }
    }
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

/// Makes one change to one module, item, field or variant.
fn apply_to_target(shape: &mut Shape, edit: &Edit, target: Target) {
    let new_name = || escape_keyword(unraw(&edit.text).to_owned());
    let label = match target {
        Target::Module(index) => {
            shape.modules[index].name = new_name();
            return;
        }
        Target::Item(id) if edit.change == Change::Derive => {
            shape[id].derives.push(edit.text.clone());
            return;
        }
        Target::Item(id) => &mut shape[id].label,
        // This takes one reference out of a temporary list. The item keeps all its members.
        Target::Member(id, index) => shape[id].kind.labels_mut().swap_remove(index),
    };

    if matches!(edit.change, Change::TypeAttribute | Change::FieldAttribute) {
        label.attributes.push(edit.text.clone());
    } else {
        label.name = new_name();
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
    for id in shape.emitted() {
        let item = &shape[id];
        let types = types_by_namespace.entry(&item.namespace).or_default();
        let is_unchanged_root = id == shape.root && item.label.name == item.label.preferred_name;
        if !is_unchanged_root {
            claim(types, &item.label.name, RESERVED_TYPES);
        }

        let mut members = HashSet::new();
        for label in item.kind.labels() {
            claim(&mut members, &label.name, &[]);
        }
    }
}
