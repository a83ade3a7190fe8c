//! Whether a complex type allows only what its base does (`derivation-ok-restriction`, XSD Part 1
//! §3.4.6). The same rules hold for a group that `xs:redefine` restricts.

use super::particle::check_particle_restriction;
use super::violation::{ADDS_ELEMENTS, LACKS_CONTENT, Violation, check_fixed_value};
use crate::diagnostics::{Reporter, Site, code};
use crate::model::{Attribute, Attributes, Content, Particle, Schema, Wildcard};
use lom_runtime::tables::{Builtin, Derivation, DerivationSet, TypeId};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// Checks every restriction of a complex type, and every redefinition that must restrict a group.
pub(super) fn check_restrictions(schema: &Schema, reporter: &mut Reporter) {
    for ty in schema.type_ids() {
        check_type(schema, ty, reporter);
    }

    // `src-redefine` 7.2.2 and 6.2.2.
    let subject = "this redefinition neither holds nor restricts the original";
    for group in &schema.redefined_attributes {
        for violation in attribute_violations(schema, &group.replacement, &group.original) {
            report(subject, group.site, violation, reporter);
        }
    }
    for group in &schema.redefined_groups {
        let replacement = Particle::once(Rc::clone(&group.replacement));
        let original = Particle::once(Rc::clone(&group.original));
        if let Err(violation) = check_particle_restriction(schema, &replacement, &original) {
            report(subject, group.site, violation, reporter);
        }
    }
}

/// Checks a type, if it is a restriction of a complex type.
fn check_type(schema: &Schema, ty: TypeId, reporter: &mut Reporter) {
    let row = &schema.tables[ty];
    // `xs:anyType` allows everything.
    if row.derivation != Derivation::Restriction || row.base == Builtin::AnyType.id() {
        return;
    }
    let (Some(derived), Some(base)) = (schema.complex(ty), schema.complex(row.base)) else {
        return;
    };

    let mut violations = attribute_violations(schema, &derived.attributes, &base.attributes);
    if let Err(violation) = check_content(schema, &derived.content, &base.content) {
        violations.push(violation);
    }
    for violation in violations {
        let subject = format!(
            "{} is not a restriction of {}",
            schema.describe_type(ty),
            schema.describe_type(row.base)
        );
        let definition = schema.type_definition(ty).expect("it is not built in");
        report(&subject, definition.origin.site, violation, reporter);
    }
}

/// Reports a violation by the type or group that is defined at `site`.
fn report(subject: &str, site: Site, violation: Violation, reporter: &mut Reporter) {
    let message = format!("{subject}: {}", violation.reason);
    reporter
        .error(violation.site.unwrap_or(site), code::RESTRICTION, message)
        .related(violation.base_site, "this is what it restricts");
}

/// Returns every way in which the attributes of a restriction break clauses 2 to 4.
fn attribute_violations(
    schema: &Schema,
    derived: &Attributes,
    base: &Attributes,
) -> Vec<Violation> {
    let mut violations = Vec::new();

    // Clause 2: each attribute restricts that of the base, or the base's wildcard allows it.
    let base_uses: HashMap<_, _> = base.uses.iter().map(|a| (a.name, a)).collect();
    for attribute in &derived.uses {
        let name = &schema.tables[attribute.name];
        let base_use = base_uses.get(&attribute.name);
        let outcome = match (base_use, &base.wildcard) {
            (Some(base_use), _) => check_attribute_use(schema, attribute, base_use),
            (None, Some(wildcard)) if wildcard.allows(&name.namespace) => Ok(()),
            (None, _) => Err("is not in the base".into()),
        };
        if let Err(phrase) = outcome {
            let reason = format!("the attribute `{}` {phrase}", name.local);
            let base_site = base_use.map(|base_use| base_use.site);
            violations.push(Violation::at(Some(attribute.site), base_site, reason));
        }
    }

    // Clause 3: each required attribute of the base is still there.
    let names: HashSet<_> = derived.uses.iter().map(|a| a.name).collect();
    for base_use in &base.uses {
        if base_use.required && !names.contains(&base_use.name) {
            let name = schema.local_name(base_use.name);
            let reason = format!("it drops the required attribute `{name}`");
            violations.push(Violation::at(None, Some(base_use.site), reason));
        }
    }

    if let Some(wildcard) = &derived.wildcard
        && let Err(reason) = check_attribute_wildcard(wildcard, base.wildcard.as_ref())
    {
        violations.push(Violation::new(reason));
    }
    violations
}

/// Checks an attribute against that of the base (clause 2.1). The error follows its name.
fn check_attribute_use(
    schema: &Schema,
    derived: &Attribute,
    base: &Attribute,
) -> Result<(), String> {
    if base.required && !derived.required {
        return Err("must stay required".into());
    }
    if !derives(schema, derived.ty, base.ty) {
        let base_type = schema.describe_type(base.ty);
        return Err(format!("must have a type derived from {base_type}"));
    }
    check_fixed_value(schema, derived.value, base.value)
}

/// Checks the attribute wildcard of a restriction against that of the base (clause 4).
fn check_attribute_wildcard(
    derived: &Wildcard,
    base: Option<&Wildcard>,
) -> Result<(), &'static str> {
    let Some(base) = base else {
        return Err("it has an attribute wildcard, and the base has none");
    };
    if !derived.is_subset(base) {
        return Err("its attribute wildcard allows more namespaces");
    }
    // The order is `skip`, `lax`, `strict`, from the weakest to the strongest.
    if derived.process < base.process {
        return Err("its attribute wildcard has a weaker `processContents`");
    }
    Ok(())
}

/// Checks the content of a restriction against that of the base (clause 5).
fn check_content(schema: &Schema, derived: &Content, base: &Content) -> Result<(), Violation> {
    use Content::{Elements, Empty, Mixed, Simple};

    let reason = match (derived, base) {
        // 5.2: simple content. `resolve` has seen to it that any other base is mixed and emptiable.
        (Simple(derived), Simple(base)) if !derives(schema, *derived, *base) => {
            "the type of its text does not derive from the base's"
        }
        (Simple(_), _) => return Ok(()),

        // 5.3: empty content.
        (Empty, Empty) => return Ok(()),
        (Empty, Elements(base) | Mixed(base)) if base.is_emptiable() => return Ok(()),
        (Empty, _) => LACKS_CONTENT,

        // 5.4: a content model.
        (Mixed(_), Elements(_) | Empty) => "it is mixed, and the base is not",
        (Elements(derived) | Mixed(derived), Elements(base) | Mixed(base)) => {
            return check_particle_restriction(schema, derived, base);
        }
        // Groups that hold no element are as good as empty content.
        (Elements(derived), Empty) if derived.leaf_count() == 0 => return Ok(()),
        (Elements(_) | Mixed(_), Empty | Simple(_)) => ADDS_ELEMENTS,
    };
    Err(Violation::new(reason))
}

/// Whether one simple type is another, or derives from it (`cos-st-derived-ok`).
fn derives(schema: &Schema, derived: TypeId, base: TypeId) -> bool {
    schema.tables.derives(derived, base, DerivationSet::NONE)
}
