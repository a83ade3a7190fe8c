//! All that the derives know of LOM: the names that IEEE 1484.12.3 defines or reserves.
//!
//! The rest of this crate works for any schema. These facts cannot move to the `lom` crate: a
//! reserved name is a compile error at the user's own token, which only the macro can report, and
//! the macros of `lom-runtime` were released with the same checks.

/// The namespaces of the standard's own schemas.
const NAMESPACES: &[&str] = &[
    "http://ltsc.ieee.org/xsd/LOM",
    "http://ltsc.ieee.org/xsd/LOM/custom",
    "http://ltsc.ieee.org/xsd/LOM/unique",
    "http://ltsc.ieee.org/xsd/LOM/vocab",
    "http://ltsc.ieee.org/xsd/LOM/extend",
];

/// The source of the standard's own tokens.
const SOURCE: &str = "LOMv1.0";

/// The local names of the standard's elements.
pub(crate) const ELEMENTS: &[&str] = &[
    "aggregationLevel",
    "annotation",
    "catalog",
    "classification",
    "context",
    "contribute",
    "copyrightAndOtherRestrictions",
    "cost",
    "coverage",
    "date",
    "dateTime",
    "description",
    "difficulty",
    "duration",
    "educational",
    "entity",
    "entry",
    "format",
    "general",
    "id",
    "identifier",
    "installationRemarks",
    "intendedEndUserRole",
    "interactivityLevel",
    "interactivityType",
    "keyword",
    "kind",
    "language",
    "learningResourceType",
    "lifeCycle",
    "location",
    "lom",
    "maximumVersion",
    "metaMetadata",
    "metadataSchema",
    "minimumVersion",
    "name",
    "orComposite",
    "otherPlatformRequirements",
    "purpose",
    "relation",
    "requirement",
    "resource",
    "rights",
    "role",
    "semanticDensity",
    "size",
    "source",
    "status",
    "string",
    "structure",
    "taxon",
    "taxonPath",
    "technical",
    "title",
    "type",
    "typicalAgeRange",
    "typicalLearningTime",
    "value",
    "version",
];

/// Returns why an extension cannot have this namespace, if the standard reserves it.
pub(crate) fn reserved_namespace_message(namespace: &str) -> Option<String> {
    if !NAMESPACES.contains(&namespace) {
        return None;
    }
    Some(format!(
        "the namespace `{namespace}` is reserved by IEEE 1484.12.3 §5.2: use one of your own"
    ))
}

/// Returns why a vocabulary cannot have this source, if the standard reserves it.
pub(crate) fn reserved_source_message(source: &str) -> Option<String> {
    if source != SOURCE {
        return None;
    }
    Some(format!(
        "the source `{SOURCE}` is reserved for the standard's own tokens \
         (IEEE 1484.12.3 §5.1.3): use one of your own"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn the_elements_are_those_of_the_data_model() {
        let mut names = BTreeSet::new();
        let mut pending = vec![&lom::model::ROOT];
        while let Some(part) = pending.pop() {
            names.insert(part.name);
            pending.extend(part.children());
        }
        assert_eq!(Vec::from_iter(names), ELEMENTS);
    }
}
