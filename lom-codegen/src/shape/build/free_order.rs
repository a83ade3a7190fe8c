//! The idiom that requires or limits one child, and still lets all come in any order.
//!
//! A repeated choice cannot count one of its members. So the others are written on both sides of
//! it:
//!
//! | Content                        | `x` occurs         |
//! |--------------------------------|--------------------|
//! | `others*, x, others*`          | Once               |
//! | `others*, x, (others \| x)*`   | At least once      |
//! | `others*, (x, others*){m,n}`   | From m to n times  |
//!
//! Each of these allows every order, so each element gets one field, as in an unordered group.

use crate::model::{Compositor, Term};
use crate::shape::build::builder::{Builder, ChildRule};
use crate::shape::build::part::Part;
use crate::shape::item::{Cardinality, Field, FieldKind};
use lom_runtime::tables::ElementId;

/// A content model that has the form of the idiom.
pub(super) struct FreeOrder<'s> {
    /// The alternatives before the counted child.
    before: Vec<Part<'s>>,
    /// The counted child, with the cardinality of its field.
    counted: Part<'s>,
    /// The alternatives after it.
    after: Vec<Part<'s>>,
}

impl<'s> Builder<'s> {
    /// Recognises the idiom in a sequence.
    pub(super) fn free_order(&self, part: &Part<'s>, rules: &[ChildRule]) -> Option<FreeOrder<'s>> {
        if !self.options.mapping.reads_occurrence_idioms() {
            return None;
        }
        let members = Vec::from_iter(Part::members_of(part.inline_sequence()?, part.first_leaf));
        let (before, mut counted, after, repetition) = match &members[..] {
            [before, counted, after] => (before, counted.clone(), after.clone(), None),
            [before, repeated] => {
                let sequence = repeated.group_of(Compositor::Sequence)?;
                let inner = Vec::from_iter(Part::members_of(sequence, repeated.first_leaf));
                let [counted, after] = <[Part<'s>; 2]>::try_from(inner).ok()?;
                (before, counted, after, Some(repeated))
            }
            _ => return None,
        };
        let before = self.any_number_of(before, rules)?;
        let after = self.any_number_of(&after, rules)?;
        self.plain_element(&counted)
            .filter(|_| counted.cardinality == Cardinality::One)?;

        let is_among =
            |part: &Part<'s>, parts: &[Part<'s>]| parts.iter().any(|it| is_same(it, part));
        let has_same_others = before.iter().all(|part| is_among(part, &after))
            && after
                .iter()
                .all(|part| is_among(part, &before) || is_same(part, &counted));
        if !has_same_others || is_among(&counted, &before) {
            return None;
        }

        if let Some(repetition) = repetition {
            counted.cardinality = repetition.cardinality;
            counted.is_emptiable = repetition.is_emptiable;
        }
        if is_among(&counted, &after) {
            counted.cardinality = Cardinality::Many;
        }
        Some(FreeOrder {
            before,
            counted,
            after,
        })
    }

    /// Returns the alternatives of an unordered group that may be empty and has no bound, if each
    /// is a wildcard or one element.
    fn any_number_of(&self, part: &Part<'s>, rules: &[ChildRule]) -> Option<Vec<Part<'s>>> {
        let alternatives = self.unordered_alternatives(part, rules)?;
        let is_leaf = |part: &Part<'s>| part.is_wildcard() || self.plain_element(part).is_some();
        let is_free = part.is_emptiable && part.is_unbounded && alternatives.iter().all(is_leaf);
        is_free.then_some(alternatives)
    }

    /// Returns the element of a part, unless others can stand in for it.
    fn plain_element(&self, part: &Part<'s>) -> Option<ElementId> {
        let Term::Element(id) = *part.term else {
            return None;
        };
        let has_substitutes = !self.schema.element(id).substitutes.is_empty();
        (!has_substitutes && !self.schema.tables[id].is_abstract).then_some(id)
    }

    /// Adds one field for each element of the idiom, which takes the children of all its leaves.
    pub(super) fn add_free_order_fields(
        &mut self,
        whole: &Part<'s>,
        idiom: FreeOrder<'s>,
        rules: &[ChildRule],
        fields: &mut Vec<Field>,
    ) {
        let FreeOrder {
            before,
            counted,
            after,
        } = idiom;
        let first = fields.len();
        self.add_unordered_fields(before.clone(), whole.leaves(), rules, fields);

        let is_required = !counted.is_emptiable;
        let mut field = self.member_field(counted.clone(), Some(whole.leaves()), rules);
        if let FieldKind::Member { member, .. } = &mut field.kind {
            field.needs_item = is_required && member.cardinality == Cardinality::Many;
            // A marker may have made it an `Option`.
            if is_required && !field.needs_item {
                member.cardinality = Cardinality::One;
            }
        }
        // The field for extensions must stay the last of its group.
        let has_extensions = fields.last().is_some_and(Field::is_extensions);
        fields.insert(fields.len() - usize::from(has_extensions), field);

        let elements = before
            .iter()
            .filter(|part| !part.is_wildcard())
            .chain([&counted]);
        for (field, part) in fields[first..].iter_mut().zip(elements) {
            if let FieldKind::Member { member, .. } = &mut field.kind {
                let twins = after.iter().filter(|twin| is_same(twin, part));
                member.later_leaves = twins.map(|twin| twin.first_leaf).collect();
            }
        }
    }
}

/// Whether two parts have one element declaration, or equal wildcards.
fn is_same(left: &Part<'_>, right: &Part<'_>) -> bool {
    match (left.term, right.term) {
        (Term::Element(left), Term::Element(right)) => left == right,
        (Term::Any(left), Term::Any(right)) => left == right,
        _ => false,
    }
}
