//! Repairs the IEEE records of a document, in rounds, until nothing is left to repair.

use super::edit::Editor;
use super::splice;
use crate::conformance::{Repair, Rulebook, Rules};
use crate::input::{Binding, Record, RecordVisitor, each_event, read_source};
use lom_runtime::xml::{Event, Reader, Source};
use lom_runtime::{Code, Diagnostic, Fault, Limits};
use std::ops::ControlFlow;

/// The most rounds that one document gets.
///
/// One repair can uncover another. For example, the rules see the children of an element only
/// when its name is right. Such chains are short.
const MAX_ROUNDS: usize = 8;

/// A document after its repairs.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Fixed {
    /// The repaired document, in its original encoding.
    pub xml: Vec<u8>,
    /// A note for each repair, with the code of the fault that it corrects.
    pub repairs: Vec<Diagnostic>,
    /// The judgement of each repaired record, with whatever is still wrong.
    pub records: Vec<Record>,
}

impl Fixed {
    /// Joins a repaired document to the judgements of its records.
    pub(crate) fn new(repaired: Repaired, records: Vec<Record>) -> Self {
        Self {
            xml: repaired.xml,
            // `unlocated` only drops the span. Each note keeps the line that its round gave it.
            repairs: repaired.notes.into_iter().map(Fault::unlocated).collect(),
            records,
        }
    }

    /// Returns whether no error is left.
    pub fn is_valid(&self) -> bool {
        self.records.iter().all(|record| record.outcome.is_valid())
    }
}

/// A repaired document that has not been judged yet.
pub(crate) struct Repaired {
    /// The document, in its original encoding.
    pub xml: Vec<u8>,
    /// A note for each repair. Each has its line and column in the text that its round started
    /// from.
    pub notes: Vec<Fault>,
}

/// Repairs every IEEE record in a document. Warnings that the policy allows are not repaired.
///
/// A document that is not well-formed is returned as it is.
pub(crate) fn repair_document(xml: &[u8], rulebook: Rulebook<'_>) -> Repaired {
    let finder = RepairFinder { rulebook };
    let mut repaired = Repaired {
        xml: xml.to_vec(),
        notes: Vec::new(),
    };

    for _ in 0..MAX_ROUNDS {
        let Some(round) = repair_once(&repaired.xml, &finder) else {
            break;
        };
        // Removing an element can join the text on its two sides into markup, such as `]]>`.
        if !is_well_formed(&round.xml, finder.limits()) {
            break;
        }
        repaired.xml = round.xml;
        repaired.notes.extend(round.notes);
    }
    repaired
}

/// Makes one round of repairs. Returns `None` if there is nothing that can be repaired.
fn repair_once(xml: &[u8], finder: &RepairFinder<'_>) -> Option<Repaired> {
    let source = Source::new(xml, finder.limits()).ok()?;
    let editor = Editor::new(&source);

    let mut edits = Vec::new();
    let mut notes = Vec::new();
    for Repair { note, change } in finder.find(&source)? {
        if finder
            .rulebook
            .policy
            .allowed
            .contains(&note.diagnostic().code)
        {
            continue;
        }
        if let Some(more) = editor.edits(change) {
            edits.extend(more);
            notes.push(note);
        }
    }
    if notes.is_empty() {
        return None;
    }

    notes.sort_by_key(|note| note.span().start);
    source.locate_in_place(notes.iter_mut().collect());
    let xml = splice::apply(xml, source.text(), edits);
    Some(Repaired { xml, notes })
}

fn is_well_formed(xml: &[u8], limits: Limits) -> bool {
    let Ok(source) = Source::new(xml, limits) else {
        return false;
    };
    let mut reader = Reader::new(&source);
    loop {
        match reader.advance() {
            Ok(Event::Eof) => return true,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}

/// Runs the conformance rules over each record, and collects the repairs that they propose.
struct RepairFinder<'a> {
    rulebook: Rulebook<'a>,
}

impl RepairFinder<'_> {
    /// Returns the repairs for all records, or `None` if the XML cannot be read to its end.
    fn find(&self, source: &Source<'_>) -> Option<Vec<Repair>> {
        let mut repairs = Vec::new();
        let flow = read_source(self, source, &mut |record| match record.outcome {
            Some(more) => {
                repairs.extend(more);
                ControlFlow::Continue(())
            }
            None => ControlFlow::Break(()),
        });
        flow.is_continue().then_some(repairs)
    }
}

impl RecordVisitor for RepairFinder<'_> {
    type Value = Vec<Repair>;
    /// The repairs for one record, or `None` if the XML itself is at fault.
    type Outcome = Option<Vec<Repair>>;

    fn limits(&self) -> Limits {
        self.rulebook.limits()
    }

    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        _: &mut Vec<Fault>,
    ) -> Result<Vec<Repair>, Fault> {
        if binding != Binding::Ieee {
            each_event(reader, |_, _| {})?;
            return Ok(Vec::new());
        }

        let mut rules = Rules::with_repairs(self.rulebook, reader);
        rules.run(reader)?;
        // The record's faults are not kept, so `conclude` sees only those of the XML around it.
        Ok(rules.finish(&mut Vec::new()).repairs)
    }

    fn conclude(
        &self,
        _: Option<Binding>,
        repairs: Option<Vec<Repair>>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self::Outcome {
        let is_unreadable = diagnostics
            .iter()
            .any(|diagnostic| matches!(diagnostic.code, Code::NOT_WELL_FORMED | Code::LIMIT));
        if is_unreadable {
            return None;
        }
        // There is no value for an element that only looks like a record. It does not keep the
        // real records from being repaired.
        Some(repairs.unwrap_or_default())
    }
}
