//! The date and time types (Part 2 §3.2.7 to §3.2.14).

use super::Builtin;
use std::cmp::Ordering;

/// The most digits in a year or a field of a duration, so that seconds fit an `i128`.
pub(super) const MOST_DIGITS: usize = 27;

/// A date, a time or both. Fields that its type lacks hold those of 1972-01-01T00:00:00.
#[derive(Debug, Clone, Copy)]
pub struct Moment<'a> {
    pub year: i128,
    pub month: u8,
    pub day: u8,
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    /// The digits after the point, without trailing zeros.
    pub fraction: &'a str,
    /// Minutes east of UTC.
    pub zone: Option<i16>,
}

pub(super) struct Scanner<'a>(pub &'a str);

impl<'a> Scanner<'a> {
    pub fn eat(&mut self, text: &str) -> Option<()> {
        self.0 = self.0.strip_prefix(text)?;
        Some(())
    }

    pub fn digits(&mut self) -> &'a str {
        let digits;
        (digits, self.0) = self
            .0
            .split_at(self.0.bytes().take_while(u8::is_ascii_digit).count());
        digits
    }

    /// An optional point and the digits that must follow it.
    pub fn fraction(&mut self) -> Option<&'a str> {
        if self.eat(".").is_none() {
            return Some("");
        }
        Some(self.digits())
            .filter(|digits| !digits.is_empty())
            .map(|digits| digits.trim_end_matches('0'))
    }

    fn two(&mut self, before: &str, range: std::ops::RangeInclusive<u8>) -> Option<u8> {
        self.eat(before)?;
        Some(self.digits())
            .filter(|digits| digits.len() == 2)?
            .parse()
            .ok()
            .filter(|n| range.contains(n))
    }

    fn year(&mut self) -> Option<i128> {
        let sign = if self.eat("-").is_some() { -1 } else { 1 };
        let digits = self.digits();
        let legal = digits.len() == 4
            || ((5..=MOST_DIGITS).contains(&digits.len()) && !digits.starts_with('0'));
        digits
            .parse::<i128>()
            .ok()
            .filter(|&year| legal && year != 0)
            .map(|year| sign * year)
    }

    fn zone(&mut self) -> Option<i16> {
        if self.eat("Z").is_some() {
            return Some(0);
        }
        let (sign, mark) = if self.0.starts_with('-') {
            (-1, "-")
        } else {
            (1, "+")
        };
        let minutes = i16::from(self.two(mark, 0..=14)?) * 60 + i16::from(self.two(":", 0..=59)?);
        (minutes <= 14 * 60).then_some(sign * minutes)
    }
}

fn days_in_month(year: i128, month: u8) -> u8 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Days from a fixed origin to the first of a month, in the proleptic Gregorian calendar.
pub(super) fn day_number(year: i128, month: u8) -> i128 {
    let before = year - 1;
    let leap_days = before.div_euclid(4) - before.div_euclid(100) + before.div_euclid(400);
    before * 365
        + leap_days
        + (1..month)
            .map(|month| i128::from(days_in_month(year, month)))
            .sum::<i128>()
}

impl<'a> Moment<'a> {
    /// 1972 is a leap year, so that `--02-29` exists.
    pub const ORIGIN: Self = Self {
        year: 1972,
        month: 1,
        day: 1,
        hour: 0,
        minute: 0,
        second: 0,
        fraction: "",
        zone: None,
    };

    pub fn parse(kind: Builtin, text: &'a str) -> Option<Self> {
        use Builtin::{Date, DateTime, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};
        let (mut s, mut moment) = (Scanner(text), Self::ORIGIN);
        match kind {
            DateTime | Date | GYearMonth | GYear => moment.year = s.year()?,
            GMonthDay | GMonth => s.eat("-")?,
            GDay => s.eat("--")?,
            _ => {}
        }
        if matches!(kind, DateTime | Date | GYearMonth | GMonthDay | GMonth) {
            moment.month = s.two("-", 1..=12)?;
        }
        if matches!(kind, DateTime | Date | GMonthDay | GDay) {
            moment.day = s.two("-", 1..=days_in_month(moment.year, moment.month))?;
        }
        if matches!(kind, DateTime | Time) {
            moment.hour = s.two(if kind == Time { "" } else { "T" }, 0..=24)?;
            moment.minute = s.two(":", 0..=59)?;
            moment.second = s.two(":", 0..=59)?;
            moment.fraction = s.fraction()?;
            if moment.hour == 24 && (moment.minute, moment.second, moment.fraction) != (0, 0, "") {
                return None;
            }
            if kind == Time {
                moment.hour %= 24;
            }
        }
        if !s.0.is_empty() {
            moment.zone = Some(s.zone()?);
        }
        s.0.is_empty().then_some(moment)
    }

    /// Its place on the time line, in seconds and a fraction. No zone counts as UTC.
    pub fn instant(&self) -> (i128, &'a str) {
        // XSD 1.0 has no year zero.
        let missing_year = if self.year < 0 { 366 } else { 0 };
        let days = day_number(self.year, self.month) + i128::from(self.day) + missing_year;
        let minutes = (days * 24 + i128::from(self.hour)) * 60 + i128::from(self.minute)
            - i128::from(self.zone.unwrap_or(0));
        (minutes * 60 + i128::from(self.second), self.fraction)
    }

    /// §3.2.7.4: a moment with no zone may be in any, so it is unordered within 14 hours.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let (seconds, fraction) = self.instant();
        let shifted = |by: i128| (seconds + by, fraction).cmp(&other.instant());
        if self.zone.is_some() == other.zone.is_some() {
            return Some(shifted(0));
        }
        Some(shifted(14 * 3600)).filter(|&order| order == shifted(-14 * 3600))
    }
}
