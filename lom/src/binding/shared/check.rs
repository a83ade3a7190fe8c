//! Judges the result of a conversion, which is a typed value.

use super::notes::Notes;
use crate::code;
use crate::conformance::{Policy, Rulebook, Rules};
use crate::generated::custom::{self, Lom};
use crate::repair::{Pruned, read_pruned};
use lom_runtime::typed::to_unchecked_xml;
use lom_runtime::xml::{Event, Reader, Source, Version};
use lom_runtime::{Diagnostic, Document, Element, Fault, Limits, Report, Severity};

/// Writes a typed record, and returns what a judge finds in it, in document order.
///
/// `judge` reads the record from its start tag, and adds its faults to the list.
pub(crate) fn judge_typed(
    record: &impl Document,
    limits: Limits,
    judge: impl FnOnce(&mut Reader<'_>, &mut Vec<Fault>) -> Result<(), Fault>,
) -> Vec<Diagnostic> {
    let judged = to_unchecked_xml(record, limits).and_then(|xml| judge_xml(&xml, limits, judge));
    // A record that cannot be written, or read back, has those errors as its findings.
    match judged {
        Ok(faults) => faults.into_iter().map(Fault::unlocated).collect(),
        Err(report) => report.into_diagnostics(),
    }
}

fn judge_xml(
    xml: &str,
    limits: Limits,
    judge: impl FnOnce(&mut Reader<'_>, &mut Vec<Fault>) -> Result<(), Fault>,
) -> Result<Vec<Fault>, Report> {
    let source = Source::new(xml.as_bytes(), limits)?;
    let mut reader = Reader::new(&source);
    let mut faults = Vec::new();

    let result = advance_to_root(&mut reader).and_then(|()| judge(&mut reader, &mut faults));
    if let Err(fault) = result {
        faults.push(fault);
    }
    faults.sort_by_key(|fault| fault.span().start);
    Ok(faults)
}

fn advance_to_root(reader: &mut Reader<'_>) -> Result<(), Fault> {
    // A document with no root is a fault, so the reader cannot reach its end first.
    while reader.advance()? != Event::Start {}
    Ok(())
}

/// Judges an IEEE record by the whole standard.
pub(crate) fn judge_ieee(record: &Lom, limits: Limits) -> Vec<Diagnostic> {
    let validator = custom::validator().limits(limits);
    let policy = Policy::default();
    judge_typed(record, limits, |reader, faults| {
        let mut rules = Rules::new(Rulebook::standard(&validator, &policy), reader);
        let result = rules.run(reader);
        rules.finish(faults);
        result
    })
}

/// Leaves out what IEEE's schema refuses, so that the record can be written.
///
/// Each part that is left out is reported with `severity`.
pub(crate) fn make_writable(record: Lom, severity: Severity, notes: &mut Notes) -> Lom {
    if record.to_xml().is_ok() {
        return record;
    }
    match prune(&record) {
        Ok(pruned) => {
            notes.left_out(pruned.untyped, severity);
            pruned.record
        }
        // Nothing can be taken out to help. Writing the record will report what is wrong.
        Err(_) => record,
    }
}

fn prune(record: &Lom) -> Result<Pruned<Lom>, Report> {
    let limits = Limits::default();
    let root = Element::from_xml(to_unchecked_xml(record, limits)?)?;
    read_pruned(&root, Version::V1_0, limits)
}

/// Ends an import: makes the record writable, and warns of each fault that it still has.
pub(crate) fn finish_import(record: Lom, notes: &mut Notes) -> Lom {
    let record = make_writable(record, Severity::Warning, notes);
    for finding in judge_ieee(&record, Limits::default()) {
        // An imported record should also be valid under IEEE's published XSDs.
        if finding.severity == Severity::Error || finding.code == code::IEEE_XSD {
            notes.unrepaired(finding, "this cannot be mended, and stays: ");
        }
    }
    record
}
