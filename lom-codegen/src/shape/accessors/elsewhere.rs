//! Tells a field that a restriction has removed from one whose data it has put into another field.

use crate::shape::item::{FieldKey, FieldKind, ItemKind, Member, Shape, Struct, VariantKind};
use lom_runtime::tables::NameId;
use std::collections::HashSet;

/// Whether a struct without a field for a key can still hold some of what that stands for.
pub(super) fn has_elsewhere(shape: &Shape, body: &Struct, key: FieldKey) -> bool {
    let mut wanted = HashSet::new();
    match key {
        FieldKey::Attribute(name) => {
            return body
                .fixed_attributes()
                .iter()
                .any(|fixed| fixed.name == name);
        }
        FieldKey::Value | FieldKey::Extensions | FieldKey::MixedText => return false,
        FieldKey::Element(name) => wanted.extend([name]),
        FieldKey::Group(id) => add_element_names(shape, &shape[id].kind, &mut wanted),
    }
    let mut held = HashSet::new();
    add_names_in_fields(shape, body, &mut held);
    !wanted.is_disjoint(&held)
}

/// Adds the names of the elements that the item of a group can hold as its own children.
fn add_element_names(shape: &Shape, kind: &ItemKind, names: &mut HashSet<NameId>) {
    match kind {
        ItemKind::Struct(body) => add_names_in_fields(shape, body, names),
        ItemKind::Enum(body) => {
            for variant in &body.variants {
                match &variant.kind {
                    VariantKind::Member(member) => add_names_in_member(shape, member, names),
                    VariantKind::Element(name, _) => names.extend([*name]),
                    _ => {}
                }
            }
        }
        ItemKind::Alias(_) | ItemKind::Omitted => {}
    }
}

fn add_names_in_fields(shape: &Shape, body: &Struct, names: &mut HashSet<NameId>) {
    for field in &body.fields {
        match &field.kind {
            FieldKind::Member { member, .. } => add_names_in_member(shape, member, names),
            FieldKind::MixedContent(id) => add_element_names(shape, &shape[*id].kind, names),
            _ => {}
        }
    }
}

fn add_names_in_member(shape: &Shape, member: &Member, names: &mut HashSet<NameId>) {
    match (member.element_name, member.ty.item()) {
        (Some(name), _) => names.extend([name]),
        (None, Some(group)) => add_element_names(shape, &shape[group].kind, names),
        (None, None) => {}
    }
}
