//! A document, decoded and ready for the reader.

use super::dtd::{self, Dtd, Entity};
use super::expand::{Expansion, expand};
use super::{Locator, Version, decode};
use crate::diagnostic::{Diagnostic, Fault, Report};
use crate::limits::Limits;
use std::borrow::Cow;
use std::ops::Range;

/// A decoded document with its DOCTYPE applied.
#[derive(Debug)]
pub struct Source<'a> {
    text: Cow<'a, str>,
    start: usize,
    version: Version,
    limits: Limits,
    dtd: Option<Box<Dtd>>,
    expansion: Option<Expansion>,
}

impl<'a> Source<'a> {
    /// Decodes the bytes and reads the prolog.
    pub fn new(bytes: &'a [u8], limits: Limits) -> Result<Self, Report> {
        let decoded = decode(bytes).map_err(|diagnostic| Report::from(*diagnostic))?;
        let (mut text, version) = (decoded.text, decoded.version);
        if version == Version::V1_1 && text.contains(['\u{85}', '\u{2028}']) {
            // XML 1.1 §2.11 has two more line ends.
            text = text.replace("\r\u{85}", "\n").replace(['\u{85}', '\u{2028}'], "\n").into();
        }
        let mut source = Self { text, start: decoded.prolog, version, limits, dtd: None, expansion: None };
        match source.read_doctype() {
            Ok(()) => Ok(source),
            Err(fault) => Err(source.report(vec![fault])),
        }
    }

    fn read_doctype(&mut self) -> Result<(), Fault> {
        if let Some((dtd, end)) = dtd::parse(&self.text, self.start, self.version, &self.limits)? {
            self.start = end;
            if !dtd.entities.is_empty() || !dtd.attributes.is_empty() {
                self.expansion = Some(expand(&self.text, end, &dtd, self.version, &self.limits)?);
                self.dtd = Some(Box::new(dtd));
            }
        }
        Ok(())
    }

    /// The text that the reader's offsets refer to, and where reading starts in it.
    pub fn body(&self) -> (&str, usize) {
        self.expansion.as_ref().map_or((&self.text, self.start), |expansion| (&expansion.text, 0))
    }

    /// The document as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The declared version of XML.
    pub fn version(&self) -> Version {
        self.version
    }

    /// The limits that reading keeps to.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Whether the DOCTYPE declares an unparsed entity of this name.
    pub fn has_unparsed_entity(&self, name: &str) -> bool {
        self.dtd.as_ref().is_some_and(|dtd| matches!(dtd.entities.get(name), Some(Entity::Unparsed)))
    }

    /// The bytes of [`text`](Self::text) that a span from the reader stands for.
    pub fn original(&self, span: Range<usize>) -> Range<usize> {
        match &self.expansion {
            Some(expansion) => expansion.original(span.start)..expansion.original(span.end),
            None => span,
        }
    }

    /// Sorts faults into document order, and gives each its line and column.
    pub fn locate(&self, mut faults: Vec<Fault>, locator: &mut Locator) -> Vec<Diagnostic> {
        faults.sort_by_key(|fault| fault.span().start);
        let locate = |mut fault: Fault| {
            *fault.span_mut() = self.original(fault.span());
            locator.locate(&self.text, fault)
        };
        faults.into_iter().map(locate).collect()
    }

    /// The report of these faults.
    pub fn report(&self, faults: Vec<Fault>) -> Report {
        self.locate(faults, &mut Locator::default()).into()
    }
}
