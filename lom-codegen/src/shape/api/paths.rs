//! Finds a path from a root element to each struct.

use crate::model::Schema;
use crate::shape::item::{FieldKind, ItemKind, Shape, VariantKind};
use crate::shape::ty::ItemId;
use lom_runtime::tables::NameId;
use std::collections::{BTreeMap, VecDeque};

/// Returns the shortest path of local names to each item, such as `/lom/general`. A path from one
/// of the `preferred` roots goes before one from any other document.
pub(super) fn find(
    shape: &Shape,
    schema: &Schema,
    preferred: &[ItemId],
) -> BTreeMap<ItemId, String> {
    let mut paths = BTreeMap::new();
    for root in preferred.iter().copied().chain(shape.named()) {
        let Some(element) = shape[root].global_element else {
            continue;
        };
        let name = schema.local_name(schema.tables[element].name);
        let mut pending = VecDeque::from([(root, format!("/{name}"))]);

        while let Some((id, path)) = pending.pop_front() {
            if paths.contains_key(&id) {
                continue;
            }
            for (child, name) in children(&shape[id].kind) {
                let step = name.map(|name| format!("/{}", schema.local_name(name)));
                pending.push_back((child, path.clone() + step.as_deref().unwrap_or("")));
            }
            paths.insert(id, path);
        }
    }
    paths
}

/// Returns the items that an item holds, each with the name of its element, unless it stands for a
/// group or for the same element.
fn children(kind: &ItemKind) -> Vec<(ItemId, Option<NameId>)> {
    let mut children = Vec::new();
    match kind {
        ItemKind::Struct(body) => {
            for field in &body.fields {
                let name = match &field.kind {
                    FieldKind::Member { member, .. } => member.element_name,
                    _ => None,
                };
                children.extend(field.kind.ty().and_then(|ty| Some((ty.item()?, name))));
            }
        }
        ItemKind::Enum(body) => {
            for variant in &body.variants {
                let name = match &variant.kind {
                    VariantKind::Member(member) => member.element_name,
                    VariantKind::Element(name, _) => Some(*name),
                    _ => None,
                };
                children.extend(variant.ty().and_then(|ty| Some((ty.item()?, name))));
            }
        }
        ItemKind::Alias(_) | ItemKind::Omitted => {}
    }
    children
}
