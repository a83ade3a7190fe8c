//! Follows a selector or a field through the graph of pairs.

use super::rule::{Path, Paths, Test};
use crate::diff::documents::graph::{FieldValue, Graph, NodeId, Pair, Reach};
use crate::model::Schema;
use lom_runtime::tables::Name;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

/// Nodes whose pairs are elements.
pub(super) type Elements = BTreeSet<NodeId>;

/// The graph as a tree of elements, for the documents that take no step beyond some reach.
pub(super) struct View<'g, 's> {
    pub graph: &'g Graph<'s>,
    old: &'s Schema,
    pub reach: Reach,
    /// Large schemas have hundreds of constraints with `.//` on one element.
    descendants: RefCell<HashMap<Elements, Rc<Elements>>>,
}

/// The elements that some paths lead to.
#[derive(Default)]
pub(super) struct Selection {
    pub elements: Elements,
    /// An element on the way that is now skipped, so that nothing in it is selected any more.
    pub skipped: Option<NodeId>,
}

impl<'g, 's> View<'g, 's> {
    pub fn new(graph: &'g Graph<'s>, old: &'s Schema, reach: Reach) -> Self {
        Self {
            graph,
            old,
            reach,
            descendants: RefCell::default(),
        }
    }

    /// Returns the name of an element, unless it is any that a wildcard allows.
    pub fn name(&self, element: NodeId) -> Option<&'s Name> {
        let Pair::Element { old, .. } = self.graph[element].pair else {
            return None;
        };
        Some(&self.old.tables[self.old.tables[old.declaration()?].name])
    }

    /// Returns an element's own node, and those of the types that it can have.
    pub fn with_types(&self, element: NodeId) -> Vec<NodeId> {
        let is_about_same_element =
            |pair: &Pair| !matches!(pair, Pair::Element { .. } | Pair::Wildcard { .. });
        let mut nodes = vec![element];
        let mut next = 0;
        // Such links form no circle, and a node that comes twice does no harm.
        while let Some(&node) = nodes.get(next) {
            nodes.extend(
                self.links(node)
                    .filter(|&to| is_about_same_element(&self.graph[to].pair)),
            );
            next += 1;
        }
        nodes
    }

    /// Returns the values of an element that the last step of a field selects.
    pub fn values(&self, element: NodeId, attribute: Option<Test<'_>>) -> Vec<&'g FieldValue<'s>> {
        let is_selected = |value: &&FieldValue<'_>| match (attribute, value.attribute) {
            (Some(test), Some(name)) => test.passes(name),
            (None, None) => true,
            _ => false,
        };
        let nodes = self.with_types(element).into_iter();
        nodes
            .flat_map(|node| &self.graph[node].values)
            .filter(is_selected)
            .collect()
    }

    /// Returns the elements that any alternative of a selector leads to.
    pub fn select_all(&self, from: &Elements, paths: &Paths<'_>) -> Selection {
        let mut all = Selection::default();
        for path in paths {
            let selection = self.select(from, path);
            all.elements.extend(selection.elements);
            all.skipped = all.skipped.or(selection.skipped);
        }
        all
    }

    /// Returns the elements that a path leads to, before any step to an attribute.
    pub fn select(&self, from: &Elements, path: &Path<'_>) -> Selection {
        let mut selection = Selection {
            elements: from.clone(),
            skipped: None,
        };
        let mut tests = path.children.iter();
        if path.descends {
            let descendants = self.descendants(from);
            selection.skipped = self.find_skipped(&descendants);
            match tests.next() {
                Some(&first) => selection.elements = self.filter(&descendants, first),
                None => selection.elements.extend(descendants.iter()),
            }
        }
        for &test in tests {
            selection.elements = self.filter(&self.children(&selection.elements), test);
            selection.skipped = selection.skipped.or(self.find_skipped(&selection.elements));
        }
        selection
    }

    pub fn children(&self, parents: &Elements) -> Elements {
        self.below(parents, |_| false)
    }

    pub fn descendants(&self, ancestors: &Elements) -> Rc<Elements> {
        let mut known = self.descendants.borrow_mut();
        let entry = known.entry(ancestors.clone());
        Rc::clone(entry.or_insert_with(|| Rc::new(self.below(ancestors, |_| true))))
    }

    /// Returns the elements below some others. It looks further below those that `enters` picks.
    fn below(&self, from: &Elements, enters: impl Fn(NodeId) -> bool) -> Elements {
        let mut found = Elements::new();
        let mut seen = HashSet::new();
        let mut pending: Vec<NodeId> = from.iter().copied().collect();
        while let Some(node) = pending.pop() {
            for to in self.links(node).filter(|&to| seen.insert(to)) {
                let is_element = matches!(self.graph[to].pair, Pair::Element { .. });
                if is_element {
                    found.insert(to);
                }
                if !is_element || enters(to) {
                    pending.push(to);
                }
            }
        }
        found
    }

    fn links(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let links = self.graph[node].links.iter();
        links
            .filter(|(_, step)| *step <= self.reach)
            .map(|(to, _)| *to)
    }

    fn filter(&self, elements: &Elements, test: Test<'_>) -> Elements {
        let may_pass = |element: &NodeId| self.name(*element).is_none_or(|name| test.passes(name));
        elements.iter().copied().filter(may_pass).collect()
    }

    pub fn find_skipped(&self, elements: &Elements) -> Option<NodeId> {
        let is_skipped = |&node: &NodeId| self.graph[node].pair.is_skipped();
        elements.iter().copied().find(is_skipped)
    }
}
