//! The constraints that the options of a derive put on a value.

/// A facet as the options of a derive give it, before its values are in the tables.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum FacetOption {
    /// The least value, as XML writes it.
    MinInclusive(&'static str),
    /// The greatest value, as XML writes it.
    MaxInclusive(&'static str),
    /// The least length.
    MinLength(u64),
    /// The greatest length.
    MaxLength(u64),
    /// A regular expression that the whole text must match.
    Pattern {
        /// The pattern as the user wrote it.
        source: &'static str,
        /// The pattern in the syntax of the regex crates.
        translated: &'static str,
    },
    /// The tokens that are allowed.
    Enumeration(&'static [&'static str]),
}
