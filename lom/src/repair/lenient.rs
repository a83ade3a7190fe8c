//! Reads a faulty IEEE record into its types, and judges it on the same pass.

use super::arrange::{arrange, move_to_namespace};
use super::prune::{Pruned, Untyped, read_pruned};
use crate::conformance::{Rulebook, Rules};
use crate::generated::custom::Lom;
use crate::input::{
    Binding, Input, Record, RecordVisitor, each_event, read_bytes, read_records, skip_imsmd_record,
};
use crate::model::{Part, ROOT};
use crate::verdict::{Judgement, Verdict};
use lom_runtime::xml::{Event, Reader, Version};
use lom_runtime::{Capture, Diagnostic, Document, Element, Fault, Limits, Node, Report, Tables};
use std::io;
use std::marker::PhantomData;
use std::ops::ControlFlow;

/// A record that was read in spite of its faults.
///
/// [`Lom::from_xml_lenient`] and [`Checker::read_lenient`](crate::Checker::read_lenient) return it.
/// `T` is the type of the record, which may be that of a profile.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Lenient<T = Lom> {
    /// All of the record that its types can hold.
    pub record: T,
    /// What the standard, and any profile, say of the record as it was written.
    pub judgement: Judgement,
    /// The parts that the types cannot hold.
    pub untyped: Vec<Untyped>,
}

/// Reads records leniently, and judges them with a checker's options.
pub(crate) struct LenientReader<'a, T> {
    pub rulebook: Rulebook<'a>,
    /// The verdict on a record that has an error.
    pub failure: Verdict,
    /// The type to read each record into.
    pub record: PhantomData<T>,
}

impl<T: Document> LenientReader<'_, T> {
    /// Reads the first record of a document.
    pub fn read_first(&self, xml: &[u8]) -> Result<Lenient<T>, Report> {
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
        mut take: impl FnMut(Record<Result<Lenient<T>, Report>>) -> ControlFlow<()>,
    ) -> io::Result<ControlFlow<()>> {
        read_records(self, input, Vec::new(), &mut take)
    }
}

/// A typed record whose diagnostics have no lines yet.
pub(crate) struct ReadRecord<T> {
    pruned: Pruned<T>,
    /// The verdict if no diagnostic is an error.
    verdict: Verdict,
}

impl<T: Document> RecordVisitor for LenientReader<'_, T> {
    /// The error is for a well-formed record that the types cannot hold even in part.
    type Value = Result<ReadRecord<T>, Report>;
    type Outcome = Result<Lenient<T>, Report>;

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

/// Reads a tree into IEEE's types or a profile's, without whatever they cannot hold.
///
/// An element whose name is wrong only in its case is read under the right name, and one that is
/// only out of a profile's order is read in its place.
pub(crate) fn read_pruned_ieee<T: Document>(
    mut root: Element,
    version: Version,
    limits: Limits,
) -> Result<Pruned<T>, Report> {
    if let Some((namespace, _)) = T::ROOT {
        move_to_namespace(&mut root, namespace);
    }
    normalize_case(&mut root, &ROOT, T::tables());
    arrange::<T>(&mut root);
    read_pruned(&root, version, limits)
}

/// Spells the name of each element below `element` as the data model does, unless the schema has
/// an element of its present spelling.
fn normalize_case(element: &mut Element, part: &Part, tables: &Tables) {
    let is_declared = |local: &str| {
        let mut declarations = tables.elements.iter();
        declarations.any(|declaration| tables[declaration.name].local == local)
    };
    for node in &mut element.content.children {
        if let Node::Element(child) = node
            && child.name.namespace == element.name.namespace
            && let Some(child_part) = part.child(&child.name.local)
        {
            if child.name.local != child_part.name && !is_declared(&child.name.local) {
                child_part.name.clone_into(&mut child.name.local);
            }
            normalize_case(child, child_part, tables);
        }
    }
}
