//! A reference to a run of rows.

use std::borrow::Cow;
use std::ops::Range;

/// A run of rows in one of the tables, written as `Span(start, len)`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Span(pub u32, pub u32);

impl Span {
    /// The span of no rows.
    pub const EMPTY: Self = Self::new(0, 0);

    /// Creates a span of `len` rows, of which the first is row `start`.
    #[inline]
    pub const fn new(start: u32, len: u32) -> Self {
        Self(start, len)
    }

    /// Returns the number of the first row.
    #[inline]
    pub const fn start(self) -> u32 {
        self.0
    }

    /// Returns the number of rows.
    #[inline]
    pub const fn len(self) -> u32 {
        self.1
    }

    /// Returns whether the span has no rows.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// Returns the range with which to slice the table.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        let start = self.start() as usize;
        start..start + self.len() as usize
    }

    /// Appends rows to a table, and returns their span.
    pub fn append<T: Clone>(
        table: &mut Cow<'static, [T]>,
        rows: impl IntoIterator<Item = T>,
    ) -> Self {
        let start = table.len();
        table.to_mut().extend(rows);

        match table.len() - start {
            // All empty spans are equal, so rows that hold one compare and print alike.
            0 => Self::EMPTY,
            len => Self::new(start as u32, len as u32),
        }
    }
}
