//! Applies each check to the components that it concerns.

use super::ambiguity::{WildcardConflict, check_unique_attribution};
use super::consistency::check_element_consistency;
use super::derivation::check_restrictions;
use super::no_effect::check_occurrence_attempts;
use crate::diagnostics::Reporter;
use crate::limits::{Limit, SchemaLimits};
use crate::model::{Particle, Schema, Term};
use std::collections::HashSet;
use std::rc::Rc;

/// Checks a resolved schema. The schema may hold stand-ins for components that have faults.
pub(crate) fn check(
    schema: &Schema,
    limits: SchemaLimits,
    conflict: WildcardConflict,
    reporter: &mut Reporter,
) {
    let mut substitutes = 0;
    for model in content_models(schema) {
        // The checks and the automata expand each element to its whole substitution group. Those
        // groups were not yet known when `resolve` measured the content models.
        substitutes += count_substitutes(schema, model);
        if substitutes > limits.size {
            limits.report_exceeded(Limit::Size, model.site, reporter);
            return;
        }
        check_element_consistency(schema, std::slice::from_ref(model), reporter);
        check_unique_attribution(schema, model, conflict, reporter);
    }

    // Consistency is required of every model group, even of one that no type uses.
    for group in &schema.groups {
        check_element_consistency(schema, &group.members, reporter);
    }

    // A particle that was left out for a fault would make every restriction of its type look wrong.
    if !reporter.has_errors() {
        check_restrictions(schema, reporter);
        check_occurrence_attempts(schema, reporter);
    }
}

/// Returns each content model once. An extension that adds no elements shares that of its base.
fn content_models(schema: &Schema) -> impl Iterator<Item = &Particle> {
    let mut seen = HashSet::new();
    schema
        .type_ids()
        .filter_map(|ty| schema.complex(ty)?.content.particle())
        .filter(move |model| seen.insert(Rc::as_ptr(model)))
        .map(Rc::as_ref)
}

fn count_substitutes(schema: &Schema, model: &Particle) -> usize {
    let mut count = 0;
    model.for_each_leaf(&mut |leaf| {
        if let Term::Element(id) = leaf.term {
            count += schema.element(id).substitutes.len();
        }
    });
    count
}
