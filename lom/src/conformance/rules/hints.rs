//! Advice that several rules add to their own diagnostics.

use crate::code;
use crate::conformance::reporter::{Reporter, Site};
use crate::model::Clause;
use lom_runtime::Fault;

/// Notes, once for a record, that its faults are those of an upload in TW LOM.
///
/// That format uses IEEE's namespace, so only its faults tell it from an IEEE record.
pub(super) fn suggest_tw(site: &Site<'_>, reporter: &mut Reporter<'_>) {
    let message = "this looks like an upload in TW LOM: check it with `--profile tw`, \
                   or convert it with `lom convert --from tw`";
    let site = site.under(Clause::GENERAL);
    reporter.note(&site, code::TW_PROFILE, "", || message.to_owned());
}

/// Warns of something that the text of the standard allows, and its own XSDs do not.
pub(super) fn refused_by_ieee_xsd(
    site: &Site<'_>,
    what: &str,
    help: Option<String>,
    reporter: &mut Reporter<'_>,
) {
    let message = format!("{what} conforms, but IEEE's published XSDs refuse it");
    reporter.warning(
        site,
        Fault::without_span(code::IEEE_XSD, message).help(help),
    );
}
