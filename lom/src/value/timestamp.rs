//! Dates and times (IEEE 1484.12.3 §5.5.2.1).
//!
//! These differ from `xs:dateTime`: a value may stop after any unit, a time zone may follow only a
//! fraction of a second, and the calendar is Julian before the Gregorian reform.

use super::reason::{Reason, parse_error};
use super::text::{fraction_digits, impl_as_text, split_digits};
use crate::code;
use lom_runtime::ParseError;
use lom_runtime::xml::trim;
use std::ops::RangeInclusive;
use std::str::FromStr;

const EXPECTED_FORM: &str = "expected `YYYY[-MM[-DD[Thh[:mm[:ss[.s[TZD]]]]]]]`";

/// The year in whose October the Gregorian calendar replaced the Julian one.
const REFORM_YEAR: u16 = 1582;

/// The smallest unit that a [`Timestamp`] gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Precision {
    /// `2001`
    Year,
    /// `2001-12`
    Month,
    /// `2001-12-31`
    Day,
    /// `2001-12-31T23`
    Hour,
    /// `2001-12-31T23:59`
    Minute,
    /// `2001-12-31T23:59:58`
    Second,
    /// `2001-12-31T23:59:58.5`
    Fraction,
}

/// A date, or a date and time, to the precision with which it was given. It keeps its text.
///
/// # Errors
///
/// Parsing fails with [`code::DATE`] unless the text has the form
/// `YYYY[-MM[-DD[Thh[:mm[:ss[.s[TZD]]]]]]]`, and names a day and a time that exist. A time zone
/// needs seconds and a fraction before it, as in `2001-12-31T23:59:00.0Z`.
///
/// # Examples
///
/// ```
/// let date: lom::Timestamp = "2001-12".parse()?;
/// assert_eq!((date.year(), date.month(), date.day()), (2001, Some(12), None));
/// assert_eq!(date.precision(), lom::Precision::Month);
///
/// assert!("1900-02-29".parse::<lom::Timestamp>().is_err());
/// # Ok::<(), lom::ParseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Timestamp {
    text: String,
    fields: Fields,
}

impl_as_text!(Timestamp);

impl Timestamp {
    /// Returns the smallest unit that is given.
    pub fn precision(&self) -> Precision {
        self.fields.precision
    }

    /// Returns the year, from 1 to 9999. The calendar is Julian before 15 October 1582.
    pub fn year(&self) -> u16 {
        self.fields.year
    }

    /// Returns the month, from 1 to 12.
    pub fn month(&self) -> Option<u8> {
        self.fields.month
    }

    /// Returns the day of the month, from 1.
    pub fn day(&self) -> Option<u8> {
        self.fields.day
    }

    /// Returns the hour, from 0 to 23.
    pub fn hour(&self) -> Option<u8> {
        self.fields.hour
    }

    /// Returns the minute, from 0 to 59.
    pub fn minute(&self) -> Option<u8> {
        self.fields.minute
    }

    /// Returns the whole seconds, from 0 to 59.
    pub fn second(&self) -> Option<u8> {
        self.fields.second
    }

    /// Returns the digits after the point in the seconds.
    pub fn fraction(&self) -> Option<&str> {
        fraction_digits(&self.text)
    }

    /// Returns the time zone, in minutes east of UTC. A time that has none is in UTC.
    pub fn zone(&self) -> Option<i16> {
        self.fields.zone
    }
}

impl FromStr for Timestamp {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let fields =
            check(text).map_err(|reason| parse_error(code::DATE, text, "a date", &reason))?;
        Ok(Self {
            text: text.into(),
            fields,
        })
    }
}

/// The parsed parts of a date and time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fields {
    year: u16,
    month: Option<u8>,
    day: Option<u8>,
    hour: Option<u8>,
    minute: Option<u8>,
    second: Option<u8>,
    precision: Precision,
    /// The time zone, in minutes east of UTC.
    zone: Option<i16>,
    /// Whether the time zone has no minutes, as in `+01`.
    pub has_short_zone: bool,
}

/// One of the units of two digits that follow the year.
struct Unit {
    name: &'static str,
    /// The character before the digits.
    separator: char,
    range: RangeInclusive<u8>,
    /// The precision of a value that ends with this unit.
    precision: Precision,
}

impl Unit {
    const MONTH: Self = Self::new("month", '-', 1..=12, Precision::Month);
    const DAY: Self = Self::new("day", '-', 1..=31, Precision::Day);
    const HOUR: Self = Self::new("hour", 'T', 0..=23, Precision::Hour);
    const MINUTE: Self = Self::new("minute", ':', 0..=59, Precision::Minute);
    const SECOND: Self = Self::new("second", ':', 0..=59, Precision::Second);

    const fn new(
        name: &'static str,
        separator: char,
        range: RangeInclusive<u8>,
        precision: Precision,
    ) -> Self {
        Self {
            name,
            separator,
            range,
            precision,
        }
    }
}

/// Checks that a text is a date, or a date and time, and returns its parts.
pub(crate) fn check(text: &str) -> Result<Fields, Reason> {
    let (year, rest) = split_year(text)?;
    let mut fields = Fields {
        year,
        month: None,
        day: None,
        hour: None,
        minute: None,
        second: None,
        precision: Precision::Year,
        zone: None,
        has_short_zone: false,
    };

    let mut rest = fields.read_units(rest)?;
    if let Some(month) = fields.month
        && let Some(day) = fields.day
    {
        check_day(year, month, day)?;
    }

    if fields.precision == Precision::Second
        && let Some((fraction, after)) = rest.strip_prefix('.').map(split_digits)
        && !fraction.is_empty()
    {
        fields.precision = Precision::Fraction;
        rest = after;
    }

    if !rest.is_empty() {
        fields.read_zone(rest)?;
    }
    Ok(fields)
}

impl Fields {
    /// Reads as many of the units from the month to the second as there are, and returns the rest.
    fn read_units<'t>(&mut self, mut rest: &'t str) -> Result<&'t str, Reason> {
        for (unit, field) in [
            (&Unit::MONTH, &mut self.month),
            (&Unit::DAY, &mut self.day),
            (&Unit::HOUR, &mut self.hour),
            (&Unit::MINUTE, &mut self.minute),
            (&Unit::SECOND, &mut self.second),
        ] {
            let digits = rest.strip_prefix(unit.separator);
            let Some((number, after)) = digits.and_then(split_two_digits) else {
                break;
            };
            if !unit.range.contains(&number) {
                return Err(format!("there is no {} {number:02}", unit.name).into());
            }

            *field = Some(number);
            self.precision = unit.precision;
            rest = after;
        }
        Ok(rest)
    }

    /// Reads the end of a text, which can only be a time zone.
    fn read_zone(&mut self, text: &str) -> Result<(), Reason> {
        let zone = parse_zone(text).ok_or(EXPECTED_FORM)?;
        match self.precision {
            Precision::Year | Precision::Month | Precision::Day => Err(EXPECTED_FORM.into()),
            Precision::Hour | Precision::Minute | Precision::Second => {
                Err("a time zone needs seconds and a fraction before it".into())
            }
            Precision::Fraction => {
                self.zone = Some(zone);
                self.has_short_zone = text.len() == "+hh".len();
                Ok(())
            }
        }
    }
}

/// Splits a text after the year with which it must start.
fn split_year(text: &str) -> Result<(u16, &str), Reason> {
    let (digits, rest) = split_digits(text);
    if digits.len() != 4 {
        return Err(EXPECTED_FORM.into());
    }

    match digits.parse().expect("four digits fit in a u16") {
        0 => Err("years start at 0001".into()),
        year => Ok((year, rest)),
    }
}

/// Splits a text after the number with which it starts, if that has exactly two digits.
fn split_two_digits(text: &str) -> Option<(u8, &str)> {
    let (digits, rest) = split_digits(text);
    if digits.len() != 2 {
        return None;
    }
    Some((digits.parse().expect("two digits fit in a u8"), rest))
}

/// Parses `Z`, `±hh` or `±hh:mm` as minutes east of UTC.
fn parse_zone(text: &str) -> Option<i16> {
    if text == "Z" {
        return Some(0);
    }

    let (hours, rest) = split_two_digits(text.strip_prefix(['+', '-'])?)?;
    let (minutes, rest) = match rest.strip_prefix(':') {
        Some(digits) => split_two_digits(digits)?,
        None => (0, rest),
    };
    if hours > 23 || minutes > 59 || !rest.is_empty() {
        return None;
    }

    let offset = i16::from(hours) * 60 + i16::from(minutes);
    Some(if text.starts_with('-') {
        -offset
    } else {
        offset
    })
}

/// Checks that a day exists in the calendar of its time.
fn check_day(year: u16, month: u8, day: u8) -> Result<(), Reason> {
    let days = match month {
        2 if is_leap_year(year) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    if day > days {
        return Err(format!("{year:04}-{month:02} has {days} days").into());
    }

    if year == REFORM_YEAR && month == 10 && (5..=14).contains(&day) {
        return Err("the Gregorian calendar follows 4 October 1582 with 15 October".into());
    }
    Ok(())
}

fn is_leap_year(year: u16) -> bool {
    // The Julian calendar makes no exception for centuries.
    if year > REFORM_YEAR && year.is_multiple_of(100) {
        year.is_multiple_of(400)
    } else {
        year.is_multiple_of(4)
    }
}

/// Repairs white space around a date, a month or day of one digit, a space in place of the `T`, and
/// a time zone that lacks its colon or the units before it.
pub(crate) fn repair(text: &str) -> Option<String> {
    let text = trim(text);
    let repaired = match text.split_once(['T', 't', ' ']) {
        Some((date, time)) => format!("{}T{}", repair_date(date), repair_time(time)),
        None => repair_date(text),
    };
    check(&repaired).is_ok().then_some(repaired)
}

/// Pads the month and the day to two digits. A short year stays, since its century is not known.
fn repair_date(date: &str) -> String {
    let mut units = date.split('-');
    let year = units.next().expect("`split` gives at least one part");

    let mut repaired = year.to_owned();
    for unit in units {
        repaired.push_str(if unit.len() == 1 { "-0" } else { "-" });
        repaired.push_str(unit);
    }
    repaired
}

/// Adds the zeros that a time zone needs before it, and the colon that it needs inside it.
fn repair_time(time: &str) -> String {
    let (clock, zone) = match time.find(['Z', 'z', '+', '-']) {
        // After the hour alone, as in `10-12`, a sign need not start a time zone.
        Some(start) if start > "hh".len() => time.split_at(start),
        _ => return time.to_owned(),
    };

    let zeros = match clock.matches(':').count() {
        _ if clock.contains('.') => "",
        0 => ":00:00.0",
        1 => ":00.0",
        _ => ".0",
    };
    let zone = match zone.split_at_checked("+hh".len()) {
        Some((hours, minutes)) if minutes.len() == "mm".len() => format!("{hours}:{minutes}"),
        _ => zone.to_ascii_uppercase(),
    };
    format!("{clock}{zeros}{zone}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_calendar_is_julian_and_then_gregorian() {
        for text in [
            "1500-02-29",
            "1600-02-29",
            "2000-02-29",
            "1582-10-04",
            "1582-10-15",
            "0001",
            "9999-12-31T23",
        ] {
            assert!(check(text).is_ok(), "{text}");
        }
        for text in [
            "1700-02-29",
            "1501-02-29",
            "1582-10-10",
            "2001-04-31",
            "2001-00",
            "2001-01-01T24",
            "20010",
            "2001Z",
        ] {
            assert!(check(text).is_err(), "{text}");
        }
    }

    #[test]
    fn every_field_is_given_back() {
        let date: Timestamp = "2001-02-03T04:05:06.070-08:30".parse().unwrap();
        assert_eq!((date.month(), date.day()), (Some(2), Some(3)));
        assert_eq!((date.hour(), date.minute()), (Some(4), Some(5)));
        assert_eq!((date.second(), date.fraction()), (Some(6), Some("070")));
        assert_eq!(date.zone(), Some(-510));
    }

    #[test]
    fn only_obvious_slips_are_repaired() {
        for (text, repaired) in [
            ("2020-01-01T10:00:00Z", "2020-01-01T10:00:00.0Z"),
            ("2020-01-01T10:00-0500", "2020-01-01T10:00:00.0-05:00"),
            (" 2012-10-4 10:11:12.5\n", "2012-10-04T10:11:12.5"),
        ] {
            assert_eq!(repair(text).as_deref(), Some(repaired));
        }
        for text in [
            "01/02/2020",
            "1-2-2020",
            "2020-02-30",
            "2020 1",
            "2020-01-01 10-12",
            "2020-01-01Z",
            "2020-01-01T10:00:00+é0",
            "",
        ] {
            assert_eq!(repair(text), None, "{text}");
        }
    }
}
