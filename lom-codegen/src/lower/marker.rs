//! The once-only idiom (1484.12.3 Annex E.3.4): an `xs:unique` over `*` whose one field is an attribute
//! that the children's types fix. It is recognised by that structure, whatever the attribute is called.

use crate::model::Schema;
use lom_runtime::tables::{
    ConstraintKind, ElementId, NameId, NameTest, Span, Step, Tables, TypeKind, ValueConstraint,
};
use std::collections::{BTreeMap, HashMap};

fn marker(tables: &Tables, row: usize) -> Option<NameId> {
    let constraint = &tables.constraints[row];
    let [selector, field] = &tables.paths[constraint.paths.range()] else {
        return None;
    };
    match (constraint.kind, &*selector.steps, &*field.steps) {
        (
            ConstraintKind::Unique,
            [Step::Child(NameTest::Any)],
            [Step::Attribute(NameTest::Name(name))],
        ) => Some(*name),
        _ => None,
    }
}

/// The attributes that no two children of an element may share a value of.
pub(crate) fn markers(tables: &Tables, element: ElementId) -> Vec<NameId> {
    let lowered = tables.marker.filter(|_| tables[element].once_only);
    tables[element]
        .constraints
        .range()
        .filter_map(|row| marker(tables, row))
        .chain(lowered)
        .collect()
}

/// A bit for each value, if every declaration of the attribute is fixed and there are few enough values.
fn bits(tables: &Tables, name: NameId) -> Option<HashMap<String, u8>> {
    let mut bits = HashMap::new();
    for attribute in tables
        .attributes
        .iter()
        .filter(|attribute| attribute.name == name)
    {
        let Some(ValueConstraint::Fixed(literal)) = attribute.value else {
            return None;
        };
        let next = u8::try_from(bits.len()).ok()?;
        bits.entry(tables[literal].key.to_string()).or_insert(next);
    }
    // A global declaration could come in through a wildcard, on a type that has no bit.
    let is_global = tables
        .global_attributes
        .iter()
        .any(|&id| tables[id].name == name);
    (bits.len() <= u128::BITS as usize && !is_global).then_some(bits)
}

/// Turns the constraints on the most used marker into bit tests.
pub(super) fn lower(schema: &mut Schema) {
    let mut uses: BTreeMap<NameId, Vec<usize>> = BTreeMap::new();
    let tables = &mut schema.tables;
    for (index, element) in tables.elements.iter().enumerate() {
        let Span(row, count) = element.constraints;
        if count == 1 && !tables.constraints[row as usize].referenced {
            marker(tables, row as usize)
                .into_iter()
                .for_each(|name| uses.entry(name).or_default().push(index));
        }
    }
    let candidates = uses
        .into_iter()
        .filter_map(|(name, elements)| Some((name, elements, bits(tables, name)?)));
    let Some((name, elements, bits)) = candidates.max_by_key(|(_, elements, _)| elements.len())
    else {
        return;
    };
    tables.marker = Some(name);
    for index in elements {
        let element = &mut tables.elements.to_mut()[index];
        (element.constraints, element.once_only) = (Span::EMPTY, true);
    }
    if tables
        .elements
        .iter()
        .all(|element| element.constraints.is_empty())
    {
        (tables.constraints, tables.paths) = Default::default();
    }
    for row in 0..tables.types.len() {
        let TypeKind::Complex(mut complex) = tables.types[row].kind else {
            continue;
        };
        let fixed = tables.attributes[complex.attributes.range()]
            .iter()
            .find(|attribute| attribute.name == name)
            .and_then(|attribute| attribute.value);
        complex.mark = fixed.and_then(|value| bits.get(&*tables[value.literal()].key).copied());
        tables.types.to_mut()[row].kind = TypeKind::Complex(complex);
    }
}
