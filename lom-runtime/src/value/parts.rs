//! Dates, times and durations as the numbers that other libraries work with.
//!
//! Every conversion passes through here, so that all of them refuse the same losses.

use super::error::ParseError;
use super::macros::try_from;
use super::temporal::{Date, DateTime, Duration, Time, fraction_text, zone_text};
use crate::datatype::calendar::{
    SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, date_after, days_before, days_in_month,
};
use std::fmt::Display;
use std::time::{Duration as StdDuration, SystemTime, UNIX_EPOCH};

pub(crate) const NANOSECONDS_PER_SECOND: i128 = 1_000_000_000;

/// The year in which Unix time starts.
const UNIX_YEAR: i128 = 1970;

/// A day in the calendar of ISO 8601. Its year 0 is the year -1 of XSD 1.0, which has no year 0.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Day {
    pub year: i128,
    pub month: u8,
    pub day: u8,
}

/// A time of day.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Clock {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

impl Day {
    /// Returns the day with this year of XSD. `value` is for the message.
    pub fn of(year: i128, month: u8, day: u8, value: &dyn Display) -> Result<Self, ParseError> {
        let year = if year < 0 { year + 1 } else { year };
        // The two calendars disagree on which years before the year 1 are leap years.
        if day > days_in_month(year, month) {
            return Err(out_of_range(value));
        }
        Ok(Self { year, month, day })
    }

    /// Returns the date, without a time zone.
    pub fn to_date(self) -> Date {
        let year = if self.year > 0 {
            self.year
        } else {
            self.year - 1
        };
        Date(format!("{}-{:02}-{:02}", year_text(year), self.month, self.day).into())
    }

    /// Returns a time on this day. The zone must be one that XSD has.
    pub fn at(self, clock: Clock, zone: Option<i16>) -> DateTime {
        DateTime(format!("{}T{}{}", self.to_date(), clock.to_time(), zone_text(zone)).into())
    }

    fn unix_days(self) -> i128 {
        days_before(self.year, self.month) + i128::from(self.day) - 1 - days_before(UNIX_YEAR, 1)
    }
}

impl Clock {
    /// Returns the time, without a time zone.
    pub fn to_time(self) -> Time {
        let Self {
            hour,
            minute,
            second,
            nanosecond,
        } = self;
        Time(
            format!(
                "{hour:02}:{minute:02}:{second:02}{}",
                fraction_text(nanosecond)
            )
            .into(),
        )
    }
}

impl DateTime {
    /// Returns the moment that is this many nanoseconds after the start of 1970, in UTC.
    pub(crate) fn from_unix_nanoseconds(nanoseconds: i128) -> Self {
        let (day, clock) = split_unix_time(nanoseconds);
        day.at(clock, Some(0))
    }

    /// Returns the nanoseconds since the start of 1970, as if the time zone were UTC.
    pub(crate) fn local_nanoseconds(&self) -> Result<i128, ParseError> {
        // No library has years so large, and they could overflow the sum.
        if i32::try_from(self.year()).is_err() || self.second() >= 60 {
            return Err(out_of_range(self));
        }
        let day = Day::of(self.year(), self.month(), self.day(), self)?;
        // The sum also takes care of 24:00:00, which is the start of the next day.
        let seconds = day.unix_days() * SECONDS_PER_DAY
            + i128::from(self.hour()) * SECONDS_PER_HOUR
            + i128::from(self.minute()) * SECONDS_PER_MINUTE
            + i128::from(self.second());
        Ok(seconds * NANOSECONDS_PER_SECOND + i128::from(nanosecond(self.fraction(), self)?))
    }

    /// Returns the time zone in seconds east of UTC, for a type that stands for an instant.
    pub(crate) fn offset_seconds(&self) -> Result<i32, ParseError> {
        match self.zone() {
            Some(minutes) => Ok(i32::from(minutes) * 60),
            None => Err(ParseError::cannot_convert(self, "it has no time zone")),
        }
    }

    /// Returns the nanoseconds since the start of 1970 in UTC.
    pub(crate) fn unix_nanoseconds(&self) -> Result<i128, ParseError> {
        let offset = i128::from(self.offset_seconds()?) * NANOSECONDS_PER_SECOND;
        Ok(self.local_nanoseconds()? - offset)
    }
}

impl Duration {
    /// Returns the length in nanoseconds, with its sign.
    pub(crate) fn nanoseconds(&self) -> Result<i128, ParseError> {
        if self.months() != 0 {
            return Err(ParseError::cannot_convert(
                self,
                "months and years have no fixed length",
            ));
        }
        let seconds = u64::try_from(self.seconds()).map_err(|_| out_of_range(self))?;
        let fraction = nanosecond(self.fraction(), self)?;
        let length = i128::from(seconds) * NANOSECONDS_PER_SECOND + i128::from(fraction);
        Ok(if self.is_negative() { -length } else { length })
    }
}

/// Returns the day and the time of day that are this many nanoseconds after the start of 1970.
pub(crate) fn split_unix_time(nanoseconds: i128) -> (Day, Clock) {
    const FITS: &str = "a remainder is less than its divisor";

    let seconds = nanoseconds.div_euclid(NANOSECONDS_PER_SECOND);
    let days = seconds.div_euclid(SECONDS_PER_DAY);
    let (year, month, day) = date_after(days + days_before(UNIX_YEAR, 1));

    let of_day = seconds.rem_euclid(SECONDS_PER_DAY);
    let clock = Clock {
        hour: (of_day / SECONDS_PER_HOUR).try_into().expect(FITS),
        minute: (of_day % SECONDS_PER_HOUR / SECONDS_PER_MINUTE)
            .try_into()
            .expect(FITS),
        second: (of_day % SECONDS_PER_MINUTE).try_into().expect(FITS),
        nanosecond: nanoseconds
            .rem_euclid(NANOSECONDS_PER_SECOND)
            .try_into()
            .expect(FITS),
    };
    (Day { year, month, day }, clock)
}

/// Converts the digits after the point in the seconds of `value`.
pub(crate) fn nanosecond(fraction: &str, value: &dyn Display) -> Result<u32, ParseError> {
    if fraction.len() > 9 {
        return Err(ParseError::cannot_convert(
            value,
            "it has digits below the nanosecond",
        ));
    }
    Ok(format!("{fraction:0<9}")
        .parse()
        .expect("nine digits fit in a u32"))
}

pub(crate) fn out_of_range(value: &dyn Display) -> ParseError {
    ParseError::cannot_convert(value, "the other type has no such value")
}

/// Returns a year with its sign, and with at least four digits.
pub(super) fn year_text(year: i128) -> String {
    let sign = if year < 0 { "-" } else { "" };
    format!("{sign}{:04}", year.unsigned_abs())
}

fn unix_nanoseconds(time: SystemTime) -> i128 {
    let length = |duration: StdDuration| {
        i128::try_from(duration.as_nanos()).expect("a duration has 94 bits at most")
    };
    match time.duration_since(UNIX_EPOCH) {
        Ok(after) => length(after),
        Err(before) => -length(before.duration()),
    }
}

/// Gives the moment in UTC.
impl From<SystemTime> for DateTime {
    fn from(time: SystemTime) -> Self {
        Self::from_unix_nanoseconds(unix_nanoseconds(time))
    }
}

/// Gives the day on which the moment falls in UTC, without a time zone.
impl From<SystemTime> for Date {
    fn from(time: SystemTime) -> Self {
        let (day, _) = split_unix_time(unix_nanoseconds(time));
        day.to_date()
    }
}

try_from! {
    /// Fails without a time zone, or for digits below the nanosecond.
    fn(value: &DateTime) -> SystemTime {
        let nanoseconds = value.unix_nanoseconds()?;
        let distance = StdDuration::from_nanos_u128(nanoseconds.unsigned_abs());
        let time = if nanoseconds < 0 {
            UNIX_EPOCH.checked_sub(distance)
        } else {
            UNIX_EPOCH.checked_add(distance)
        };
        // The clock of Windows counts in steps of 100 nanoseconds.
        let exact = time.filter(|&time| unix_nanoseconds(time) == nanoseconds);
        exact.ok_or_else(|| out_of_range(value))
    }
}

try_from! {
    /// Fails for a negative duration, for months or years, and for digits below the nanosecond.
    fn(value: &Duration) -> StdDuration {
        let nanoseconds = u128::try_from(value.nanoseconds()?).map_err(|_| out_of_range(value))?;
        Ok(Self::from_nanos_u128(nanoseconds))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_system_time_converts_both_ways() {
        let second = StdDuration::from_secs(1);
        for (time, text) in [
            (UNIX_EPOCH, "1970-01-01T00:00:00Z"),
            (UNIX_EPOCH - second / 4, "1969-12-31T23:59:59.75Z"),
            (UNIX_EPOCH + second * 951_827_696, "2000-02-29T12:34:56Z"),
        ] {
            assert_eq!(DateTime::from(time).as_str(), text);
            assert_eq!(Date::from(time).as_str(), &text[..10]);
            assert_eq!(SystemTime::try_from(DateTime::from(time)), Ok(time));
        }

        let midnight: DateTime = "1969-12-31T24:00:00-01:00".parse().unwrap();
        assert_eq!(
            SystemTime::try_from(midnight),
            Ok(UNIX_EPOCH + second * 3600)
        );
    }

    #[test]
    fn nothing_is_lost_or_made_up() {
        for (text, reason) in [
            ("2026-01-02T03:04:05", "it has no time zone"),
            (
                "2026-01-02T03:04:05.0000000001Z",
                "digits below the nanosecond",
            ),
            ("99999999999999999999-01-01T00:00:00Z", "no such value"),
            ("-0004-02-29T00:00:00Z", "no such value"),
        ] {
            let error = SystemTime::try_from(text.parse::<DateTime>().unwrap()).unwrap_err();
            assert!(error.to_string().contains(reason), "{error}");
        }

        let std = |text: &str| StdDuration::try_from(text.parse::<Duration>().unwrap()).ok();
        assert_eq!(std("P1DT0.5S"), Some(StdDuration::from_millis(86_400_500)));
        assert_eq!(
            [std("P1M"), std("-PT1S"), std("PT18446744073709551616S")],
            [None; 3]
        );
    }
}
