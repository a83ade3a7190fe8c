//! Wildcards, and how those for attributes combine (XSD Part 1 §3.10).

use super::context::Context;
use super::resolver::Resolver;
use crate::diagnostics::{Site, code};
use crate::load::{Attr, Node};
use crate::model::Wildcard;
use lom_runtime::tables::Process;

/// Returns the wildcard that an `xs:any` or `xs:anyAttribute` stands for.
pub(super) fn wildcard(node: &Node, context: &Context<'_>) -> Wildcard {
    let process = match node.text(Attr::ProcessContents) {
        Some("skip") => Process::Skip,
        Some("lax") => Process::Lax,
        _ => Process::Strict,
    };

    // In a chameleon, this is the namespace that the document has taken on.
    let target = context.document.namespace.as_str();
    match node.text(Attr::Namespace) {
        None | Some("##any") => Wildcard::excluding([], process),
        // In XSD 1.0, `##other` also excludes names in no namespace.
        Some("##other") => Wildcard::excluding([target, ""], process),
        Some(list) => {
            let namespaces = list.split_ascii_whitespace().map(|item| match item {
                "##targetNamespace" => target,
                "##local" => "",
                uri => uri,
            });
            Wildcard::only(namespaces, process)
        }
    }
}

impl Resolver<'_> {
    /// Combines two attribute wildcards by their union or their intersection. If there is only one,
    /// that is the result. Otherwise the result has the `processContents` of `first`.
    pub(super) fn combine_wildcards(
        &mut self,
        first: Option<Wildcard>,
        second: Option<Wildcard>,
        operation: fn(&Wildcard, &Wildcard) -> Wildcard,
        site: Site,
    ) -> Option<Wildcard> {
        let combined = match (first, second) {
            (Some(first), Some(second)) => operation(&first, &second),
            (first, second) => return first.or(second),
        };
        // `src-ct` 4 and 5, and `src-attribute_group` 2.
        if !combined.is_expressible() {
            let message = "these attribute wildcards combine into one that XSD 1.0 cannot express";
            self.error(site, code::DECLARATION, message);
        }
        Some(combined)
    }
}
