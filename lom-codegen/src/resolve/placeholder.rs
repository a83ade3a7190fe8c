//! Placeholders: documents that stand in for a namespace until the user supplies it.
//!
//! This is no part of XSD. A schema that is meant to be extended refers to types in a namespace of
//! the user's, typically as members of a union. A placeholder, which is marked with the generator's
//! hint `placeholder`, defines those types so that the schema compiles alone. Once another document
//! has that namespace, its definitions take over, and the types that it leaves out have no values.

use super::symbols::{Definition, Space};
use crate::diagnostics::{Reporter, code};
use crate::load::{Attr, Document, Tag};
use lom_runtime::phrase::{namespace, nearest};
use lom_runtime::xml::{Scope, split_qname};
use std::collections::HashSet;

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

/// Warns of simple types that have the names of a placeholder's, but stand unused in an unrelated
/// namespace. Their author expects them to take effect, and they do not.
pub(super) fn warn_of_unused_namesakes(
    placeholder: &Document,
    documents: &[&Document],
    reporter: &mut Reporter,
) {
    let names: HashSet<&str> = Definition::all_in(&placeholder.root, placeholder)
        .filter(|definition| definition.space == Space::Type)
        .map(|definition| definition.name)
        .collect();

    let mut used = HashSet::new();
    // The schema that is being extended may have namesakes of its own, to unite with the user's.
    let mut extended_namespaces = HashSet::new();
    for document in documents {
        let types = referenced_types(document);
        if types.iter().any(|ty| ty.namespace == placeholder.namespace) {
            extended_namespaces.extend(types.iter().map(|ty| ty.namespace));
        }
        used.extend(types);
    }

    for &document in documents {
        // A namespace that is alike has had its warning as a near miss.
        if is_alike(&document.namespace, &placeholder.namespace)
            || extended_namespaces.contains(&*document.namespace)
        {
            continue;
        }
        let is_unused_namesake = |definition: &Definition<'_>| {
            let name = TypeName {
                namespace: &document.namespace,
                local: definition.name,
            };
            definition.node.tag == Tag::SimpleType
                && names.contains(definition.name)
                && !used.contains(&name)
        };
        let unused: Vec<_> = Definition::all_in(&document.root, document)
            .filter(is_unused_namesake)
            .collect();
        let Some(first) = unused.first() else {
            continue;
        };

        let name = first.name;
        let found = namespace(&document.namespace);
        let message = match &unused[1..] {
            [] => format!("`{name}` has no effect in {found}"),
            [second] => format!("`{name}` and `{}` have no effect in {found}", second.name),
            more => format!(
                "`{name}` and {} more types have no effect in {found}",
                more.len()
            ),
        };
        let help = format!(
            "such types belong in the target namespace `{}`; to keep yours, add a schema for that \
             namespace with a type of the same name that restricts each",
            placeholder.namespace
        );
        reporter
            .warning(first.node.site, code::NAMESPACE, message)
            .help(help);
    }
}

/// The expanded name of a type.
#[derive(PartialEq, Eq, Hash)]
struct TypeName<'a> {
    namespace: &'a str,
    local: &'a str,
}

/// Returns the types that a document refers to.
fn referenced_types(document: &Document) -> Vec<TypeName<'_>> {
    let mut types = Vec::new();
    for node in document.root.descendants() {
        let attributes = [Attr::Type, Attr::Base, Attr::ItemType, Attr::MemberTypes];
        let values = attributes.into_iter().filter_map(|attr| node.text(attr));
        for (prefix, local) in values
            .flat_map(str::split_whitespace)
            .filter_map(split_qname)
        {
            let namespace = match node.scope.resolve(prefix) {
                Some("") if document.is_chameleon() => &document.namespace,
                Some(namespace) => namespace,
                None => continue,
            };
            types.push(TypeName { namespace, local });
        }
    }
    types
}

/// Whether two namespaces are the same, or end in nearly the same path segment.
fn is_alike(found: &str, expected: &str) -> bool {
    found == expected || nearest(last_segment(found), [last_segment(expected)]).is_some()
}

fn last_segment(namespace: &str) -> &str {
    let path = namespace.trim_end_matches('/');
    path.rsplit_once('/').map_or(path, |(_, last)| last)
}
