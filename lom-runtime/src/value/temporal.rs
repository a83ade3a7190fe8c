//! Dates, times and durations.

use super::error::ParseError;
use super::macros::text_backed;
use crate::datatype::{DurationView, Moment};
use crate::tables::Builtin;
use std::cmp::Ordering;
use std::hash::Hash;

/// Declares a date or time type, with a getter for each of the fields that it has.
macro_rules! moment {
    ($(#[$doc:meta])* $name:ident { $($field:ident),* }) => {
        text_backed! {
            $(#[$doc])*
            ///
            /// It keeps its text. Two values are equal if they are the same moment. If only one of
            /// two values has a time zone, they have no order when they are within 14 hours.
            pub struct $name;
            view: Moment = (|text| Moment::parse_unchecked(Builtin::$name, text));
            key: key;
        }

        impl $name {
            /// Returns what decides equality. A value with no zone never equals one with a zone.
            fn key(&self) -> impl Eq + Hash {
                let moment = self.view();
                (moment.zone.is_some(), moment.to_instant())
            }

            /// Returns the time zone, in minutes east of UTC.
            pub fn zone(&self) -> Option<i16> {
                self.view().zone
            }

            /// Returns the same reading of the calendar and the clock in a time zone, which is
            /// given in minutes east of UTC.
            ///
            /// # Errors
            ///
            /// Fails if the zone is more than 14 hours from UTC.
            pub fn with_zone(&self, minutes: i16) -> Result<Self, ParseError> {
                let (local, _) = split_zone(self.as_str(), self.zone());
                format!("{local}{}", zone_text(Some(minutes))).parse()
            }

            $(getter!($field);)*
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.view().compare(&other.view())
            }
        }
    };
}

/// Splits the text of a value before its time zone.
pub(super) fn split_zone(text: &str, zone: Option<i16>) -> (&str, &str) {
    let len = match zone {
        None => 0,
        Some(_) if text.ends_with('Z') => "Z".len(),
        Some(_) => "+hh:mm".len(),
    };
    text.split_at(text.len() - len)
}

/// Returns the point and the digits after it, or nothing for a whole second.
pub(crate) fn fraction_text(nanosecond: u32) -> String {
    let text = format!(".{nanosecond:09}");
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Returns the text of a time zone that is this many minutes east of UTC.
pub(super) fn zone_text(zone: Option<i16>) -> String {
    match zone {
        None => String::new(),
        Some(0) => "Z".to_owned(),
        Some(east) => {
            let sign = if east < 0 { '-' } else { '+' };
            let minutes = east.unsigned_abs();
            format!("{sign}{:02}:{:02}", minutes / 60, minutes % 60)
        }
    }
}

/// Declares the method that returns one field of a date or time.
macro_rules! getter {
    (year) => {
        /// Returns the year. There is no year zero.
        pub fn year(&self) -> i128 {
            self.view().year
        }
    };
    (fraction) => {
        /// Returns the digits after the point in the seconds, without trailing zeros.
        pub fn fraction(&self) -> &str {
            self.view().fraction
        }
    };
    ($field:ident) => {
        #[doc = concat!("Returns the ", stringify!($field), " in the value's own time zone.")]
        pub fn $field(&self) -> u8 {
            self.view().$field
        }
    };
}

moment! {
    /// An `xs:dateTime`, such as `2001-12-31T23:59:00Z`.
    ///
    /// ```
    /// let noon: lom_runtime::DateTime = "2026-01-02T12:00:00+01:00".parse()?;
    /// assert_eq!(noon.hour(), 12);
    /// assert_eq!(noon.zone(), Some(60));
    /// assert_eq!(noon, "2026-01-02T11:00:00Z".parse()?);
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    DateTime { year, month, day, hour, minute, second, fraction }
}

moment! {
    /// An `xs:date`, such as `2001-12-31`.
    ///
    /// ```
    /// let date: lom_runtime::Date = "2001-12-31".parse()?;
    /// assert_eq!(date.year(), 2001);
    /// assert!(date < "2002-01-01".parse()?);
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    Date { year, month, day }
}

moment! {
    /// An `xs:time`, such as `23:59:00`. The hour of `24:00:00` is 0.
    Time { hour, minute, second, fraction }
}

moment! {
    /// An `xs:gYearMonth`, such as `2001-12`.
    GYearMonth { year, month }
}

moment! {
    /// An `xs:gYear`, such as `2001`.
    GYear { year }
}

moment! {
    /// An `xs:gMonthDay`, such as `--12-31`.
    GMonthDay { month, day }
}

moment! {
    /// An `xs:gMonth`, such as `--12`.
    GMonth { month }
}

moment! {
    /// An `xs:gDay`, such as `---31`.
    GDay { day }
}

text_backed! {
    /// An `xs:duration`, such as `P1DT2H`.
    ///
    /// It keeps its text, and is compared by its months and its seconds.
    ///
    /// # Examples
    ///
    /// ```
    /// let hour: lom_runtime::Duration = "PT60M".parse()?;
    /// assert_eq!(hour, "PT1H".parse()?);
    /// assert_eq!(hour.seconds(), 3600);
    /// # Ok::<(), lom_runtime::ParseError>(())
    /// ```
    pub struct Duration;
    view: DurationView = DurationView::parse;
    key: view;
}

impl Duration {
    /// Returns whether the duration is negative.
    pub fn is_negative(&self) -> bool {
        self.view().negative
    }

    /// Returns the years and months as a number of months, without the sign.
    pub fn months(&self) -> i128 {
        self.view().months
    }

    /// Returns the days, hours, minutes and seconds as whole seconds, without the sign.
    pub fn seconds(&self) -> i128 {
        self.view().seconds
    }

    /// Returns the digits after the point in the seconds, without trailing zeros.
    pub fn fraction(&self) -> &str {
        self.view().fraction
    }
}

/// The order is partial: one month is neither longer nor shorter than 30 days.
impl PartialOrd for Duration {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.view().compare(&other.view())
    }
}

impl From<std::time::Duration> for Duration {
    fn from(duration: std::time::Duration) -> Self {
        let fraction = fraction_text(duration.subsec_nanos());
        Self(format!("PT{}{fraction}S", duration.as_secs()).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration as StdDuration;

    #[test]
    fn a_std_duration_gives_valid_text() {
        let cases = [
            (StdDuration::ZERO, "PT0S"),
            (StdDuration::from_secs(100), "PT100S"),
            (StdDuration::from_millis(1050), "PT1.05S"),
            (StdDuration::MAX, "PT18446744073709551615.999999999S"),
        ];
        for (std, text) in cases {
            let duration = Duration::from(std);
            assert_eq!(duration.as_str(), text);
            assert_eq!(duration.seconds(), i128::from(std.as_secs()));
        }
    }

    #[test]
    fn a_time_without_a_zone_is_not_one_in_utc() {
        let local: Time = "12:00:00".parse().unwrap();
        let utc: Time = "12:00:00Z".parse().unwrap();
        assert_ne!(local, utc);
        assert_eq!(local.partial_cmp(&utc), None);
    }
}
