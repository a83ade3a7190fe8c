//! A diagnostic before its line and column are worked out.

use super::code::Code;
use super::message::{Diagnostic, Excerpt};
use super::severity::Severity;
use std::ops::Range;

/// A diagnostic whose position is still a byte range in the document.
///
/// It is boxed, so that a `Result<T, Fault>` stays small on the path that valid documents take.
#[doc(hidden)]
#[derive(Debug, Clone)]
pub struct Fault(Box<Inner>);

#[derive(Debug, Clone)]
struct Inner {
    diagnostic: Diagnostic,
    span: Range<usize>,
    is_cut_short: bool,
    is_about_unknown_name: bool,
}

impl Fault {
    /// Creates an error about the bytes in `span`.
    #[cold]
    pub fn new(code: Code, span: Range<usize>, message: impl Into<String>) -> Self {
        let diagnostic = Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            line: 0,
            column: 0,
            path: String::new(),
            help: None,
            clause: None,
            element: None,
            excerpt: Excerpt::default(),
            value: None,
        };
        Self(Box::new(Inner {
            diagnostic,
            span,
            is_cut_short: false,
            is_about_unknown_name: false,
        }))
    }

    /// Creates an error that has no position, or whose position the caller sets later.
    #[cold]
    pub fn without_span(code: Code, message: impl Into<String>) -> Self {
        Self::new(code, 0..0, message)
    }

    /// Sets the advice on how to repair the fault.
    pub fn help(mut self, help: impl Into<Option<String>>) -> Self {
        self.0.diagnostic.help = help.into();
        self
    }

    /// Sets the path of the element or attribute that is at fault.
    pub fn path(mut self, path: String) -> Self {
        self.0.diagnostic.path = path;
        self
    }

    /// Sets the severity, which is [`Severity::Error`] by default.
    pub fn severity(mut self, severity: Severity) -> Self {
        self.0.diagnostic.severity = severity;
        self
    }

    /// Records the value that the fault is about, so that nobody has to parse the message for it.
    pub fn about(mut self, value: &str) -> Self {
        self.0.diagnostic.value = Some(value.into());
        self
    }

    /// Marks the fault as caused by the end of the text.
    pub(crate) fn cut_short(mut self) -> Self {
        self.0.is_cut_short = true;
        self
    }

    /// Returns whether the text ended too soon, so that more of a stream may remove the fault.
    pub fn is_cut_short(&self) -> bool {
        self.0.is_cut_short
    }

    /// Marks the fault as that of an element or attribute that the schema does not know there.
    pub(crate) fn about_unknown_name(mut self) -> Self {
        self.0.is_about_unknown_name = true;
        self
    }

    /// Returns whether the schema does not know an element or attribute, as opposed to knowing it
    /// and refusing its position or its value.
    pub(crate) fn is_about_unknown_name(&self) -> bool {
        self.0.is_about_unknown_name
    }

    /// Returns the bytes of the document that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// Gives access to the byte range, in order to move it.
    pub fn span_mut(&mut self) -> &mut Range<usize> {
        &mut self.0.span
    }

    /// Returns the diagnostic, which has no line or column yet.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }

    /// Gives access to the diagnostic, in order to change it.
    pub fn diagnostic_mut(&mut self) -> &mut Diagnostic {
        &mut self.0.diagnostic
    }

    /// Converts the fault into a diagnostic with no line or column.
    pub fn unlocated(self) -> Diagnostic {
        self.0.diagnostic
    }
}
