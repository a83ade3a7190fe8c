//! Whether a complex type allows only what its base does (`derivation-ok-restriction`).

use super::restriction;
use crate::diagnostics::code;
use crate::diagnostics::{Reporter, Site};
use crate::model::{Annotation, Attributes, Content, Group, Particle, Schema, Term};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Bounds, Builtin, Derivation, DerivationSet, ValueConstraint};
use std::collections::HashMap;
use std::rc::Rc;

/// Why a restriction is not one, and where.
pub(super) struct Breach {
    pub why: String,
    pub site: Option<Site>,
    pub base: Option<Site>,
}

pub(super) fn check(schema: &Schema, reporter: &mut Reporter) {
    let mut report = |subject: &str, site: Site, breach: Breach| {
        let message = format!("{subject}: {}", breach.why);
        reporter
            .error(breach.site.unwrap_or(site), code::RESTRICTION, message)
            .related(breach.base, "this is what it restricts");
    };
    for ty in schema
        .type_ids()
        .filter(|&ty| schema.tables[ty].derivation == Derivation::Restriction)
    {
        let base = schema.tables[ty].base;
        let (Some(new), Some(old), Some(defined)) = (
            schema.complex(ty),
            schema.complex(base),
            schema.type_definition(ty),
        ) else {
            continue;
        };
        if base != Builtin::AnyType.id() {
            let subject = format!(
                "{} is not a restriction of {}",
                schema.describe_type(ty),
                schema.describe_type(base)
            );
            let breaches = attributes(schema, &new.attributes, &old.attributes)
                .into_iter()
                .chain(content(schema, &new.content, &old.content).err());
            breaches.for_each(|breach| report(&subject, defined.origin.site, breach));
        }
    }
    let subject = "this redefinition neither holds nor restricts the original";
    for (site, new, old) in &schema.redefined_attributes {
        attributes(schema, new, old)
            .into_iter()
            .for_each(|breach| report(subject, *site, breach));
    }
    for (new, old) in &schema.redefined_groups {
        let once = |group: &Rc<Group>| Particle {
            occurs: Bounds::ONCE,
            term: Term::Group(group.clone()),
            site: Some(group.origin.site),
            annotation: Annotation::default(),
        };
        restriction::check(schema, &once(new), &once(old))
            .err()
            .into_iter()
            .for_each(|breach| report(subject, new.origin.site, breach));
    }
}

/// Why a value constraint does not keep to the base's, if it does not.
pub(super) fn unfixed(
    schema: &Schema,
    new: Option<ValueConstraint>,
    old: Option<ValueConstraint>,
) -> Option<String> {
    let Some(ValueConstraint::Fixed(fixed)) = old else {
        return None;
    };
    let (tables, fixed) = (&schema.tables, &schema.tables[fixed]);
    let is_same = matches!(new, Some(ValueConstraint::Fixed(own)) if tables[own].key == fixed.key || tables[own].text == fixed.text);
    (!is_same).then(|| format!("must stay fixed at {}", quote(&fixed.text)))
}

fn attributes(schema: &Schema, new: &Attributes, old: &Attributes) -> Vec<Breach> {
    let mut inherited: HashMap<_, _> = old
        .uses
        .iter()
        .map(|attribute| (attribute.name, attribute))
        .collect();
    let mut breaches = Vec::new();
    for attribute in &new.uses {
        let base = inherited.remove(&attribute.name);
        let why = match base {
            None if old.wildcard.as_ref().is_some_and(|wildcard| {
                wildcard.allows(&schema.tables[attribute.name].namespace)
            }) =>
            {
                None
            }
            None => Some("is not in the base".into()),
            Some(base) if base.required && !attribute.required => Some("must stay required".into()),
            Some(base)
                if !schema
                    .tables
                    .derives(attribute.ty, base.ty, DerivationSet::NONE) =>
            {
                Some(format!(
                    "must have a type derived from {}",
                    schema.describe_type(base.ty)
                ))
            }
            Some(base) => unfixed(schema, attribute.value, base.value),
        };
        let why = why.map(|why| {
            format!(
                "the attribute `{}` {why}",
                schema.local_name(attribute.name)
            )
        });
        breaches.extend(why.map(|why| Breach {
            why,
            site: Some(attribute.site),
            base: base.map(|base| base.site),
        }));
    }
    for lost in old
        .uses
        .iter()
        .filter(|attribute| attribute.required && inherited.contains_key(&attribute.name))
    {
        breaches.push(Breach {
            why: format!(
                "it drops the required attribute `{}`",
                schema.local_name(lost.name)
            ),
            site: None,
            base: Some(lost.site),
        });
    }
    let why = match (&new.wildcard, &old.wildcard) {
        (Some(_), None) => Some("it has an attribute wildcard, and the base has none"),
        (Some(new), Some(old)) if !new.is_subset(old) => {
            Some("its attribute wildcard allows more namespaces")
        }
        (Some(new), Some(old)) if new.process < old.process => {
            Some("its attribute wildcard has a weaker `processContents`")
        }
        _ => None,
    };
    breaches.extend(why.map(|why| Breach {
        why: why.into(),
        site: None,
        base: None,
    }));
    breaches
}

fn content(schema: &Schema, new: &Content, old: &Content) -> Result<(), Breach> {
    let why = match (new, old) {
        (Content::Simple(new), Content::Simple(old))
            if schema.tables.derives(*new, *old, DerivationSet::NONE) =>
        {
            return Ok(());
        }
        (Content::Simple(_), Content::Simple(_)) => {
            "the type of its text does not derive from the base's"
        }
        (Content::Simple(_), _) | (Content::Empty, Content::Empty) => return Ok(()),
        (Content::Empty, Content::Elements(old) | Content::Mixed(old)) if old.is_emptiable() => {
            return Ok(());
        }
        (Content::Empty, _) => "it is empty, and the base needs content",
        (Content::Mixed(_), Content::Elements(_) | Content::Empty) => {
            "it is mixed, and the base is not"
        }
        (
            Content::Elements(new) | Content::Mixed(new),
            Content::Elements(old) | Content::Mixed(old),
        ) => {
            return restriction::check(schema, new, old);
        }
        (Content::Elements(new), Content::Empty) if new.leaf_count() == 0 => return Ok(()),
        (_, Content::Empty | Content::Simple(_)) => "it has elements, and the base has none",
    };
    Err(Breach {
        why: why.into(),
        site: None,
        base: None,
    })
}
