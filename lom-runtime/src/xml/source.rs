//! A document that is decoded and ready for the reader.

use super::chars::trim;
use super::decode::decode;
use super::dtd::{self, Doctype, Entity, Expansion};
use super::locate::Locator;
use super::version::Version;
use crate::diagnostic::{Diagnostic, Fault, Report};
use crate::limits::Limits;
use std::borrow::Cow;
use std::ops::Range;

/// A decoded document with its DOCTYPE applied, or one window of a stream.
///
/// There are two texts. A reader reads the [expanded text](Self::expanded_text), and all its spans
/// refer to that. Diagnostics refer to the [text as written](Self::text). The two are the same
/// unless the DOCTYPE declares entities or attributes, or a lenient read has cut something out.
#[derive(Debug)]
pub struct Source<'a> {
    text: Cow<'a, str>,
    /// The offset in `text` after the XML declaration and the DOCTYPE.
    start: usize,
    version: Version,
    limits: Limits,
    /// The bytes of `text` from the end of the XML declaration to the end of the DOCTYPE.
    doctype_span: Option<Range<usize>>,
    /// The DOCTYPE, if it has any effect. It is boxed because it is rare.
    doctype: Option<Box<Doctype>>,
    /// The text with that DOCTYPE applied.
    expansion: Option<Expansion>,
    /// A window is pieced together from parts of a longer document. These are the line and column
    /// at which each part starts there, in ascending order. A whole document has none.
    origins: Vec<Locator>,
}

impl<'a> Source<'a> {
    /// Decodes the bytes, and applies the DOCTYPE if there is one.
    ///
    /// # Errors
    ///
    /// Fails if the bytes cannot be decoded, if the XML declaration or the DOCTYPE is malformed, or
    /// if the entities cannot be expanded within the limits.
    pub fn new(bytes: &'a [u8], limits: Limits) -> Result<Self, Report> {
        let decoded = decode(bytes).map_err(|diagnostic| Report::from(*diagnostic))?;
        let text = match decoded.version.normalize_extra_line_ends(&decoded.text) {
            Some(normalized) => Cow::Owned(normalized),
            None => decoded.text,
        };
        let mut source = Self {
            text,
            start: decoded.prolog,
            version: decoded.version,
            limits,
            doctype_span: None,
            doctype: None,
            expansion: None,
            origins: Vec::new(),
        };
        match source.apply_doctype() {
            Ok(()) => Ok(source),
            Err(fault) => Err(source.report(vec![fault])),
        }
    }

    /// Creates the source of one window, in which reading begins at `start`.
    pub(super) fn window(
        text: &'a str,
        start: usize,
        version: Version,
        limits: Limits,
        origins: Vec<Locator>,
    ) -> Self {
        Self {
            text: Cow::Borrowed(text),
            start,
            version,
            limits,
            doctype_span: None,
            doctype: None,
            expansion: None,
            origins,
        }
    }

    fn apply_doctype(&mut self) -> Result<(), Fault> {
        let Some(doctype) = dtd::parse(&self.text, self.start, self.version, &self.limits)? else {
            return Ok(());
        };
        self.start = doctype.span.end;
        self.doctype_span = Some(doctype.span.clone());
        if doctype.has_effect() {
            self.expansion = Some(dtd::expand(
                &self.text,
                &doctype,
                self.version,
                &self.limits,
            )?);
            self.doctype = Some(Box::new(doctype));
        }
        Ok(())
    }

    /// Takes some of a reader's spans out of the expanded text. They must be in ascending order.
    ///
    /// Diagnostics still refer to the text as it was written.
    pub(crate) fn cut(&mut self, spans: &[Range<usize>]) {
        let start = self.start();
        let cuts = spans
            .iter()
            .map(|span| span.start - start..span.end - start);
        let expansion = self.expansion.take();
        let whole = expansion.unwrap_or_else(|| Expansion::unchanged(&self.text, start));
        self.expansion = Some(whole.without(cuts));
    }

    /// Returns the document as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns the text that a reader's spans refer to.
    pub fn expanded_text(&self) -> &str {
        match &self.expansion {
            Some(expansion) => &expansion.text,
            None => &self.text,
        }
    }

    /// Returns the offset in the expanded text at which reading begins.
    pub(super) fn start(&self) -> usize {
        // An expansion holds only what follows the DOCTYPE.
        if self.expansion.is_some() {
            0
        } else {
            self.start
        }
    }

    /// Returns the declared version of XML.
    pub fn version(&self) -> Version {
        self.version
    }

    /// Returns the limits that reading keeps to.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Returns whether the DOCTYPE declares an unparsed entity of this name.
    pub(crate) fn has_unparsed_entity(&self, name: &str) -> bool {
        let Some(doctype) = &self.doctype else {
            return false;
        };
        doctype.entities.get(name) == Some(&Entity::Unparsed)
    }

    /// Returns the DOCTYPE as it was written, if there is one, with the comments and processing
    /// instructions before it. A reader starts after all that.
    pub(crate) fn doctype_text(&self) -> Option<&str> {
        Some(trim(&self.text[self.doctype_span.clone()?]))
    }

    /// Returns the bytes of [`text`](Self::text) that a reader's span stands for.
    pub fn original(&self, span: Range<usize>) -> Range<usize> {
        self.original_offset(span.start)..self.original_offset(span.end)
    }

    fn original_offset(&self, offset: usize) -> usize {
        match &self.expansion {
            Some(expansion) => expansion.original_offset(offset),
            None => offset,
        }
    }

    /// Prepares `locator` to move to an offset of a window.
    ///
    /// Text is missing between the parts of a window, so lines can be counted only within a part.
    fn enter_part(&self, offset: usize, locator: &mut Locator) {
        let Some(origin) = self
            .origins
            .iter()
            .rfind(|origin| origin.offset() <= offset)
        else {
            return;
        };
        // A locator exactly at the origin may have come there as the end of the part before.
        let is_on_the_way = origin.offset() < locator.offset() && locator.offset() <= offset;
        if !is_on_the_way {
            locator.clone_from(origin);
        }
    }

    /// Moves `locator` to one of the reader's offsets, and returns the line there.
    pub fn line(&self, offset: usize, locator: &mut Locator) -> usize {
        let offset = self.original_offset(offset);
        self.enter_part(offset, locator);
        locator.line(&self.text, offset)
    }

    /// Sorts faults into document order, and gives each its line and column.
    ///
    /// Pass the same `locator` to successive calls, so that the text is counted through only once.
    pub fn locate(&self, mut faults: Vec<Fault>, locator: &mut Locator) -> Vec<Diagnostic> {
        faults.sort_by_key(|fault| fault.span().start);
        faults
            .into_iter()
            .map(|fault| self.locate_one(fault, locator))
            .collect()
    }

    /// Gives a fault its line and column.
    pub fn locate_one(&self, mut fault: Fault, locator: &mut Locator) -> Diagnostic {
        *fault.span_mut() = self.original(fault.span());
        self.enter_part(fault.span().start, locator);
        locator.locate(&self.text, fault)
    }

    /// Gives a line and column to each fault that has none yet, so that it can outlive this source.
    pub fn locate_in_place(&self, mut faults: Vec<&mut Fault>) {
        faults.retain(|fault| fault.diagnostic().line == 0);
        faults.sort_by_key(|fault| fault.span().start);

        let mut locator = Locator::default();
        for fault in faults {
            *fault.diagnostic_mut() = self.locate_one(fault.clone(), &mut locator);
        }
    }

    /// Locates the faults, and returns them as a report.
    pub fn report(&self, faults: Vec<Fault>) -> Report {
        self.locate(faults, &mut Locator::default()).into()
    }
}
