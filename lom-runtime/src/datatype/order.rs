//! The order of values, which the facets for bounds use (Part 2 §4.2.2).

use super::decimal::DecimalView;
use super::duration::DurationView;
use super::float;
use super::moment::Moment;
use crate::tables::Builtin;
use std::cmp::Ordering;

/// Compares two values of a built-in type.
///
/// Returns `None` if the type has no order, if these two values have none, or if a text is not a
/// value of the primitive type.
pub fn compare(builtin: Builtin, a: &str, b: &str) -> Option<Ordering> {
    match builtin.primitive() {
        Builtin::Decimal => Some(DecimalView::parse(a)?.cmp(&DecimalView::parse(b)?)),
        Builtin::Float | Builtin::Double => {
            // Unlike in IEEE 754, NaN equals itself. It has no order with other values (§3.2.4).
            if a == "NaN" && b == "NaN" {
                return Some(Ordering::Equal);
            }
            float::value(builtin, a)?.partial_cmp(&float::value(builtin, b)?)
        }
        Builtin::Duration => DurationView::parse(a)?.compare(&DurationView::parse(b)?),
        kind if kind.is_moment() => Moment::parse(kind, a)?.compare(&Moment::parse(kind, b)?),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Ordering::{Equal, Greater, Less};

    #[test]
    fn each_type_is_ordered_by_value_and_not_by_text() {
        for (builtin, a, expected, b) in [
            (Builtin::Decimal, "9.5", Some(Less), "10"),
            (Builtin::Byte, "+01", Some(Equal), "1"),
            (Builtin::Double, "1E2", Some(Greater), "99"),
            (Builtin::Double, "-0", Some(Equal), "0"),
            (Builtin::Double, "-INF", Some(Less), "-1E308"),
            (Builtin::Double, "INF", Some(Greater), "1E308"),
            (Builtin::Double, "NaN", Some(Equal), "NaN"),
            (Builtin::Double, "NaN", None, "INF"),
            (Builtin::Float, "0", None, "NaN"),
            (Builtin::Double, "0.1", Some(Less), "0.1000000001"),
            (Builtin::Float, "0.1", Some(Equal), "0.1000000001"),
            (Builtin::Duration, "PT25H", Some(Greater), "P1D"),
            (Builtin::GYear, "-0002", Some(Less), "-0001"),
        ] {
            assert_eq!(compare(builtin, a, b), expected, "{a} and {b}");
        }
    }

    #[test]
    fn unordered_types_and_invalid_texts_have_no_order() {
        for (builtin, a, b) in [
            (Builtin::String, "", ""),
            (Builtin::Boolean, "0", "1"),
            (Builtin::HexBinary, "00", "01"),
            (Builtin::Decimal, "1", "one"),
            (Builtin::Date, "2001-02-30", "2001-03-01"),
        ] {
            assert_eq!(compare(builtin, a, b), None, "{a} and {b}");
        }
    }
}
