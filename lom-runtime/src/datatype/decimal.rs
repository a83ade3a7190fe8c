//! `xs:decimal` and `xs:integer` (Part 2 §3.2.3 and §3.3.13).

use std::cmp::Ordering;
use std::fmt;

/// A decimal number of any size, as the significant digits of its text.
///
/// Two views are equal exactly when their values are. The default is zero.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct DecimalView<'a> {
    /// Whether the value is less than zero. It is false for `-0`.
    pub negative: bool,
    /// The digits before the point, without leading zeros.
    pub whole: &'a str,
    /// The digits after the point, without trailing zeros.
    pub fraction: &'a str,
}

/// Returns whether a text has only ASCII digits. The empty text does.
pub(super) fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

impl<'a> DecimalView<'a> {
    /// Parses an `xs:decimal`, such as `-1.50`, `+3.` or `.5`.
    pub fn parse(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));

        let has_digits = !whole.is_empty() || !fraction.is_empty();
        if !has_digits || !is_digits(whole) || !is_digits(fraction) {
            return None;
        }

        let whole = whole.trim_start_matches('0');
        let fraction = fraction.trim_end_matches('0');
        let is_zero = whole.is_empty() && fraction.is_empty();
        Some(Self {
            negative: text.starts_with('-') && !is_zero,
            whole,
            fraction,
        })
    }

    /// Parses an `xs:integer`, which may not have a point even if only zeros follow it.
    pub fn parse_integer(text: &'a str) -> Option<Self> {
        if text.contains('.') {
            return None;
        }
        Self::parse(text)
    }

    /// Returns the number of digits that the `totalDigits` facet counts.
    ///
    /// Zeros directly after the point count, so `0.001` has three digits (§4.3.11).
    pub fn total_digits(&self) -> usize {
        self.whole.len() + self.fraction.len()
    }

    /// Compares two values without their signs.
    fn cmp_magnitude(&self, other: &Self) -> Ordering {
        // With no leading zeros, the longer whole part is the greater. Digits that are aligned on
        // the left compare as text does.
        let by_length = self.whole.len().cmp(&other.whole.len());
        by_length
            .then_with(|| self.whole.cmp(other.whole))
            .then_with(|| self.fraction.cmp(other.fraction))
    }
}

impl Ord for DecimalView<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.cmp_magnitude(other),
            (false, true) => Ordering::Greater,
            (true, false) => Ordering::Less,
            (true, true) => other.cmp_magnitude(self),
        }
    }
}

impl PartialOrd for DecimalView<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Writes the shortest form that has a digit before the point. An integer has no point.
impl fmt::Display for DecimalView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.negative {
            f.write_str("-")?;
        }
        match self.whole {
            "" => f.write_str("0")?,
            whole => f.write_str(whole)?,
        }
        if !self.fraction.is_empty() {
            write!(f, ".{}", self.fraction)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimal(text: &str) -> DecimalView<'_> {
        DecimalView::parse(text).unwrap()
    }

    #[test]
    fn only_significant_digits_and_signs_are_kept() {
        for (text, shortest, digits) in [
            ("0", "0", 0),
            ("-0.00", "0", 0),
            ("+007", "7", 1),
            ("100", "100", 3),
            ("3.", "3", 1),
            ("-3", "-3", 1),
            ("-.50", "-0.5", 1),
            ("0.001", "0.001", 3),
            ("010.0250", "10.025", 5),
        ] {
            assert_eq!(decimal(text).to_string(), shortest);
            assert_eq!(decimal(text), decimal(shortest));
            assert_eq!(decimal(text).total_digits(), digits, "{text}");
        }
    }

    #[test]
    fn decimals_are_ordered_by_value() {
        let ascending = [
            "-100", "-99.9", "-2", "-1.5", "-1.25", "-1", "-0.01", "0", "0.01", "0.1", "0.11",
            "0.2", "1", "9.99", "10", "11",
        ];
        for (i, a) in ascending.iter().enumerate() {
            for (j, b) in ascending.iter().enumerate() {
                let order = decimal(a).partial_cmp(&decimal(b));
                assert_eq!(order, Some(i.cmp(&j)), "{a} and {b}");
            }
        }
    }

    #[test]
    fn precision_is_not_limited() {
        let nines = "9".repeat(100);
        let a_little_more = format!("{nines}.{}1", "0".repeat(100));
        assert!(decimal(&nines) < decimal(&a_little_more));
    }
}
