//! Stage 3: the constraints on schemas that need whole content models.

mod ambiguity;
mod derivation;
mod restriction;

use crate::config::Inputs;
use crate::diagnostics::Problems;
use crate::diagnostics::code;
use crate::limits::Limit;
use crate::model::{Particle, Schema, Term};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub(crate) fn check(schema: &Schema, inputs: &Inputs, problems: &mut Problems) {
    let (mut seen, mut size) = (HashSet::new(), 0usize);
    let models = schema
        .type_ids()
        .filter_map(|ty| schema.complex(ty)?.content.particle())
        .filter(|particle| seen.insert(Rc::as_ptr(particle)));
    for particle in models {
        particle.each_leaf(&mut |leaf| {
            size += if let Term::Element(id) = leaf.term {
                schema.element(id).substitutes.len()
            } else {
                0
            }
        });
        if size > inputs.limits.size {
            return inputs.limits.exceeded(Limit::Size, particle.site, problems);
        }
        consistent(schema, std::slice::from_ref(particle), problems);
        ambiguity::check(schema, particle, inputs.contest, problems);
    }
    schema
        .groups
        .iter()
        .for_each(|group| consistent(schema, &group.members, problems));
    // A particle that was dropped for a fault would make every restriction of its type look wrong.
    if !problems.has_error() {
        derivation::check(schema, problems);
    }
}

/// `cos-element-consistent`.
fn consistent(schema: &Schema, particles: &[Particle], problems: &mut Problems) {
    let mut first = HashMap::new();
    let mut visit = |leaf: &Particle| {
        let Term::Element(id) = leaf.term else { return };
        for decl in schema.with_substitutes(id).map(|id| &schema.tables[id]) {
            let (ty, site) = *first.entry(decl.name).or_insert((decl.ty, leaf.site));
            if ty != decl.ty && !schema.is_unknown(ty) && !schema.is_unknown(decl.ty) {
                let message = format!(
                    "`{}` has two different types in one content model",
                    schema.local(decl.name)
                );
                let help = "give both declarations the same named type".to_owned();
                problems
                    .error(leaf.site, code::INCONSISTENT, message)
                    .help(help)
                    .related(site, "the other declaration is here");
            }
        }
    };
    particles
        .iter()
        .for_each(|particle| particle.each_leaf(&mut visit));
}
