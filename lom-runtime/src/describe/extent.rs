//! What the compiler knows of the values of a type, to check a derive's options against.
//!
//! A macro sees only the name of a type. So derived code calls these functions in constants, and a
//! refusal becomes a compile error at the user's option.

use super::constant::{Number, count_bytes, count_chars, is_among};
use super::facet::FacetOption;

/// The kinds of value, which differ in the facets that suit them.
#[derive(Debug, Clone, Copy)]
pub enum ValueKind {
    /// Text, whose length is in characters.
    Text,
    /// Binary data, whose length is in bytes.
    Bytes,
    /// `true` or `false`.
    Boolean,
    /// A whole number.
    Integer,
    /// A number that can have a fraction.
    Fraction,
    /// One of these tokens.
    Tokens(&'static [&'static str]),
    /// Any other value. It takes only a pattern.
    Other,
    /// The values of a type whose derive has a mistake. Nothing is refused, so that the mistake
    /// gives no further message.
    Unknown,
}

/// The kind of a type's values, and their bounds.
#[derive(Debug, Clone, Copy)]
pub struct Extent {
    kind: ValueKind,
    min: Option<&'static str>,
    max: Option<&'static str>,
    min_length: u64,
    max_length: u64,
}

impl Extent {
    /// Creates the extent of all values of a kind.
    pub const fn of(kind: ValueKind) -> Self {
        Self {
            kind,
            min: None,
            max: None,
            min_length: 0,
            max_length: u64::MAX,
        }
    }

    /// Returns the extent that remains under these facets.
    pub const fn narrowed(mut self, mut facets: &[FacetOption]) -> Self {
        while let [facet, rest @ ..] = facets {
            match *facet {
                FacetOption::MinInclusive(min) if !self.is_below(min) => self.min = Some(min),
                FacetOption::MaxInclusive(max) if !self.is_above(max) => self.max = Some(max),
                FacetOption::MinLength(min) if min > self.min_length => self.min_length = min,
                FacetOption::MaxLength(max) if max < self.max_length => self.max_length = max,
                _ => {}
            }
            facets = rest;
        }
        self
    }

    /// Returns why a facet does not suit these values, or would leave none of them.
    pub const fn facet_refusal(self, facet: FacetOption) -> Option<&'static str> {
        use FacetOption::{MaxInclusive, MaxLength, MinInclusive, MinLength};
        use ValueKind::{Bytes, Fraction, Integer, Text};

        let is_number = matches!(self.kind, Integer | Fraction);
        Some(match facet {
            _ if matches!(self.kind, ValueKind::Unknown) => return None,
            MinInclusive(_) | MaxInclusive(_) if !is_number => {
                "`min` and `max` apply to numbers, and this type is not one: \
                 for text use `min_length` and `max_length`"
            }
            MinInclusive(bound) | MaxInclusive(bound)
                if matches!(self.kind, Integer) && !is_whole(bound) =>
            {
                "this type holds whole numbers, so its bounds cannot have a fraction"
            }
            MinInclusive(min) if self.is_above(min) => {
                "`min` is greater than every value of this type"
            }
            MaxInclusive(max) if self.is_below(max) => {
                "`max` is less than every value of this type"
            }
            MinLength(_) | MaxLength(_) if !matches!(self.kind, Text | Bytes) => {
                "a length applies to text or bytes, and this type is neither"
            }
            MinLength(min) if min > self.max_length => "no value of this type is so long",
            MaxLength(max) if max < self.min_length => "no value of this type is so short",
            _ => return None,
        })
    }

    /// Returns why a default is certainly none of these values.
    pub const fn default_refusal(self, text: &str) -> Option<&'static str> {
        let length = count_chars(text);
        Some(match self.kind {
            ValueKind::Text if length < self.min_length => "the default is too short",
            ValueKind::Text if length > self.max_length => "the default is too long",
            ValueKind::Boolean if !is_among(text, &["true", "false", "1", "0"]) => {
                "the default must be `true` or `false`"
            }
            ValueKind::Integer if !is_whole(text) => "the default must be a whole number",
            ValueKind::Fraction if !may_be_float(text) => "the default must be a number",
            ValueKind::Integer | ValueKind::Fraction
                if self.is_below(text) || self.is_above(text) =>
            {
                "the default is outside the range of this field"
            }
            ValueKind::Tokens(tokens) if !is_among(text, tokens) => {
                "the default is none of the tokens of this type"
            }
            _ => return None,
        })
    }

    const fn is_below(self, number: &str) -> bool {
        matches!(self.min, Some(min) if is_less(number, min))
    }

    const fn is_above(self, number: &str) -> bool {
        matches!(self.max, Some(max) if is_less(max, number))
    }
}

const fn is_less(left: &str, right: &str) -> bool {
    match (Number::parse(left), Number::parse(right)) {
        (Some(left), Some(right)) => left.is_less_than(right),
        _ => false,
    }
}

const fn is_whole(text: &str) -> bool {
    matches!(Number::parse(text), Some(number) if number.is_whole())
}

/// Returns whether the text is a special float, or has only the characters of an ordinary one.
const fn may_be_float(text: &str) -> bool {
    is_among(text, &["INF", "-INF", "NaN"])
        || !text.is_empty() && count_bytes(text, b"0123456789+-.eE") == text.len()
}

#[cfg(test)]
mod tests {
    use super::FacetOption::{MaxInclusive, MaxLength, MinInclusive, MinLength};
    use super::*;

    const PERCENT: Extent = Extent::of(ValueKind::Integer).narrowed(&[
        MinInclusive("0"),
        MaxInclusive("100"),
        MaxInclusive("255"),
    ]);
    const WORD: Extent = Extent::of(ValueKind::Text).narrowed(&[MinLength(2), MaxLength(3)]);

    #[test]
    fn a_facet_must_suit_the_type_and_leave_a_value() {
        let cases = [
            (PERCENT, MinInclusive("100"), true),
            (PERCENT, MinInclusive("101"), false),
            (PERCENT, MinInclusive("-1"), true),
            (PERCENT, MaxInclusive("-1"), false),
            (PERCENT, MaxInclusive("1.5"), false),
            (PERCENT, MaxLength(3), false),
            (WORD, MinLength(3), true),
            (WORD, MinLength(4), false),
            (WORD, MaxLength(1), false),
            (WORD, MinInclusive("1"), false),
        ];
        for (extent, facet, is_accepted) in cases {
            let refusal = extent.facet_refusal(facet);
            assert_eq!(refusal.is_none(), is_accepted, "{facet:?}: {refusal:?}");
        }
    }

    #[test]
    fn a_default_must_be_a_value() {
        let tokens = Extent::of(ValueKind::Tokens(&["a", "b"]));
        let cases = [
            (PERCENT, "100", &["101", "-1", "1.0", "many"][..]),
            (WORD, "été", &["a", "four"]),
            (tokens, "b", &["c", ""]),
            (Extent::of(ValueKind::Boolean), "0", &["yes"]),
            (Extent::of(ValueKind::Fraction), "1e3", &["", "inf"]),
        ];
        for (extent, good, bad) in cases {
            assert_eq!(extent.default_refusal(good), None);
            for text in bad {
                assert!(extent.default_refusal(text).is_some(), "{text:?}");
            }
        }
    }
}
