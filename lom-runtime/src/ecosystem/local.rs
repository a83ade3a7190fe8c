//! What the conversions of all three crates for dates and times share.

use crate::value::parts::{
    Clock, Day, NANOSECONDS_PER_SECOND, nanosecond, out_of_range, split_unix_time,
};
use crate::value::temporal::fraction_text;
use crate::value::{Date, DateTime, Duration, ParseError, Time};
use std::fmt::Display;

/// Fails if a value has a time zone, for a type that would lose it.
fn check_no_zone(zone: Option<i16>, value: &dyn Display) -> Result<(), ParseError> {
    match zone {
        None => Ok(()),
        Some(_) => Err(ParseError::cannot_convert(
            value,
            "the other type has no time zone",
        )),
    }
}

/// Returns the day of a date that has no time zone.
pub(super) fn day_of(date: &Date) -> Result<Day, ParseError> {
    check_no_zone(date.zone(), date)?;
    Day::of(date.year(), date.month(), date.day(), date)
}

/// Returns the numbers of a time that has no time zone.
pub(super) fn clock_of(time: &Time) -> Result<Clock, ParseError> {
    check_no_zone(time.zone(), time)?;
    Ok(Clock {
        hour: time.hour(),
        minute: time.minute(),
        second: time.second(),
        nanosecond: nanosecond(time.fraction(), time)?,
    })
}

/// Returns the numbers of a date and time that has no time zone.
pub(super) fn parts_of(value: &DateTime) -> Result<(Day, Clock), ParseError> {
    check_no_zone(value.zone(), value)?;
    Ok(split_unix_time(value.local_nanoseconds()?))
}

/// Returns a date and time with an offset, which is given in seconds east of UTC.
pub(super) fn with_offset(local: DateTime, seconds: i32) -> Result<DateTime, ParseError> {
    match i16::try_from(seconds / 60) {
        Ok(minutes) if seconds % 60 == 0 => local.with_zone(minutes),
        _ => {
            let reason = "its time zone is not a whole number of minutes from UTC";
            Err(ParseError::cannot_convert(&local, reason))
        }
    }
}

/// Returns the whole seconds of a duration, and the nanoseconds beyond them. Both have its sign.
pub(super) fn seconds_of(duration: &Duration) -> Result<(i64, i32), ParseError> {
    let nanoseconds = duration.nanoseconds()?;
    let seconds = i64::try_from(nanoseconds / NANOSECONDS_PER_SECOND);
    let rest = i32::try_from(nanoseconds % NANOSECONDS_PER_SECOND).expect("it has nine digits");
    Ok((seconds.map_err(|_| out_of_range(duration))?, rest))
}

/// The inverse of [`seconds_of`].
pub(super) fn duration_of(seconds: i64, nanoseconds: i32) -> Duration {
    let sign = if seconds < 0 || nanoseconds < 0 {
        "-"
    } else {
        ""
    };
    let fraction = fraction_text(nanoseconds.unsigned_abs());
    let text = format!("{sign}PT{}{fraction}S", seconds.unsigned_abs());
    text.parse()
        .expect("a duration may have any number of seconds")
}
