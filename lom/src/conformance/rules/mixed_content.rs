//! Text between the children of an element, which conforms but not strictly (§4.2).

use super::hints::{refused_by_ieee_xsd, suggest_tw};
use crate::code;
use crate::conformance::element::{Content, OpenElement};
use crate::conformance::reporter::{Reporter, Site};
use crate::model::{Clause, Kind, Part, ValueKind};
use lom_runtime::phrase::quote;
use lom_runtime::xml::trim;

/// The element of TW LOM that holds text, where IEEE's `interactivityType` is a vocabulary.
const TW_INTERACTIVITY_TYPE: &str = "InteractivityType";

/// Reports the text that the reader stands on, if it is the element's first.
#[cold]
pub fn check(element: &mut OpenElement, reporter: &mut Reporter<'_>) {
    if element.is_mixed {
        return;
    }
    element.is_mixed = true;
    element.add_content(Content::Data);

    let reader = reporter.reader;
    let name = element.part.name;
    let site = Site {
        span: reader.trimmed(reader.span()),
        below: "",
        citation: element.citation.under(Clause::CONFORMING),
    };
    // The note is given once for each name, and the warning below for each element.
    reporter.extension(&site, code::MIXED_CONTENT, name, || {
        let text = quote(trim(reader.text()));
        format!("the text {text} makes the content of `{name}` mixed")
    });

    // The usual cause is a value without its wrapper, as in `<title>Tides</title>`.
    let help = value_child(element.part)
        .map(|child| format!("if it is the value, put it in `<{}>`", child.name));
    refused_by_ieee_xsd(&site, "mixed content", help, reporter);

    if element.is_miscased && reader.name().local == TW_INTERACTIVITY_TYPE {
        suggest_tw(&site, reporter);
    }
}

/// The child that holds the value of a data type. An aggregate has no value.
fn value_child(part: &Part) -> Option<&'static Part> {
    if let Kind::Aggregate(_) = part.kind {
        return None;
    }
    part.children()
        .iter()
        .find(|child| matches!(child.kind, Kind::Text(kind) if kind != ValueKind::Source))
}
