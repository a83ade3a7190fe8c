//! Turns the once-only idiom into a bit test. See [`crate::marker`] for the idiom itself.
//!
//! Each fixed value of the marker gets a bit, and each complex type records the bit of its value.
//! The engine then needs one integer for each open element, where an identity constraint needs a
//! table of values. The tables have room for one marker, and any other stays a constraint.

use crate::marker::marker_of;
use lom_runtime::tables::{NameId, Span, Tables, TypeKind, ValueConstraint};
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

/// The engine keeps the bits that it has seen in a `u128`.
const MAX_BITS: usize = u128::BITS as usize;

/// A marker whose constraints can become bit tests.
struct Candidate {
    marker: NameId,
    /// The row of each element that has the constraint, and the row of that constraint.
    elements: Vec<(usize, usize)>,
    /// The bit for the key of each fixed value.
    bits: HashMap<String, u8>,
}

/// Replaces the constraints on the most used marker with bit tests.
pub(super) fn lower(tables: &mut Tables) {
    let Some(Candidate {
        marker,
        elements,
        bits,
    }) = best_candidate(tables)
    else {
        return;
    };
    tables.marker = Some(marker);

    for (row, constraint) in elements {
        // The element's other constraints stay, so this one moves behind them.
        let rows = tables.elements[row].constraints.range();
        tables.constraints.to_mut()[constraint..rows.end].rotate_left(1);

        let element = &mut tables.elements.to_mut()[row];
        element.constraints = match rows.len() {
            1 => Span::EMPTY,
            _ => Span::new(element.constraints.start(), element.constraints.len() - 1),
        };
        element.once_only = true;
    }
    // Removing some rows would renumber the others, so the rows go only if all are now unused.
    if tables
        .elements
        .iter()
        .all(|element| element.constraints.is_empty())
    {
        tables.constraints = Cow::default();
        tables.paths = Cow::default();
    }

    // Each type that has the marker records the bit of its value.
    for row in 0..tables.types.len() {
        let TypeKind::Complex(mut complex) = tables.types[row].kind else {
            continue;
        };
        let attributes = &tables.attributes[complex.attributes.range()];
        if let Some(attribute) = attributes.iter().find(|attribute| attribute.name == marker) {
            let value = attribute.value.expect("every use of the marker is fixed");
            complex.mark = Some(bits[&*tables[value.literal()].key]);
            tables.types.to_mut()[row].kind = TypeKind::Complex(complex);
        }
    }
}

fn best_candidate(tables: &Tables) -> Option<Candidate> {
    // The map is ordered, so that a tie is always decided in the same way.
    let mut elements_by_marker: BTreeMap<NameId, Vec<(usize, usize)>> = BTreeMap::new();
    for (row, element) in tables.elements.iter().enumerate() {
        // A bit test keeps no values, so it cannot stand for a constraint that a keyref refers to.
        // Nor can such a constraint move to another row.
        let rows = element.constraints.range();
        if tables.constraints[rows.clone()]
            .iter()
            .any(|constraint| constraint.referenced)
        {
            continue;
        }
        let mut idioms =
            rows.filter_map(|at| Some((marker_of(tables, &tables.constraints[at])?, at)));
        if let (Some((marker, constraint)), None) = (idioms.next(), idioms.next()) {
            elements_by_marker
                .entry(marker)
                .or_default()
                .push((row, constraint));
        }
    }

    elements_by_marker
        .into_iter()
        .filter_map(|(marker, elements)| {
            let bits = assign_bits(tables, marker)?;
            Some(Candidate {
                marker,
                elements,
                bits,
            })
        })
        .max_by_key(|candidate| candidate.elements.len())
}

/// Gives each value of a marker a bit, if an element's type alone always decides that value.
fn assign_bits(tables: &Tables, marker: NameId) -> Option<HashMap<String, u8>> {
    // A global attribute could come in through a wildcard, on a type that has no bit.
    if tables
        .global_attributes
        .iter()
        .any(|&id| tables[id].name == marker)
    {
        return None;
    }

    let mut bits = HashMap::new();
    for attribute in tables
        .attributes
        .iter()
        .filter(|attribute| attribute.name == marker)
    {
        let Some(ValueConstraint::Fixed(value)) = attribute.value else {
            return None;
        };
        let next_bit = bits.len() as u8;
        bits.entry(tables[value].key.to_string())
            .or_insert(next_bit);
        if bits.len() > MAX_BITS {
            return None;
        }
    }
    Some(bits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use lom_runtime::tables::{AttributeUse, Builtin, Literal};

    const MARKER: NameId = NameId(0);

    /// Returns tables with a use of the marker for each value, which is fixed where it is given.
    fn tables_with(values: impl IntoIterator<Item = Option<usize>>) -> Tables {
        let mut tables = Tables::default();
        for value in values {
            let mut attribute = AttributeUse::new(MARKER, Builtin::String.id());
            if let Some(value) = value {
                let mut literal = Literal::string("");
                literal.key = value.to_string().into();
                attribute.value = Some(ValueConstraint::Fixed(tables.add(literal)));
            }
            tables.add(attribute);
        }
        tables
    }

    #[test]
    fn equal_values_share_a_bit() {
        let bits = assign_bits(&tables_with([Some(7), Some(8), Some(7)]), MARKER);
        assert_eq!(
            bits,
            Some(HashMap::from([("7".into(), 0), ("8".into(), 1)]))
        );
    }

    #[test]
    fn a_marker_that_a_document_can_vary_gets_no_bits() {
        assert_eq!(assign_bits(&tables_with([Some(7), None]), MARKER), None);

        let mut tables = tables_with([Some(7)]);
        tables.global_attributes = vec![lom_runtime::tables::AttributeId(0)].into();
        assert_eq!(assign_bits(&tables, MARKER), None);
    }

    #[test]
    fn the_values_must_fit_the_engine_s_integer() {
        assert!(assign_bits(&tables_with((0..128).map(Some)), MARKER).is_some());
        assert!(assign_bits(&tables_with((0..129).map(Some)), MARKER).is_none());
    }
}
