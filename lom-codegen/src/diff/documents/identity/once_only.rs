//! Judges a constraint that has the form of the once-only idiom. See [`crate::marker`].
//!
//! The value of each child's marker follows from its type. So it is known exactly which children
//! exclude each other, and a finding can say that in plain words.

use super::rule::Rule;
use super::select::{Elements, View};
use crate::diff::content::ContentModel;
use crate::diff::documents::findings::{Finding, list};
use crate::diff::documents::graph::{NodeId, Pair, Reach};
use crate::marker::marker_of;
use crate::model::Schema;
use lom_runtime::tables::{Name, TypeId, ValueConstraint};
use std::collections::BTreeMap;

/// The value that a type gives the marker.
#[derive(Clone, Copy, PartialEq)]
enum Mark<'s> {
    Absent,
    /// The key of the fixed value.
    Fixed(&'s str),
    /// The document chooses.
    Free,
}

/// A child that has a marker in the new schema.
struct Marked<'s> {
    element: NodeId,
    old_mark: Mark<'s>,
}

/// Returns the findings for a constraint on `parent`, or `None` if it is not the idiom.
///
/// `was_there` says whether the old element had the constraint too.
pub(super) fn judge<'s>(
    old: &'s Schema,
    new: &'s Schema,
    view: &View<'_, 's>,
    parent: NodeId,
    rule: &Rule<'_>,
    was_there: bool,
) -> Option<Vec<Finding>> {
    let marker = &new.tables[match rule.id {
        // A keyref needs the values themselves.
        Some(id) if new.tables[id].referenced => return None,
        Some(id) => marker_of(&new.tables, &new.tables[id])?,
        None => new.tables.marker?,
    }];

    let mut by_new_mark: BTreeMap<&str, Vec<Marked<'_>>> = BTreeMap::new();
    for element in view.children(&Elements::from([parent])) {
        for (before, after) in types(view, element) {
            match mark(new, after, marker) {
                Mark::Absent => {}
                Mark::Free => return None,
                Mark::Fixed(key) => {
                    let old_mark = mark(old, before, marker);
                    by_new_mark
                        .entry(key)
                        .or_default()
                        .push(Marked { element, old_mark });
                }
            }
        }
    }

    let mut findings = Vec::new();
    for children in by_new_mark.values() {
        let first = &children[0];
        let excluded_each_other = was_there
            && matches!(first.old_mark, Mark::Fixed(_))
            && children
                .iter()
                .all(|child| child.old_mark == first.old_mark);
        let mut names: Vec<Option<&Name>> = children
            .iter()
            .map(|child| view.name(child.element))
            .collect();
        names.dedup();
        let occurred_once = |name| {
            let mut parents = types(view, parent);
            parents.all(|(ty, _)| ContentModel::of(old, ty).most_occurrences(name) <= 1)
        };
        if excluded_each_other || matches!(names[..], [Some(only)] if occurred_once(only)) {
            continue;
        }

        let parent = &view.graph[parent].subject;
        if view.reach == Reach::Unusual {
            let predicate = "can now have children that exclude each other by their marker";
            return Some(vec![Finding::narrowed(parent, predicate).once()]);
        }
        let describe = |name: &Option<&Name>| match name {
            Some(name) => format!("`{}`", name.local),
            None => "the elements of its wildcard".to_owned(),
        };
        let predicate = match &names[..] {
            [only @ Some(_)] => format!("now allows {} only once", describe(only)),
            _ => format!(
                "now allows only one of {}",
                list(names.iter().map(describe))
            ),
        };
        let child = &view.graph[first.element].subject;
        findings.push(Finding::narrowed(
            &parent.at(child.old, child.new),
            predicate,
        ));
    }
    Some(findings)
}

/// Returns each old and new type that an element can have, if one of the two is complex.
fn types(view: &View<'_, '_>, element: NodeId) -> impl Iterator<Item = (TypeId, TypeId)> {
    let nodes = view.with_types(element).into_iter();
    nodes.filter_map(|node| match view.graph[node].pair {
        Pair::Type { old, new } => Some((old, new)),
        _ => None,
    })
}

fn mark<'s>(schema: &'s Schema, ty: TypeId, marker: &Name) -> Mark<'s> {
    let tables = &schema.tables;
    let Some(attributes) = schema.complex(ty).map(|complex| &complex.attributes) else {
        return Mark::Absent;
    };
    let mut uses = attributes.uses.iter();
    match uses
        .find(|attribute| tables[attribute.name] == *marker)
        .map(|attribute| attribute.value)
    {
        Some(Some(ValueConstraint::Fixed(value))) => Mark::Fixed(&tables[value].key),
        Some(_) => Mark::Free,
        // An attribute that comes through a wildcard has a value only if it has a declaration.
        None if attributes.wildcard.is_some()
            && tables
                .global_attribute(&marker.namespace, &marker.local)
                .is_some() =>
        {
            Mark::Free
        }
        None => Mark::Absent,
    }
}
