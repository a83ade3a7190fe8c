//! Conditional inclusion (XSD 1.1 §4.2.2), by which one file serves processors of 1.0 and of 1.1.

use super::grammar::FACETS;
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::Builtin;
use lom_runtime::xml::{Reader, Scope, XS, split_qname, trim};

const NAMESPACE: &str = "http://www.w3.org/2007/XMLSchema-versioning";

/// Whether the open element says that it is not for a processor of XSD 1.0.
pub(super) fn is_excluded(reader: &Reader<'_>) -> bool {
    let ours = DecimalView {
        whole: "1",
        ..DecimalView::default()
    };
    let has_all = |names: &str, has: fn(&str) -> bool| {
        let is_known = |(prefix, local)| reader.resolve(prefix) == Some(XS) && has(local);
        names
            .split_ascii_whitespace()
            .all(|name| split_qname(name).is_some_and(is_known))
    };
    let is_type = |name: &str| Builtin::from_name(name).is_some();
    let is_facet = |name: &str| FACETS.iter().any(|tag| tag.name() == name);
    reader
        .attributes()
        .filter(|attribute| attribute.name.namespace == NAMESPACE)
        .any(|attribute| {
            let value = trim(attribute.value);
            match attribute.name.local {
                "minVersion" => DecimalView::parse(value).is_some_and(|min| ours < min),
                "maxVersion" => DecimalView::parse(value).is_some_and(|max| ours >= max),
                "typeAvailable" => !has_all(value, is_type),
                "typeUnavailable" => has_all(value, is_type),
                "facetAvailable" => !has_all(value, is_facet),
                "facetUnavailable" => has_all(value, is_facet),
                _ => false,
            }
        })
}
