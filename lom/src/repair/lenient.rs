//! Reads a faulty record into its types, by setting aside what they cannot hold.

use crate::input::{self, Task, each_event};
use crate::model::{Part, ROOT};
use crate::{Binding, Checker, Judgement, Lom, Verdict};
use lom_runtime::bind::element_to_xml;
use lom_runtime::xml::{Event, Reader, Source, Version, is_blank};
use lom_runtime::{
    Attribute, Capture, Code, Diagnostic, Document, Element, Fault, Limits, Node, Report, Validator,
};
use std::collections::HashMap;

/// A record that was read whatever its faults.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Lenient {
    /// All that its types can hold.
    pub record: Lom,
    /// What the standard says of the record as it was written.
    pub judgement: Judgement,
    /// The rest.
    pub untyped: Vec<Untyped>,
}

/// Part of a record that its types cannot hold.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Untyped {
    /// Its path in the record, such as `/lom/lifeCycle/contribute/date/dateTime`.
    pub path: String,
    /// Why the schema refuses it.
    pub reason: String,
    /// It as it was written.
    pub content: Piece,
}

/// An element, an attribute or text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    /// An element, with all that is in it.
    Element(Element),
    /// An attribute.
    Attribute(Attribute),
    /// Text where the schema allows none.
    Text(String),
}

impl Piece {
    /// Its text, or its value.
    pub fn text(&self) -> String {
        match self {
            Self::Element(element) => element.text(),
            Self::Attribute(attribute) => attribute.value.clone(),
            Self::Text(text) => text.clone(),
        }
    }
}

/// What to take out of one element, with the reasons.
#[derive(Default)]
struct Cuts {
    whole: Option<String>,
    text: Option<String>,
    /// By index.
    attributes: Vec<(usize, String)>,
}

/// The cuts that mend the engine's faults, by the number of each element in document order.
fn survey(xml: &str, validator: &Validator<'_>) -> Result<HashMap<usize, Cuts>, Report> {
    let source = Source::new(xml.as_bytes(), validator.current_limits())?;
    let (mut reader, mut engine) = (Reader::new(&source), validator.binding_engine());
    let (mut cuts, mut open, mut count) = (HashMap::<usize, Cuts>::new(), Vec::new(), 0);
    loop {
        let event = reader
            .advance()
            .map_err(|fault| source.report(vec![fault]))?;
        if event == Event::Start {
            open.push(count);
            count += 1;
        }
        engine.accept(event, &reader);
        let Some(&own) = open.last() else {
            if event == Event::Eof {
                return Ok(cuts);
            } else {
                continue;
            }
        };
        for fault in engine.faults.take() {
            let attribute = reader
                .attributes()
                .position(|attribute| attribute.span.contains(&fault.span().start));
            let Diagnostic { code, message, .. } = fault.unlocated();
            match (event, attribute) {
                (Event::Start, Some(index)) => cuts
                    .entry(own)
                    .or_default()
                    .attributes
                    .push((index, message)),
                (Event::Start, None) if code == Code::MISSING_ELEMENT => {
                    cuts.entry(open[open.len().saturating_sub(2)])
                        .or_default()
                        .whole = Some(message)
                }
                (Event::Text, _) => cuts.entry(own).or_default().text = Some(message),
                _ => drop(cuts.entry(own).or_default().whole.get_or_insert(message)),
            }
        }
        if event == Event::End {
            open.pop();
        }
    }
}

struct Pruner {
    cuts: HashMap<usize, Cuts>,
    count: usize,
    untyped: Vec<Untyped>,
}

impl Pruner {
    fn pass_over(&mut self, element: &Element) {
        self.count += 1;
        element.elements().for_each(|child| self.pass_over(child));
    }

    fn prune(&mut self, element: &mut Element, parent: &str) {
        let (cuts, path) = (
            self.cuts.remove(&self.count).unwrap_or_default(),
            format!("{parent}/{}", element.name.local),
        );
        self.count += 1;
        let mut index = 0..;
        for attribute in std::mem::take(&mut element.attributes) {
            let own = index.next();
            match cuts.attributes.iter().find(|(cut, _)| Some(*cut) == own) {
                Some((_, reason)) => self.set_aside(
                    format!("{path}/@{}", attribute.name.local),
                    reason,
                    Piece::Attribute(attribute),
                ),
                None => element.attributes.push(attribute),
            }
        }
        for node in std::mem::take(&mut element.children) {
            match (node, &cuts.text) {
                (Node::Element(mut child), _) => match self
                    .cuts
                    .get(&self.count)
                    .and_then(|cuts| cuts.whole.clone())
                {
                    Some(reason) => {
                        self.pass_over(&child);
                        self.set_aside(
                            format!("{path}/{}", child.name.local),
                            &reason,
                            Piece::Element(child),
                        );
                    }
                    None => {
                        self.prune(&mut child, &path);
                        element.children.push(Node::Element(child));
                    }
                },
                (Node::Text(text), Some(reason)) if !is_blank(&text) => {
                    self.set_aside(path.clone(), reason, Piece::Text(text))
                }
                (Node::Text(_), Some(_)) => {}
                (node, _) => element.children.push(node),
            }
        }
    }

    fn set_aside(&mut self, path: String, reason: &str, content: Piece) {
        self.untyped.push(Untyped {
            path,
            reason: reason.into(),
            content,
        });
    }
}

/// Reads a tree into a generated type, without whatever the schema refuses in it.
pub(crate) fn typed<T: Document>(
    mut root: Element,
    version: Version,
    limits: Limits,
) -> Result<(T, Vec<Untyped>), Report> {
    let (validator, mut untyped) = (Validator::new(T::tables()).limits(limits), Vec::new());
    loop {
        let xml = element_to_xml(&root, version, limits)?;
        let refusal = match validator.read(&xml) {
            Ok(value) => return Ok((value, untyped)),
            Err(report) => report.unlocated(),
        };
        // Taking a child out can leave its parent incomplete, so this goes on until nothing more comes out.
        let mut pruner = Pruner {
            cuts: survey(&xml, &validator)?,
            count: 0,
            untyped: Vec::new(),
        };
        pruner.prune(&mut root, "");
        if pruner.untyped.is_empty() {
            return Err(refusal);
        }
        untyped.extend(pruner.untyped);
    }
}

/// Builds the tree of a record, while `accept` sees its events too.
pub(crate) fn tree(
    reader: &mut Reader<'_>,
    mut accept: impl FnMut(Event, &Reader<'_>),
) -> Result<Element, Fault> {
    let (mut capture, mut root) = (Capture::default(), None);
    each_event(reader, |event, reader| {
        accept(event, reader);
        root = capture.accept(event, reader);
    })?;
    let mut root = root.unwrap_or_else(|| Element::new("", ""));
    root.name.local.make_ascii_lowercase();
    Ok(root)
}

/// Reads a tree into IEEE's types. A name in the wrong case means what it would in the right one.
pub(crate) fn typed_ieee(
    mut root: Element,
    version: Version,
    limits: Limits,
) -> Result<(Lom, Vec<Untyped>), Report> {
    fn recase(element: &mut Element, part: &Part) {
        for node in &mut element.children {
            if let Node::Element(child) = node
                && child.name.namespace == crate::NAMESPACE
                && let Some(part) = part.child(&child.name.local)
            {
                part.name.clone_into(&mut child.name.local);
                recase(child, part);
            }
        }
    }
    recase(&mut root, &ROOT);
    typed(root, version, limits)
}

struct Reading<'c>(&'c Checker);

impl Task for Reading<'_> {
    type Value = Result<(Verdict, Lom, Vec<Untyped>), Report>;
    type Outcome = Result<Lenient, Report>;

    fn limits(&self) -> Limits {
        Task::limits(self.0)
    }

    fn visit(
        &self,
        reader: &mut Reader<'_>,
        binding: Binding,
        faults: &mut Vec<Fault>,
    ) -> Result<Self::Value, Fault> {
        if binding != Binding::Ieee {
            let fault = Fault::new(
                crate::code::UNKNOWN_BINDING,
                reader.name_span(),
                "the record is in IMS Meta-data 1.2",
            );
            faults.push(fault.help("`lom::Converter` reads it".to_owned()));
            return each_event(reader, |_, _| {}).map(|()| Err(Report::default()));
        }
        let mut rules = self.0.rules();
        let root = tree(reader, |event, reader| rules.accept(event, reader));
        let verdict = rules.finish(faults).verdict;
        Ok(
            typed_ieee(root?, reader.source().version(), Task::limits(self))
                .map(|(record, untyped)| (verdict, record, untyped)),
        )
    }

    fn conclude(
        &self,
        binding: Option<Binding>,
        value: Option<Self::Value>,
        mut diagnostics: Vec<Diagnostic>,
    ) -> Self::Outcome {
        match value {
            Some(Ok((verdict, record, untyped))) => Ok(Lenient {
                record,
                judgement: self.0.conclude(binding, Some(verdict), diagnostics),
                untyped,
            }),
            failure => {
                diagnostics.extend(
                    failure
                        .and_then(Result::err)
                        .into_iter()
                        .flat_map(Report::into_diagnostics),
                );
                Err(diagnostics.into())
            }
        }
    }
}

impl Checker {
    /// Reads the first record of a document, and sets aside what the types cannot hold. It fails only where there
    /// is no well-formed IEEE record.
    ///
    /// ```
    /// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM"><general><title><string>Tides</string></title></general>
    ///   <annotation><date><dateTime>last spring</dateTime></date></annotation></lom>"#;
    /// let read = lom::Checker::new().read_lenient(xml)?;
    /// assert_eq!(read.record.title("en"), Some("Tides"));
    /// assert_eq!(read.judgement.diagnostics()[0].code, "date");
    /// assert_eq!(read.untyped[0].content.text(), "last spring");
    /// # Ok::<(), lom::Report>(())
    /// ```
    pub fn read_lenient(&self, xml: impl AsRef<[u8]>) -> Result<Lenient, Report> {
        let mut first = Err(Report::default());
        let _ = input::scan_bytes(&Reading(self), xml.as_ref(), &mut |record| {
            first = record.outcome;
            std::ops::ControlFlow::Break(())
        });
        first
    }

    /// Like [`read_lenient`](Self::read_lenient), for each record of a harvest or package as it comes.
    pub fn read_each<'a>(
        &self,
        input: impl Into<crate::Input<'a>>,
        mut take: impl FnMut(crate::Record<Result<Lenient, Report>>) -> std::ops::ControlFlow<()>,
    ) -> std::io::Result<std::ops::ControlFlow<()>> {
        input::scan(&Reading(self), input.into(), Vec::new(), &mut take)
    }
}
