//! Makes dates and times from numbers.

use super::error::ParseError;
use super::parts::year_text;
use super::temporal::{
    Date, DateTime, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time, fraction_text, split_zone,
};
use std::time::SystemTime;

impl Date {
    /// Creates a date without a time zone.
    ///
    /// # Errors
    ///
    /// Fails if there is no such day. There is no year zero.
    ///
    /// # Examples
    ///
    /// ```
    /// use lom_runtime::Date;
    ///
    /// assert_eq!(Date::new(2026, 1, 2)?.with_zone(-300)?.as_str(), "2026-01-02-05:00");
    /// assert!(Date::new(2026, 2, 29).is_err());
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    pub fn new(year: i32, month: u8, day: u8) -> Result<Self, ParseError> {
        format!("{}-{month:02}-{day:02}", year_text(year.into())).parse()
    }
}

impl Time {
    /// Creates a time of day without a time zone.
    ///
    /// # Errors
    ///
    /// Fails if there is no such time.
    pub fn new(hour: u8, minute: u8, second: u8) -> Result<Self, ParseError> {
        format!("{hour:02}:{minute:02}:{second:02}").parse()
    }

    /// Returns this time with another fraction of a second.
    ///
    /// # Errors
    ///
    /// Fails if that is a whole second or more.
    pub fn with_nanosecond(&self, nanosecond: u32) -> Result<Self, ParseError> {
        replace_fraction(self.as_str(), self.zone(), nanosecond)?.parse()
    }
}

impl DateTime {
    /// Creates a date and time without a time zone.
    ///
    /// # Errors
    ///
    /// Fails if there is no such day or time.
    ///
    /// # Examples
    ///
    /// ```
    /// let noon = lom_runtime::DateTime::new(2026, 1, 2, 12, 0, 0)?.with_zone(0)?;
    /// assert_eq!(noon.with_nanosecond(250_000_000)?.as_str(), "2026-01-02T12:00:00.25Z");
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    pub fn new(
        year: i32,
        month: u8,
        day: u8,
        hour: u8,
        minute: u8,
        second: u8,
    ) -> Result<Self, ParseError> {
        let date = Date::new(year, month, day)?;
        let time = Time::new(hour, minute, second)?;
        format!("{date}T{time}").parse()
    }

    /// Returns the present moment, in UTC.
    pub fn now() -> Self {
        SystemTime::now().into()
    }

    /// Returns this date and time with another fraction of a second.
    ///
    /// # Errors
    ///
    /// Fails if that is a whole second or more.
    pub fn with_nanosecond(&self, nanosecond: u32) -> Result<Self, ParseError> {
        replace_fraction(self.as_str(), self.zone(), nanosecond)?.parse()
    }
}

/// Declares the constructor of a type that has only some of the fields of a date.
macro_rules! partial_date {
    ($name:ident($($field:ident: $ty:ty),*) => $($format:tt)*) => {
        impl $name {
            /// Creates a value without a time zone.
            ///
            /// # Errors
            ///
            /// Fails if the calendar has no such value.
            pub fn new($($field: $ty),*) -> Result<Self, ParseError> {
                format!($($format)*).parse()
            }
        }
    };
}

partial_date!(GYear(year: i32) => "{}", year_text(year.into()));
partial_date!(GYearMonth(year: i32, month: u8) => "{}-{month:02}", year_text(year.into()));
partial_date!(GMonthDay(month: u8, day: u8) => "--{month:02}-{day:02}");
partial_date!(GMonth(month: u8) => "--{month:02}");
partial_date!(GDay(day: u8) => "---{day:02}");

fn replace_fraction(text: &str, zone: Option<i16>, nanosecond: u32) -> Result<String, ParseError> {
    if nanosecond >= 1_000_000_000 {
        let reason = "it is a whole second or more";
        return Err(ParseError::cannot_convert(&nanosecond, reason));
    }
    let (local, zone) = split_zone(text, zone);
    let whole = local.split_once('.').map_or(local, |(whole, _)| whole);
    Ok(format!("{whole}{}{zone}", fraction_text(nanosecond)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_give_the_text_of_the_type() -> Result<(), ParseError> {
        assert_eq!(Date::new(-44, 3, 15)?.as_str(), "-0044-03-15");
        assert_eq!(GYear::new(12345)?.as_str(), "12345");
        assert_eq!(GYearMonth::new(2026, 1)?.as_str(), "2026-01");
        assert_eq!(GMonthDay::new(2, 29)?.as_str(), "--02-29");
        assert_eq!(GMonth::new(2)?.with_zone(0)?.as_str(), "--02Z");
        assert_eq!(GDay::new(5)?.as_str(), "---05");

        let time = Time::new(7, 5, 0)?.with_zone(330)?.with_nanosecond(1)?;
        assert_eq!(time.as_str(), "07:05:00.000000001+05:30");
        assert_eq!(
            time.with_nanosecond(0)?.with_zone(-30)?.as_str(),
            "07:05:00-00:30"
        );
        Ok(())
    }

    #[test]
    fn what_does_not_exist_is_refused() {
        assert!(Date::new(0, 1, 1).is_err());
        assert!(Date::new(2026, 101, 1).is_err());
        assert!(Time::new(23, 59, 60).is_err());

        let time = Time::new(0, 0, 0).unwrap();
        assert!(time.with_zone(14 * 60 + 1).is_err());
        assert!(time.with_zone(i16::MIN).is_err());
        assert!(time.with_nanosecond(1_000_000_000).is_err());
    }
}
