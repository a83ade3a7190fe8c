//! The dates, times and durations of jiff.

use super::local::{clock_of, day_of, duration_of, parts_of, seconds_of, with_offset};
use super::through::simple_through;
use crate::value::macros::try_from;
use crate::value::parts::{Clock, Day, NANOSECONDS_PER_SECOND, out_of_range};
use crate::value::temporal::fraction_text;
use crate::value::{Date, DateTime, Duration, Time};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, ZonedDateTime, civil};

simple_through! {
    civil::Date => Date,
    civil::Time => Time,
    civil::DateTime => DateTime,
    Timestamp => DateTime,
    ZonedDateTime => DateTime,
    SignedDuration => Duration,
    Span => Duration,
}

fn day(date: civil::Date) -> Day {
    Day {
        year: date.year().into(),
        month: date.month().unsigned_abs(),
        day: date.day().unsigned_abs(),
    }
}

fn clock(time: civil::Time) -> Clock {
    Clock {
        hour: time.hour().unsigned_abs(),
        minute: time.minute().unsigned_abs(),
        second: time.second().unsigned_abs(),
        nanosecond: time.subsec_nanosecond().unsigned_abs(),
    }
}

fn civil_date(Day { year, month, day }: Day) -> Option<civil::Date> {
    civil::Date::new(
        year.try_into().ok()?,
        month.cast_signed(),
        day.cast_signed(),
    )
    .ok()
}

fn civil_time(clock: Clock) -> Option<civil::Time> {
    let time = civil::Time::new(
        clock.hour.cast_signed(),
        clock.minute.cast_signed(),
        clock.second.cast_signed(),
        clock.nanosecond.cast_signed(),
    );
    time.ok()
}

impl From<civil::Date> for Date {
    fn from(date: civil::Date) -> Self {
        day(date).to_date()
    }
}

impl From<civil::Time> for Time {
    fn from(time: civil::Time) -> Self {
        clock(time).to_time()
    }
}

impl From<civil::DateTime> for DateTime {
    fn from(value: civil::DateTime) -> Self {
        day(value.date()).at(clock(value.time()), None)
    }
}

impl From<Timestamp> for DateTime {
    fn from(instant: Timestamp) -> Self {
        Self::from_unix_nanoseconds(instant.as_nanosecond())
    }
}

impl From<SignedDuration> for Duration {
    fn from(duration: SignedDuration) -> Self {
        duration_of(duration.as_secs(), duration.subsec_nanos())
    }
}

try_from! {
    /// Keeps the offset from UTC. XSD has no place for the name of the zone.
    fn(value: &ZonedDateTime) -> DateTime {
        with_offset(value.datetime().into(), value.offset().seconds())
    }
}

try_from! {
    fn(value: &Date) -> civil::Date {
        civil_date(day_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &Time) -> civil::Time {
        civil_time(clock_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &DateTime) -> civil::DateTime {
        let (day, clock) = parts_of(value)?;
        let parts = civil_date(day).zip(civil_time(clock));
        let (date, time) = parts.ok_or_else(|| out_of_range(value))?;
        Ok(date.to_datetime(time))
    }
}

try_from! {
    fn(value: &DateTime) -> Timestamp {
        Self::from_nanosecond(value.unix_nanoseconds()?).map_err(|_| out_of_range(value))
    }
}

try_from! {
    fn(value: &DateTime) -> ZonedDateTime {
        let offset = Offset::from_seconds(value.offset_seconds()?);
        let offset = offset.map_err(|_| out_of_range(value))?;
        Ok(Timestamp::try_from(value)?.to_zoned_datetime(TimeZone::fixed(offset)))
    }
}

try_from! {
    fn(value: &Duration) -> SignedDuration {
        let (seconds, nanoseconds) = seconds_of(value)?;
        Ok(Self::new(seconds, nanoseconds))
    }
}

try_from! {
    /// Keeps each unit as it is written, months and years too.
    fn(value: &Duration) -> Span {
        value.as_str().parse().map_err(|_| out_of_range(value))
    }
}

/// Keeps each unit, except that weeks become days.
impl From<Span> for Duration {
    fn from(span: Span) -> Self {
        let length = span.abs();
        let nanoseconds = i128::from(length.get_seconds()) * NANOSECONDS_PER_SECOND
            + i128::from(length.get_milliseconds()) * 1_000_000
            + i128::from(length.get_microseconds()) * 1_000
            + i128::from(length.get_nanoseconds());
        let fraction =
            u32::try_from(nanoseconds % NANOSECONDS_PER_SECOND).expect("it has nine digits");

        let unit = |number: i64, designator: char| match number {
            0 => String::new(),
            _ => format!("{number}{designator}"),
        };
        let date = unit(length.get_years().into(), 'Y')
            + &unit(length.get_months().into(), 'M')
            + &unit(
                i64::from(length.get_weeks()) * 7 + i64::from(length.get_days()),
                'D',
            );
        let mut time = unit(length.get_hours().into(), 'H') + &unit(length.get_minutes(), 'M');
        if nanoseconds > 0 || span.is_zero() {
            time += &format!(
                "{}{}S",
                nanoseconds / NANOSECONDS_PER_SECOND,
                fraction_text(fraction)
            );
        }

        let sign = if span.is_negative() { "-" } else { "" };
        let separator = if time.is_empty() { "" } else { "T" };
        let text = format!("{sign}P{date}{separator}{time}");
        text.parse().expect("every span is a duration")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ecosystem::testing::{assert_converts, assert_refused};

    #[test]
    fn values_convert_both_ways() {
        let noon = civil::date(2026, 1, 2).at(12, 0, 0, 500_000_000);
        let in_india = noon
            .to_zoned_datetime(TimeZone::fixed(Offset::from_seconds(19_800).unwrap()))
            .unwrap();

        assert_converts::<Date, _>("2026-01-02", noon.date());
        assert_converts::<Date, _>("-0001-12-31", civil::date(0, 12, 31));
        assert_converts::<Time, _>("12:00:00.5", noon.time());
        assert_converts::<DateTime, _>("2026-01-02T12:00:00.5", noon);
        assert_converts::<DateTime, _>("2026-01-02T06:30:00.5Z", in_india.timestamp());
        assert_converts::<DateTime, _>("2026-01-02T12:00:00.5+05:30", in_india);
        assert_converts::<Duration, _>("-PT0.25S", SignedDuration::from_millis(-250));
    }

    #[test]
    fn a_span_keeps_its_units() {
        for text in ["P1Y2M3DT4H5M6.5S", "-P1M", "PT90M", "PT0S"] {
            let span = Span::try_from(text.parse::<Duration>().unwrap()).unwrap();
            assert_eq!(Duration::from(span).as_str(), text);
        }
        assert_eq!(
            Duration::from(Span::new().weeks(2).days(1)).as_str(),
            "P15D"
        );
    }

    #[test]
    fn what_would_be_lost_is_refused() {
        assert_refused::<Date, civil::Date>(&["2026-01-02Z", "10000-01-01"]);
        assert_refused::<Time, civil::Time>(&["12:00:00+01:00", "12:00:00.1234567891"]);
        assert_refused::<DateTime, civil::DateTime>(&["2026-01-02T12:00:00Z"]);
        assert_refused::<DateTime, Timestamp>(&["2026-01-02T12:00:00", "20000-01-01T00:00:00Z"]);
        assert_refused::<DateTime, ZonedDateTime>(&["2026-01-02T12:00:00"]);
        assert_refused::<Duration, SignedDuration>(&["P1M", "PT9223372036854775808S"]);
        assert_refused::<Duration, Span>(&["PT0.1234567891S"]);

        for seconds in [561, 15 * 3600] {
            let zone = TimeZone::fixed(Offset::from_seconds(seconds).unwrap());
            assert!(DateTime::try_from(Timestamp::UNIX_EPOCH.to_zoned_datetime(zone)).is_err());
        }
    }

    #[test]
    fn a_day_that_xsd_lacks_is_held_but_is_not_valid() {
        let date = Date::from(civil::date(0, 2, 29));
        assert_eq!(date.day(), 29);
        assert!(date.as_str().parse::<Date>().is_err());
    }
}
