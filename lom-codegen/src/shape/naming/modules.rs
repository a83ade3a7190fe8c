//! Finds a name for the submodule of each namespace.

use crate::diagnostics::Reporter;
use crate::model::{Annotation, Prefix, Schema};
use crate::shape::item::{Module, Shape};
use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::naming::ranked::Context;
use crate::shape::naming::scope::Scope;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

/// Returns the namespaces that have items, except the top one.
fn submodule_namespaces(shape: &Shape, top_namespace: &str) -> Vec<Rc<str>> {
    let mut seen = HashSet::new();
    let mut namespaces = Vec::new();
    for &id in &shape.order {
        let namespace = &shape[id].namespace;
        if **namespace != *top_namespace && seen.insert(namespace) {
            namespaces.push(Rc::clone(namespace));
        }
    }
    namespaces
}

/// Creates the submodules, each with the name that [`prefixes`] has chosen.
pub(super) fn name_by_prefix(
    shape: &mut Shape,
    top_namespace: &str,
    prefixes: &HashMap<String, String>,
) {
    for namespace in submodule_namespaces(shape, top_namespace) {
        let name = prefixes[&*namespace].clone();
        shape.modules.push(Module { namespace, name });
    }
}

/// Returns a distinct identifier for each namespace: a prefix that the schemas declare for it, or
/// else the end of its URI.
///
/// Namespaces without items take part too, so the option `root` changes no name.
pub(super) fn prefixes(schema: &Schema, reporter: &mut Reporter) -> HashMap<String, String> {
    let mut declared: BTreeMap<&str, Vec<&Prefix>> = BTreeMap::new();
    let types = schema.types.iter().map(|ty| &*ty.origin.namespace);
    let groups = schema.groups.iter().map(|group| &*group.origin.namespace);
    let names = schema.tables.names.iter().map(|name| &*name.namespace);
    for namespace in types.chain(groups).chain(names) {
        declared.entry(namespace).or_default();
    }
    for prefix in &schema.prefixes {
        if let Some(prefixes) = declared.get_mut(&*prefix.namespace)
            && !prefix.name.is_empty()
            && !prefix.is_generic()
        {
            prefixes.push(prefix);
        }
    }

    let mut labels: Vec<Label> = declared
        .iter()
        .map(|(namespace, prefixes)| namespace_label(namespace, prefixes))
        .collect();
    let context = Context {
        namespace: "",
        prefixes: &HashMap::new(),
    };
    Scope::modules().assign_by_rank(labels.iter_mut().collect(), context, reporter);

    let namespaces = declared.into_keys().map(String::from);
    namespaces
        .zip(labels.into_iter().map(|label| label.name))
        .collect()
}

/// Returns the label of a namespace, given each declaration of a prefix for it.
fn namespace_label(namespace: &str, prefixes: &[&Prefix]) -> Label {
    let mut sorted = prefixes.to_vec();
    Prefix::rank(&mut sorted);

    let mut words: Vec<String> = sorted.iter().map(|prefix| prefix.name.clone()).collect();
    words.extend(uri_endings(namespace));
    let rank = match sorted.first() {
        Some(prefix) if prefix.is_own => Rank::Declared,
        Some(_) => Rank::Borrowed,
        None => Rank::Invented,
    };
    let label = Label::new("", LabelKind::Synthetic, Annotation::default(), "");
    label.invented(words).ranked(rank)
}

/// Returns the last segment of a namespace name that is no version, and then ever longer ends.
fn uri_endings(namespace: &str) -> Vec<String> {
    let last = preferred_module_name(namespace);
    let mut endings = vec![without_version(last).to_owned(), last.to_owned()];
    let segments: Vec<&str> = namespace.split(['/', '#', ':']).collect();
    for start in (0..segments.len()).rev() {
        if !is_version(segments[start]) {
            endings.push(segments[start..].join(" "));
        }
    }
    endings
}

/// Removes the version from a segment such as `Invoice-2` or `adlcp_v1p3`.
fn without_version(segment: &str) -> &str {
    let mut separators = segment.match_indices(['-', '_']);
    match separators
        .find(|&(offset, _)| offset > 0 && is_version(&segment[offset..].replace('v', "")))
    {
        Some((offset, _)) if segment[offset..].contains(|c: char| c.is_ascii_digit()) => {
            &segment[..offset]
        }
        _ => segment,
    }
}

/// Creates the submodules, and names each after its URI. The first to ask for a name gets it.
pub(super) fn name_by_uri(shape: &mut Shape, top_namespace: &str) {
    let mut namespaces = submodule_namespaces(shape, top_namespace);
    // The namespaces below the top one belong with it, so they choose first. A schema that is added
    // to the set then cannot take their names.
    namespaces.sort_by_key(|namespace| !namespace.starts_with(top_namespace));

    let mut scope = Scope::modules();
    for namespace in namespaces {
        let mut label = Label::synthetic(preferred_module_name(&namespace), "");
        scope.assign(&mut label);
        shape.modules.push(Module {
            namespace,
            name: label.name,
        });
    }
}

/// Returns the last segment of a namespace name that is not a version number.
fn preferred_module_name(namespace: &str) -> &str {
    match namespace {
        "" => "unqualified",
        lom_runtime::xml::XML => "xml",
        _ => namespace
            .rsplit(['/', '#', ':'])
            .map(|segment| segment.trim_end_matches(".xsd"))
            .find(|segment| !is_version(segment))
            .unwrap_or(namespace),
    }
}

/// Whether a segment is empty, or looks like `1.1`, `2004-01` or `v1p3`.
fn is_version(segment: &str) -> bool {
    let number = segment.trim_start_matches(['v', 'V']);
    number
        .chars()
        .all(|c| c.is_ascii_digit() || "._-p".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_module_is_named_by_the_last_segment_that_is_no_version() {
        for (namespace, expected) in [
            ("", "unqualified"),
            ("http://www.w3.org/XML/1998/namespace", "xml"),
            ("http://purl.org/dc/elements/1.1/", "elements"),
            ("http://example.org/orders/v1p3#", "orders"),
            ("http://example.org/orders.xsd", "orders"),
            ("urn:example:party:2004-01", "party"),
            ("1.0", "1.0"),
        ] {
            assert_eq!(preferred_module_name(namespace), expected);
        }
    }
}
