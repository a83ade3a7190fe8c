//! Compares the character data that two elements allow (`cvc-complex-type` 2, `cvc-elt` 5).

use super::comparison::Comparison;
use super::findings::Finding;
use super::graph::{NodeId, Slot};
use super::value::default_of;
use crate::diff::values::Datatype;
use crate::model::{Content, Schema};
use lom_runtime::tables::Builtin;

/// The character data that an element allows.
#[derive(Clone, Copy)]
enum Text {
    /// None at all, not even white space.
    Nothing,
    /// White space between the children.
    Blank,
    /// Any text between the children. Only a fixed value restricts it, as it would a string.
    Mixed(Slot),
    Simple(Slot),
}

impl Text {
    fn of(schema: &Schema, element: Slot) -> Self {
        let with_type = |ty| Slot { ty, ..element };
        match schema.complex(element.ty).map(|complex| &complex.content) {
            None => Self::Simple(element),
            Some(Content::Simple(ty)) => Self::Simple(with_type(*ty)),
            Some(Content::Mixed(_)) => Self::Mixed(with_type(Builtin::String.id())),
            Some(Content::Elements(_)) => Self::Blank,
            Some(Content::Empty) => Self::Nothing,
        }
    }

    fn slot(self) -> Option<Slot> {
        match self {
            Self::Mixed(slot) | Self::Simple(slot) => Some(slot),
            Self::Nothing | Self::Blank => None,
        }
    }

    /// Whether an element with no text is valid. It then has its default, if there is one.
    fn may_be_empty(self, schema: &Schema) -> bool {
        let Self::Simple(slot) = self else {
            return true;
        };
        let ty = Datatype::new(&schema.tables, slot.ty);
        match default_of(schema, slot) {
            // The type that `xsi:type` names may refuse the default.
            Some(default) => ty
                .key_of(default)
                .is_some_and(|key| slot.fixed().is_none() || key == default.key),
            None => ty.accepts(""),
        }
    }
}

impl Comparison<'_> {
    /// Returns whether an element that is valid in both schemas has the same value in each.
    pub(super) fn compare_text(&mut self, node: NodeId, old: Slot, new: Slot) -> bool {
        let subject = self.graph[node].subject.clone();
        let of_types = subject.of_types(self.old, old.ty, self.new, new.ty);
        let (before, after) = (Text::of(self.old, old), Text::of(self.new, new));
        let was_emptiable = before.may_be_empty(self.old);
        let known_findings = self.findings.attempts();

        let mut has_same_values = false;
        match (before.slot(), after.slot()) {
            (Some(old), Some(new)) => {
                has_same_values = self.compare_values(node, &subject, old, new)
            }
            (Some(_), None) => {
                self.report(node, Finding::narrowed(&of_types, "no longer allows text"))
            }
            (None, Some(new)) => {
                let takes_any_text = Datatype::new(&self.new.tables, new.ty).is_any_text();
                if matches!(before, Text::Blank) && (!takes_any_text || new.fixed().is_some()) {
                    let predicate = "now holds a value, where it held only elements";
                    self.report(node, Finding::narrowed(&of_types, predicate));
                }
            }
            (None, None) => {
                if matches!((before, after), (Text::Blank, Text::Nothing)) {
                    let predicate = "must now be empty, without even white space";
                    self.report(node, Finding::narrowed(&of_types, predicate));
                }
            }
        }

        // After another finding about the text, these would only repeat it.
        if was_emptiable && self.findings.attempts() == known_findings {
            if after.may_be_empty(self.new) {
                self.compare_defaults(node, &subject, before.slot(), after.slot());
            } else {
                self.report(node, Finding::narrowed(&subject, "may no longer be empty"));
            }
        }

        match (before, after) {
            (Text::Simple(old), Text::Simple(new)) => {
                has_same_values && (!was_emptiable || self.is_same_default(Some(old), Some(new)))
            }
            (Text::Simple(_), _) => false,
            // No valid document has a field that selects such an element.
            _ => true,
        }
    }
}
