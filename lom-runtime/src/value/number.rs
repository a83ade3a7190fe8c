//! Numbers of any size.

use super::error::ParseError;
use super::macros::text_backed;
use crate::datatype::DecimalView;
use std::cmp::Ordering;
use std::str::FromStr;

text_backed! {
    /// A whole number of any size: an `xs:integer`, or one of its derived types that has no bound
    /// on one side.
    ///
    /// It keeps its text, and is compared by its value.
    ///
    /// # Examples
    ///
    /// ```
    /// let size: lom_runtime::Integer = "+0042".parse()?;
    /// assert_eq!(size, 42.into());
    /// assert_eq!(size.to_u64(), Some(42));
    /// assert_eq!(size.as_str(), "+0042");
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    pub struct Integer;
    view: DecimalView = DecimalView::parse_integer;
    key: view;
}

text_backed! {
    /// An exact decimal number of any size: an `xs:decimal`.
    ///
    /// It keeps its text, and is compared by its value.
    ///
    /// # Examples
    ///
    /// ```
    /// let price: lom_runtime::Decimal = "1.50".parse()?;
    /// assert_eq!(price, "1.5".parse()?);
    /// assert_eq!(price.to_string(), "1.50");
    /// assert_eq!(price.to_i64(), None);
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    pub struct Decimal;
    view: DecimalView = DecimalView::parse;
    key: view;
}

/// Converts a number to a primitive integer, if it is whole and fits.
fn to_primitive<T: FromStr>(number: DecimalView<'_>) -> Option<T> {
    // Rust refuses `1.0`, and `-0` for an unsigned type. The view prints them as `1` and `0`.
    number.to_string().parse().ok()
}

/// Implements what both types have, and `From` for each type that prints as a valid number.
macro_rules! number {
    ($name:ident from $($source:ty),*) => {
        impl $name {
            /// Returns the value as an `i64`, if it is whole and fits.
            pub fn to_i64(&self) -> Option<i64> {
                to_primitive(self.view())
            }

            /// Returns the value as a `u64`, if it is whole and fits.
            pub fn to_u64(&self) -> Option<u64> {
                to_primitive(self.view())
            }

            /// Returns the value as an `i128`, if it is whole and fits.
            pub fn to_i128(&self) -> Option<i128> {
                to_primitive(self.view())
            }

            /// Returns the nearest floating-point number.
            pub fn to_f64(&self) -> f64 {
                self.0.parse().expect("Rust reads every `xs:decimal` as a float")
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::from(0)
            }
        }

        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                self.view().cmp(&other.view())
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        $(impl From<$source> for $name {
            fn from(value: $source) -> Self {
                Self(value.to_string().into())
            }
        })*
    };
}

number!(Integer from i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
number!(Decimal from i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer);

/// Fails for the infinities and NaN, which are not decimals.
impl TryFrom<f64> for Decimal {
    type Error = ParseError;

    fn try_from(value: f64) -> Result<Self, Self::Error> {
        // `Display` never uses an exponent, which a decimal may not have.
        value.to_string().parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_decimal_converts() {
        let cases = [
            ("+1.", Some(1), 1.0),
            (".5", None, 0.5),
            ("-0.0", Some(0), 0.0),
            ("007.00", Some(7), 7.0),
            ("-1", None, -1.0),
            (&"9".repeat(400), None, f64::INFINITY),
        ];
        for (text, unsigned, float) in cases {
            let number: Decimal = text.parse().unwrap();
            assert_eq!(number.to_u64(), unsigned, "{text}");
            assert_eq!(number.to_f64(), float, "{text}");
        }
    }
}
