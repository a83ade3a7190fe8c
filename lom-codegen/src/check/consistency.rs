//! Element declarations consistent (`cos-element-consistent`, XSD Part 1 §3.8.6).

use crate::diagnostics::{Reporter, code};
use crate::model::{Particle, Schema, Term};
use std::collections::HashMap;

/// Checks that all elements of one name in these particles have the same type.
///
/// The members of substitution groups count too. Two anonymous types are never the same, even if
/// they are written alike.
pub(super) fn check_element_consistency(
    schema: &Schema,
    particles: &[Particle],
    reporter: &mut Reporter,
) {
    let mut first_by_name = HashMap::new();
    let mut check_leaf = |leaf: &Particle| {
        let Term::Element(element) = leaf.term else {
            return;
        };
        for id in schema.with_substitutes(element) {
            let name = schema.tables[id].name;
            let ty = schema.tables[id].ty;
            let (first_type, first_site) = *first_by_name.entry(name).or_insert((ty, leaf.site));
            if ty == first_type || schema.is_unknown(ty) || schema.is_unknown(first_type) {
                continue;
            }

            let name = schema.local_name(name);
            let message = format!("`{name}` has two different types in one content model");
            reporter
                .error(leaf.site, code::INCONSISTENT, message)
                .help("give both declarations the same named type".to_owned())
                .related(first_site, "the other declaration is here");
        }
    };
    for particle in particles {
        particle.for_each_leaf(&mut check_leaf);
    }
}
