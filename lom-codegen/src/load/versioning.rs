//! What the loader knows of XSD 1.1: enough to name its constructs in a message, and to pass over
//! those that a schema marks as not meant for XSD 1.0.

use super::names::{FACETS, Tag};
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::Builtin;
use lom_runtime::xml::{Reader, Scope, XS, split_qname, trim};

/// The namespace of the attributes for conditional inclusion, which usually has the prefix `vc`.
const VERSIONING: &str = "http://www.w3.org/2007/XMLSchema-versioning";

/// Whether XSD 1.1 has an element with this local name, and XSD 1.0 has none.
pub(super) fn is_element_of_1_1(local: &str) -> bool {
    matches!(
        local,
        "assert"
            | "assertion"
            | "alternative"
            | "openContent"
            | "defaultOpenContent"
            | "override"
            | "explicitTimezone"
    )
}

/// Whether an attribute that XSD 1.0 does not allow on `tag` is one of XSD 1.1.
pub(super) fn is_attribute_of_1_1(tag: Tag, local: &str) -> bool {
    match local {
        "notNamespace"
        | "notQName"
        | "inheritable"
        | "defaultAttributes"
        | "defaultAttributesApply"
        | "xpathDefaultNamespace" => true,
        "targetNamespace" => matches!(tag, Tag::Element | Tag::Attribute),
        "ref" => matches!(tag, Tag::Unique | Tag::Key | Tag::KeyRef),
        _ => false,
    }
}

/// Whether the open element says that it is not for a processor of XSD 1.0.
///
/// This is conditional inclusion (XSD 1.1 Part 1 §4.2.2), by which one file serves both versions.
pub(super) fn is_excluded(reader: &Reader<'_>) -> bool {
    reader.attributes().any(|attribute| {
        attribute.name.namespace == VERSIONING
            && excludes(attribute.name.local, trim(attribute.value), reader)
    })
}

/// Whether one attribute for conditional inclusion excludes this processor.
fn excludes(attribute: &str, value: &str, scope: &impl Scope) -> bool {
    let our_version = || DecimalView::parse("1.0").expect("1.0 is a decimal");
    let is_type = |local: &str| Builtin::from_name(local).is_some();
    let is_facet = |local: &str| FACETS.iter().any(|tag| tag.name() == local);
    match attribute {
        // The minimum is inclusive, but the maximum is exclusive.
        "minVersion" => DecimalView::parse(value).is_some_and(|min| our_version() < min),
        "maxVersion" => DecimalView::parse(value).is_some_and(|max| our_version() >= max),
        "typeAvailable" => !all_known(value, scope, is_type),
        "typeUnavailable" => all_known(value, scope, is_type),
        "facetAvailable" => !all_known(value, scope, is_facet),
        "facetUnavailable" => all_known(value, scope, is_facet),
        _ => false,
    }
}

/// Whether every name in a list is in XSD's namespace, and has a local name that `is_known`.
fn all_known(names: &str, scope: &impl Scope, is_known: fn(&str) -> bool) -> bool {
    names.split_ascii_whitespace().all(|name| {
        split_qname(name)
            .is_some_and(|(prefix, local)| scope.resolve(prefix) == Some(XS) && is_known(local))
    })
}
