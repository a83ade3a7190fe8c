//! Values that name something: `xs:ID`, `xs:IDREF`, `xs:ENTITY` and `xs:NOTATION`.

use super::faults::{Faults, Location};
use crate::datatype::{Valid, visit_atoms};
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::tables::{Builtin, Tables, Variety};
use crate::xml::{Scope, split_qname};
use std::collections::BTreeSet;

/// The IDs of a document, and the references that still wait for theirs (`cvc-id`).
#[derive(Debug, Default)]
pub(super) struct Ids {
    declared: BTreeSet<String>,
    forward: Vec<ForwardReference>,
}

/// An IDREF that came before its ID.
#[derive(Debug)]
struct ForwardReference {
    id: String,
    /// The fault if the ID never comes. It is made at once, while the reader knows the path.
    fault: Fault,
}

impl Ids {
    /// Checks each name that a valid value declares or refers to.
    #[inline]
    pub fn check(
        &mut self,
        tables: &Tables,
        value: &Valid<'_>,
        scope: &dyn Scope,
        location: &Location<'_>,
        faults: &mut Faults,
    ) {
        // A list can have items of these types, or of a union with such a member.
        let may_hold_names = matches!(
            tables.variety(value.member),
            Some(
                Variety::Atomic(Builtin::Id | Builtin::Idref | Builtin::Entity | Builtin::Notation)
                    | Variety::List { .. }
            )
        );
        if may_hold_names {
            visit_atoms(tables, value, scope, &mut |builtin, text| {
                if let Some(fault) = self.check_atom(tables, builtin, text, scope, location) {
                    faults.at(location, fault.about(text));
                }
            });
        }
    }

    /// Checks an atomic value or one item of a list. The fault has no position yet.
    fn check_atom(
        &mut self,
        tables: &Tables,
        builtin: Builtin,
        text: &str,
        scope: &dyn Scope,
        location: &Location<'_>,
    ) -> Option<Fault> {
        let fault = |code, why: &str| Fault::without_span(code, format!("{} {why}", quote(text)));
        match builtin {
            Builtin::Id => {
                let is_new = self.declared.insert(text.to_owned());
                let why = "is already the ID of another element";
                (!is_new).then(|| fault(Code::DUPLICATE_VALUE, why))
            }
            // An ID may come after its references, so the verdict waits for the end.
            Builtin::Idref if !self.declared.contains(text) => {
                let message = format!("no element has the ID {}", quote(text));
                self.forward.push(ForwardReference {
                    id: text.to_owned(),
                    fault: Fault::new(Code::DANGLING_REFERENCE, location.span(), message)
                        .about(text)
                        .path(location.path()),
                });
                None
            }
            Builtin::Entity if !location.reader.source().has_unparsed_entity(text) => Some(fault(
                Code::DANGLING_REFERENCE,
                "is no unparsed entity of the DOCTYPE",
            )),
            Builtin::Notation if !is_notation(tables, text, scope) => Some(fault(
                Code::DANGLING_REFERENCE,
                "is no notation of the schema",
            )),
            _ => None,
        }
    }

    /// The faults that will be reported if the IDs that are still missing never come.
    pub fn pending_faults(&mut self) -> impl Iterator<Item = &mut Fault> {
        self.forward
            .iter_mut()
            .map(|reference| &mut reference.fault)
    }

    /// Reports the references whose IDs never came.
    pub fn finish(&mut self, faults: &mut Faults) {
        for reference in self.forward.drain(..) {
            if !self.declared.contains(&reference.id) {
                faults.push(reference.fault);
            }
        }
        self.declared.clear();
    }
}

fn is_notation(tables: &Tables, text: &str, scope: &dyn Scope) -> bool {
    split_qname(text).is_some_and(|(prefix, local)| {
        tables.has_notation(scope.resolve(prefix).unwrap_or(""), local)
    })
}

#[cfg(test)]
mod tests {
    use crate::engine::testing::Schema;
    use crate::tables::{Builtin, ComplexType, Content};

    #[test]
    fn ids_are_unique_and_references_lead_to_them() {
        let mut schema = Schema::default();
        schema.element("i", Builtin::Id.id(), |decl| decl);
        schema.element("f", Builtin::Idref.id(), |decl| decl);
        schema.element("l", Builtin::Idrefs.id(), |decl| decl);
        schema.element("e", Builtin::Entity.id(), |decl| decl);
        let model = schema.model(".*");
        let ty = schema.complex(ComplexType::new(Content::Elements(model)));
        schema.element("r", ty, |decl| decl);

        let cases: [(&str, &[&str]); 7] = [
            ("<i>x</i><f>x</f>", &[]),
            ("<f> x </f><i>x</i>", &[]),
            ("<f>x</f><i>X</i>", &["no element has the ID `x`"]),
            (
                "<l>x y z</l><i>x</i><i>z</i>",
                &["no element has the ID `y`"],
            ),
            (
                "<i>x</i><i> x</i>",
                &["`x` is already the ID of another element"],
            ),
            ("<e>logo</e>", &[]),
            ("<e>x</e>", &["`x` is no unparsed entity of the DOCTYPE"]),
        ];
        let doctype = r#"<!DOCTYPE r [<!ENTITY logo SYSTEM "logo.png" NDATA png>]>"#;
        for (content, expected) in cases {
            let messages = schema.messages(&format!("{doctype}<r>{content}</r>"));
            assert_eq!(messages, expected, "{content}");
        }
    }
}
