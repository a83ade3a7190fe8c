//! Compares two content models element by element, without regard to order.

use super::model::ContentModel;
use super::outcome::{Match, Narrowing};
use super::tree::{Leaf, Tree};
use crate::model::Wildcard;
use lom_runtime::tables::{Bounds, Name, Process};
use std::collections::HashSet;

/// Returns the elements that may occur less often or must occur more often, and the wildcards that
/// allow less.
pub(super) fn narrowings<'s>(old: &ContentModel<'s>, new: &ContentModel<'s>) -> Vec<Narrowing<'s>> {
    let new_leaves = new.tree.kind.leaves();
    let mut found = Vec::new();

    for (name, leaf) in distinct_elements(old) {
        let was = occurrences(&old.tree, name).max();
        let max = new.most_occurrences(name);
        if max == 0 && was > 0 {
            found.push(Narrowing::Removed {
                name,
                old: leaf.site,
            });
        } else if max < was {
            let mut leaves = new_leaves.iter();
            let new = leaves
                .find(|leaf| leaf.matcher.allows(name))
                .and_then(|leaf| leaf.site);
            found.push(Narrowing::Fewer {
                name,
                max,
                was,
                new,
            });
        }
    }
    for (name, leaf) in distinct_elements(new) {
        let min = occurrences(&new.tree, name).min();
        if min > occurrences(&old.tree, name).min() {
            found.push(Narrowing::Required {
                name,
                min,
                new: leaf.site,
            });
        }
    }

    let allowed = new_leaves
        .iter()
        .filter_map(|leaf| leaf.matcher.wildcard())
        .fold(Wildcard::only([], Process::Skip), |all, wildcard| {
            all.union(wildcard)
        });
    for leaf in old.tree.kind.leaves() {
        if leaf
            .matcher
            .wildcard()
            .is_some_and(|wildcard| !wildcard.is_subset(&allowed))
        {
            found.push(Narrowing::Wildcard { old: leaf.site });
        }
    }
    found
}

/// Pairs each old leaf with the first new one of the same name, or else with a wildcard.
pub(super) fn matches_by_name<'s>(old: &Tree<'s>, new: &Tree<'s>) -> Vec<Match<'s>> {
    let mut new_leaves = new.kind.leaves();
    new_leaves.sort_by_key(|leaf| leaf.matcher.name().is_none());

    let mut matches = Vec::new();
    for old in old.kind.leaves() {
        if let Some(new) = new_leaves
            .iter()
            .find(|new| new.matcher.covers(&old.matcher))
        {
            matches.push(Match {
                old: old.matcher.clone(),
                new: new.matcher.clone(),
            });
        }
    }
    matches
}

/// Returns the first leaf of each name that a child can have.
fn distinct_elements<'m, 's>(model: &'m ContentModel<'s>) -> Vec<(&'s Name, &'m Leaf<'s>)> {
    let mut seen = HashSet::new();
    let mut elements = Vec::new();
    for leaf in model.tree.kind.leaves() {
        if let Some(name) = leaf.matcher.name()
            && !model.is_abstract(&leaf.matcher)
            && seen.insert(name)
        {
            elements.push((name, leaf));
        }
    }
    elements
}

/// Returns how many children the element particles of this name match.
fn occurrences(tree: &Tree<'_>, name: &Name) -> Bounds {
    tree.count(&|leaf| leaf.matcher.name() == Some(name))
}
