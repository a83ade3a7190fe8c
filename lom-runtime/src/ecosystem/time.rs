//! The dates, times and durations of the crate time.

use super::local::{clock_of, day_of, duration_of, parts_of, seconds_of, with_offset};
use super::through::simple_through;
use crate::value::macros::try_from;
use crate::value::parts::{Clock, Day, out_of_range, split_unix_time};
use crate::value::{Date, DateTime, Duration, Time};
use time::{OffsetDateTime, PrimitiveDateTime, UtcDateTime, UtcOffset};

simple_through! {
    time::Date => Date,
    time::Time => Time,
    PrimitiveDateTime => DateTime,
    UtcDateTime => DateTime,
    OffsetDateTime => DateTime,
    time::Duration => Duration,
}

fn day(date: time::Date) -> Day {
    Day {
        year: date.year().into(),
        month: date.month().into(),
        day: date.day(),
    }
}

fn clock(time: time::Time) -> Clock {
    Clock {
        hour: time.hour(),
        minute: time.minute(),
        second: time.second(),
        nanosecond: time.nanosecond(),
    }
}

fn calendar_date(Day { year, month, day }: Day) -> Option<time::Date> {
    time::Date::from_calendar_date(year.try_into().ok()?, month.try_into().ok()?, day).ok()
}

fn time_of_day(clock: Clock) -> Option<time::Time> {
    time::Time::from_hms_nano(clock.hour, clock.minute, clock.second, clock.nanosecond).ok()
}

fn primitive((day, clock): (Day, Clock)) -> Option<PrimitiveDateTime> {
    Some(calendar_date(day)?.with_time(time_of_day(clock)?))
}

impl From<time::Date> for Date {
    fn from(date: time::Date) -> Self {
        day(date).to_date()
    }
}

impl From<time::Time> for Time {
    fn from(time: time::Time) -> Self {
        clock(time).to_time()
    }
}

impl From<PrimitiveDateTime> for DateTime {
    fn from(value: PrimitiveDateTime) -> Self {
        day(value.date()).at(clock(value.time()), None)
    }
}

impl From<UtcDateTime> for DateTime {
    fn from(instant: UtcDateTime) -> Self {
        Self::from_unix_nanoseconds(instant.unix_timestamp_nanos())
    }
}

impl From<time::Duration> for Duration {
    fn from(duration: time::Duration) -> Self {
        duration_of(duration.whole_seconds(), duration.subsec_nanoseconds())
    }
}

try_from! {
    fn(value: &OffsetDateTime) -> DateTime {
        let local = value.date().with_time(value.time());
        with_offset(local.into(), value.offset().whole_seconds())
    }
}

try_from! {
    fn(value: &Date) -> time::Date {
        calendar_date(day_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &Time) -> time::Time {
        time_of_day(clock_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &DateTime) -> PrimitiveDateTime {
        primitive(parts_of(value)?).ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    fn(value: &DateTime) -> UtcDateTime {
        Self::from_unix_timestamp_nanos(value.unix_nanoseconds()?).map_err(|_| out_of_range(value))
    }
}

try_from! {
    fn(value: &DateTime) -> OffsetDateTime {
        let offset = UtcOffset::from_whole_seconds(value.offset_seconds()?).ok();
        let local = primitive(split_unix_time(value.local_nanoseconds()?));
        let (local, offset) = local.zip(offset).ok_or_else(|| out_of_range(value))?;
        Ok(local.assume_offset(offset))
    }
}

try_from! {
    fn(value: &Duration) -> time::Duration {
        let (seconds, nanoseconds) = seconds_of(value)?;
        Ok(Self::new(seconds, nanoseconds))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ecosystem::testing::{assert_converts, assert_refused};

    #[test]
    fn values_convert_both_ways() {
        let date = time::Date::from_calendar_date(2026, time::Month::January, 2).unwrap();
        let noon = date.with_hms_milli(12, 0, 0, 500).unwrap();
        let in_lima = noon.assume_offset(UtcOffset::from_hms(-5, 0, 0).unwrap());

        assert_converts::<Date, _>("2026-01-02", date);
        assert_converts::<Time, _>("12:00:00.5", noon.time());
        assert_converts::<DateTime, _>("2026-01-02T12:00:00.5", noon);
        assert_converts::<DateTime, _>("2026-01-02T17:00:00.5Z", in_lima.to_utc());
        assert_converts::<DateTime, _>("2026-01-02T12:00:00.5-05:00", in_lima);
        assert_converts::<Duration, _>("-PT1.25S", time::Duration::milliseconds(-1250));
    }

    #[test]
    fn what_would_be_lost_is_refused() {
        assert_refused::<Date, time::Date>(&["2026-01-02Z", "9999999-01-01"]);
        assert_refused::<Time, time::Time>(&["12:00:00Z", "12:00:00.1234567891"]);
        assert_refused::<DateTime, PrimitiveDateTime>(&["2026-01-02T12:00:00Z"]);
        assert_refused::<DateTime, OffsetDateTime>(&["2026-01-02T12:00:00"]);
        assert_refused::<DateTime, UtcDateTime>(&["2026-01-02T12:00:00"]);
        assert_refused::<Duration, time::Duration>(&["P1M"]);
    }
}
