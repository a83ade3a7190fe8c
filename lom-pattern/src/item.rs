//! The characters and sets of characters that a pattern is made of.

use std::borrow::Cow;

/// An estimate of the number of automaton states that part of a pattern needs.
///
/// The automaton reads UTF-8 byte by byte, so a set is larger the more ranges it has beyond ASCII.
pub(crate) type Size = usize;

/// The size of a set that reaches beyond ASCII in a few ranges.
pub(crate) const WIDE_SET: Size = 12;

/// The size of a Unicode general category, which has hundreds of ranges.
pub(crate) const CATEGORY: Size = 300;

/// What an escape, or one member of a character class, stands for.
pub(crate) enum Item {
    Char(char),
    Set(Set),
}

/// A set of characters.
pub(crate) struct Set {
    /// The inside of a class, in the syntax of the regex crates.
    pub members: Cow<'static, str>,
    /// Whether the set has all characters except the members.
    pub negated: bool,
    pub size: Size,
}

impl Set {
    /// What `.` matches: any character except a line feed or a carriage return.
    pub const DOT: Self = Self {
        members: Cow::Borrowed(r"\n\r"),
        negated: true,
        size: WIDE_SET,
    };

    /// Creates a set that is not negated.
    pub fn new(members: impl Into<Cow<'static, str>>, size: Size) -> Self {
        Self {
            members: members.into(),
            negated: false,
            size,
        }
    }
}
