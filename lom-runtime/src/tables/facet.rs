//! The constraining facets, as the tables store them. `datatype/facet.rs` checks them.

use super::id::{LiteralId, PatternId};
use super::span::Span;

/// A constraining facet of a simple type (XML Schema Part 2 §4.3).
///
/// `whiteSpace` is not here, because it changes a value instead of checking it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Facet {
    /// The exact number of characters, bytes or list items.
    Length(u64),
    /// The least number of characters, bytes or list items.
    MinLength(u64),
    /// The greatest number of characters, bytes or list items.
    MaxLength(u64),
    /// The patterns of one restriction. A type has one such facet for each step that has patterns.
    Pattern(PatternId),
    /// The allowed values: rows of `Tables::literals`, sorted by key.
    Enumeration(Span),
    /// The least value.
    MinInclusive(LiteralId),
    /// A value that every value is greater than.
    MinExclusive(LiteralId),
    /// The greatest value.
    MaxInclusive(LiteralId),
    /// A value that every value is less than.
    MaxExclusive(LiteralId),
    /// The greatest number of digits in a decimal.
    TotalDigits(u64),
    /// The greatest number of digits after the point in a decimal.
    FractionDigits(u64),
}
