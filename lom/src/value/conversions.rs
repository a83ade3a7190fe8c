//! Converts LOM's dates and durations from and to those of XSD, and through them to other crates'.

use super::period::{self, Period};
use super::timestamp::{Precision, Timestamp};
use lom_runtime::{Date, DateTime, Duration, ParseError, try_from};
use std::time::SystemTime;

/// The first day of the Gregorian calendar. LOM's is Julian before it, and XSD's is not.
const REFORM: (i128, u8, u8) = (1582, 10, 15);

fn check_gregorian(day: (i128, u8, u8), text: &str) -> Result<(), ParseError> {
    if day < REFORM {
        let reason = "LOM's calendar is Julian before 15 October 1582";
        return Err(ParseError::cannot_convert(&text, reason));
    }
    Ok(())
}

/// Returns the day of a timestamp that gives one.
fn day_of(value: &Timestamp) -> Result<(i32, u8, u8), ParseError> {
    let Some((month, day)) = value.month().zip(value.day()) else {
        return Err(ParseError::cannot_convert(value, "it has no day"));
    };
    check_gregorian((value.year().into(), month, day), value.as_str())?;
    Ok((value.year().into(), month, day))
}

try_from! {
    /// Fails unless the timestamp is exactly a day.
    fn(value: &Timestamp) -> Date {
        if value.precision() > Precision::Day {
            return Err(ParseError::cannot_convert(value, "the other type has no time of day"));
        }
        let (year, month, day) = day_of(value)?;
        Self::new(year, month, day)
    }
}

try_from! {
    /// Fails without an hour. Minutes and seconds that are not given are zero.
    fn(value: &Timestamp) -> DateTime {
        let (year, month, day) = day_of(value)?;
        let Some(hour) = value.hour() else {
            return Err(ParseError::cannot_convert(value, "it has no time of day"));
        };
        let minute = value.minute().unwrap_or(0);
        let whole = Self::new(year, month, day, hour, minute, value.second().unwrap_or(0))?;

        let local: Self = match value.fraction() {
            Some(digits) => format!("{whole}.{digits}").parse()?,
            None => whole,
        };
        match value.zone() {
            Some(minutes) => local.with_zone(minutes),
            None => Ok(local),
        }
    }
}

try_from! {
    /// Fails for a time zone, which LOM's dates cannot have.
    fn(value: &Date) -> Timestamp {
        check_gregorian((value.year(), value.month(), value.day()), value.as_str())?;
        value.as_str().parse()
    }
}

try_from! {
    fn(value: &DateTime) -> Timestamp {
        check_gregorian((value.year(), value.month(), value.day()), value.as_str())?;
        // LOM's time zone needs a fraction before it.
        let mut text = value.to_string();
        if value.zone().is_some() && !text.contains('.') {
            let zone = text.rfind(['Z', '+', '-']).expect("it has a time zone");
            text.insert_str(zone, ".0");
        }
        text.parse()
    }
}

try_from! {
    fn(value: &Period) -> Duration {
        value.as_str().parse()
    }
}

try_from! {
    /// Fails unless the duration is above zero.
    fn(value: &Duration) -> Period {
        // LOM does not allow `P1DT0S`, which is `P1D`.
        period::repair(value.as_str()).as_deref().unwrap_or(value.as_str()).parse()
    }
}

/// Returns the instant of a timestamp. In LOM, a time that has no zone is in UTC.
fn instant(value: &Timestamp) -> Result<DateTime, ParseError> {
    let moment = DateTime::try_from(value)?;
    moment.with_zone(moment.zone().unwrap_or(0))
}

/// Converts one of our types from and to another crate's, by way of the XSD type between them.
///
/// The function converts ours to that type.
macro_rules! through {
    ($($ours:ty => $xsd:ty => $theirs:ty, by $function:expr;)*) => {$(
        try_from! {
            fn(value: &$ours) -> $theirs {
                $function(value)?.try_into()
            }
        }

        impl TryFrom<$theirs> for $ours {
            type Error = ParseError;

            fn try_from(value: $theirs) -> Result<Self, ParseError> {
                to_xsd::<$xsd, _>(value)?.try_into()
            }
        }
    )*};
}

/// Converts a value, whether or not that can fail.
fn to_xsd<Xsd: TryFrom<Theirs, Error: Into<ParseError>>, Theirs>(
    value: Theirs,
) -> Result<Xsd, ParseError> {
    Xsd::try_from(value).map_err(Into::into)
}

through! {
    Timestamp => DateTime => SystemTime, by instant;
}

#[cfg(feature = "chrono")]
through! {
    Timestamp => Date => chrono::NaiveDate, by Date::try_from;
    Timestamp => DateTime => chrono::NaiveDateTime, by DateTime::try_from;
    Timestamp => DateTime => chrono::DateTime<chrono::Utc>, by instant;
    Timestamp => DateTime => chrono::DateTime<chrono::FixedOffset>, by instant;
    Period => Duration => chrono::TimeDelta, by Duration::try_from;
}

#[cfg(feature = "jiff")]
through! {
    Timestamp => Date => jiff::civil::Date, by Date::try_from;
    Timestamp => DateTime => jiff::civil::DateTime, by DateTime::try_from;
    Timestamp => DateTime => jiff::Timestamp, by instant;
    Timestamp => DateTime => jiff::ZonedDateTime, by instant;
    Period => Duration => jiff::SignedDuration, by Duration::try_from;
    Period => Duration => jiff::Span, by Duration::try_from;
}

#[cfg(feature = "time")]
through! {
    Timestamp => Date => time::Date, by Date::try_from;
    Timestamp => DateTime => time::PrimitiveDateTime, by DateTime::try_from;
    Timestamp => DateTime => time::UtcDateTime, by instant;
    Timestamp => DateTime => time::OffsetDateTime, by instant;
    Period => Duration => time::Duration, by Duration::try_from;
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fmt::{Debug, Display};
    use std::str::FromStr;

    /// Returns the text of a value after it is converted, or `None` if that fails.
    fn convert<From: FromStr<Err: Debug>, To: TryFrom<From> + Display>(
        text: &str,
    ) -> Option<String> {
        To::try_from(text.parse().unwrap())
            .ok()
            .map(|value| value.to_string())
    }

    #[test]
    fn a_timestamp_converts_only_at_its_own_precision() {
        for (text, date, date_time) in [
            ("2001-12", None, None),
            ("2001-12-31", Some("2001-12-31"), None),
            ("2001-12-31T23", None, Some("2001-12-31T23:00:00")),
            (
                "2001-12-31T23:59:58.50+01",
                None,
                Some("2001-12-31T23:59:58.50+01:00"),
            ),
            ("1500-03-01", None, None),
        ] {
            assert_eq!(convert::<Timestamp, Date>(text).as_deref(), date);
            assert_eq!(convert::<Timestamp, DateTime>(text).as_deref(), date_time);
        }
    }

    #[test]
    fn values_of_xsd_get_the_spelling_of_lom_or_are_refused() {
        let stamp = convert::<DateTime, Timestamp>;
        assert_eq!(
            stamp("2001-12-31T23:59:58-05:00").unwrap(),
            "2001-12-31T23:59:58.0-05:00"
        );
        assert_eq!(stamp("2001-12-31T23:59:58").unwrap(), "2001-12-31T23:59:58");
        assert_eq!(convert::<Date, Timestamp>("2001-12-31Z"), None);
        assert_eq!(convert::<Date, Timestamp>("1500-03-01"), None);

        let period = convert::<Duration, Period>;
        assert_eq!(period("P1DT0S").unwrap(), "P1D");
        assert_eq!([period("PT0S"), period("-P1D")], [None, None]);
        assert_eq!(convert::<Period, Duration>("PT90M").unwrap(), "PT90M");
    }

    #[test]
    fn a_time_without_a_zone_is_an_instant_in_utc() {
        let stamp: Timestamp = "1970-01-01T00:00".parse().unwrap();
        assert_eq!(SystemTime::try_from(stamp), Ok(SystemTime::UNIX_EPOCH));
        let back = Timestamp::try_from(SystemTime::UNIX_EPOCH).unwrap();
        assert_eq!(back.as_str(), "1970-01-01T00:00:00.0Z");
    }

    #[test]
    #[cfg(all(feature = "chrono", feature = "jiff", feature = "time"))]
    fn the_types_of_other_crates_convert_both_ways() {
        fn round_trip<Ours, Theirs>(text: &str) -> String
        where
            Ours: FromStr<Err: Debug> + Display + TryFrom<Theirs, Error: Debug>,
            Theirs: TryFrom<Ours, Error: Debug>,
        {
            let theirs = Theirs::try_from(text.parse().unwrap()).unwrap();
            Ours::try_from(theirs).unwrap().to_string()
        }

        let zoned = "2001-12-31T23:59:58.5+01:00";
        assert_eq!(round_trip::<Timestamp, jiff::ZonedDateTime>(zoned), zoned);
        assert_eq!(round_trip::<Timestamp, time::OffsetDateTime>(zoned), zoned);
        assert_eq!(
            round_trip::<Timestamp, chrono::NaiveDate>("2001-12-31"),
            "2001-12-31"
        );
        assert_eq!(round_trip::<Period, jiff::Span>("P1MT2H"), "P1MT2H");
        assert_eq!(round_trip::<Period, chrono::TimeDelta>("PT1M"), "PT60S");
        assert_eq!(convert::<Timestamp, jiff::civil::DateTime>(zoned), None);
    }
}
