//! Collects the faults of one document, and gives each its place.

use crate::diagnostic::{Code, Fault, Severity};
use crate::limits::{Limit, Limits};
use crate::xml::{Attribute, Reader};
use std::ops::Range;

/// The faults of one document, up to the limit on diagnostics.
///
/// The first fault beyond the limit is replaced by a notice of that, and later ones are dropped.
#[derive(Debug)]
pub struct Faults {
    list: Vec<Fault>,
    limits: Limits,
    has_error: bool,
}

impl Faults {
    /// Creates an empty list.
    pub fn new(limits: Limits) -> Self {
        Self {
            list: Vec::new(),
            limits,
            has_error: false,
        }
    }

    /// Adds a fault that already has its span and its path.
    #[cold]
    pub fn push(&mut self, mut fault: Fault) {
        if self.is_full() {
            return;
        }
        // The notice of the limit gets this fault's position, to show where checking stopped.
        if self.list.len() == self.limits.diagnostics {
            let exceeded = self.limits.exceeded(Limit::Diagnostics, fault.span());
            fault = exceeded.path(fault.unlocated().path);
        }
        self.has_error |= fault.diagnostic().severity == Severity::Error;
        self.list.push(fault);
    }

    /// Reports an error at the name of the innermost open element.
    #[cold]
    pub fn element(
        &mut self,
        reader: &Reader<'_>,
        code: Code,
        message: String,
        help: Option<String>,
    ) {
        let fault = Fault::without_span(code, message).help(help);
        self.at(&Location::of_element(reader), fault);
    }

    /// Gives a fault the span and the path of a location, and adds it.
    #[cold]
    pub(super) fn at(&mut self, location: &Location<'_>, mut fault: Fault) {
        *fault.span_mut() = location.span();
        self.push(fault.path(location.path()));
    }

    /// Whether the limit has been exceeded, so that further faults are dropped.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.list.len() > self.limits.diagnostics
    }

    /// Whether any of the faults was an error when it was added.
    #[inline]
    pub fn has_error(&self) -> bool {
        self.has_error
    }

    /// The faults so far, in the order in which they were found, for a layer to amend.
    #[inline]
    pub fn as_mut_slice(&mut self) -> &mut [Fault] {
        &mut self.list
    }

    /// Takes the faults, and starts again with none.
    pub fn take(&mut self) -> Vec<Fault> {
        self.has_error = false;
        std::mem::take(&mut self.list)
    }
}

/// A place in the innermost open element: its name, its text or one of its attributes.
///
/// It is cheap to make. The path is built only when there is a fault to report.
pub(super) struct Location<'r> {
    pub reader: &'r Reader<'r>,
    /// The local name of the attribute, if the place is one.
    attribute: Option<&'r str>,
    /// Where nothing is written, there is no span, and the element's name stands in.
    span: Option<Range<usize>>,
}

impl<'r> Location<'r> {
    #[inline]
    pub fn of_element(reader: &'r Reader<'r>) -> Self {
        Self::of_text(reader, None)
    }

    #[inline]
    pub fn of_text(reader: &'r Reader<'r>, span: Option<Range<usize>>) -> Self {
        Self {
            reader,
            attribute: None,
            span,
        }
    }

    #[inline]
    pub fn of_attribute(reader: &'r Reader<'r>, attribute: &Attribute<'r>) -> Self {
        Self {
            reader,
            attribute: Some(attribute.name.local),
            span: Some(attribute.span.clone()),
        }
    }

    pub fn of_absent_attribute(reader: &'r Reader<'r>, local: &'r str) -> Self {
        Self {
            reader,
            attribute: Some(local),
            span: None,
        }
    }

    /// The bytes to point at, without the white space around them.
    pub fn span(&self) -> Range<usize> {
        match &self.span {
            Some(span) => self.reader.trimmed(span.clone()),
            None => self.reader.name_span(),
        }
    }

    /// The path from the root, such as `/order/line/@id`.
    pub fn path(&self) -> String {
        match self.attribute {
            Some(local) => format!("{}/@{local}", self.reader.path()),
            None => self.reader.path(),
        }
    }

    /// What holds the value, in words that can follow "is not a valid".
    pub fn subject(&self) -> String {
        match self.attribute {
            Some(local) => format!("`{local}` attribute"),
            None => format!("`{}`", self.reader.name().local),
        }
    }
}

/// The name of the innermost open element's parent, as it is written.
pub(super) fn parent_name<'r>(reader: &'r Reader<'_>) -> &'r str {
    reader.name_at(reader.depth() - 1).qname
}
