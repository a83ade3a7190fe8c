//! Placeholders: documents that stand in for a namespace until the user supplies it.
//!
//! This is no part of XSD. A schema that is meant to be extended refers to types in a namespace of
//! the user's, typically as members of a union. A placeholder, which is marked with the generator's
//! hint `placeholder`, defines those types so that the schema compiles alone. Once another document
//! has that namespace, its definitions take over, and the types that it leaves out have no values.

use super::symbols::Definition;
use crate::diagnostics::{Reporter, code};
use crate::load::Document;
use lom_runtime::phrase::nearest;

/// Whether a document is a placeholder whose namespace another of the documents supplies.
pub(super) fn is_superseded(document: &Document, documents: &[&Document]) -> bool {
    let supplies =
        |other: &&Document| other.namespace == document.namespace && !other.is_placeholder();
    document.is_placeholder() && documents.iter().any(supplies)
}

/// Warns of definitions that were probably meant to replace those of a placeholder, but whose name
/// or namespace is misspelt. Such a schema is legal, so nothing else would tell the user.
pub(super) fn warn_of_near_misses(
    placeholder: &Document,
    documents: &[&Document],
    reporter: &mut Reporter,
) {
    let names: Vec<&str> = Definition::all_in(&placeholder.root, placeholder)
        .map(|definition| definition.name)
        .collect();

    for &document in documents {
        if document.is_placeholder() || !is_alike(&document.namespace, &placeholder.namespace) {
            continue;
        }
        let is_same_namespace = document.namespace == placeholder.namespace;
        for Definition { name, node, .. } in Definition::all_in(&document.root, document) {
            let Some(suggestion) = nearest(name, names.iter().copied()) else {
                continue;
            };
            // One of the two must be exact. If both differ, the likeness is probably chance.
            if is_same_namespace && suggestion != name {
                let message = format!("`{name}` is none of the types that this namespace supplies");
                reporter
                    .warning(node.site, code::NAMESPACE, message)
                    .help(format!("write `{suggestion}`"));
            } else if !is_same_namespace && suggestion == name {
                let namespace = &document.namespace;
                let message = format!("`{name}` is in `{namespace}`, so it has no effect");
                let help = format!("write the target namespace `{}`", placeholder.namespace);
                reporter
                    .warning(node.site, code::NAMESPACE, message)
                    .help(help);
            }
        }
    }
}

/// Whether two namespaces are the same, or end in nearly the same path segment.
fn is_alike(found: &str, expected: &str) -> bool {
    found == expected || nearest(last_segment(found), [last_segment(expected)]).is_some()
}

fn last_segment(namespace: &str) -> &str {
    let path = namespace.trim_end_matches('/');
    path.rsplit_once('/').map_or(path, |(_, last)| last)
}
