//! The dates, times and durations of chrono.
//!
//! A leap second becomes the second 60. XSD has none, so writing a document refuses it.

use super::local::{clock_of, day_of, duration_of, parts_of, seconds_of, with_offset};
use super::through::simple_through;
use crate::value::macros::try_from;
use crate::value::parts::{Clock, Day, out_of_range, split_unix_time};
use crate::value::{Date, DateTime, Duration, Time};
use chrono::{
    Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc,
};

simple_through! {
    NaiveDate => Date,
    NaiveTime => Time,
    NaiveDateTime => DateTime,
    chrono::DateTime<Utc> => DateTime,
    chrono::DateTime<FixedOffset> => DateTime,
    TimeDelta => Duration,
}

fn small(number: u32) -> u8 {
    number
        .try_into()
        .expect("no unit of a date or time is above 60")
}

fn day(date: NaiveDate) -> Day {
    Day {
        year: date.year().into(),
        month: small(date.month()),
        day: small(date.day()),
    }
}

fn clock(time: NaiveTime) -> Clock {
    // chrono counts a leap second as a further billion nanoseconds.
    Clock {
        hour: small(time.hour()),
        minute: small(time.minute()),
        second: small(time.second() + time.nanosecond() / 1_000_000_000),
        nanosecond: time.nanosecond() % 1_000_000_000,
    }
}

fn naive_date(Day { year, month, day }: Day) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(year.try_into().ok()?, month.into(), day.into())
}

fn naive_time(clock: Clock) -> Option<NaiveTime> {
    NaiveTime::from_hms_nano_opt(
        clock.hour.into(),
        clock.minute.into(),
        clock.second.into(),
        clock.nanosecond,
    )
}

fn naive_date_time((day, clock): (Day, Clock)) -> Option<NaiveDateTime> {
    Some(naive_date(day)?.and_time(naive_time(clock)?))
}

impl From<NaiveDate> for Date {
    fn from(date: NaiveDate) -> Self {
        day(date).to_date()
    }
}

impl From<NaiveTime> for Time {
    fn from(time: NaiveTime) -> Self {
        clock(time).to_time()
    }
}

impl From<NaiveDateTime> for DateTime {
    fn from(value: NaiveDateTime) -> Self {
        day(value.date()).at(clock(value.time()), None)
    }
}

impl From<chrono::DateTime<Utc>> for DateTime {
    fn from(instant: chrono::DateTime<Utc>) -> Self {
        day(instant.date_naive()).at(clock(instant.time()), Some(0))
    }
}

impl From<TimeDelta> for Duration {
    fn from(delta: TimeDelta) -> Self {
        duration_of(delta.num_seconds(), delta.subsec_nanos())
    }
}

try_from! {
    fn(value: &chrono::DateTime<FixedOffset>) -> DateTime {
        let offset = *value.offset();
        let local = value.naive_utc().checked_add_offset(offset);
        let local = local.ok_or_else(|| out_of_range(value))?;
        with_offset(local.into(), offset.local_minus_utc())
    }
}

try_from! {
    fn(value: &Date) -> NaiveDate {
        naive_date(day_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &Time) -> NaiveTime {
        naive_time(clock_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &DateTime) -> NaiveDateTime {
        naive_date_time(parts_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &DateTime) -> chrono::DateTime<Utc> {
        let in_utc = naive_date_time(split_unix_time(value.unix_nanoseconds()?));
        Ok(in_utc.ok_or_else(|| out_of_range(value))?.and_utc())
    }
}

try_from! {
    fn(value: &DateTime) -> chrono::DateTime<FixedOffset> {
        let offset = FixedOffset::east_opt(value.offset_seconds()?);
        let offset = offset.ok_or_else(|| out_of_range(value))?;
        Ok(chrono::DateTime::<Utc>::try_from(value)?.with_timezone(&offset))
    }
}

try_from! {
    fn(value: &Duration) -> TimeDelta {
        let (seconds, nanoseconds) = seconds_of(value)?;
        let fraction = Self::nanoseconds(nanoseconds.into());
        let delta = Self::try_seconds(seconds).and_then(|whole| whole.checked_add(&fraction));
        delta.ok_or_else(|| out_of_range(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ecosystem::testing::{assert_converts, assert_refused};

    #[test]
    fn values_convert_both_ways() {
        let noon: NaiveDateTime = "2026-01-02T12:00:00.5".parse().unwrap();
        let in_lima: chrono::DateTime<FixedOffset> = "2026-01-02T12:00:00-05:00".parse().unwrap();

        assert_converts::<Date, _>("2026-01-02", noon.date());
        assert_converts::<Time, _>("12:00:00.5", noon.time());
        assert_converts::<DateTime, _>("2026-01-02T12:00:00.5", noon);
        assert_converts::<DateTime, _>("2026-01-02T17:00:00Z", in_lima.to_utc());
        assert_converts::<DateTime, _>("2026-01-02T12:00:00-05:00", in_lima);
        assert_converts::<Duration, _>("-PT1.25S", TimeDelta::milliseconds(-1250));

        let midnight: DateTime = "2025-12-31T24:00:00".parse().unwrap();
        assert_eq!(NaiveDateTime::try_from(midnight).unwrap().year(), 2026);
    }

    #[test]
    fn what_would_be_lost_is_refused() {
        assert_refused::<Date, NaiveDate>(&["2026-01-02+01:00", "999999-01-01"]);
        assert_refused::<Time, NaiveTime>(&["12:00:00Z", "12:00:00.1234567891"]);
        assert_refused::<DateTime, NaiveDateTime>(&["2026-01-02T12:00:00Z"]);
        assert_refused::<DateTime, chrono::DateTime<Utc>>(&["2026-01-02T12:00:00"]);
        assert_refused::<Duration, TimeDelta>(&["P1Y", "PT9223372036854775807S"]);
    }

    #[test]
    fn a_leap_second_is_held_but_is_not_valid() {
        let time = Time::from("23:59:60.5".parse::<NaiveTime>().unwrap());
        assert_eq!((time.second(), time.fraction()), (60, "5"));
        assert!(time.as_str().parse::<Time>().is_err());
    }
}
