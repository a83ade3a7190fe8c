//! The equality of atomic values (Part 2 §4.2.1), by means of keys.
//!
//! A key is a text that two values share exactly when they are equal. Enumerations, fixed values
//! and identity constraints all compare keys. Generated tables store keys, so their form must never
//! change.
//!
//! A string is its own key. Any other key is a NUL, which no XML text can hold, the name of the
//! primitive type, a space and a normalized form of the value. So values of different primitive
//! types are never equal.

use super::binary::base64_bytes;
use super::calendar::SECONDS_PER_DAY;
use super::decimal::DecimalView;
use super::duration::DurationView;
use super::float;
use super::moment::Moment;
use crate::tables::Builtin;
use crate::xml::{Scope, split_qname};
use std::fmt::{self, Write};

const CHECKED: &str = "only a value that has been checked is given a key";

/// Appends the key of a value. The text must be normalized, and valid for the type.
pub(super) fn push_key(key: &mut String, builtin: Builtin, text: &str, scope: &dyn Scope) {
    write_key(key, builtin.primitive(), text, scope).expect("writing to a string cannot fail");
}

fn write_key(key: &mut String, primitive: Builtin, text: &str, scope: &dyn Scope) -> fmt::Result {
    if primitive != Builtin::String {
        write!(key, "\0{} ", primitive.name())?;
    }

    match primitive {
        Builtin::Boolean => write!(key, "{}", matches!(text, "true" | "1")),
        Builtin::Decimal => write!(key, "{}", DecimalView::parse(text).expect(CHECKED)),
        Builtin::Float | Builtin::Double => {
            let value = float::value(primitive, text).expect(CHECKED);
            write!(key, "{:x}", float_bits(value))
        }
        Builtin::Duration => write_duration(key, DurationView::parse(text).expect(CHECKED)),
        Builtin::HexBinary => key.write_str(&text.to_ascii_uppercase()),
        Builtin::Base64Binary => {
            for byte in base64_bytes(text).expect(CHECKED) {
                write!(key, "{byte:02X}")?;
            }
            Ok(())
        }
        Builtin::QName | Builtin::Notation => {
            let (prefix, local) = split_qname(text).expect(CHECKED);
            let namespace = scope.resolve(prefix).expect(CHECKED);
            write!(key, "{{{namespace}}}{local}")
        }
        kind if kind.is_moment() => {
            write_moment(key, kind, Moment::parse(kind, text).expect(CHECKED))
        }
        // Strings and URIs are compared character by character.
        _ => key.write_str(text),
    }
}

/// Returns the bits of a number, but with only one zero and one NaN, as in XSD 1.0.
fn float_bits(value: f64) -> u64 {
    // These are also the bits of 5E-324, the least positive double, which therefore counts as equal
    // to NaN. The number cannot simply be changed, because generated tables store keys.
    const NAN_BITS: u64 = 1;

    if value.is_nan() {
        NAN_BITS
    } else if value == 0.0 {
        0
    } else {
        value.to_bits()
    }
}

fn write_duration(key: &mut String, duration: DurationView<'_>) -> fmt::Result {
    let DurationView {
        negative,
        months,
        seconds,
        fraction,
    } = duration;
    write!(key, "{negative} {months} {seconds}.{fraction}")
}

fn write_moment(key: &mut String, kind: Builtin, moment: Moment<'_>) -> fmt::Result {
    let mut instant = moment.to_instant();

    // A time recurs every day, and its zone may have moved it into the day before or after.
    if kind == Builtin::Time {
        instant.seconds = instant.seconds.rem_euclid(SECONDS_PER_DAY);
    }

    // A value that has a zone never equals one that has none.
    let has_zone = moment.zone.is_some();
    write!(key, "{has_zone} {}.{}", instant.seconds, instant.fraction)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::datatype::fixture::SCOPE;

    fn key(builtin: Builtin, text: &str) -> String {
        let mut key = String::new();
        push_key(&mut key, builtin, text, &SCOPE);
        key
    }

    #[test]
    fn a_key_depends_on_the_value_and_not_on_its_spelling() {
        use Builtin::*;

        for (builtin, value, same, different) in [
            (String, "a", "a", "A"),
            (Boolean, "true", "1", "false"),
            (Boolean, "false", "0", "1"),
            (Decimal, "1.5", "+01.50", "-1.5"),
            (Decimal, "0", "-0.0", "0.1"),
            (Double, "100", "1E2", "-100"),
            (Double, "0", "-0", "1E-300"),
            (Double, "NaN", "NaN", "0"),
            (Double, "INF", "INF", "-INF"),
            (Float, "16777216", "16777217", "16777218"),
            (Duration, "P1Y1D", "P12MT24H", "-P1Y1D"),
            (Duration, "P1M", "P0Y1M", "P30D"),
            (Duration, "PT1.5S", "PT1.50S", "PT1.05S"),
            (Time, "23:00:00-02:00", "01:00:00Z", "01:00:00"),
            (Time, "00:00:00", "24:00:00", "00:00:00.1"),
            (
                Date,
                "2002-10-10+13:00",
                "2002-10-09-11:00",
                "2002-10-11+13:00",
            ),
            (GYear, "2001Z", "2001-00:00", "2001"),
            (HexBinary, "0fb7", "0FB7", "000FB7"),
            (Base64Binary, "Zm9v", "Z m9 v", "zm9v"),
            (AnyUri, "a%20b", "a%20b", "A%20b"),
            (QName, "a:name", "alias:name", "b:name"),
            (Notation, "a:name", "alias:name", "a:other"),
        ] {
            assert_eq!(key(builtin, value), key(builtin, same), "{value}");
            assert_ne!(key(builtin, value), key(builtin, different), "{value}");
        }
    }

    #[test]
    fn values_are_equal_only_within_one_primitive_type() {
        use Builtin::*;

        assert_eq!(key(Byte, "1"), key(Decimal, "1.0"));
        assert_eq!(key(NcName, "a"), key(String, "a"));
        for (first, second, text) in [
            (Decimal, String, "1"),
            (Float, Double, "1"),
            (AnyUri, String, "a"),
            (HexBinary, Base64Binary, ""),
            (QName, Notation, "a"),
        ] {
            assert_ne!(key(first, text), key(second, text), "{first:?}");
        }
    }

    /// Users' generated code holds keys of these forms.
    #[test]
    fn the_form_of_a_key_is_stable() {
        use Builtin::*;

        for (builtin, text, expected) in [
            (Token, "a b", "a b"),
            (Boolean, "1", "\0boolean true"),
            (Int, "-007", "\0decimal -7"),
            (Float, "1", "\0float 3ff0000000000000"),
            (Double, "-0", "\0double 0"),
            (Double, "NaN", "\0double 1"),
            (Duration, "-P1YT1M0.50S", "\0duration true 12 60.5"),
            (Date, "0001-01-01", "\0date false 86400."),
            (Time, "00:01:01.5Z", "\0time true 61.5"),
            (HexBinary, "0a", "\0hexBinary 0A"),
            (Base64Binary, "Cv8=", "\0base64Binary 0AFF"),
            (AnyUri, "a", "\0anyURI a"),
            (QName, "b:name", "\0QName {urn:b}name"),
        ] {
            assert_eq!(key(builtin, text), expected);
        }
    }
}
