//! The stable names of the kinds of fault.

use std::fmt;

/// The stable name of a kind of fault, such as `unexpected-element`.
///
/// Messages may be reworded, so a program should match on the code. A code also compares equal to
/// its name as a `&str`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(&'static str);

/// Declares constants of [`Code`], and the constant `ALL`, which lists them.
#[doc(hidden)]
#[macro_export]
macro_rules! codes {
    ($($(#[$doc:meta])* $name:ident = $text:literal,)*) => {
        $(
            $(#[$doc])*
            pub const $name: $crate::Code = $crate::Code::new($text);
        )*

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
        /// Text occurs where none is allowed.
        UNEXPECTED_TEXT = "unexpected-text",
        /// The element does not allow this attribute.
        UNEXPECTED_ATTRIBUTE = "unexpected-attribute",
        /// A required attribute is absent.
        MISSING_ATTRIBUTE = "missing-attribute",
        /// The text is not a value of its datatype.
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
        /// `xsi:type` does not name a type that is allowed here.
        XSI_TYPE = "xsi-type",
        /// `xsi:nil` is not allowed, or the nil element has content.
        XSI_NIL = "xsi-nil",
        /// An ID, key or unique value occurs twice.
        DUPLICATE_VALUE = "duplicate-value",
        /// A field of an identity constraint is absent, repeated or not simple.
        KEY_FIELD = "key-field",
        /// An IDREF, keyref or ENTITY refers to nothing.
        DANGLING_REFERENCE = "dangling-reference",
        /// An extension is in a parent that its type does not allow.
        MISPLACED_EXTENSION = "misplaced-extension",
        /// The document is valid, but the Rust type cannot hold it.
        UNREPRESENTABLE = "unrepresentable",
    }

    /// Creates a code, for rules that are layered on schema validation.
    pub const fn new(name: &'static str) -> Self {
        Self(name)
    }

    /// Returns the code as it is printed.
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
