//! Starts at the roots, and compares each pair in turn.

use super::comparison::{Comparison, Options};
use super::findings::Finding;
use super::graph::{Governing, Pair, Reach, Slot};
use super::identity;
use super::subject::{Subject, site_of};
use crate::model::Schema;
use lom_runtime::tables::ElementId;

/// Returns the effects of an edit on documents.
///
/// `roots` are the old elements that can start a document. Without them, every global one can.
pub(in crate::diff) fn compare(
    old: &Schema,
    new: &Schema,
    roots: Option<Vec<ElementId>>,
    options: &Options,
) -> Vec<Finding> {
    let mut comparison = Comparison::new(old, new, options);
    let roots = roots.unwrap_or_else(|| old.global_element_ids().collect());
    if roots.is_empty() {
        comparison.start_at_named_types();
    }
    for root in roots {
        comparison.start_at_root(root);
    }

    while let Some(node) = comparison.graph.next_pending() {
        match comparison.graph[node].pair.clone() {
            Pair::Element { old, new } => comparison.compare_elements(node, old, new),
            Pair::Typing { old, new } => comparison.compare_typings(node, old, new),
            Pair::Named { old, new } => comparison.compare_slots(node, old, new, Reach::Usual),
            Pair::Type { old, new } => {
                comparison.compare_attributes(node, old, new);
                comparison.compare_children(node, old, new);
            }
            Pair::Wildcard {
                old,
                new,
                is_extension_point,
            } => {
                comparison.compare_globals(node, &old, new, is_extension_point);
            }
        }
    }
    identity::compare(&mut comparison);
    comparison.findings.into_vec()
}

impl Comparison<'_> {
    fn start_at_root(&mut self, root: ElementId) {
        let declaration = &self.old.tables[root];
        if declaration.is_abstract {
            return;
        }
        let name = &self.old.tables[declaration.name];
        let old = Governing::Declaration(root);
        match self.new.tables.global_element(&name.namespace, &name.local) {
            Some(new) => {
                let new = Governing::Declaration(new);
                let subject = self.element_subject(old, new);
                self.graph
                    .add(Pair::Element { old, new }, subject, Reach::Usual);
            }
            None => self.findings.add(self.no_longer_global(root), Reach::Usual),
        }
    }

    /// A schema with no global element is a library of types for other schemas, which may use any.
    fn start_at_named_types(&mut self) {
        for &ty in self.old.tables.global_types.iter() {
            let namesake = self.namesake(ty);
            let name = self
                .old
                .tables
                .type_name(ty)
                .expect("a global type has a name");
            let subject = Subject {
                words: format!("the type `{name}`").into(),
                old: site_of(self.old, ty),
                new: namesake.and_then(|new| site_of(self.new, new)),
            };
            match namesake {
                Some(new) => {
                    let [old, new] = [ty, new].map(|ty| Slot { ty, value: None });
                    self.graph
                        .add(Pair::Named { old, new }, subject, Reach::Usual);
                }
                None => {
                    let finding = Finding::narrowed(&subject, "is no longer defined");
                    self.findings.add(finding, Reach::Usual);
                }
            }
        }
    }
}
