//! Compares the attributes that two types allow (`cvc-complex-type` 3 to 5).

use super::comparison::Comparison;
use super::findings::Finding;
use super::graph::{FieldValue, NodeId, Slot};
use super::subject::Subject;
use super::wildcard::stricter;
use crate::diff::values::Datatype;
use crate::model::{Attribute, Schema, Wildcard};
use lom_runtime::tables::{Builtin, DerivationSet, Name, Process, TypeId};
use lom_runtime::xml::{XML, XSI};
use std::collections::HashSet;
use std::rc::Rc;

/// What a type does with an attribute of one name.
#[derive(Clone, Copy)]
enum Treatment<'s> {
    Use(&'s Attribute),
    /// The wildcard leads to this global declaration.
    Global(&'s Attribute),
    /// The wildcard allows it, and nothing checks it.
    Unchecked,
    /// The wildcard leads to the declaration of an ID, and the type has one of its own.
    SecondId,
    Refused,
}

impl<'s> Treatment<'s> {
    fn declaration(self) -> Option<&'s Attribute> {
        match self {
            Self::Use(attribute) | Self::Global(attribute) => Some(attribute),
            Self::Unchecked | Self::SecondId | Self::Refused => None,
        }
    }

    fn is_refused(self) -> bool {
        matches!(self, Self::SecondId | Self::Refused)
    }

    fn is_required(self) -> bool {
        matches!(self, Self::Use(attribute) if attribute.required)
    }

    /// Returns the type with the value that an element which lacks the attribute gets, if any.
    fn when_absent(self) -> Option<Slot> {
        match self {
            Self::Use(attribute) if !attribute.required && attribute.value.is_some() => {
                Some(slot(attribute))
            }
            _ => None,
        }
    }
}

/// The attributes that one type allows. A simple type has none.
struct Allowed<'s> {
    schema: &'s Schema,
    uses: &'s [Rc<Attribute>],
    wildcard: Option<&'s Wildcard>,
}

impl<'s> Allowed<'s> {
    fn by(schema: &'s Schema, ty: TypeId) -> Self {
        let attributes = schema.complex(ty).map(|complex| &complex.attributes);
        Self {
            schema,
            uses: attributes.map_or(&[], |attributes| &attributes.uses),
            wildcard: attributes.and_then(|attributes| attributes.wildcard.as_ref()),
        }
    }

    /// Returns the names of the uses, and of the global attributes that the wildcard leads to.
    fn names(&self) -> impl Iterator<Item = &'s Name> {
        let name_of = |attribute: &Rc<Attribute>| &self.schema.tables[attribute.name];
        // The engine knows the `xsi:` attributes itself, and never takes them to a wildcard.
        let globals = self.schema.attributes.iter().map(name_of).filter(|name| {
            name.namespace != XSI && self.wildcard.is_some_and(|any| any.allows(&name.namespace))
        });
        self.uses.iter().map(name_of).chain(globals)
    }

    fn treatment(&self, name: &Name) -> Treatment<'s> {
        let tables = &self.schema.tables;
        let find = |all: &'s [Rc<Attribute>]| all.iter().find(|one| tables[one.name] == *name);
        if let Some(attribute) = find(self.uses) {
            return Treatment::Use(attribute);
        }
        let Some(wildcard) = self.wildcard.filter(|any| any.allows(&name.namespace)) else {
            return Treatment::Refused;
        };

        let is_id = |one: &Attribute| tables.derives(one.ty, Builtin::Id.id(), DerivationSet::NONE);
        match (wildcard.process, find(&self.schema.attributes)) {
            (Process::Skip, _) | (Process::Lax, None) => Treatment::Unchecked,
            (Process::Strict, None) => Treatment::Refused,
            // An element has at most one ID attribute (`cvc-complex-type` 5.2).
            (_, Some(global)) if is_id(global) && self.uses.iter().any(|own| is_id(own)) => {
                Treatment::SecondId
            }
            (_, Some(global)) => Treatment::Global(global),
        }
    }
}

impl<'s> Comparison<'s> {
    pub(super) fn compare_attributes(&mut self, node: NodeId, old_ty: TypeId, new_ty: TypeId) {
        let (old, new) = (Allowed::by(self.old, old_ty), Allowed::by(self.new, new_ty));
        let mut seen = HashSet::new();
        for name in old.names().chain(new.names()) {
            if seen.insert(name) {
                self.compare_attribute(
                    node,
                    old_ty,
                    name,
                    old.treatment(name),
                    new.treatment(name),
                );
            }
        }

        let Some(before) = old.wildcard else {
            return;
        };
        let predicate = match new.wildcard {
            // Only a global declaration lets an attribute pass, and those have been compared.
            _ if before.process == Process::Strict => return,
            Some(after) if before.is_subset(after) && after.process != Process::Strict => return,
            Some(after) if before.is_subset(after) => {
                format!(
                    "now has a {} wildcard for attributes",
                    stricter(before.process, after.process)
                )
            }
            _ => "no longer allows all the attributes that its wildcard did".to_owned(),
        };
        let finding = Finding::narrowed(&self.graph[node].subject, predicate);
        self.report(node, finding.once());
    }

    fn compare_attribute(
        &mut self,
        node: NodeId,
        owner: TypeId,
        name: &'s Name,
        old: Treatment<'s>,
        new: Treatment<'s>,
    ) {
        let site =
            |treatment: Treatment<'_>| treatment.declaration().map(|attribute| attribute.site);
        let of_type = self.graph[node].subject.at(site(old), site(new));
        let label = match &*name.namespace {
            XML => format!("xml:{}", name.local),
            _ => name.local.to_string(),
        };
        let words = match (old, new) {
            (Treatment::Use(_), _) | (_, Treatment::Use(_)) => {
                format!("the attribute `{label}` of {}", of_type.words)
            }
            _ => format!("the attribute `{label}`"),
        };
        let subject = Subject {
            words: words.into(),
            old: site(old),
            ..of_type.clone()
        };

        if new.is_required() && !old.is_required() {
            let predicate = format!("now requires the attribute `{label}`");
            self.report(node, Finding::narrowed(&of_type, predicate));
        }
        if !old.is_required() {
            self.compare_defaults(node, &subject, old.when_absent(), new.when_absent());
        }

        let is_same_when_written = match (old.declaration(), new.declaration()) {
            (Some(marker), _) if marker.is_fixed() && self.markers.contains(name) => {
                self.compare_marker(node, &of_type, name, marker, new)
            }
            (Some(_), None) if new.is_refused() => {
                let predicate = format!("no longer allows the attribute `{label}`");
                let finding = Finding::narrowed(&of_type, predicate);
                let finding = match old {
                    Treatment::Use(_) => finding.once_in_family(self.family(owner)),
                    _ => finding.once(),
                };
                self.report(node, finding);
                false
            }
            (Some(before), Some(after)) => {
                self.compare_values(node, &subject, slot(before), slot(after))
            }
            (Some(before), None) => {
                self.compare_values(node, &subject, slot(before), Slot::ANY_TEXT);
                false
            }
            (None, Some(after)) if matches!(old, Treatment::Unchecked) => {
                if after.is_fixed() || !Datatype::new(&self.new.tables, after.ty).is_any_text() {
                    let finding = self.newly_checked(&subject, name, self.is_profiled(owner));
                    self.report(node, finding);
                }
                false
            }
            (None, None) if matches!((old, new), (Treatment::Unchecked, Treatment::SecondId)) => {
                let predicate = format!("no longer allows `{label}`, which would be a second ID");
                self.report(node, Finding::narrowed(&of_type, predicate).once());
                false
            }
            // If the wildcard itself has become narrower, that is reported for all names at once.
            (None, _) => true,
        };

        let is_same_when_absent =
            old.is_required() || self.is_same_default(old.when_absent(), new.when_absent());
        if !old.is_refused() || !is_same_when_absent {
            self.graph[node].values.push(FieldValue {
                attribute: Some(name),
                is_stable: is_same_when_written && is_same_when_absent,
            });
        }
    }

    /// Compares the marker of the once-only idiom, which documents are not meant to write. Returns
    /// whether it is unchanged.
    fn compare_marker(
        &mut self,
        node: NodeId,
        owner: &Subject,
        name: &Name,
        marker: &Attribute,
        new: Treatment<'_>,
    ) -> bool {
        let is_unchanged = new.declaration().is_some_and(|after| {
            let before = Datatype::new(&self.old.tables, marker.ty);
            before.is_same(Datatype::new(&self.new.tables, after.ty))
                && (after.value.is_none()
                    || self.is_same_default(Some(slot(marker)), Some(slot(after))))
        });
        if !is_unchanged && !matches!(new, Treatment::Unchecked) {
            let predicate = format!("no longer has the same marker `{}`", name.local);
            let finding = Finding::narrowed(owner, predicate).once();
            self.report(node, finding.only_for("write the marker out"));
        }
        is_unchanged
    }
}

fn slot(attribute: &Attribute) -> Slot {
    Slot {
        ty: attribute.ty,
        value: attribute.value,
    }
}
