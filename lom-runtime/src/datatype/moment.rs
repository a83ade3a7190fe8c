//! The eight date and time types (Part 2 §3.2.7 to §3.2.14).

use super::calendar::{
    SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, days_before, days_in_month,
};
use super::scanner::{MAX_DIGITS, Scanner};
use crate::tables::Builtin;
use std::cmp::Ordering;
use std::ops::RangeInclusive;

/// The farthest that a time zone may be from UTC, in minutes (§3.2.7.3).
const MAX_ZONE: i16 = 14 * 60;

/// A value of any of the date and time types.
///
/// The fields that its type lacks hold those of 1972-01-01T00:00:00.
#[derive(Debug, Clone, Copy)]
pub struct Moment<'a> {
    /// The year. It is never 0: the year before 1 is -1.
    pub year: i128,
    /// The month, from 1.
    pub month: u8,
    /// The day of the month, from 1.
    pub day: u8,
    /// The hour. In an `xs:dateTime` it may be 24, which is the start of the next day.
    pub hour: u8,
    /// The minute.
    pub minute: u8,
    /// The whole seconds.
    pub second: u8,
    /// The digits after the point in the seconds, without trailing zeros.
    pub fraction: &'a str,
    /// The time zone, in minutes east of UTC.
    pub zone: Option<i16>,
}

/// A point on the time line. The derived order is the order in time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant<'a> {
    /// The whole seconds since the start of the day before 0001-01-01, in UTC.
    pub seconds: i128,
    /// The digits after the point in the seconds, without trailing zeros.
    pub fraction: &'a str,
}

impl Instant<'_> {
    fn plus(self, seconds: i128) -> Self {
        Self {
            seconds: self.seconds + seconds,
            ..self
        }
    }
}

impl<'a> Moment<'a> {
    /// The fields that a type lacks. The year is a leap year so that `--02-29` exists, and the
    /// month has 31 days so that `---31` does.
    const ORIGIN: Self = Self {
        year: 1972,
        month: 1,
        day: 1,
        hour: 0,
        minute: 0,
        second: 0,
        fraction: "",
        zone: None,
    };

    /// Parses a value of `kind`, which is one of the date and time types.
    pub fn parse(kind: Builtin, text: &'a str) -> Option<Self> {
        Self::parse_unchecked(kind, text).filter(Self::exists)
    }

    /// Returns whether XSD 1.0 has this day and this second.
    fn exists(&self) -> bool {
        self.day <= days_in_month(self.year, self.month) && self.second < 60
    }

    /// Like [`parse`](Self::parse), but allows two things that other calendars have: a leap second,
    /// and 29 February in any year.
    pub fn parse_unchecked(kind: Builtin, text: &'a str) -> Option<Self> {
        debug_assert!(kind.is_moment(), "{kind:?} is not a date or time type");

        let mut scanner = Scanner::new(text);
        let mut moment = Self::ORIGIN;
        moment.read_date(kind, &mut scanner)?;

        if kind == Builtin::DateTime {
            scanner.require("T")?;
            moment.read_time(&mut scanner)?;
        } else if kind == Builtin::Time {
            moment.read_time(&mut scanner)?;
            // A time has no next day, so 24:00:00 is the same as 00:00:00.
            moment.hour %= 24;
        }

        if !scanner.is_at_end() {
            moment.zone = Some(zone(&mut scanner)?);
        }
        scanner.is_at_end().then_some(moment)
    }

    /// Reads those of the year, the month and the day that `kind` has.
    fn read_date(&mut self, kind: Builtin, scanner: &mut Scanner<'a>) -> Option<()> {
        use Builtin::{Date, DateTime, GDay, GMonth, GMonthDay, GYear, GYearMonth};

        // A hyphen stands in for each field that is left out at the start, as in `---31`.
        match kind {
            DateTime | Date | GYearMonth | GYear => self.year = year(scanner)?,
            GMonthDay | GMonth => scanner.require("-")?,
            GDay => scanner.require("--")?,
            _ => {}
        }
        if matches!(kind, DateTime | Date | GYearMonth | GMonthDay | GMonth) {
            scanner.require("-")?;
            self.month = two_digits(scanner, 1..=12)?;
        }
        if matches!(kind, DateTime | Date | GMonthDay | GDay) {
            scanner.require("-")?;
            self.day = two_digits(scanner, 1..=days_in_month(Self::ORIGIN.year, self.month))?;
        }
        Some(())
    }

    /// Reads `hh:mm:ss` and an optional fraction.
    fn read_time(&mut self, scanner: &mut Scanner<'a>) -> Option<()> {
        self.hour = two_digits(scanner, 0..=24)?;
        scanner.require(":")?;
        self.minute = two_digits(scanner, 0..=59)?;
        scanner.require(":")?;
        self.second = two_digits(scanner, 0..=60)?;
        self.fraction = scanner.fraction()?;

        // The hour 24 is allowed only in 24:00:00 (§3.2.7.1).
        let is_on_the_hour = self.minute == 0 && self.second == 0 && self.fraction.is_empty();
        (self.hour < 24 || is_on_the_hour).then_some(())
    }

    /// Returns the point in time at which this value starts. No time zone counts as UTC.
    pub fn to_instant(self) -> Instant<'a> {
        // `days_before` counts a year 0, which is a leap year and which XSD 1.0 does not have.
        const DAYS_IN_YEAR_ZERO: i128 = 366;

        let mut days = days_before(self.year, self.month) + i128::from(self.day);
        if self.year.is_negative() {
            days += DAYS_IN_YEAR_ZERO;
        }

        let minutes = i128::from(self.minute) - i128::from(self.zone.unwrap_or(0));
        let seconds = days * SECONDS_PER_DAY
            + i128::from(self.hour) * SECONDS_PER_HOUR
            + minutes * SECONDS_PER_MINUTE
            + i128::from(self.second);
        Instant {
            seconds,
            fraction: self.fraction,
        }
    }

    /// Compares two values of one type, or returns `None` if they have no order (§3.2.7.4).
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let this = self.to_instant();
        let that = other.to_instant();
        if self.zone.is_some() == other.zone.is_some() {
            return Some(this.cmp(&that));
        }

        // The value that has no zone could be in any, so the order must hold at both extremes.
        let margin = i128::from(MAX_ZONE) * SECONDS_PER_MINUTE;
        let at_earliest = this.plus(-margin).cmp(&that);
        let at_latest = this.plus(margin).cmp(&that);
        (at_earliest == at_latest).then_some(at_earliest)
    }
}

/// Reads a number that has exactly two digits and lies in `range`.
fn two_digits(scanner: &mut Scanner<'_>, range: RangeInclusive<u8>) -> Option<u8> {
    let &[tens, ones] = scanner.digits().as_bytes() else {
        return None;
    };
    let number = (tens - b'0') * 10 + (ones - b'0');
    range.contains(&number).then_some(number)
}

/// Reads a year and its optional minus sign.
fn year(scanner: &mut Scanner<'_>) -> Option<i128> {
    let is_negative = scanner.eat("-");
    let digits = scanner.digits();

    // Leading zeros may only pad a year to four digits, and there is no year 0000 (§3.2.7.1).
    let is_legal = match digits.len() {
        4 => digits != "0000",
        5..=MAX_DIGITS => !digits.starts_with('0'),
        _ => false,
    };
    if !is_legal {
        return None;
    }

    let year: i128 = digits.parse().expect("`MAX_DIGITS` digits fit in an i128");
    Some(if is_negative { -year } else { year })
}

/// Reads `Z`, `+hh:mm` or `-hh:mm`, and returns the minutes east of UTC.
fn zone(scanner: &mut Scanner<'_>) -> Option<i16> {
    if scanner.eat("Z") {
        return Some(0);
    }

    let is_west = scanner.eat("-");
    if !is_west {
        scanner.require("+")?;
    }
    let hours = two_digits(scanner, 0..=14)?;
    scanner.require(":")?;
    let minutes = two_digits(scanner, 0..=59)?;

    let offset = i16::from(hours) * 60 + i16::from(minutes);
    if offset > MAX_ZONE {
        return None;
    }
    Some(if is_west { -offset } else { offset })
}

#[cfg(test)]
mod tests {
    use super::*;
    use Ordering::{Equal, Less};

    fn date_time(text: &str) -> Moment<'_> {
        Moment::parse(Builtin::DateTime, text).unwrap()
    }

    #[track_caller]
    fn assert_order(kind: Builtin, a: &str, expected: Option<Ordering>, b: &str) {
        let first = Moment::parse(kind, a).unwrap();
        let second = Moment::parse(kind, b).unwrap();
        assert_eq!(first.compare(&second), expected, "{a} and {b}");
        let reversed = expected.map(Ordering::reverse);
        assert_eq!(second.compare(&first), reversed, "{b} and {a}");
    }

    #[test]
    fn every_field_is_read() {
        let moment = date_time("-12345-06-17T18:29:41.250-05:30");
        assert_eq!((moment.year, moment.month, moment.day), (-12345, 6, 17));
        assert_eq!((moment.hour, moment.minute, moment.second), (18, 29, 41));
        assert_eq!((moment.fraction, moment.zone), ("25", Some(-330)));

        assert_eq!(date_time("2001-01-01T00:00:00Z").zone, Some(0));
        assert_eq!(date_time("2001-01-01T00:00:00+14:00").zone, Some(840));
        assert_eq!(date_time("2001-01-01T00:00:00").zone, None);
    }

    #[test]
    fn instants_are_as_far_apart_as_in_unix_time() {
        let epoch = date_time("1970-01-01T00:00:00Z").to_instant();
        let billennium = date_time("2001-09-09T03:46:40+02:00").to_instant();
        assert_eq!(billennium.seconds - epoch.seconds, 1_000_000_000);
    }

    #[test]
    fn the_largest_year_does_not_overflow() {
        let year = "9".repeat(MAX_DIGITS);
        assert_order(Builtin::GYear, &format!("-{year}"), Some(Less), &year);
        assert!(Moment::parse(Builtin::GYear, &format!("1{year}")).is_none());
    }

    #[test]
    fn date_times_are_ordered_on_the_time_line() {
        for (a, order, b) in [
            ("2000-01-15T00:00:00", Less, "2000-02-15T00:00:00"),
            ("2000-01-01T00:00:59.9", Less, "2000-01-01T00:01:00"),
            ("2000-01-01T00:00:00.25", Less, "2000-01-01T00:00:00.3"),
            ("2000-01-01T00:00:00.50", Equal, "2000-01-01T00:00:00.5"),
            ("2000-03-04T23:00:00+03:00", Equal, "2000-03-04T20:00:00Z"),
            ("2000-01-01T12:00:00+01:00", Less, "2000-01-01T11:30:00Z"),
            ("1999-12-31T24:00:00", Equal, "2000-01-01T00:00:00"),
            // February has a 29th day in 2000, but not in 1900.
            ("2000-02-28T24:00:00", Less, "2000-03-01T00:00:00"),
            ("1900-02-28T24:00:00", Equal, "1900-03-01T00:00:00"),
            // There is no year 0.
            ("-0001-12-31T24:00:00", Equal, "0001-01-01T00:00:00"),
            ("-0002-12-31T00:00:00", Less, "-0001-01-01T00:00:00"),
        ] {
            assert_order(Builtin::DateTime, a, Some(order), b);
        }
    }

    #[test]
    fn a_value_without_a_zone_has_no_order_within_fourteen_hours() {
        for (a, order, b) in [
            // The examples of §3.2.7.4.
            ("2000-01-15T12:00:00", Some(Less), "2000-01-16T12:00:00Z"),
            ("2000-01-01T12:00:00", None, "1999-12-31T23:00:00Z"),
            ("2000-01-16T12:00:00", None, "2000-01-16T12:00:00Z"),
            ("2000-01-16T00:00:00", None, "2000-01-16T12:00:00Z"),
            // Both ends of the margin.
            ("2000-01-01T00:00:00", None, "2000-01-01T14:00:00Z"),
            ("2000-01-01T00:00:00", Some(Less), "2000-01-01T14:00:00.1Z"),
            ("2000-01-01T00:00:00Z", None, "2000-01-01T14:00:00"),
            ("2000-01-01T00:00:00Z", Some(Less), "2000-01-01T14:00:00.1"),
        ] {
            assert_order(Builtin::DateTime, a, order, b);
        }
    }

    #[test]
    fn the_other_types_are_ordered_by_their_starting_instants() {
        for (kind, a, order, b) in [
            (Builtin::Time, "24:00:00", Some(Equal), "00:00:00"),
            (Builtin::Time, "13:20:00-05:00", Some(Equal), "18:20:00Z"),
            (Builtin::Time, "09:59:59", Some(Less), "10:00:00"),
            (
                Builtin::Date,
                "2002-10-10+13:00",
                Some(Equal),
                "2002-10-09-11:00",
            ),
            (Builtin::Date, "2002-10-10", None, "2002-10-10Z"),
            (Builtin::GYearMonth, "1999-12", Some(Less), "2000-01"),
            (Builtin::GYear, "9999", Some(Less), "10000"),
            (Builtin::GMonthDay, "--02-29", Some(Less), "--03-01"),
            (Builtin::GDay, "---30", Some(Less), "---31"),
            (Builtin::GMonth, "--09", Some(Less), "--10"),
        ] {
            assert_order(kind, a, order, b);
        }
    }
}
