//! Judges each constraint of the new schema, on each element that it can apply to.

use super::once_only;
use super::rule::Rule;
use super::select::{Elements, View};
use crate::diff::documents::comparison::Comparison;
use crate::diff::documents::findings::{Finding, list};
use crate::diff::documents::graph::{Governing, NodeId, Pair, Reach};
use crate::diff::documents::subject::Subject;
use crate::model::Schema;
use lom_runtime::tables::{ConstraintId, ConstraintKind};

/// Adds the findings about identity constraints. The graph must be complete.
pub(in crate::diff::documents) fn compare(comparison: &mut Comparison<'_>) {
    let Comparison {
        old,
        new,
        graph,
        findings,
        ..
    } = comparison;
    let views = [Reach::Usual, Reach::Unusual].map(|reach| View::new(graph, old, reach));
    let has_changed_value = graph
        .ids()
        .any(|node| is_changed(old, new, &views[0], node));

    for node in graph.ids() {
        let Pair::Element {
            old: Governing::Declaration(before),
            new: Governing::Declaration(after),
        } = graph[node].pair
        else {
            continue;
        };
        let old_rules = Rule::all_of(old, before);
        for rule in Rule::all_of(new, after) {
            for view in &views {
                let scope = Scope {
                    old,
                    new,
                    view,
                    element: node,
                    old_rules: &old_rules,
                    has_changed_value,
                };
                let found = scope.judge(&rule);
                let is_settled = !found.is_empty();
                for finding in found {
                    findings.add(finding, graph.reach(node).max(view.reach));
                }
                if is_settled {
                    break;
                }
            }
        }
    }
}

/// Whether a node has anything that could make an unchanged constraint fail.
fn is_changed(old: &Schema, new: &Schema, view: &View<'_, '_>, node: NodeId) -> bool {
    let node = &view.graph[node];
    node.pair.is_skipped()
        || has_become_nillable(old, new, &node.pair)
        || node.values.iter().any(|value| !value.is_stable)
}

fn has_become_nillable(old: &Schema, new: &Schema, pair: &Pair) -> bool {
    match *pair {
        Pair::Element {
            old: Governing::Declaration(before),
            new: Governing::Declaration(after),
        } => new.tables[after].nillable && !old.tables[before].nillable,
        _ => false,
    }
}

/// An element that has constraints in the new schema.
struct Scope<'a, 's> {
    old: &'s Schema,
    new: &'s Schema,
    view: &'a View<'a, 's>,
    element: NodeId,
    old_rules: &'a [Rule<'s>],
    /// Whether any value at all has changed. If none has, no path needs to be followed.
    has_changed_value: bool,
}

impl<'s> Scope<'_, 's> {
    fn judge(&self, rule: &Rule<'s>) -> Vec<Finding> {
        let was_there = self.old_rules.iter().any(|old| self.implies(old, rule));
        if was_there && !self.has_changed_value {
            return Vec::new();
        }
        if let Some(found) =
            once_only::judge(self.old, self.new, self.view, self.element, rule, was_there)
        {
            return found;
        }

        let finding = if was_there {
            self.find_changed_value(rule)
        } else if self.finds_nothing(rule) {
            None
        } else {
            Some(Finding::narrowed(self.subject(), self.describe_new(rule)))
        };
        Vec::from_iter(finding)
    }

    /// Says what a constraint demands that the old element did not have.
    fn describe_new(&self, rule: &Rule<'_>) -> String {
        let constraint = self.describe(rule);
        let known: Vec<&str> = self
            .old_rules
            .iter()
            .flat_map(Rule::required_children)
            .collect();
        let mut required = rule.required_children();
        required.retain(|child| !known.contains(child));
        if required.is_empty() {
            return format!("now has {constraint}, which it lacked or had in another form");
        }
        let children = list(required.iter().map(|child| format!("`{child}`")));
        format!("now requires {children}, by {constraint}")
    }

    fn implies(&self, old: &Rule<'_>, new: &Rule<'_>) -> bool {
        match (old.kind, new.kind) {
            (ConstraintKind::KeyRef(old_key), ConstraintKind::KeyRef(new_key)) => {
                new.selector.is_subset(&old.selector)
                    && old.fields == new.fields
                    && self.has_same_keys(old_key, new_key)
            }
            _ => old.implies(new),
        }
    }

    /// Whether two constraints collect their keys from the same nodes, here and below.
    fn has_same_keys(&self, old_key: ConstraintId, new_key: ConstraintId) -> bool {
        let has = |schema: &Schema, governing: Governing, key: ConstraintId| {
            let rows = governing
                .declaration()
                .map(|id| schema.tables[id].constraints.range());
            rows.is_some_and(|rows| rows.contains(&key.index()))
        };
        let agrees = |node: &NodeId| match self.view.graph[*node].pair {
            Pair::Element { old, new } => {
                has(self.old, old, old_key) == has(self.new, new, new_key)
            }
            _ => true,
        };
        Rule::new(&self.old.tables, old_key).has_same_paths(&Rule::new(&self.new.tables, new_key))
            && agrees(&self.element)
            && self.view.descendants(&self.start()).iter().all(agrees)
    }

    /// Looks for a value that a constraint sees in another way than before.
    fn find_changed_value(&self, rule: &Rule<'_>) -> Option<Finding> {
        let graph = self.view.graph;
        let about = |node: NodeId, what: &str| {
            let predicate = format!("{what}, and {} depends on it", self.describe(rule));
            Finding::unproven(&graph[node].subject, predicate)
        };

        let targets = self.view.select_all(&self.start(), &rule.selector);
        let mut skipped = targets.skipped;
        // The key of a keyref may be on any element below.
        if matches!(rule.kind, ConstraintKind::KeyRef(_)) {
            skipped = skipped.or(self
                .view
                .find_skipped(&self.view.descendants(&self.start())));
        }
        for path in rule.fields.iter().flatten() {
            let selection = self.view.select(&targets.elements, path);
            skipped = skipped.or(selection.skipped);
            for &element in &selection.elements {
                let mut values = self.view.values(element, path.attribute).into_iter();
                if let Some(changed) = values.find(|value| !value.is_stable) {
                    let what = match changed.attribute {
                        Some(name) => format!(
                            "has a new type or default for its attribute `{}`",
                            name.local
                        ),
                        None => "has a new type or default".to_owned(),
                    };
                    return Some(about(element, &what));
                }
                if rule.kind == ConstraintKind::Key
                    && path.attribute.is_none()
                    && has_become_nillable(self.old, self.new, &graph[element].pair)
                {
                    let predicate = format!(
                        "is now nillable, which a field of {} may not be",
                        self.describe(rule)
                    );
                    return Some(Finding::narrowed(&graph[element].subject, predicate));
                }
            }
        }
        skipped.map(|element| about(element, "is now skipped"))
    }

    /// Whether a constraint has nothing to check in any document of the old schema.
    fn finds_nothing(&self, rule: &Rule<'_>) -> bool {
        let targets = self.view.select_all(&self.start(), &rule.selector).elements;
        // A key needs its fields. The others pass over a target that has none of them.
        targets.is_empty()
            || rule.kind != ConstraintKind::Key
                && rule.fields.iter().flatten().all(|path| {
                    let mut elements = self.view.select(&targets, path).elements.into_iter();
                    elements.all(|element| {
                        path.attribute.is_some()
                            && self.view.values(element, path.attribute).is_empty()
                    })
                })
    }

    fn start(&self) -> Elements {
        Elements::from([self.element])
    }

    fn subject(&self) -> &Subject {
        &self.view.graph[self.element].subject
    }

    fn describe(&self, rule: &Rule<'_>) -> String {
        let kind = match rule.kind {
            ConstraintKind::Unique => "unique constraint",
            ConstraintKind::Key => "key",
            ConstraintKind::KeyRef(_) => "keyref",
        };
        match rule.id {
            Some(id) => format!(
                "the {kind} `{}`",
                self.new.local_name(self.new.tables[id].name)
            ),
            None => format!("a {kind}"),
        }
    }
}
