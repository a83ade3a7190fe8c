//! Chooses the prefixes with which documents are written, from those that the schemas declare.

use crate::model::{Prefix, Schema};
use lom_runtime::tables;
use lom_runtime::xml::{XML, XSI};
use std::collections::{BTreeMap, HashSet};

/// Returns the rows of `Tables::prefixes`. No two namespaces get the same prefix.
pub(super) fn choose(schema: &Schema) -> Vec<tables::Prefix> {
    let mut declared: BTreeMap<&str, Vec<&Prefix>> = BTreeMap::new();
    for name in schema.tables.names.iter() {
        // The writer knows these by itself.
        if !["", XML, XSI].contains(&&*name.namespace) {
            declared.entry(&name.namespace).or_default();
        }
    }
    for prefix in &schema.prefixes {
        if let Some(declarations) = declared.get_mut(&*prefix.namespace) {
            declarations.push(prefix);
        }
    }

    // Under a default namespace, each unqualified child would need `xmlns=""`.
    let mut elements = schema.tables.elements.iter();
    let has_unqualified = elements.any(|element| schema.tables[element.name].namespace.is_empty());

    let mut rows = Vec::new();
    let mut taken = HashSet::new();
    for (namespace, mut declarations) in declared {
        Prefix::rank(&mut declarations);
        let mut add = |name: &str| {
            rows.push(tables::Prefix {
                name: name.to_owned().into(),
                namespace: namespace.to_owned().into(),
            });
        };

        let is_own_default = declarations
            .iter()
            .any(|prefix| prefix.is_own && prefix.name.is_empty());
        declarations.retain(|prefix| !prefix.name.is_empty());
        let best = declarations
            .iter()
            .find(|prefix| taken.insert(prefix.name.clone()));
        if !has_unqualified && (is_own_default || best.is_none_or(|best| best.is_generic())) {
            add("");
        }
        match best {
            Some(best) => add(&best.name),
            None if has_unqualified => add(&numbered_prefix(schema, &mut taken)),
            None => {}
        }
    }
    rows
}

/// Takes the first of `ns1`, `ns2` and so on that no schema declares.
fn numbered_prefix(schema: &Schema, taken: &mut HashSet<String>) -> String {
    (1_usize..)
        .map(|number| format!("ns{number}"))
        .filter(|name| schema.prefixes.iter().all(|prefix| prefix.name != *name))
        .find(|name| taken.insert(name.clone()))
        .expect("there is no end to the numbers")
}
