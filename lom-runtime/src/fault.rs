//! A diagnostic before its line and column are worked out.

use crate::diagnostic::{Code, Diagnostic, Excerpt, Severity};
use std::ops::Range;

/// A diagnostic whose place is still a byte range. Boxed, to keep results small on the valid path.
#[doc(hidden)]
#[derive(Debug, Clone)]
pub struct Fault(Box<Parts>);

#[derive(Debug, Clone)]
struct Parts {
    diagnostic: Diagnostic,
    span: Range<usize>,
    is_cut_short: bool,
}

impl Fault {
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
        };
        Self(Box::new(Parts {
            diagnostic,
            span,
            is_cut_short: false,
        }))
    }

    pub fn help(mut self, help: impl Into<Option<String>>) -> Self {
        self.0.diagnostic.help = help.into();
        self
    }

    pub fn path(mut self, path: String) -> Self {
        self.0.diagnostic.path = path;
        self
    }

    pub fn severity(mut self, severity: Severity) -> Self {
        self.0.diagnostic.severity = severity;
        self
    }

    /// Marks a fault that more text might have averted.
    pub(crate) fn cut_short(mut self) -> Self {
        self.0.is_cut_short = true;
        self
    }

    pub fn is_cut_short(&self) -> bool {
        self.0.is_cut_short
    }

    pub fn diagnostic_mut(&mut self) -> &mut Diagnostic {
        &mut self.0.diagnostic
    }

    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    pub fn span_mut(&mut self) -> &mut Range<usize> {
        &mut self.0.span
    }

    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }

    /// The diagnostic, with no line or column.
    pub fn unlocated(self) -> Diagnostic {
        self.0.diagnostic
    }
}
