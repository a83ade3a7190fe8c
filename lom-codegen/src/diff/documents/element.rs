//! Compares what governs an element (`cvc-elt`).

use super::comparison::Comparison;
use super::findings::Finding;
use super::graph::{FieldValue, Governing, NodeId, Pair, Reach, Slot, Typing};
use super::subject::Subject;
use crate::model::Schema;
use lom_runtime::phrase::namespace;
use lom_runtime::tables::{Builtin, DerivationSet, ElementId, TypeId, ValueConstraint};

impl Comparison<'_> {
    pub(super) fn compare_elements(&mut self, node: NodeId, old: Governing, new: Governing) {
        let subject = self.graph[node].subject.clone();
        if new == Governing::Skipped {
            if self.ids_matter {
                let predicate = "is now skipped, so an IDREF can no longer lead to an ID in it";
                self.report(node, Finding::unproven(&subject, predicate));
            }
            return;
        }

        let before = old.declaration().map(|id| &self.old.tables[id]);
        let after = new.declaration().map(|id| &self.new.tables[id]);
        if after.is_some_and(|after| after.is_abstract) {
            self.report(node, Finding::narrowed(&subject, "is now abstract"));
            return;
        }
        match (before, after) {
            (Some(before), Some(after)) if before.nillable && !after.nillable => {
                self.report(node, Finding::narrowed(&subject, "is no longer nillable"));
            }
            (Some(before), Some(after))
                if before.nillable && is_fixed(after.value) && !is_fixed(before.value) =>
            {
                let predicate = "now has a fixed value, so it can no longer be nil";
                self.report(node, Finding::narrowed(&subject, predicate));
            }
            // Without a declaration `xsi:nil` has no effect, and the type then wants its content.
            (Some(before), None) if before.nillable => {
                let finding = Finding::narrowed(&subject, "is no longer nillable");
                self.report(
                    node,
                    finding.only_for("have `xsi:nil` and `xsi:type` on it"),
                );
            }
            _ => {}
        }

        // All that is inside an undeclared element is there by the grace of a wildcard.
        let step = match old {
            Governing::Declaration(_) => Reach::Usual,
            _ => Reach::Unusual,
        };
        let (old, new) = (typing(self.old, old), typing(self.new, new));
        self.compare_slots(node, old.declared, new.declared, step);
        self.graph
            .link(node, Pair::Typing { old, new }, subject, step);
    }

    /// Compares the text that two types allow in an element, and links the rest of them.
    pub(super) fn compare_slots(&mut self, node: NodeId, old: Slot, new: Slot, step: Reach) {
        if is_abstract(self.old, old.ty) {
            return;
        }
        let of_types = self.graph[node]
            .subject
            .of_types(self.old, old.ty, self.new, new.ty);
        if is_abstract(self.new, new.ty) {
            let predicate = "is now abstract, so its elements need `xsi:type`";
            self.report(node, Finding::narrowed(&of_types, predicate));
            return;
        }

        let is_stable = self.compare_text(node, old, new);
        self.graph[node].values.push(FieldValue {
            attribute: None,
            is_stable,
        });
        if self.old.complex(old.ty).is_some() || self.new.complex(new.ty).is_some() {
            let pair = Pair::Type {
                old: old.ty,
                new: new.ty,
            };
            self.graph.link(node, pair, of_types, step);
        }
    }

    pub(super) fn element_subject(&self, old: Governing, new: Governing) -> Subject {
        let before = old.declaration().map(|id| &self.old.element(id).origin);
        let after = new.declaration().map(|id| &self.new.element(id).origin);
        let sites = [before, after].map(|origin| origin.map(|origin| origin.site));
        match before.or(after) {
            Some(origin) => Subject::element(origin, sites[0], sites[1]),
            None => Subject {
                words: "an undeclared element".into(),
                old: None,
                new: None,
            },
        }
    }

    /// Returns the finding for an old element whose name the new schema has no global one for.
    pub(super) fn no_longer_global(&self, element: ElementId) -> Finding {
        let subject = self.element_subject(Governing::Declaration(element), Governing::Undeclared);
        let name = &self.old.tables[self.old.tables[element].name];
        let found_in = namespace(&name.namespace);
        let mut remaining = self.new.elements.iter();
        if remaining.any(|element| *element.origin.namespace == name.namespace) {
            let predicate = format!("is no longer a global element in {found_in}");
            return Finding::narrowed(&subject, predicate);
        }
        // One finding is enough for a namespace that was dropped or renamed as a whole.
        let predicate = format!("is in {found_in}, where no element is declared any more");
        Finding::narrowed(&subject, predicate).once()
    }
}

/// An element that has no declaration is assessed like one of `xs:anyType`.
fn typing(schema: &Schema, governing: Governing) -> Typing {
    let declaration = governing.declaration().map(|id| &schema.tables[id]);
    let ty = declaration.map_or(Builtin::AnyType.id(), |declaration| declaration.ty);
    let by_element = declaration.map_or(DerivationSet::NONE, |declaration| declaration.block);
    let by_type = schema
        .complex(ty)
        .map_or(DerivationSet::NONE, |complex| complex.block);
    Typing {
        declared: Slot {
            ty,
            value: declaration.and_then(|declaration| declaration.value),
        },
        blocked: by_element.union(by_type),
    }
}

pub(super) fn is_abstract(schema: &Schema, ty: TypeId) -> bool {
    schema
        .complex(ty)
        .is_some_and(|complex| complex.is_abstract)
}

fn is_fixed(value: Option<ValueConstraint>) -> bool {
    matches!(value, Some(ValueConstraint::Fixed(_)))
}
