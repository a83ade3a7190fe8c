//! Extension elements and attributes (§5.1.3), and the namespaces that they may not use (§5.2).

use super::undeclared;
use crate::code;
use crate::conformance::element::OpenElement;
use crate::conformance::reporter::{Reporter, Site};
use crate::input::NAMESPACE;
use crate::model::Clause;
use lom_runtime::Fault;
use lom_runtime::engine::Assessment;
use lom_runtime::phrase::namespace;
use lom_runtime::xml::{Attribute, Name};

/// Checks an element of another namespace that has just started.
pub fn check_element(
    parent: &OpenElement,
    assessment: &Assessment<'_>,
    reporter: &mut Reporter<'_>,
) {
    let name = reporter.reader.name();
    let site = reporter.at_name(parent.citation.under(Clause::EXTENSIONS));
    undeclared::check_element(assessment, site.citation, reporter);

    if is_reserved(name.namespace) {
        report_reserved(&site, &name, reporter);
    } else if assessment.leaf.is_some() {
        // Only what a wildcard has allowed is an extension. The engine has reported the rest.
        reporter.extension(&site, code::EXTENSION_ELEMENT, name.namespace, || {
            format!(
                "`{}` is an extension element, as is any other in {}",
                name.qname,
                namespace(name.namespace)
            )
        });
    }
}

/// Checks an attribute that a wildcard has allowed. `is_typed` says whether it has a declaration.
pub fn check_attribute(
    element: &OpenElement,
    attribute: &Attribute<'_>,
    is_typed: bool,
    reporter: &mut Reporter<'_>,
) {
    let name = &attribute.name;
    // An extension has a namespace. One without gets here only on a root that is already refused.
    if name.namespace.is_empty() {
        return;
    }
    // §5.1.3 allows extension attributes on every element, and elements only in aggregates.
    let site = Site {
        span: attribute.span.clone(),
        below: &format!("/@{}", name.local),
        citation: element.citation.under(Clause::EXTENSIONS),
    };
    if !is_typed {
        undeclared::check_attribute(attribute, site.citation, reporter);
    }

    if is_reserved(name.namespace) {
        report_reserved(&site, name, reporter);
    } else {
        reporter.extension(&site, code::EXTENSION_ATTRIBUTE, name.namespace, || {
            format!(
                "`{}` is an extension attribute, as is any other in {}",
                name.qname,
                namespace(name.namespace)
            )
        });
    }
}

/// Whether a namespace is one of the five that §5.2 reserves.
fn is_reserved(uri: &str) -> bool {
    uri.strip_prefix(NAMESPACE)
        .is_some_and(|rest| matches!(rest, "" | "/custom" | "/unique" | "/vocab" | "/extend"))
}

#[cold]
fn report_reserved(site: &Site<'_>, name: &Name<'_>, reporter: &mut Reporter<'_>) {
    let message = format!(
        "the extension `{}` is in the reserved {}",
        name.qname,
        namespace(name.namespace)
    );
    let fault = Fault::without_span(code::RESERVED_NAMESPACE, message)
        .help("§5.2 reserves it: use a namespace of your own".to_owned());
    reporter.error(site, fault);
}
