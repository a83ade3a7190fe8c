//! Compares the types that `xsi:type` can name on an element (`cvc-elt` 4).

use super::comparison::Comparison;
use super::element::is_abstract;
use super::findings::Finding;
use super::graph::{NodeId, Pair, Reach, Slot, Typing};
use super::subject::{Subject, site_of};
use crate::diagnostics::code;
use crate::diff::values::Datatype;
use lom_runtime::tables::{Builtin, DerivationSet, TypeId, Variety};

impl Comparison<'_> {
    pub(super) fn compare_typings(&mut self, node: NodeId, old: Typing, new: Typing) {
        let element = self.graph[node].subject.clone();
        let (declared, new_declared) = (old.declared.ty, new.declared.ty);
        let blocks_more = new.blocked.union(old.blocked) != old.blocked;

        for ty in self.nameable_types(old) {
            let name = self
                .old
                .tables
                .type_name(ty)
                .expect("only a named type can be named");
            let namesake = self.namesake(ty);
            let subject = Subject {
                words: format!("the type `{name}`").into(),
                old: site_of(self.old, ty).or(element.old),
                new: namesake.and_then(|new| site_of(self.new, new)),
            };
            let step = self.step_to(ty, declared);
            let derives = |blocked| {
                namesake.is_some_and(|ty| self.new.tables.derives(ty, new_declared, blocked))
            };

            if let Some(namesake) = namesake
                && derives(new.blocked)
            {
                // The element's own node has compared the two declared types.
                if (ty, namesake) != (declared, new_declared) {
                    let old = Slot { ty, ..old.declared };
                    let new = Slot {
                        ty: namesake,
                        ..new.declared
                    };
                    let subject = element.at(subject.old, subject.new);
                    let subject = subject.of_types(self.old, ty, self.new, namesake);
                    self.graph
                        .link(node, Pair::Named { old, new }, subject, step);
                }
            } else if blocks_more && ty != declared && derives(DerivationSet::NONE) {
                let predicate = "now blocks types that `xsi:type` could name";
                let help = format!("one of them is `{name}`");
                self.report(node, Finding::narrowed(&element, predicate).with_help(help));
            } else if step == Reach::Usual && self.graph.reach(node) == Reach::Usual {
                let predicate = match namesake {
                    None => "is no longer defined, so `xsi:type` cannot name it".to_owned(),
                    Some(_) => format!("can no longer be the `xsi:type` of {}", element.words),
                };
                self.report(node, Finding::narrowed(&subject, predicate));
            } else {
                let predicate = "can no longer be named by `xsi:type` wherever it could";
                let subject = subject.at(None, namesake.and(element.new));
                let finding = Finding::new(code::TYPE_NAME, &subject, predicate).once();
                self.report(node, finding.only_for("have such an `xsi:type`"));
            }
        }
    }

    /// Returns the new type that has the name of an old one.
    pub(super) fn namesake(&self, ty: TypeId) -> Option<TypeId> {
        if ty.builtin().is_some() {
            return Some(ty);
        }
        let name = &self.old.tables[self.old.tables[ty].name?];
        self.new.tables.global_type(&name.namespace, &name.local)
    }

    /// Returns the old types that a valid element can name.
    fn nameable_types(&self, typing: Typing) -> Vec<TypeId> {
        let tables = &self.old.tables;
        let declared = typing.declared.ty;
        // What derives from a member of a union counts as deriving from the union.
        let bases = match tables.variety(declared) {
            Some(Variety::Union(_)) => Datatype::new(tables, declared).with_parts(),
            _ => vec![Datatype::new(tables, declared)],
        };

        let families = bases
            .iter()
            .filter_map(|base| self.descendants.get(&base.id));
        let mut types: Vec<TypeId> = families.flatten().copied().collect();
        types.retain(|&ty| {
            tables.derives(ty, declared, typing.blocked) && !is_abstract(self.old, ty)
        });
        types
    }

    /// Whether documents are meant to name an old type in place of the declared one.
    ///
    /// Every named type derives from a built-in one, and can name itself. If those counted, no type
    /// could ever be renamed or inlined.
    fn step_to(&self, ty: TypeId, declared: TypeId) -> Reach {
        let invites_other_types = match declared.builtin() {
            Some(builtin) => matches!(builtin, Builtin::AnyType | Builtin::AnySimpleType),
            None => !matches!(self.old.tables.variety(declared), Some(Variety::Union(_))),
        };
        let is_made_for_it = ty != declared && ty.builtin().is_none() && !self.is_profiled(ty);
        if is_abstract(self.old, declared) || (invites_other_types && is_made_for_it) {
            Reach::Usual
        } else {
            Reach::Unusual
        }
    }
}
