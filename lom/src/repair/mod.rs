//! Repairs what has one obvious repair, and leaves every other byte as it is.

mod edit;
pub(crate) mod lenient;
mod splice;

pub(crate) use edit::Change;

use crate::input::{Task, each_event, scan_source};
use crate::{Binding, Checker, Record};
use edit::Edit;
use lom_runtime::xml::{Event, Locator, Reader, Source};
use lom_runtime::{Diagnostic, Fault, Limits};
use std::ops::ControlFlow;

/// One repair, and the note that lists it.
pub(crate) struct Repair {
    pub note: Fault,
    pub change: Change,
}

/// A document after its repairs.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Fixed {
    /// The document, in its own encoding.
    pub xml: Vec<u8>,
    /// A note for each repair, with the code of the fault that it mends.
    pub repairs: Vec<Diagnostic>,
    /// The records as they now are, with whatever is still wrong.
    pub records: Vec<Record>,
}

impl Fixed {
    /// Whether no error is left.
    pub fn is_valid(&self) -> bool {
        self.records.iter().all(|record| record.outcome.is_valid())
    }
}

/// Repairs what has one obvious repair in the IEEE records of a document. A second run changes nothing.
///
/// ```
/// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM"><General><language>zh_TW</language></General></lom>"#;
/// let fixed = lom::fix(xml);
/// assert_eq!(fixed.xml, xml.replace("General", "general").replace('_', "-").as_bytes());
/// assert!(fixed.repairs.len() == 2 && fixed.is_valid());
/// ```
pub fn fix(xml: impl AsRef<[u8]>) -> Fixed {
    Checker::new().fix(xml)
}

struct Survey<'c>(&'c Checker);

impl Task for Survey<'_> {
    type Value = Vec<Repair>;
    /// `None` where the XML is at fault.
    type Outcome = Option<Vec<Repair>>;

    fn limits(&self) -> Limits {
        Task::limits(self.0)
    }

    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        _: &mut Vec<Fault>,
    ) -> Result<Vec<Repair>, Fault> {
        if binding != Binding::Ieee {
            return each_event(reader, |_, _| {}).map(|()| Vec::new());
        }
        let mut rules = self.0.rules().repairing();
        rules.run(reader)?;
        Ok(rules.finish(&mut Vec::new()).repairs)
    }

    fn conclude(
        &self,
        _: Option<Binding>,
        repairs: Option<Vec<Repair>>,
        faults: Vec<Diagnostic>,
    ) -> Self::Outcome {
        let is_broken = |fault: &Diagnostic| {
            [lom_runtime::Code::NOT_WELL_FORMED, lom_runtime::Code::LIMIT].contains(&fault.code)
        };
        (!faults.iter().any(is_broken)).then(|| repairs.unwrap_or_default())
    }
}

fn is_well_formed(xml: &[u8], limits: Limits) -> bool {
    let Ok(source) = Source::new(xml, limits) else {
        return false;
    };
    let mut reader = Reader::new(&source);
    std::iter::repeat_with(|| reader.advance())
        .find(|event| matches!(event, Ok(Event::Eof) | Err(_)))
        .is_some_and(|last| last.is_ok())
}

impl Checker {
    /// The document after one round of repairs, and their notes. A document that is not well-formed gets none.
    fn round(&self, xml: &[u8]) -> Option<(Vec<u8>, Vec<Diagnostic>)> {
        let (source, mut repairs) = (Source::new(xml, Task::limits(self)).ok()?, Vec::new());
        let mut take = |record: Record<Option<Vec<Repair>>>| {
            let Some(more) = record.outcome else {
                return ControlFlow::Break(());
            };
            repairs.extend(more);
            ControlFlow::Continue(())
        };
        scan_source(&Survey(self), &source, &mut take).continue_value()?;
        repairs.retain(|repair| !self.policy.allowed.contains(&repair.note.diagnostic().code));
        let line_end = edit::line_end(source.text());
        let workable = repairs
            .into_iter()
            .filter_map(|repair| Some((repair.change.edits(&source, line_end)?, repair.note)));
        let (edits, notes): (Vec<Vec<Edit>>, Vec<Fault>) = workable.unzip();
        if notes.is_empty() {
            return None;
        }
        Some((
            splice::apply(xml, source.text(), edits.into_iter().flatten().collect())?,
            source.locate(notes, &mut Locator::default()),
        ))
    }

    /// Like [`fix`], with this checker's limits. Warnings that it allows are not repaired.
    pub fn fix(&self, xml: impl AsRef<[u8]>) -> Fixed {
        // A repair can uncover another, as those inside a root do once its name is mended, but never for long.
        const ROUNDS: usize = 8;
        let (mut xml, mut repairs) = (xml.as_ref().to_vec(), Vec::new());
        for _ in 0..ROUNDS {
            // Taking an element out could join its neighbours into markup, such as `]]>`.
            let is_sound = |(mended, _): &(Vec<u8>, _)| is_well_formed(mended, Task::limits(self));
            let Some((mended, notes)) = self.round(&xml).filter(is_sound) else {
                break;
            };
            xml = mended;
            repairs.extend(notes);
        }
        Fixed {
            records: self.records(&xml),
            xml,
            repairs,
        }
    }
}
