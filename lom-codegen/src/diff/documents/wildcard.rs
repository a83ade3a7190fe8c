//! Finds what governs a child in each schema, which for a wildcard depends on the global
//! declarations (`cvc-wildcard`).

use super::comparison::Comparison;
use super::findings::Finding;
use super::graph::{Governing, NodeId, Pair, Reach};
use crate::diff::content::{Match, Matcher};
use crate::model::{Schema, Wildcard};
use lom_runtime::tables::{Name, Process};

/// How a particle treats one child.
#[derive(Clone, Copy)]
struct Treatment {
    governing: Governing,
    /// Whether a strict wildcard finds no declaration. The child is then valid only if it has an
    /// `xsi:type`.
    lacks_declaration: bool,
}

impl Treatment {
    fn of(schema: &Schema, matcher: &Matcher<'_>, name: &Name) -> Self {
        match matcher {
            Matcher::Element(id, _) => Self {
                governing: Governing::Declaration(*id),
                lacks_declaration: false,
            },
            Matcher::Any(wildcard) => Self::by_wildcard(schema, wildcard.process, name),
        }
    }

    fn by_wildcard(schema: &Schema, process: Process, name: &Name) -> Self {
        let global = schema.tables.global_element(&name.namespace, &name.local);
        let governing = match (process, global) {
            (Process::Skip, _) => Governing::Skipped,
            (_, Some(id)) => Governing::Declaration(id),
            (_, None) => Governing::Undeclared,
        };
        Self {
            governing,
            lacks_declaration: process == Process::Strict && global.is_none(),
        }
    }
}

impl Comparison<'_> {
    /// Links the pairs that govern the children which two particles both match.
    pub(super) fn link_match(&mut self, node: NodeId, found: Match<'_>, is_extension_point: bool) {
        if let (Some(old), Some(new)) = (found.old.wildcard(), found.new.wildcard()) {
            self.link_wildcards(node, old, new, is_extension_point);
        } else if let Some(name) = found.old.name().or(found.new.name()) {
            let old = Treatment::of(self.old, &found.old, name);
            let new = Treatment::of(self.new, &found.new, name);
            self.link_child(node, name, old, new, is_extension_point);
        }
    }

    fn link_wildcards(
        &mut self,
        node: NodeId,
        old: &Wildcard,
        new: &Wildcard,
        is_extension_point: bool,
    ) {
        let subject = self.graph[node].subject.clone();
        if new.process > old.process {
            let predicate = format!(
                "now has a {} wildcard for elements",
                stricter(old.process, new.process)
            );
            self.report(node, Finding::narrowed(&subject, predicate).once());
        } else if old.process != Process::Skip {
            let pair = Pair::Wildcard {
                old: old.intersection(new),
                new: new.process,
                is_extension_point,
            };
            self.graph.link(node, pair, subject, Reach::Usual);
        }
    }

    /// Links each global element that two wildcards both match, and any element that is not one.
    pub(super) fn compare_globals(
        &mut self,
        node: NodeId,
        old: &Wildcard,
        new: Process,
        is_extension_point: bool,
    ) {
        let undeclared = Pair::Element {
            old: Governing::Undeclared,
            new: match new {
                Process::Skip => Governing::Skipped,
                _ => Governing::Undeclared,
            },
        };
        let mut subject = self.graph[node].subject.clone();
        subject.words = format!("an element that the wildcard of {} allows", subject.words).into();
        self.graph.link(node, undeclared, subject, Reach::Usual);
        if new == Process::Skip {
            return;
        }

        let (before, after) = (&self.old.tables, &self.new.tables);
        let kept_or_removed = before
            .global_elements
            .iter()
            .map(|&id| &before[before[id].name]);
        let added = after
            .global_elements
            .iter()
            .map(|&id| &after[after[id].name]);
        let added = added.filter(|name| {
            before
                .global_element(&name.namespace, &name.local)
                .is_none()
        });
        for name in kept_or_removed.chain(added) {
            if old.allows(&name.namespace) {
                let before = Treatment::by_wildcard(self.old, old.process, name);
                let after = Treatment::by_wildcard(self.new, new, name);
                self.link_child(node, name, before, after, is_extension_point);
            }
        }
    }

    fn link_child(
        &mut self,
        node: NodeId,
        name: &Name,
        old: Treatment,
        new: Treatment,
        is_extension_point: bool,
    ) {
        let subject = self.element_subject(old.governing, new.governing);
        match old.governing {
            Governing::Declaration(id) if self.old.tables[id].is_abstract => {}
            Governing::Declaration(id) if new.lacks_declaration => {
                self.report(node, self.no_longer_global(id));
            }
            Governing::Declaration(_) => {
                let pair = Pair::Element {
                    old: old.governing,
                    new: new.governing,
                };
                self.graph.link(node, pair, subject, Reach::Usual);
            }
            // One of the two has a declaration for the name, so it is the new one.
            Governing::Undeclared | Governing::Skipped => {
                let mut finding = self.newly_checked(&subject, name, is_extension_point);
                if old.lacks_declaration {
                    finding =
                        finding.only_for("used the name with `xsi:type` before it was declared");
                }
                self.report(node, finding);
            }
        }
    }
}

/// Describes a change of `processContents`, in words that go before "wildcard".
pub(super) fn stricter(old: Process, new: Process) -> String {
    let [old, new] = [old, new].map(|process| match process {
        Process::Skip => "skip",
        Process::Lax => "lax",
        Process::Strict => "strict",
    });
    format!("`{new}` in place of a `{old}`")
}
