//! What is wrong with a document, and where.

pub use crate::fault::Fault;
use std::fmt;
use std::ops::Range;

/// Whether a diagnostic makes a document invalid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The document is invalid.
    Error,
    /// Worth mending, but allowed.
    Warning,
    /// Nothing to mend: the reason for a verdict.
    Note,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// The stable name of a kind of fault, such as `unexpected-element`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(&'static str);

/// Declares constants of [`Code`], and `ALL`, which lists them.
#[doc(hidden)]
#[macro_export]
macro_rules! codes {
    ($($(#[$doc:meta])* $name:ident = $text:literal,)*) => {
        $($(#[$doc])* pub const $name: $crate::Code = $crate::Code::new($text);)*
        /// Every code declared here.
        pub const ALL: &[$crate::Code] = &[$($crate::Code::new($text)),*];
    };
}

impl Code {
    codes! {
        /// The bytes are not text in the encoding that the document declares.
        ENCODING = "encoding",
        /// The text is not namespace-well-formed XML.
        NOT_WELL_FORMED = "not-well-formed",
        /// The document exceeds one of the [`Limits`](crate::Limits).
        LIMIT = "limit",
        /// The schema declares no such root element, or none for a strict wildcard.
        UNDECLARED_ELEMENT = "undeclared-element",
        /// The parent does not allow this element here.
        UNEXPECTED_ELEMENT = "unexpected-element",
        /// A required child is absent.
        MISSING_ELEMENT = "missing-element",
        /// A child occurs more often than it may.
        REPEATED_ELEMENT = "repeated-element",
        /// Text stands where none is allowed.
        UNEXPECTED_TEXT = "unexpected-text",
        /// The element does not allow this attribute.
        UNEXPECTED_ATTRIBUTE = "unexpected-attribute",
        /// A required attribute is absent.
        MISSING_ATTRIBUTE = "missing-attribute",
        /// The text is no value of its datatype.
        INVALID_VALUE = "invalid-value",
        /// The value is not among those listed.
        ENUMERATION = "enumeration",
        /// The value does not match a pattern.
        PATTERN = "pattern",
        /// The value is too small or too large, or has too many digits.
        RANGE = "range",
        /// The value is too short or too long.
        LENGTH = "length",
        /// The value differs from the one that the schema fixes.
        FIXED_VALUE = "fixed-value",
        /// An abstract element or type is used directly.
        ABSTRACT = "abstract",
        /// `xsi:type` names no type that may stand here.
        XSI_TYPE = "xsi-type",
        /// `xsi:nil` is not allowed, or the nil element has content.
        XSI_NIL = "xsi-nil",
        /// An ID, key or unique value occurs twice.
        DUPLICATE_VALUE = "duplicate-value",
        /// A field of an identity constraint is absent, repeated or not simple.
        KEY_FIELD = "key-field",
        /// An IDREF, keyref or ENTITY refers to nothing.
        DANGLING_REFERENCE = "dangling-reference",
        /// An extension stands in a parent that its type does not allow.
        MISPLACED_EXTENSION = "misplaced-extension",
        /// The document is valid, but the Rust type cannot hold it.
        UNREPRESENTABLE = "unrepresentable",
    }

    /// A code for rules layered on schema validation.
    pub const fn new(name: &'static str) -> Self {
        Self(name)
    }

    /// The code as it is printed.
    pub const fn as_str(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl PartialEq<&str> for Code {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

/// One fault in a document.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it makes the document invalid.
    pub severity: Severity,
    /// The kind of fault.
    pub code: Code,
    /// What is wrong.
    pub message: String,
    /// The line, from 1. It is 0 for a fault in a value that has no text yet.
    pub line: usize,
    /// The column in characters, from 1. It is 0 where the line is.
    pub column: usize,
    /// The local names from the root down, such as `/lom/general/title/string/@language`.
    pub path: String,
    /// How to mend it.
    pub help: Option<String>,
    /// The clause of the standard that it rests on, such as `5.4.2.1`. A schema alone gives none.
    pub clause: Option<&'static str>,
    /// The number of the element in the standard's data model, such as `2.2`.
    pub element: Option<&'static str>,
    /// The source text around the fault.
    pub excerpt: Excerpt,
}

/// Part of one source line, for showing a fault with a caret.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The line, or a window on it if it is long.
    pub text: String,
    /// The bytes of `text` that are at fault.
    pub highlight: Range<usize>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.line > 0 {
            write!(f, "{}:{}: ", self.line, self.column)?;
        }
        write!(
            f,
            "{}[{}]: {}",
            self.severity.as_str(),
            self.code,
            self.message
        )?;
        if !self.path.is_empty() {
            write!(f, " (at {})", self.path)?;
        }
        match &self.help {
            Some(help) => write!(f, "\n  help: {help}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}

/// Every diagnostic for one document, in document order.
#[derive(Clone, Default, PartialEq, Eq)]
#[must_use = "a report may hold errors"]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// Whether no diagnostic is an error.
    pub fn is_valid(&self) -> bool {
        self.errors().next().is_none()
    }

    /// All diagnostics.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The diagnostics that make the document invalid.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics
            .iter()
            .filter(|d| d.severity == Severity::Error)
    }

    /// Takes the diagnostics.
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }

    /// `Ok` if the document is valid, for use with `?`.
    pub fn into_result(self) -> Result<(), Report> {
        if self.is_valid() { Ok(()) } else { Err(self) }
    }

    /// Without lines and columns, which would point into text that the user never sees.
    #[doc(hidden)]
    pub fn unlocated(mut self) -> Self {
        for diagnostic in &mut self.diagnostics {
            (diagnostic.line, diagnostic.column, diagnostic.excerpt) = (0, 0, Excerpt::default());
        }
        self
    }
}

impl From<Vec<Diagnostic>> for Report {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics }
    }
}

impl From<Diagnostic> for Report {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic].into()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.diagnostics.split_first() else {
            return f.write_str("valid");
        };
        write!(f, "{first}")?;
        rest.iter()
            .try_for_each(|diagnostic| write!(f, "\n{diagnostic}"))
    }
}

/// The same as `Display`, because `unwrap` and `main` print errors this way.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
