//! Whether a tree was read or was written from a typed value.

use super::always_equal::always_equal;

/// Where an element of a tree comes from. It does not count in equality.
#[derive(Clone, Copy, Default)]
pub(crate) enum Origin {
    /// It was read or built as plain XML. Any white space and any prefix in it may matter.
    #[default]
    Plain,
    /// A typed value with text or mixed content. Its prefixes may be declared anywhere.
    TypedText,
    /// A typed value that has only children. They may also be indented.
    TypedElements,
}

always_equal!(Origin);
