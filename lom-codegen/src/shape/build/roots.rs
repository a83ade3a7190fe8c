//! Decides which elements can start a document.

use crate::diagnostics::{Reporter, code};
use crate::model::Schema;
use crate::shape::build::lookup::Lookup;
use crate::shape::options::Options;
use lom_runtime::phrase::quote;
use lom_runtime::tables::ElementId;
use std::collections::BTreeSet;

/// Returns the global elements that have these names, or all of them if there is no name.
///
/// They are in the order of the schemas. An abstract one gives way to its substitutes. Those of
/// extern namespaces are left out.
pub(super) fn select(
    schema: &Schema,
    options: &Options,
    reporter: &mut Reporter,
) -> Vec<ElementId> {
    let names = &options.roots;
    let extern_path = |id| options.extern_path(&schema.element(id).origin.namespace);
    let mut roots = BTreeSet::new();
    if names.is_empty() {
        roots.extend(schema.global_element_ids());
    }
    let name_of = |id: ElementId| &schema.tables[schema.tables[id].name];
    let globals = Lookup {
        schema,
        option: "root",
        noun: "global element",
        candidates: schema
            .global_element_ids()
            .map(|id| (name_of(id).clone(), id))
            .collect(),
    };
    for name in names {
        let Some(element) = globals.find(name, reporter) else {
            continue;
        };
        let substitutes = &schema.element(element).substitutes;
        if let Some(path) = extern_path(element) {
            let message = format!(
                "`root` names {}, whose documents {} reads",
                quote(name),
                quote(path)
            );
            reporter.error(schema.element(element).origin.site, code::OPTION, message);
        } else if !schema.tables[element].is_abstract {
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
    roots.retain(|&id| !schema.tables[id].is_abstract && extern_path(id).is_none());
    Vec::from_iter(roots)
}
