//! Compares the values that two declarations allow, of an attribute or of an element.

use super::comparison::Comparison;
use super::findings::{Finding, list};
use super::graph::{NodeId, Reach, Slot};
use super::subject::{Subject, site_of};
use crate::diagnostics::{Site, code};
use crate::diff::values::{self, Datatype, Loss, Role};
use crate::model::Schema;
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Builtin, Literal, TypeId, ValueConstraint};

impl Comparison<'_> {
    /// Compares two simple types with their fixed values. Returns whether a text that both accept
    /// has the same value in each.
    pub(super) fn compare_values(
        &mut self,
        node: NodeId,
        subject: &Subject,
        old: Slot,
        new: Slot,
    ) -> bool {
        let before = Datatype::new(&self.old.tables, old.ty);
        let after = Datatype::new(&self.new.tables, new.ty);
        let old_fixed = old.fixed().map(|id| &self.old.tables[id]);
        let has_same_values = before.has_same_values(after);

        let answer = self.losses.entry((old.ty, old.fixed(), new.ty));
        if let Some(loss) = answer
            .or_insert_with(|| values::compare(before, old_fixed, after))
            .clone()
        {
            let finding = self.describe_loss(loss, subject, before, new.ty);
            self.report(node, finding);
            return has_same_values;
        }

        let is_still_fixed =
            has_same_values && old_fixed.is_some() && self.is_same_default(Some(old), Some(new));
        if let Some(fixed) = new.fixed().map(|id| &self.new.tables[id])
            && !is_still_fixed
        {
            let only_value = match before.enumeration() {
                Some([only]) => old_fixed.or(Some(only)),
                _ => old_fixed,
            };
            let predicate = format!("is now fixed to {}", quote(&fixed.text));
            if only_value.is_none_or(|only| after.key_of(only).as_deref() != Some(&fixed.key)) {
                self.report(node, Finding::narrowed(subject, predicate));
            } else if !has_same_values && !before.has_one_text_for_each_value() {
                let predicate = "has a fixed value, which its new type compares in another way";
                self.report(node, Finding::unproven(subject, predicate));
            }
        }
        self.compare_roles(node, subject, before, after);
        has_same_values
    }

    /// Compares what the values mean to the rest of the document (`cvc-id`).
    fn compare_roles(
        &mut self,
        node: NodeId,
        subject: &Subject,
        old: Datatype<'_>,
        new: Datatype<'_>,
    ) {
        let finding = match (old.role(), new.role()) {
            (before, after) if before == after && (after != Role::Varying || old.is_same(new)) => {
                return;
            }
            (_, Role::Plain) if self.ids_matter && old.may_hold(Builtin::Id) => Finding::unproven(
                subject,
                "is no longer an ID, so an IDREF can no longer lead to it",
            ),
            (_, Role::Plain) => return,
            (_, Role::Always(Builtin::Id)) => Finding::narrowed(
                subject,
                "is now an ID, so no two in a document may be equal",
            ),
            (_, Role::Always(builtin)) => {
                let predicate = format!(
                    "is now an `xs:{}`, so it must lead somewhere",
                    builtin.name()
                );
                Finding::narrowed(subject, predicate)
            }
            (_, Role::Varying) => Finding::unproven(
                subject,
                "has a new union, in which a value can be an ID or a reference",
            ),
        };
        self.report(node, finding);
    }

    /// Compares the values that an absent attribute or an empty element gets.
    pub(super) fn compare_defaults(
        &mut self,
        node: NodeId,
        subject: &Subject,
        old: Option<Slot>,
        new: Option<Slot>,
    ) {
        let before = old.and_then(|slot| default_of(self.old, slot));
        let after = new.and_then(|slot| default_of(self.new, slot));
        let is_same = before
            .zip(after)
            .is_some_and(|(a, b)| a.key == b.key || a.text == b.text);
        let role = |schema: &Schema, slot: Option<Slot>| {
            slot.map(|slot| Datatype::new(&schema.tables, slot.ty).role())
        };

        if let Some(after) = after
            && role(self.new, new) != Some(Role::Plain)
            && !(is_same && role(self.old, old) == role(self.new, new))
        {
            let predicate = format!(
                "now defaults to {}, which must lead somewhere",
                quote(&after.text)
            );
            self.report(node, Finding::narrowed(subject, predicate));
        } else if let Some(before) = before
            && !is_same
            && old.is_some_and(|old| old.fixed().is_none())
            && self.graph.reach(node) == Reach::Usual
        {
            let predicate = match after {
                Some(after) => format!(
                    "now defaults to {}, not {}",
                    quote(&after.text),
                    quote(&before.text)
                ),
                None => format!("no longer defaults to {}", quote(&before.text)),
            };
            let finding = Finding::new(code::CHANGED_DEFAULT, subject, predicate);
            self.report(
                node,
                finding.only_for("leave it out, whose meaning changes"),
            );
        }
    }

    /// Whether both have the same default or fixed value, or neither has one.
    pub(super) fn is_same_default(&self, old: Option<Slot>, new: Option<Slot>) -> bool {
        let before = old.and_then(|slot| default_of(self.old, slot));
        let after = new.and_then(|slot| default_of(self.new, slot));
        before.map(|value| &value.key) == after.map(|value| &value.key)
    }

    fn describe_loss(
        &self,
        loss: Loss,
        subject: &Subject,
        old: Datatype<'_>,
        new: TypeId,
    ) -> Finding {
        // The edit is most likely in the new type that has the name of the failing old one.
        let at = |part: TypeId, old_site: Option<Site>| {
            let parts = Datatype::new(&self.new.tables, new).with_parts();
            let namesake = self
                .namesake(part)
                .filter(|&ty| parts.iter().any(|part| part.id == ty));
            let new_site = namesake.and_then(|ty| site_of(self.new, ty));
            subject.at(
                old_site.or_else(|| site_of(self.old, part)),
                new_site.or_else(|| site_of(self.new, new)),
            )
        };
        match loss {
            Loss::Tokens(tokens) => {
                let (part, site) = self.find_token(old, &tokens[0]).unwrap_or((old.id, None));
                let tokens = list(tokens.iter().map(|token| quote(token)));
                Finding::narrowed(&at(part, site), format!("no longer accepts {tokens}"))
            }
            Loss::Example { text, reason, old } => {
                let predicate = format!("no longer accepts {}: {reason}", quote(&text));
                Finding::narrowed(&at(old, None), predicate)
            }
            Loss::Unproven { reason, old } => Finding::unproven(
                &at(old, None),
                format!("may no longer accept every value: {reason}"),
            ),
        }
    }

    /// Returns the old type or member type that has a token, and the place of the token.
    fn find_token(&self, ty: Datatype<'_>, text: &str) -> Option<(TypeId, Option<Site>)> {
        for part in ty.with_parts() {
            // An enumeration may be inherited.
            let mut ancestor = part.id;
            while let Some(simple) = self.old.simple(ancestor) {
                if let Some(token) = simple.tokens.iter().find(|token| token.text == text) {
                    return Some((part.id, token.annotation.site));
                }
                ancestor = self.old.tables[ancestor].base;
            }
        }
        None
    }
}

/// Returns the default or fixed value.
pub(super) fn default_of(schema: &Schema, slot: Slot) -> Option<&Literal> {
    slot.value
        .map(ValueConstraint::literal)
        .map(|id| &schema.tables[id])
}
