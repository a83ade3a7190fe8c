//! A document, decoded and ready for the reader.

use super::dtd::{self, Dtd, Entity};
use super::dtd::{Expansion, expand};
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
    /// With where it stands in the text.
    dtd: Option<Box<(Dtd, Range<usize>)>>,
    expansion: Option<Expansion>,
    /// For a window on a longer document: where each of its pieces stands in that, in ascending order.
    origins: Vec<Locator>,
}

/// The text without the two further line ends of XML 1.1 §2.11, if it has any.
pub(super) fn plain_line_ends(text: &str, version: Version) -> Option<String> {
    const ENDS: [char; 2] = ['\u{85}', '\u{2028}'];
    (version == Version::V1_1 && text.contains(ENDS))
        .then(|| text.replace("\r\u{85}", "\n").replace(ENDS, "\n"))
}

impl<'a> Source<'a> {
    /// Decodes the bytes and reads the prolog.
    pub fn new(bytes: &'a [u8], limits: Limits) -> Result<Self, Report> {
        let decoded = decode(bytes).map_err(|diagnostic| Report::from(*diagnostic))?;
        let (mut text, version) = (decoded.text, decoded.version);
        if let Some(plain) = plain_line_ends(&text, version) {
            text = plain.into();
        }
        let mut source = Self {
            text,
            start: decoded.prolog,
            version,
            limits,
            dtd: None,
            expansion: None,
            origins: Vec::new(),
        };
        match source.read_doctype() {
            Ok(()) => Ok(source),
            Err(fault) => Err(source.report(vec![fault])),
        }
    }

    pub(super) fn window(
        text: &'a str,
        start: usize,
        version: Version,
        limits: Limits,
        origins: Vec<Locator>,
    ) -> Self {
        Self {
            text: text.into(),
            start,
            version,
            limits,
            dtd: None,
            expansion: None,
            origins,
        }
    }

    fn read_doctype(&mut self) -> Result<(), Fault> {
        if let Some((dtd, end)) = dtd::parse(&self.text, self.start, self.version, &self.limits)? {
            let start = std::mem::replace(&mut self.start, end);
            if !dtd.is_inert() {
                self.expansion = Some(expand(&self.text, end, &dtd, self.version, &self.limits)?);
                self.dtd = Some(Box::new((dtd, start..end)));
            }
        }
        Ok(())
    }

    /// The text that the reader's offsets refer to, and where reading starts in it.
    pub fn body(&self) -> (&str, usize) {
        self.expansion
            .as_ref()
            .map_or((&self.text, self.start), |expansion| (&expansion.text, 0))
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
        self.dtd
            .as_ref()
            .is_some_and(|dtd| matches!(dtd.0.entities.get(name), Some(Entity::Unparsed)))
    }

    /// The DOCTYPE, if a value can depend on it.
    pub(crate) fn needed_doctype(&self) -> Option<&str> {
        let (dtd, span) = &**self.dtd.as_ref()?;
        dtd.entities
            .values()
            .any(|entity| matches!(entity, Entity::Unparsed))
            .then(|| super::trim(&self.text[span.clone()]))
    }

    /// The bytes of [`text`](Self::text) that a span from the reader stands for.
    pub fn original(&self, span: Range<usize>) -> Range<usize> {
        match &self.expansion {
            Some(expansion) => expansion.original(span.start)..expansion.original(span.end),
            None => span,
        }
    }

    fn seek(&self, offset: usize, locator: &mut Locator) {
        let origin = self
            .origins
            .iter()
            .rfind(|origin| origin.offset() <= offset);
        if let Some(origin) =
            origin.filter(|origin| !(origin.offset() + 1..=offset).contains(&locator.offset()))
        {
            locator.clone_from(origin);
        }
    }

    pub(super) fn locator_at(&self, offset: usize, locator: &mut Locator) -> Locator {
        self.line(offset, locator);
        locator.clone()
    }

    /// The line of one of the reader's offsets.
    pub fn line(&self, offset: usize, locator: &mut Locator) -> usize {
        let offset = self.original(offset..offset).start;
        self.seek(offset, locator);
        locator.position(&self.text, offset).0
    }

    /// Sorts faults into document order, and gives each its line and column.
    pub fn locate(&self, mut faults: Vec<Fault>, locator: &mut Locator) -> Vec<Diagnostic> {
        faults.sort_by_key(|fault| fault.span().start);
        let locate = |mut fault: Fault| {
            *fault.span_mut() = self.original(fault.span());
            self.seek(fault.span().start, locator);
            locator.locate(&self.text, fault)
        };
        faults.into_iter().map(locate).collect()
    }

    /// Gives each fault that has none its line and column.
    pub fn locate_in_place(&self, mut faults: Vec<&mut Fault>) {
        faults.retain(|fault| fault.diagnostic().line == 0);
        faults.sort_by_key(|fault| fault.span().start);
        let located = self.locate(
            faults.iter().map(|fault| (**fault).clone()).collect(),
            &mut Locator::default(),
        );
        faults
            .into_iter()
            .zip(located)
            .for_each(|(fault, diagnostic)| *fault.diagnostic_mut() = diagnostic);
    }

    /// The report of these faults.
    pub fn report(&self, faults: Vec<Fault>) -> Report {
        self.locate(faults, &mut Locator::default()).into()
    }
}
