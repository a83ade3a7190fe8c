//! Names that a profile does not declare, in a namespace that it does.
//!
//! A lax wildcard lets them pass unchecked. But the profile knows that namespace, so such a name is
//! misspelt, or has been renamed.

use crate::code;
use crate::conformance::profile::ProfileSchema;
use crate::conformance::reporter::{Reporter, Site};
use crate::model::Citation;
use lom_runtime::Fault;
use lom_runtime::engine::{Assessment, AttributeRole};
use lom_runtime::phrase::{namespace, nearest};
use lom_runtime::tables::NameId;
use lom_runtime::xml::{Attribute, Name};

/// Cites the engine's faults in an extension element that has just started, and checks its name.
pub fn check_element(assessment: &Assessment<'_>, citation: Citation, reporter: &mut Reporter<'_>) {
    // A strict wildcard has had the engine report the name.
    let is_refused = reporter.has_new_engine_fault();
    reporter.cite_engine_faults(citation);

    // The children of an undeclared element match no particle, and so get no warning of their own.
    let is_unchecked = assessment.leaf.is_some() && assessment.ty.is_none() && !is_refused;
    if let Some(profile) = reporter.profile
        && is_unchecked
    {
        let tables = &profile.tables;
        let declared = tables.global_elements.iter().map(|&id| tables[id].name);
        if let Some(fault) = explain(profile, "element", &reporter.reader.name(), declared) {
            reporter.warning(&reporter.at_name(citation), fault);
        }
    }
}

/// Checks the attributes that a wildcard has allowed on an extension element.
pub fn check_attributes(
    assessment: &Assessment<'_>,
    citation: Citation,
    reporter: &mut Reporter<'_>,
) {
    let attributes = reporter.reader.attributes();
    for (attribute, role) in attributes.zip(assessment.attribute_roles()) {
        if matches!(role, AttributeRole::Wildcard(None)) {
            check_attribute(&attribute, citation, reporter);
        }
    }
}

/// Checks an attribute that a wildcard has allowed, and that the engine has found no type for.
pub fn check_attribute(attribute: &Attribute<'_>, citation: Citation, reporter: &mut Reporter<'_>) {
    let Some(profile) = reporter.profile else {
        return;
    };
    let tables = &profile.tables;
    let declared = tables.global_attributes.iter().map(|&id| tables[id].name);
    if let Some(fault) = explain(profile, "attribute", &attribute.name, declared) {
        let site = Site {
            span: attribute.span.clone(),
            below: &format!("/@{}", attribute.name.local),
            citation,
        };
        reporter.warning(&site, fault);
    }
}

/// Returns the warning for a name, if the profile has its namespace but it is not among `declared`.
fn explain(
    profile: &ProfileSchema,
    kind: &str,
    name: &Name<'_>,
    declared: impl Iterator<Item = NameId>,
) -> Option<Fault> {
    if name.namespace.is_empty() || !profile.declares_namespace(name.namespace) {
        return None;
    }
    let candidates: Vec<&str> = declared
        .map(|id| &profile.tables[id])
        .filter(|candidate| candidate.namespace == name.namespace)
        .map(|candidate| &*candidate.local)
        .collect();
    // A wildcard that skips its content leaves even a declared name without a type.
    if candidates.contains(&name.local) {
        return None;
    }

    let message = format!(
        "the profile declares no {kind} `{}` in {}, so it is not checked",
        name.local,
        namespace(name.namespace)
    );
    let help = nearest(name.local, candidates).map(|intended| format!("write `{intended}`"));
    Some(Fault::without_span(code::UNDECLARED_EXTENSION, message).help(help))
}
