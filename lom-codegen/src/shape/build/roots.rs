//! Decides which elements can start a document.

use crate::diagnostics::{Reporter, code};
use crate::model::Schema;
use lom_runtime::phrase::{alternatives, nearest, quote};
use lom_runtime::tables::{ElementId, Name};
use std::collections::BTreeSet;

/// Returns the global elements that have these names, or all of them if there is no name.
///
/// They are in the order of the schemas. An abstract one gives way to its substitutes.
pub(super) fn select(schema: &Schema, names: &[String], reporter: &mut Reporter) -> Vec<ElementId> {
    let mut roots = BTreeSet::new();
    if names.is_empty() {
        roots.extend(schema.global_element_ids());
    }
    for name in names {
        let Some(element) = find(schema, name, reporter) else {
            continue;
        };
        let substitutes = &schema.element(element).substitutes;
        if !schema.tables[element].is_abstract {
            roots.insert(element);
        } else if substitutes.is_empty() {
            let message = format!(
                "`root` names {}, which is abstract and has no substitute",
                quote(name)
            );
            reporter.error(schema.element(element).origin.site, code::OPTION, message);
        } else {
            roots.extend(substitutes);
        }
    }
    roots.retain(|&id| !schema.tables[id].is_abstract);
    Vec::from_iter(roots)
}

/// Returns the global element that `local`, `prefix:local` or `{namespace}local` names.
fn find(schema: &Schema, given: &str, reporter: &mut Reporter) -> Option<ElementId> {
    let name_of = |id: ElementId| &schema.tables[schema.tables[id].name];
    let found: Vec<ElementId> = schema
        .global_element_ids()
        .filter(|&id| is_named(schema, name_of(id), given))
        .collect();

    // A name without a namespace means an element of the first schema, or else of any other.
    let mut candidates = found.iter().copied();
    if let Some(own) = candidates.find(|&id| name_of(id).namespace == schema.namespace) {
        return Some(own);
    }
    match found[..] {
        [only] => return Some(only),
        [] => report_missing(schema, given, reporter),
        _ => {
            let message = format!(
                "`root` names {}, which several namespaces have",
                quote(given)
            );
            let choices = alternatives(found.iter().map(|&id| expanded(name_of(id))));
            reporter
                .error(None, code::OPTION, message)
                .help(format!("write {choices}"));
        }
    }
    None
}

fn is_named(schema: &Schema, name: &Name, given: &str) -> bool {
    if let Some((namespace, local)) = given
        .strip_prefix('{')
        .and_then(|rest| rest.rsplit_once('}'))
    {
        return name.namespace == namespace && name.local == local;
    }
    let Some((prefix, local)) = given.split_once(':') else {
        return name.local == given;
    };
    let mut declared = schema.prefixes.iter();
    name.local == local
        && declared.any(|known| known.name == prefix && known.namespace == name.namespace)
}

fn report_missing(schema: &Schema, given: &str, reporter: &mut Reporter) {
    let message = format!(
        "`root` names {}, which is no global element of the schemas",
        quote(given)
    );
    let error = reporter.error(None, code::OPTION, message);

    let local = given.rsplit([':', '}']).next().unwrap_or(given);
    let names = || {
        schema
            .global_element_ids()
            .map(|id| &schema.tables[schema.tables[id].name])
    };
    if let Some(same) = names().find(|name| name.local == local) {
        error.help(format!("there is {}", expanded(same)));
    } else if let Some(similar) = nearest(local, names().map(|name| &*name.local)) {
        error.help(format!("there is `{similar}`"));
    }
}

fn expanded(name: &Name) -> String {
    format!("`{{{}}}{}`", name.namespace, name.local)
}
