//! One diagnostic, as the user sees it.

use super::code::Code;
use super::severity::Severity;
use std::fmt;
use std::ops::Range;

/// One fault in a document.
///
/// `Display` prints the position, the severity, the code, the message and the path on one line,
/// and any help on a second line.
///
/// # Examples
///
/// ```
/// use lom_runtime::{Code, Element, Severity};
///
/// let report = Element::from_xml("<note>\n  <to></note>").unwrap_err();
/// let diagnostic = &report.diagnostics()[0];
///
/// assert_eq!(diagnostic.severity, Severity::Error);
/// assert_eq!(diagnostic.code, Code::NOT_WELL_FORMED);
/// assert_eq!(diagnostic.line, 2);
/// assert_eq!(diagnostic.excerpt.text, "  <to></note>");
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the fault makes the document invalid.
    pub severity: Severity,
    /// The kind of fault.
    pub code: Code,
    /// What is wrong.
    pub message: String,
    /// The line, from 1. It is 0 for a fault in a value that was not read from a text.
    pub line: usize,
    /// The column in characters, from 1. It is 0 if the line is 0.
    pub column: usize,
    /// The local names from the root down, such as `/lom/general/title/string/@language`.
    pub path: String,
    /// How to repair the fault.
    pub help: Option<String>,
    /// The clause of the standard that gives the rule, such as `5.4.2.1`. It is `None` for a rule
    /// of a schema.
    pub clause: Option<&'static str>,
    /// The number of the element in the standard's data model, such as `2.2`.
    pub element: Option<&'static str>,
    /// The source text around the fault.
    pub excerpt: Excerpt,
    pub(super) value: Option<Box<str>>,
}

impl Diagnostic {
    /// Returns the value in the document that the diagnostic is about, if it is about one.
    #[doc(hidden)]
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }
}

/// Part of one source line, for showing a fault with a caret.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The line, or the part around the fault if the line is long.
    pub text: String,
    /// The bytes of `text` that are at fault.
    pub highlight: Range<usize>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.line > 0 {
            write!(f, "{}:{}: ", self.line, self.column)?;
        }

        let severity = self.severity.as_str();
        write!(f, "{severity}[{}]: {}", self.code, self.message)?;

        if !self.path.is_empty() {
            write!(f, " (at {})", self.path)?;
        }
        if let Some(help) = &self.help {
            write!(f, "\n  help: {help}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}
