//! Reads a faulty IEEE record into its types, and judges it on the same pass.

use super::prune::{Pruned, Untyped, read_pruned};
use crate::conformance::{Rulebook, Rules};
use crate::generated::custom::Lom;
use crate::input::{
    Binding, Input, NAMESPACE, Record, RecordVisitor, each_event, read_bytes, read_records,
    skip_imsmd_record,
};
use crate::model::{Part, ROOT};
use crate::verdict::{Judgement, Verdict};
use lom_runtime::xml::{Event, Reader, Version};
use lom_runtime::{Capture, Diagnostic, Element, Fault, Limits, Node, Report};
use std::io;
use std::ops::ControlFlow;

/// A record that was read in spite of its faults.
///
/// [`Lom::from_xml_lenient`] and [`Checker::read_lenient`](crate::Checker::read_lenient) return it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Lenient {
    /// All of the record that its types can hold.
    pub record: Lom,
    /// What the standard says of the record as it was written.
    pub judgement: Judgement,
    /// The parts that the types cannot hold.
    pub untyped: Vec<Untyped>,
}

/// Reads records leniently, and judges them with a checker's options.
pub(crate) struct LenientReader<'a> {
    pub rulebook: Rulebook<'a>,
    /// The verdict on a record that has an error.
    pub failure: Verdict,
}

impl LenientReader<'_> {
    /// Reads the first record of a document.
    pub fn read_first(&self, xml: &[u8]) -> Result<Lenient, Report> {
        let mut first = None;
        let _ = read_bytes(self, xml, &mut |record| {
            first = Some(record.outcome);
            ControlFlow::Break(())
        });
        first.expect("a file with no record has a result that says so")
    }

    /// Hands over each record as soon as it is read, until `take` breaks.
    pub fn read_each(
        &self,
        input: Input<'_>,
        mut take: impl FnMut(Record<Result<Lenient, Report>>) -> ControlFlow<()>,
    ) -> io::Result<ControlFlow<()>> {
        read_records(self, input, Vec::new(), &mut take)
    }
}

/// A typed record whose diagnostics have no lines yet.
pub(crate) struct ReadRecord {
    pruned: Pruned<Lom>,
    /// The verdict if no diagnostic is an error.
    verdict: Verdict,
}

impl RecordVisitor for LenientReader<'_> {
    /// The error is for a well-formed record that the types cannot hold even in part.
    type Value = Result<ReadRecord, Report>;
    type Outcome = Result<Lenient, Report>;

    fn limits(&self) -> Limits {
        self.rulebook.limits()
    }

    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        faults: &mut Vec<Fault>,
    ) -> Result<Self::Value, Fault> {
        if binding != Binding::Ieee {
            skip_imsmd_record(reader, "`lom::Converter` reads it", faults)?;
            // The report is empty, because `conclude` adds the fault to it once that has a line.
            return Ok(Err(Report::default()));
        }

        let mut rules = Rules::new(self.rulebook, reader);
        let tree = read_tree(reader, |event, reader| rules.accept(event, reader));
        // The faults before a syntax error are reported too, so the rules finish first.
        let verdict = rules.finish(faults).verdict;

        let pruned = read_pruned_ieee(tree?, reader.source().version(), self.limits());
        Ok(pruned.map(|pruned| ReadRecord { pruned, verdict }))
    }

    fn conclude(
        &self,
        _: Option<Binding>,
        value: Option<Self::Value>,
        mut diagnostics: Vec<Diagnostic>,
    ) -> Self::Outcome {
        let ReadRecord { pruned, verdict } = match value {
            Some(Ok(read)) => read,
            Some(Err(refusal)) => {
                diagnostics.extend(refusal.into_diagnostics());
                return Err(diagnostics.into());
            }
            None => return Err(diagnostics.into()),
        };

        let report = Report::from(diagnostics);
        let verdict = if report.is_valid() {
            verdict
        } else {
            self.failure
        };
        Ok(Lenient {
            record: pruned.record,
            judgement: Judgement { verdict, report },
            untyped: pruned.untyped,
        })
    }
}

/// Builds the tree of the record that has just started, while `observe` sees each event too.
fn read_tree(
    reader: &mut Reader<'_>,
    mut observe: impl FnMut(Event, &Reader<'_>),
) -> Result<Element, Fault> {
    let mut capture = Capture::default();
    let mut root = None;
    each_event(reader, |event, reader| {
        observe(event, reader);
        root = capture.accept(event, reader);
    })?;

    let mut root = root.expect("the last event is the end of the root element");
    // A record is found under the name `lom` in any case, and the schemas know only lower case.
    root.name.local.make_ascii_lowercase();
    Ok(root)
}

/// Reads a tree into IEEE's types, without whatever they cannot hold.
///
/// An element whose name is wrong only in its case is read under the right name.
pub(crate) fn read_pruned_ieee(
    mut root: Element,
    version: Version,
    limits: Limits,
) -> Result<Pruned<Lom>, Report> {
    normalize_case(&mut root, &ROOT);
    read_pruned(&root, version, limits)
}

/// Spells the name of each element below `element` as the data model does.
fn normalize_case(element: &mut Element, part: &Part) {
    for node in &mut element.children {
        if let Node::Element(child) = node
            && child.name.namespace == NAMESPACE
            && let Some(child_part) = part.child(&child.name.local)
        {
            child_part.name.clone_into(&mut child.name.local);
            normalize_case(child, child_part);
        }
    }
}
