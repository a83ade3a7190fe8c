//! Empty values. Editors leave them as placeholders, and they conform, so they get a warning.

use crate::code;
use crate::conformance::element::{Content, OpenElement};
use crate::conformance::repair::Change;
use crate::conformance::reporter::{Reporter, Site};
use crate::model::Vocabulary;
use lom_runtime::Fault;

fn warning(message: String) -> Fault {
    Fault::without_span(code::EMPTY_VALUE, message).help("give it a value, or remove it".to_owned())
}

/// Warns of an element that has ended with no value, which makes it a placeholder.
#[cold]
pub fn report(element: &OpenElement, reporter: &mut Reporter<'_>) -> Content {
    let name = element.part.name;
    let message = if element.is_mixed {
        format!("`{name}` has no value")
    } else {
        format!("`{name}` is empty")
    };
    reporter.warning(&reporter.at_name(element.citation), warning(message));
    Content::Placeholders
}

/// Warns of an empty `language` attribute, and proposes to remove it.
#[cold]
pub(super) fn report_language_attribute(site: &Site<'_>, reporter: &mut Reporter<'_>) {
    reporter.warning(site, warning("`language` is empty".to_owned()));
    if reporter.is_repairing() {
        let note = Fault::without_span(code::EMPTY_VALUE, "removed the empty `language`");
        reporter.repair(site, note, Change::RemoveAttribute(site.span.clone()));
    }
}

/// Whether removing an element that has ended loses nothing, and causes no new fault.
pub fn is_removable(element: &OpenElement) -> bool {
    // Removing only the `type` or the `name` of a requirement would be a new error. They are
    // removed together, with their parent.
    let is_paired = element.part.is_vocabulary(Vocabulary::Type)
        || element.part.is_vocabulary(Vocabulary::Name);
    element.content == Content::Placeholders && !is_paired
}

/// Proposes to remove an element that has ended, in place of all repairs inside it.
pub fn remove(element: &OpenElement, reporter: &mut Reporter<'_>) {
    let reader = reporter.reader;
    let whole = reader.tag_at(reader.depth()).start..reader.span().end;
    let message = format!("removed the empty `{}`", reader.name().qname);

    // Edits must not overlap, and those inside the element go with it.
    reporter.keep_repairs(element.repairs_before);
    reporter.repair(
        &reporter.at_name(element.citation),
        Fault::without_span(code::EMPTY_VALUE, message),
        Change::Remove(whole),
    );
}
