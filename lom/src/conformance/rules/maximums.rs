//! Smallest permitted maximums (§5.1.1).
//!
//! They bind applications, not records. A record may have more, so these are only warnings.

use super::text::ElementText;
use crate::code;
use crate::conformance::element::OpenElement;
use crate::conformance::reporter::Reporter;
use crate::model::{Clause, Part};
use lom_runtime::Fault;

/// Warns at the first item too many. `count` includes the element, which has just started.
#[inline]
pub fn check_items(element: &OpenElement, count: u16, reporter: &mut Reporter<'_>) {
    if let Some(most) = element.part.most_items
        && count == most + 1
    {
        let message = format!(
            "there are more than {most} of `{}`, and applications may ignore the rest",
            element.part.name
        );
        let site = reporter.at_name(element.citation.under(Clause::MAXIMUMS));
        reporter.warning(&site, Fault::without_span(code::SPM, message));
    }
}

/// Warns of a text that is too long.
#[inline]
pub fn check_characters(text: &ElementText<'_>, parent: &Part, reporter: &mut Reporter<'_>) {
    // The maximum of a LangString applies to each of its strings.
    let Some(most) = text.element.part.most_chars.or(parent.most_chars) else {
        return;
    };
    // No text has more characters than bytes, so most need not be counted.
    if text.trimmed.len() <= usize::from(most) {
        return;
    }

    let length = text.trimmed.chars().count();
    if length > usize::from(most) {
        let message = format!(
            "the text has {length} characters, and applications may ignore all after {most}"
        );
        let site = text.site(reporter.reader).under(Clause::MAXIMUMS);
        reporter.warning(&site, Fault::without_span(code::SPM, message));
    }
}
