//! Reads an IEEE record for a conversion, whatever its faults.

use crate::binding::shared::check::judge_ieee;
use crate::binding::shared::notes::Notes;
use crate::conformance::{Policy, Rulebook};
use crate::generated::custom::{self, Lom};
use crate::repair::{read_pruned_ieee, repair_document};
use lom_runtime::typed::element_to_xml;
use lom_runtime::xml::Version;
use lom_runtime::{Element, Limits, Report, Severity};

/// Reads the tree of a record into its types.
///
/// A record that the types can hold stays as it is. Any other is repaired first, and then loses
/// what they still cannot hold.
pub(crate) fn read(
    root: &Element,
    version: Version,
    limits: Limits,
    notes: &mut Notes,
) -> Result<Lom, Report> {
    let validator = custom::validator().limits(limits);
    let xml = element_to_xml(root, version, limits)?;
    if let Ok(record) = validator.read(&xml) {
        return Ok(record);
    }

    let policy = Policy::default();
    let repaired = repair_document(xml.as_bytes(), Rulebook::standard(&validator, &policy));
    for repair in repaired.notes {
        notes.repaired(repair.unlocated());
    }

    let root = Element::from_xml_within(&repaired.xml, limits)?;
    let pruned = read_pruned_ieee(root, version, limits)?;
    // Such a loss is an error. No other binding is to blame for it, and the record's owner can
    // correct the record first.
    notes.left_out(pruned.untyped, Severity::Error);
    Ok(pruned.record)
}

/// Warns of each error that keeps a record from conforming.
pub(crate) fn report_errors(record: &Lom, limits: Limits, notes: &mut Notes) {
    for finding in judge_ieee(record, limits) {
        if finding.severity == Severity::Error {
            notes.unrepaired(finding, "the record still does not conform: ");
        }
    }
}
