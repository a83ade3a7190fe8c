//! Values that name something: ID, IDREF, ENTITY and NOTATION.

use super::faults::{Faults, Place};
use crate::datatype::{Valid, visit_atoms};
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::tables::{Builtin, Tables, Variety};
use crate::xml::{Scope, split_qname};
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Ids {
    declared: BTreeSet<String>,
    /// References to IDs not yet seen, each with the fault if it never is.
    pub forward: Vec<(String, Fault)>,
}

impl Ids {
    #[inline]
    pub fn note(
        &mut self,
        tables: &Tables,
        value: &Valid<'_>,
        scope: &dyn Scope,
        place: &Place<'_>,
        faults: &mut Faults,
    ) {
        let variety = tables[value.member]
            .as_simple()
            .map(|simple| &simple.variety);
        if let Some(
            Variety::Atomic(Builtin::Id | Builtin::Idref | Builtin::Entity | Builtin::Notation)
            | Variety::List { .. },
        ) = variety
        {
            visit_atoms(tables, value, scope, &mut |builtin, text| {
                self.atom(tables, builtin, text, scope, place, faults)
            });
        }
    }

    fn atom(
        &mut self,
        tables: &Tables,
        builtin: Builtin,
        text: &str,
        scope: &dyn Scope,
        place: &Place<'_>,
        faults: &mut Faults,
    ) {
        let is_notation = || {
            split_qname(text).is_some_and(|(prefix, local)| {
                tables.has_notation(scope.resolve(prefix).unwrap_or(""), local)
            })
        };
        let (code, why) = match builtin {
            Builtin::Id if !self.declared.insert(text.into()) => (
                Code::DUPLICATE_VALUE,
                "is already the ID of another element",
            ),
            Builtin::Idref if !self.declared.contains(text) => {
                let fault = Fault::new(
                    Code::DANGLING_REFERENCE,
                    place.span(),
                    format!("no element has the ID {}", quote(text)),
                );
                return self.forward.push((text.into(), fault.path(place.path())));
            }
            Builtin::Entity if !place.reader.source().has_unparsed_entity(text) => (
                Code::DANGLING_REFERENCE,
                "is no unparsed entity of the DOCTYPE",
            ),
            Builtin::Notation if !is_notation() => {
                (Code::DANGLING_REFERENCE, "is no notation of the schema")
            }
            _ => return,
        };
        faults.at(
            place,
            Fault::new(code, 0..0, format!("{} {why}", quote(text))),
        );
    }

    pub fn finish(&mut self, faults: &mut Faults) {
        self.forward
            .drain(..)
            .filter(|(id, _)| !self.declared.contains(id))
            .for_each(|(_, fault)| faults.push(fault));
        self.declared.clear();
    }
}
