//! Names in LOM's namespace that the standard does not have at their place.
//!
//! The engine reports them. These rules add the clause, and repair a name in the wrong case.

use super::hints::suggest_tw;
use crate::conformance::element::OpenElement;
use crate::conformance::repair::Change;
use crate::conformance::reporter::Reporter;
use crate::model::{Clause, Kind, ROOT, ValueKind};
use lom_runtime::{Code, Fault};

/// The children that TW LOM gives to `entity`, in place of a vCard.
const TW_ENTITY_CHILDREN: [&str; 3] = ["name", "org", "email"];

/// Adds the clause to the engine's fault about an element that its parent does not allow.
pub fn check_unknown(parent: &OpenElement, reporter: &mut Reporter<'_>) {
    let local = reporter.reader.name().local;
    // A name that the standard has elsewhere is misplaced. Any other misuses the namespace.
    let clause = match ROOT.find(&|part| part.name == local) {
        Some(_) => Clause::GENERAL,
        None => Clause::NAMESPACES,
    };
    reporter.cite_engine_faults(parent.citation.under(clause));

    if parent.part.kind == Kind::Text(ValueKind::VCard) && TW_ENTITY_CHILDREN.contains(&local) {
        suggest_tw(&reporter.at_name(parent.citation), reporter);
    }
}

/// Proposes the right case for the name of an element that has ended, if it has the wrong one.
pub fn repair_case(element: &OpenElement, reporter: &mut Reporter<'_>) {
    // With text in place of its children, it is another format's element, such as TW LOM's
    // `InteractivityType`. A new name would hide that.
    if !element.is_miscased || element.is_mixed {
        return;
    }

    let reader = reporter.reader;
    let name = reader.name();
    let local_span = |qname_start: usize| {
        let end = qname_start + name.qname.len();
        end - name.local.len()..end
    };
    let start_tag = reader.tag_at(reader.depth());
    let end_tag = reader.span();
    let mut spans = vec![local_span(start_tag.start + "<".len())];
    // An empty-element tag, such as `<Title/>`, has no end tag to rename.
    if end_tag.start >= start_tag.end {
        spans.push(local_span(end_tag.start + "</".len()));
    }

    let message = format!("renamed `{}` to `{}`", name.local, element.part.name);
    reporter.repair(
        &reporter.at_name(element.citation),
        Fault::without_span(Code::UNEXPECTED_ELEMENT, message),
        Change::Rename(spans, element.part.name),
    );
}
