//! The text of an element, as the rules for values receive it.

use crate::conformance::element::OpenElement;
use crate::conformance::reporter::Site;
use lom_runtime::engine::Assessment;
use lom_runtime::xml::{Reader, trim};
use std::ops::Range;

/// The text of the element that has just ended.
pub struct ElementText<'t> {
    pub element: &'t OpenElement,
    /// The text with the white space at its ends.
    pub raw: &'t str,
    pub trimmed: &'t str,
    assessment: &'t Assessment<'t>,
}

impl<'t> ElementText<'t> {
    #[inline]
    pub fn new(element: &'t OpenElement, assessment: &'t Assessment<'t>) -> Self {
        Self {
            element,
            raw: assessment.text(),
            trimmed: trim(assessment.text()),
            assessment,
        }
    }

    /// Where the trimmed text stands, for a diagnostic.
    #[inline]
    pub fn span(&self, reader: &Reader<'_>) -> Range<usize> {
        self.assessment.text_span(reader)
    }

    /// The site of a diagnostic about the text, under the element's own clause.
    pub fn site(&self, reader: &Reader<'_>) -> Site<'static> {
        Site {
            span: self.span(reader),
            below: "",
            citation: self.element.citation,
        }
    }
}

/// The bytes between the tags of the element that has just ended, for a repair.
#[inline]
pub(super) fn content_span(reader: &Reader<'_>) -> Range<usize> {
    reader.tag_at(reader.depth()).end..reader.span().start
}
