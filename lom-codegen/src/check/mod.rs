//! Stage 3: the constraints on schemas that need whole content models.

mod ambiguity;
mod derivation;
mod restriction;

pub(crate) use ambiguity::WildcardConflict;

use crate::diagnostics::Reporter;
use crate::diagnostics::code;
use crate::limits::{Limit, SchemaLimits};
use crate::model::{Particle, Schema, Term};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub(crate) fn check(
    schema: &Schema,
    limits: SchemaLimits,
    conflict: WildcardConflict,
    reporter: &mut Reporter,
) {
    let (mut seen, mut size) = (HashSet::new(), 0usize);
    let models = schema
        .type_ids()
        .filter_map(|ty| schema.complex(ty)?.content.particle())
        .filter(|particle| seen.insert(Rc::as_ptr(particle)));
    for particle in models {
        particle.for_each_leaf(&mut |leaf| {
            size += if let Term::Element(id) = leaf.term {
                schema.element(id).substitutes.len()
            } else {
                0
            }
        });
        if size > limits.size {
            return limits.report_exceeded(Limit::Size, particle.site, reporter);
        }
        consistent(schema, std::slice::from_ref(particle), reporter);
        ambiguity::check(schema, particle, conflict, reporter);
    }
    schema
        .groups
        .iter()
        .for_each(|group| consistent(schema, &group.members, reporter));
    // A particle that was dropped for a fault would make every restriction of its type look wrong.
    if !reporter.has_errors() {
        derivation::check(schema, reporter);
    }
}

/// `cos-element-consistent`.
fn consistent(schema: &Schema, particles: &[Particle], reporter: &mut Reporter) {
    let mut first = HashMap::new();
    let mut visit = |leaf: &Particle| {
        let Term::Element(id) = leaf.term else { return };
        for decl in schema.with_substitutes(id).map(|id| &schema.tables[id]) {
            let (ty, site) = *first.entry(decl.name).or_insert((decl.ty, leaf.site));
            if ty != decl.ty && !schema.is_unknown(ty) && !schema.is_unknown(decl.ty) {
                let message = format!(
                    "`{}` has two different types in one content model",
                    schema.local_name(decl.name)
                );
                let help = "give both declarations the same named type".to_owned();
                reporter
                    .error(leaf.site, code::INCONSISTENT, message)
                    .help(help)
                    .related(site, "the other declaration is here");
            }
        }
    };
    particles
        .iter()
        .for_each(|particle| particle.for_each_leaf(&mut visit));
}
