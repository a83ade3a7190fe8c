//! Warns of attempts to require or limit a child that do not work.
//!
//! These are legal, so only elements that use the once-only idiom are looked at. Their children
//! come in any order, and that is where an author tries them.

use crate::diagnostics::{Reporter, Site, code};
use crate::marker::{RequiredChild, markers_of, required_children};
use crate::model::{Compositor, Particle, Schema, Term};
use lom_runtime::phrase::nearest;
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
        check_keys(schema, element, model, &markers, reporter);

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
    let is_once_only = has_marker(schema, element, markers);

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

/// Checks that each key which is meant to require a child can be satisfied.
fn check_keys(
    schema: &Schema,
    element: ElementId,
    model: &Particle,
    markers: &[NameId],
    reporter: &mut Reporter,
) {
    let mut children = Vec::new();
    model.for_each_leaf(&mut |leaf| {
        if let Term::Element(child) = leaf.term {
            children.extend(schema.with_substitutes(child));
        }
    });

    for required in required_children(&schema.tables, element) {
        if let Some((why, help)) = explain_key(schema, element, &required, &children, markers) {
            let parent = schema.local_name(schema.tables[element].name);
            let message = format!("no document can satisfy a key of `{parent}`: {why}");
            let site = schema.element(element).origin.site;
            reporter.warning(site, code::NO_EFFECT, message).help(help);
        }
    }
}

/// Returns why a key can never find the child that it requires, and any advice.
fn explain_key(
    schema: &Schema,
    parent: ElementId,
    required: &RequiredChild,
    children: &[ElementId],
    markers: &[NameId],
) -> Option<(String, Option<String>)> {
    let tables = &schema.tables;
    let name = &tables[required.name];
    let local = &name.local;

    if let Some(&child) = children
        .iter()
        .find(|&&child| tables[child].name == required.name)
    {
        let marker = required
            .attribute
            .filter(|attribute| markers.contains(attribute))?;
        if has_marker(schema, child, &[marker]) {
            return None;
        }
        let why = format!(
            "`{local}` may repeat, and so has no `{}`",
            schema.local_name(marker)
        );
        let help =
            "give it a lower limit: the manual's page on profiles shows how to limit an element";
        return Some((why, Some(help.to_owned())));
    }

    // In another namespace, it may be an extension that a wildcard allows.
    let declared = children
        .iter()
        .map(|&child| schema.local_name(tables[child].name));
    if name.namespace.is_empty() && declared.clone().any(|child| child == local) {
        let help = format!("a path ignores the default namespace: write `{local}` with a prefix");
        Some((format!("it requires `{local}` in no namespace"), Some(help)))
    } else if name.namespace.is_empty() || name.namespace == tables[tables[parent].name].namespace {
        let help = nearest(local, declared).map(|intended| format!("write `{intended}`"));
        Some((format!("there is no child `{local}`"), help))
    } else {
        None
    }
}

/// Whether the type of an element has one of the markers.
fn has_marker(schema: &Schema, element: ElementId, markers: &[NameId]) -> bool {
    let complex = schema.complex(schema.tables[element].ty);
    complex.is_some_and(|complex| {
        complex
            .attributes
            .uses
            .iter()
            .any(|used| markers.contains(&used.name))
    })
}
