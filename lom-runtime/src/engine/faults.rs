//! Collects the faults of one record, up to the limit.

use crate::diagnostic::{Code, Fault, Severity};
use crate::limits::{Limit, Limits};
use crate::xml::Reader;
use std::ops::Range;

#[derive(Debug)]
pub struct Faults {
    list: Vec<Fault>,
    limits: Limits,
    has_error: bool,
}

impl Faults {
    pub fn new(limits: Limits) -> Self {
        Self {
            list: Vec::new(),
            limits,
            has_error: false,
        }
    }

    #[cold]
    pub fn push(&mut self, fault: Fault) {
        if self.is_full() {
            return;
        }
        let last = self.list.len() == self.limits.diagnostics;
        let fault = if last {
            self.limits
                .exceeded(Limit::Diagnostics, fault.span())
                .path(fault.unlocated().path)
        } else {
            fault
        };
        self.has_error |= fault.diagnostic().severity == Severity::Error;
        self.list.push(fault);
    }

    /// Reports a fault in the innermost open element.
    #[cold]
    pub fn element(
        &mut self,
        reader: &Reader<'_>,
        code: Code,
        message: String,
        help: Option<String>,
    ) {
        self.push(
            Fault::new(code, reader.name_span(), message)
                .help(help)
                .path(reader.path()),
        );
    }

    /// Reports a fault at a place.
    #[cold]
    pub fn at(&mut self, place: &Place<'_>, mut fault: Fault) {
        *fault.span_mut() = place.span();
        self.push(fault.path(place.path()));
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.list.len() > self.limits.diagnostics
    }

    #[inline]
    pub fn has_error(&self) -> bool {
        self.has_error
    }

    /// The faults so far, in the order in which they were found.
    #[inline]
    pub fn list(&mut self) -> &mut [Fault] {
        &mut self.list
    }

    pub fn take(&mut self) -> Vec<Fault> {
        self.has_error = false;
        std::mem::take(&mut self.list)
    }
}

/// Where a value stands: in the innermost open element, or in one of its attributes.
pub struct Place<'r> {
    pub reader: &'r Reader<'r>,
    pub attribute: Option<&'r str>,
    pub span: Option<Range<usize>>,
}

impl Place<'_> {
    pub fn span(&self) -> Range<usize> {
        self.span
            .clone()
            .map_or(self.reader.name_span(), |span| self.reader.trimmed(span))
    }

    pub fn path(&self) -> String {
        match self.attribute {
            Some(local) => format!("{}/@{local}", self.reader.path()),
            None => self.reader.path(),
        }
    }

    /// Follows "is not a valid".
    pub fn subject(&self) -> String {
        match self.attribute {
            Some(local) => format!("`{local}` attribute"),
            None => format!("`{}`", self.reader.name().local),
        }
    }
}
