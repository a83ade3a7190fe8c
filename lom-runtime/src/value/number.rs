//! Numbers of any size.

use super::text_backed;
use crate::datatype::DecimalView;
use std::cmp::Ordering;

text_backed! {
    /// A whole number of any size: `xs:integer` and its unbounded kinds. It keeps its text.
    ///
    /// ```
    /// let size: lom_runtime::Integer = "+0042".parse()?;
    /// assert_eq!(size, 42.into());
    /// assert_eq!(size.to_u64(), Some(42));
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    Integer, DecimalView::parse_integer, view
}

text_backed! {
    /// An exact decimal number of any size: `xs:decimal`. It keeps its text, and `1.50` equals `1.5`.
    Decimal, DecimalView::parse, view
}

macro_rules! number {
    ($name:ident: $($primitive:ty),*) => {
        impl $name {
            fn view(&self) -> DecimalView<'_> {
                DecimalView::parse(&self.0).unwrap_or_default()
            }

            /// The value, if it is whole and fits.
            pub fn to_i64(&self) -> Option<i64> {
                self.view().to_string().parse().ok()
            }

            /// The value, if it is whole and fits.
            pub fn to_u64(&self) -> Option<u64> {
                self.view().to_string().parse().ok()
            }

            /// The value, if it is whole and fits.
            pub fn to_i128(&self) -> Option<i128> {
                self.view().to_string().parse().ok()
            }

            /// The nearest floating-point number.
            pub fn to_f64(&self) -> f64 {
                self.0.parse().unwrap_or(f64::NAN)
            }
        }

        impl Default for $name {
            fn default() -> Self {
                0.into()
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

        $(impl From<$primitive> for $name {
            fn from(value: $primitive) -> Self {
                Self(value.to_string().into())
            }
        })*
    };
}

number!(Integer: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
number!(Decimal: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer);

/// Fails for infinities and NaN.
impl TryFrom<f64> for Decimal {
    type Error = super::ParseError;

    fn try_from(value: f64) -> Result<Self, Self::Error> {
        value.to_string().parse()
    }
}
