//! Gives an enum of derived types or of substitutes an accessor for each field of its base.
//!
//! A restriction can remove a field, or make it required, and the accessor allows for that. It can
//! also give the field another type, or move its elements into another field. No one signature then
//! suits all variants, and the field gets no accessor.

mod elsewhere;
mod find;

use crate::model::Schema;
use crate::shape::item::{Accessor, Cardinality, FieldKey, Held, ItemKind, Route, Shape};
use crate::shape::label::Label;
use crate::shape::ty::{ItemId, Wrapper};
use find::{Finder, Found, Wanted};
use std::collections::HashSet;

/// The methods of standard traits that an accessor must not hide. It gets a `_` after its name.
const RESERVED_METHODS: &[&str] = &[
    "clone",
    "default",
    "eq",
    "from",
    "into",
    "ne",
    "to_owned",
    "to_string",
    "try_from",
    "try_into",
];

/// Adds the accessors to a shape whose names are final.
pub(super) fn add(shape: &mut Shape, schema: &Schema) {
    // A substitute can hold an enum of derived types, and then uses that enum's accessors.
    let mut enums = shape.order.clone();
    enums.retain(|&id| !shape[id].base_fields.is_empty());
    enums.sort_by_key(|&id| !shape[id].kind.is_derived_enum());

    for id in enums {
        let finder = Finder { shape, schema };
        let mut accessors = Vec::new();
        for &key in &shape[id].base_fields {
            accessors.extend(accessor(&finder, id, key, Wanted::Field));
            accessors.extend(accessor(&finder, id, key, Wanted::Getter));
        }

        // Two variants may each have given one name to a different field.
        let mut names = HashSet::new();
        accessors.retain(|accessor| names.insert(accessor.label.name.clone()));
        shape[id].accessors = accessors;
    }
}

/// Returns the accessor of the enum `id` for one field, if one signature suits all its variants.
fn accessor(finder: &Finder<'_>, id: ItemId, key: FieldKey, wanted: Wanted) -> Option<Accessor> {
    let ItemKind::Enum(body) = &finder.shape[id].kind else {
        unreachable!("only an enum has a base");
    };
    let mut best: Option<(Box<Label>, Held)> = None;
    let mut cardinality = Cardinality::One;
    let mut routes = Vec::new();
    for variant in &body.variants {
        let content = variant
            .ty()
            .expect("each variant holds an element's content");
        if content
            .wrappers()
            .any(|wrapper| wrapper == Wrapper::Nillable)
        {
            cardinality = cardinality.max(Cardinality::Optional);
        }
        match finder.find(content, key, wanted) {
            Found::Present { label, held, route } => {
                match &best {
                    Some((_, other)) if *other != held => return None,
                    // A longer name is one that a clash in the derived type has caused.
                    Some((other, _)) if other.name.len() <= label.name.len() => {}
                    _ => best = Some((label, held)),
                }
                cardinality = cardinality.max(route.cardinality());
                routes.push(route);
            }
            Found::Absent => {
                cardinality = cardinality.max(Cardinality::Optional);
                routes.push(Route::Absent);
            }
            Found::Elsewhere => return None,
        }
    }

    // What a method gives for a single value may be a copy or a `&str`, and so in no slice.
    let is_single = |route: &Route| {
        matches!(route, Route::Method { .. }) && route.cardinality() != Cardinality::Many
    };
    if cardinality == Cardinality::Many && routes.iter().any(is_single) {
        return None;
    }
    let (mut label, held) = best?;
    if RESERVED_METHODS.contains(&&*label.name) {
        label.name.push('_');
    }
    Some(Accessor {
        key,
        label: *label,
        held,
        cardinality,
        routes,
    })
}
