//! The lexical space of each built-in atomic type (Part 2 §3.2 and §3.3).

use super::binary::{base64_bytes, is_hex};
use super::decimal::DecimalView;
use super::duration::DurationView;
use super::float::parse_float;
use super::moment::Moment;
use super::uri::is_uri;
use crate::tables::Builtin;
use crate::xml::{self, Scope};

/// Returns whether a text, whose white space is normalized, is a value of a built-in atomic type.
#[inline]
pub(super) fn accepts(builtin: Builtin, text: &str, scope: &dyn Scope) -> bool {
    use Builtin::*;

    match builtin {
        AnySimpleType | String | NormalizedString | Token => true,
        Language => is_language(text),
        Nmtoken => !text.is_empty() && text.chars().all(xml::is_name_char),
        Name => xml::is_name(text),
        // What these names refer to depends on the whole document, so the engine checks that.
        NcName | Id | Idref | Entity => xml::is_ncname(text),
        Boolean => matches!(text, "true" | "false" | "1" | "0"),
        Float | Double => parse_float::<f64>(text).is_some(),
        Decimal => DecimalView::parse(text).is_some(),
        Integer | NonPositiveInteger | NegativeInteger | Long | Int | Short | Byte
        | NonNegativeInteger | PositiveInteger | UnsignedLong | UnsignedInt | UnsignedShort
        | UnsignedByte => is_integer_in_range(builtin, text),
        Duration => DurationView::parse(text).is_some(),
        DateTime | Time | Date | GYearMonth | GYear | GMonthDay | GDay | GMonth => {
            Moment::parse(builtin, text).is_some()
        }
        HexBinary => is_hex(text),
        Base64Binary => base64_bytes(text).is_some(),
        AnyUri => is_uri(text),
        QName | Notation => {
            xml::split_qname(text).is_some_and(|(prefix, _)| scope.resolve(prefix).is_some())
        }
        // These are not atomic types.
        AnyType | Nmtokens | Idrefs | Entities => false,
    }
}

fn is_integer_in_range(builtin: Builtin, text: &str) -> bool {
    let Some(value) = DecimalView::parse_integer(text) else {
        return false;
    };

    let parse = |bound| DecimalView::parse(bound).expect("a built-in bound is an integer");
    builtin.min_value().is_none_or(|min| value >= parse(min))
        && builtin.max_value().is_none_or(|max| value <= parse(max))
}

/// Returns whether a text is an `xs:language`: `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*` (§3.3.3).
pub fn is_language(text: &str) -> bool {
    let is_subtag = |subtag: &[u8], is_allowed: fn(&u8) -> bool| {
        (1..=8).contains(&subtag.len()) && subtag.iter().all(is_allowed)
    };

    let mut subtags = text.as_bytes().split(|&byte| byte == b'-');
    let primary = subtags.next().expect("`split` gives at least one part");
    is_subtag(primary, u8::is_ascii_alphabetic)
        && subtags.all(|subtag| is_subtag(subtag, u8::is_ascii_alphanumeric))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::datatype::fixture::SCOPE;
    use Builtin::*;

    #[track_caller]
    fn assert_space(builtin: Builtin, valid: &[&str], invalid: &[&str]) {
        for text in valid {
            assert!(
                accepts(builtin, text, &SCOPE),
                "{builtin:?} refuses {text:?}"
            );
        }
        for text in invalid {
            assert!(
                !accepts(builtin, text, &SCOPE),
                "{builtin:?} accepts {text:?}"
            );
        }
    }

    #[test]
    fn strings() {
        for builtin in [AnySimpleType, String, NormalizedString, Token] {
            assert_space(builtin, &["", "a b", "<作者>"], &[]);
        }
    }

    #[test]
    fn languages() {
        assert_space(
            Language,
            &["a", "en-US", "x-1", "abcdefgh-12345678", "zh-Hant-TW"],
            &[
                "",
                "1",
                "e1",
                "abcdefghi",
                "en-123456789",
                "en-",
                "-en",
                "en--US",
                "en_US",
                "en-é",
            ],
        );
    }

    #[test]
    fn names() {
        assert_space(Nmtoken, &["1", "-a.b:c", "é"], &["", "a b", "a,b"]);
        assert_space(
            Name,
            &["a", "_1", ":a", "a:b:c", "作者"],
            &["", "1a", "-a", "a b"],
        );
        for builtin in [NcName, Id, Idref, Entity] {
            assert_space(builtin, &["a", "_a-1.b"], &["", "a:b", "1a", ".a", "a b"]);
        }
    }

    #[test]
    fn qualified_names_need_a_bound_prefix() {
        for builtin in [QName, Notation] {
            assert_space(
                builtin,
                &["name", "a:name", "xml:lang"],
                &["", "unbound:name", ":name", "a:", "a:b:c", "a:1"],
            );
        }
    }

    #[test]
    fn booleans() {
        assert_space(
            Boolean,
            &["true", "false", "1", "0"],
            &["", "TRUE", "yes", "01", "2"],
        );
    }

    #[test]
    fn decimals() {
        assert_space(
            Decimal,
            &[
                "-1.23",
                "12678967.543233",
                "+100000.00",
                "210",
                "1.",
                ".1",
                "-0",
                "007",
            ],
            &[
                "", ".", "+", "-.", "+-1", "1-", "1.2.3", "1,5", "1E2", "1.x", "INF", "- 1", "١",
            ],
        );
    }

    #[test]
    fn floats_and_doubles() {
        for builtin in [Float, Double] {
            assert_space(
                builtin,
                &[
                    "-1E4",
                    "1267.43233E12",
                    "12.78e-2",
                    "12",
                    "-0",
                    "1.E+2",
                    ".5",
                ],
                &["", "E2", "1E", "1E2.0", "1E2E3", ".E2", "1f", "0x1"],
            );
            assert_space(
                builtin,
                &["INF", "-INF", "NaN"],
                &["+INF", "inf", "Infinity", "nan", "-NaN"],
            );
        }
    }

    #[test]
    fn integers() {
        let huge = "9".repeat(60);
        assert_space(
            Integer,
            &["-1", "0", "+100000", "007", &huge],
            &["", "-", "1.", "1.0", "1E2"],
        );
        assert_space(NonPositiveInteger, &["-1", "-0", "0", "+0"], &["1", "-1.0"]);
        assert_space(
            NegativeInteger,
            &["-1", &format!("-{huge}")],
            &["0", "-0", "1"],
        );
        assert_space(NonNegativeInteger, &["0", "-0", "+1", &huge], &["-1"]);
        assert_space(PositiveInteger, &["1", "+01", &huge], &["0", "-1"]);
    }

    #[test]
    fn bounded_integers_end_where_the_machine_types_do() {
        let ranges: [(Builtin, i128, i128); 8] = [
            (Long, i64::MIN.into(), i64::MAX.into()),
            (Int, i32::MIN.into(), i32::MAX.into()),
            (Short, i16::MIN.into(), i16::MAX.into()),
            (Byte, i8::MIN.into(), i8::MAX.into()),
            (UnsignedLong, 0, u64::MAX.into()),
            (UnsignedInt, 0, u32::MAX.into()),
            (UnsignedShort, 0, u16::MAX.into()),
            (UnsignedByte, 0, u8::MAX.into()),
        ];
        for (builtin, min, max) in ranges {
            assert_space(
                builtin,
                &[&min.to_string(), &max.to_string(), &format!("000{max}")],
                &[&(min - 1).to_string(), &(max + 1).to_string()],
            );
        }
    }

    #[test]
    fn durations() {
        // The examples of §3.2.6.1.
        assert_space(
            Duration,
            &[
                "P1Y2M3DT10H30M",
                "-P120D",
                "P1347Y",
                "P1Y2MT2H",
                "P0Y1347M0D",
                "-P1347M",
            ],
            &["P-1347M", "P1Y2MT"],
        );
        // At least one field, each at most once, and in order.
        assert_space(
            Duration,
            &["P0D", "PT1H", "PT1M", "PT1S"],
            &[
                "", "P", "-P", "PT", "1D", "+P1D", "P1", "PY", "PTS", "P1W", "p1d", "PT1", "PT1SX",
            ],
        );
        assert_space(
            Duration,
            &[],
            &["P1M1Y", "P1D1D", "P1H", "PT1D", "PT1S1M", "PT1HT1M"],
        );
        // Only the seconds may have a fraction.
        assert_space(
            Duration,
            &["PT0.001S"],
            &["P1.5Y", "P1.5D", "PT1.5H", "PT1.5M", "PT1.S"],
        );
    }

    #[test]
    fn years() {
        assert_space(
            GYear,
            &[
                "0001",
                "1999",
                "-0001",
                "10000",
                "-12345",
                "1999Z",
                "1999-05:00",
            ],
            &["", "999", "0000", "-0000", "01999", "+1999", "1999-01"],
        );
    }

    #[test]
    fn dates() {
        assert_space(
            Date,
            &["2001-01-01", "2001-12-31", "2001-04-30", "2001-01-01-05:00"],
            &[
                "2001-00-01",
                "2001-13-01",
                "2001-01-00",
                "2001-01-32",
                "2001-04-31",
            ],
        );
        assert_space(
            Date,
            &["2001-02-28", "2004-02-29", "2000-02-29"],
            &["2001-02-29", "1900-02-29", "2000-02-30"],
        );
        assert_space(
            Date,
            &[],
            &[
                "2001-01",
                "2001-1-01",
                "2001-01-001",
                "20010101",
                "2001-01-01T00:00:00",
            ],
        );
    }

    #[test]
    fn times() {
        assert_space(
            Time,
            &["00:00:00", "23:59:59", "23:59:59.999999999999"],
            &[
                "25:00:00",
                "00:60:00",
                "00:00:61",
                "1:00:00",
                "00:00",
                "00:00:00.",
                "T00:00:00",
            ],
        );
        assert_space(
            Time,
            &["24:00:00", "24:00:00.000"],
            &["24:01:00", "24:00:01", "24:00:00.1"],
        );
    }

    #[test]
    fn date_times() {
        assert_space(
            DateTime,
            &[
                "2002-10-10T12:00:00",
                "-0001-12-31T24:00:00",
                "2002-10-10T12:00:00.5-05:00",
            ],
            &[
                "2002-10-10",
                "2002-10-10T",
                "2002-10-10 12:00:00",
                "2002-10-10t12:00:00",
            ],
        );
        assert_space(
            DateTime,
            &[],
            &["2002-02-29T12:00:00", "2002-10-10T24:30:00"],
        );
    }

    #[test]
    fn time_zones() {
        for zone in ["Z", "+00:00", "-00:00", "+13:59", "+14:00", "-14:00"] {
            assert_space(Time, &[&format!("12:00:00{zone}")], &[]);
        }
        for zone in [
            "z", "ZZ", " Z", "+14:01", "-14:01", "+15:00", "+01:60", "+01", "+0100", "+1:00",
            "-+01:00",
        ] {
            assert_space(Time, &[], &[&format!("12:00:00{zone}")]);
        }
        assert_space(GYear, &[], &["1999:00"]);
    }

    #[test]
    fn parts_of_dates() {
        assert_space(
            GYearMonth,
            &["1999-05", "-0001-12Z"],
            &["1999", "1999-00", "1999-13", "1999-05-01"],
        );
        assert_space(
            GMonthDay,
            &["--01-31", "--02-29", "--12-31+01:00"],
            &["--02-30", "--04-31", "--13-01", "-01-01", "01-01", "--01"],
        );
        assert_space(
            GDay,
            &["---01", "---31", "---15Z"],
            &["---00", "---32", "--15", "15"],
        );
        assert_space(
            GMonth,
            &["--01", "--12", "--05-05:00"],
            &["--00", "--13", "-05", "--05--"],
        );
    }

    #[test]
    fn binaries() {
        assert_space(
            HexBinary,
            &["", "0FB7", "0fb7"],
            &["F", "0FB", "0G", "0F B7 ", "0x0F"],
        );
        assert_space(
            Base64Binary,
            &["", "Zm9v", "Zm8=", "Zg==", "Z g = =", "+/+/"],
            &["Z", "Zg", "Zg=", "Z===", "Zg==Zg==", "-_-_"],
        );
        // The bits that the last character does not use must be zero.
        assert_space(Base64Binary, &[], &["Zh==", "Zm9="]);
    }

    #[test]
    fn uris() {
        assert_space(AnyUri, &["", "http://example.org/#a"], &["%", "#a#b"]);
    }
}
