//! The kinds of constraining facet (XSD Part 2 §4.3).

use lom_runtime::tables::Facet;

/// A kind of constraining facet, without its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum FacetKind {
    Length,
    MinLength,
    MaxLength,
    Pattern,
    Enumeration,
    /// This kind has no [`Facet`]: the tables keep its value in a field of the simple type.
    WhiteSpace,
    MinInclusive,
    MinExclusive,
    MaxInclusive,
    MaxExclusive,
    TotalDigits,
    FractionDigits,
}

impl FacetKind {
    /// Returns the kind of a facet in the tables.
    pub fn of(facet: Facet) -> Self {
        match facet {
            Facet::Length(_) => Self::Length,
            Facet::MinLength(_) => Self::MinLength,
            Facet::MaxLength(_) => Self::MaxLength,
            Facet::Pattern(_) => Self::Pattern,
            Facet::Enumeration(_) => Self::Enumeration,
            Facet::MinInclusive(_) => Self::MinInclusive,
            Facet::MinExclusive(_) => Self::MinExclusive,
            Facet::MaxInclusive(_) => Self::MaxInclusive,
            Facet::MaxExclusive(_) => Self::MaxExclusive,
            Facet::TotalDigits(_) => Self::TotalDigits,
            Facet::FractionDigits(_) => Self::FractionDigits,
        }
    }

    /// Returns the local name of the facet's element in a schema document.
    pub fn name(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::MinLength => "minLength",
            Self::MaxLength => "maxLength",
            Self::Pattern => "pattern",
            Self::Enumeration => "enumeration",
            Self::WhiteSpace => "whiteSpace",
            Self::MinInclusive => "minInclusive",
            Self::MinExclusive => "minExclusive",
            Self::MaxInclusive => "maxInclusive",
            Self::MaxExclusive => "maxExclusive",
            Self::TotalDigits => "totalDigits",
            Self::FractionDigits => "fractionDigits",
        }
    }
}
