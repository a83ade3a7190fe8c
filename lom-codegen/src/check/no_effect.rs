//! Warns of attempts to require or limit a child that do not work.
//!
//! These are legal, so only elements that use the once-only idiom are looked at. Their children
//! come in any order, and that is where an author tries them.

use crate::diagnostics::{Reporter, Site, code};
use crate::marker::{markers_of, required_children};
use crate::model::{Compositor, Particle, Schema, Term};
use lom_runtime::tables::{ElementId, NameId};
use std::collections::HashSet;

pub(super) fn check_occurrence_attempts(schema: &Schema, reporter: &mut Reporter) {
    // A named group is a member of several choices.
    let mut reported = HashSet::new();
    for element in schema.element_ids() {
        let markers = markers_of(&schema.tables, element);
        let complex = schema.complex(schema.tables[element].ty);
        let Some(model) = complex.and_then(|complex| complex.content.particle()) else {
            continue;
        };
        if markers.is_empty() {
            continue;
        }
        check_keys(schema, element, model, reporter);

        let choice = model
            .group()
            .filter(|group| group.compositor == Compositor::Choice);
        if let Some(choice) = choice.filter(|_| model.occurs.is_unbounded()) {
            for member in &choice.members {
                check_bounds(schema, member, &markers, &mut reported, reporter);
            }
        }
    }
}

/// Checks a member of a choice that repeats without end.
fn check_bounds(
    schema: &Schema,
    member: &Particle,
    markers: &[NameId],
    reported: &mut HashSet<Site>,
    reporter: &mut Reporter,
) {
    // The bound may stand on a reference to a group, or on the one element in that group.
    let mut particles = vec![member];
    let element = loop {
        match &particles[particles.len() - 1].term {
            Term::Element(element) => break *element,
            Term::Group(group) if group.members.len() == 1 => particles.push(&group.members[0]),
            Term::Group(_) | Term::Any(_) => return,
        }
    };
    let name = schema.local_name(schema.tables[element].name);
    let uses = schema
        .complex(schema.tables[element].ty)
        .map(|complex| &complex.attributes.uses);
    let is_once_only = uses
        .into_iter()
        .flatten()
        .any(|used| markers.contains(&used.name));

    for particle in particles {
        let occurs = particle.occurs;
        let (bound, verb) = if particle.stated.min && !occurs.is_optional() {
            ("minOccurs", "require")
        } else if particle.stated.max && !occurs.is_unbounded() && !is_once_only {
            ("maxOccurs", "limit")
        } else {
            continue;
        };
        if particle.site.is_some_and(|site| reported.insert(site)) {
            let message = format!(
                "`{bound}` does not {verb} `{name}`, since the choice around it may be made any \
                 number of times"
            );
            let help = format!("the manual's page on profiles shows how to {verb} an element");
            reporter
                .warning(particle.site, code::NO_EFFECT, message)
                .help(help);
        }
    }
}

/// Checks that a key which is meant to require a child names it with its namespace.
fn check_keys(schema: &Schema, element: ElementId, model: &Particle, reporter: &mut Reporter) {
    let tables = &schema.tables;
    let mut children = Vec::new();
    model.for_each_leaf(&mut |leaf| {
        if let Term::Element(child) = leaf.term {
            children.push(&tables[tables[child].name]);
        }
    });

    for required in required_children(tables, element).map(|name| &tables[name]) {
        let is_meant = children.iter().any(|child| child.local == required.local);
        if required.namespace.is_empty() && is_meant && !children.contains(&required) {
            let local = &required.local;
            let message = format!(
                "a key of `{}` requires `{local}` in no namespace, so no document can satisfy it",
                schema.local_name(tables[element].name)
            );
            let help =
                format!("a path ignores the default namespace: write `{local}` with a prefix");
            let site = schema.element(element).origin.site;
            reporter.warning(site, code::NO_EFFECT, message).help(help);
        }
    }
}
