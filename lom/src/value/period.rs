//! Durations (IEEE 1484.12.3 §5.5.3.1).
//!
//! These differ from `xs:duration`: there is no sign, and the length must be above zero.

use super::reason::{Reason, parse_error};
use super::text::{fraction_digits, impl_as_text, split_digits};
use crate::code;
use lom_runtime::ParseError;
use lom_runtime::xml::trim;
use std::str::FromStr;
use std::time::Duration;

const EXPECTED_FORM: &str = "expected `P[yY][mM][dD][T[hH][nM][s[.s]S]]`, such as `PT1H30M`";

const SECONDS_PER_MINUTE: u64 = 60;
const SECONDS_PER_HOUR: u64 = 3_600;
const SECONDS_PER_DAY: u64 = 86_400;

/// A length of time, such as `PT1H30M`. It keeps its text, and each unit as it was given.
///
/// # Errors
///
/// Parsing fails with [`code::DURATION`] unless the text has the form
/// `P[yY][mM][dD][T[hH][nM][s[.s]S]]`. At least one number must be above zero, and if there is a
/// `T`, so must one after it.
///
/// # Examples
///
/// ```
/// let period: lom::Period = "PT90M".parse()?;
/// assert_eq!((period.hours(), period.minutes()), (0, 90));
/// assert_eq!(period.to_std(), Some(std::time::Duration::from_secs(5400)));
///
/// assert!("PT0S".parse::<lom::Period>().is_err());
/// # Ok::<(), lom::ParseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Period {
    /// This always passes [`check`].
    text: String,
}

impl_as_text!(Period);

impl Period {
    fn numbers(&self) -> Numbers<'_> {
        Numbers::parse(&self.text).expect("the text of a period has been checked")
    }

    /// Returns the years, or 0. A larger number than `u64::MAX` is returned as `u64::MAX`.
    pub fn years(&self) -> u64 {
        whole_part(self.numbers().years)
    }

    /// Returns the months, or 0. A larger number than `u64::MAX` is returned as `u64::MAX`.
    pub fn months(&self) -> u64 {
        whole_part(self.numbers().months)
    }

    /// Returns the days, or 0. A larger number than `u64::MAX` is returned as `u64::MAX`.
    pub fn days(&self) -> u64 {
        whole_part(self.numbers().days)
    }

    /// Returns the hours, or 0. A larger number than `u64::MAX` is returned as `u64::MAX`.
    pub fn hours(&self) -> u64 {
        whole_part(self.numbers().hours)
    }

    /// Returns the minutes, or 0. A larger number than `u64::MAX` is returned as `u64::MAX`.
    pub fn minutes(&self) -> u64 {
        whole_part(self.numbers().minutes)
    }

    /// Returns the whole seconds, or 0. A larger number than `u64::MAX` is returned as `u64::MAX`.
    pub fn seconds(&self) -> u64 {
        whole_part(self.numbers().seconds)
    }

    /// Returns the digits after the point in the seconds.
    pub fn fraction(&self) -> Option<&str> {
        fraction_digits(&self.text)
    }

    /// Returns the length of time, cut off at the nanosecond.
    ///
    /// Returns `None` if the period has years or months, whose lengths vary, or if it is too long.
    pub fn to_std(&self) -> Option<Duration> {
        if self.years() > 0 || self.months() > 0 {
            return None;
        }

        let seconds = self
            .seconds()
            .saturating_add(self.minutes().saturating_mul(SECONDS_PER_MINUTE))
            .saturating_add(self.hours().saturating_mul(SECONDS_PER_HOUR))
            .saturating_add(self.days().saturating_mul(SECONDS_PER_DAY));
        // Every step saturates, so this value stands for any that is too large.
        if seconds == u64::MAX {
            return None;
        }

        // Cut or padded to nine digits, the fraction is a number of nanoseconds.
        let nanoseconds = format!("{:0<9.9}", self.fraction().unwrap_or(""));
        let nanoseconds = nanoseconds.parse().expect("nine digits fit in a u32");
        Some(Duration::new(seconds, nanoseconds))
    }
}

impl FromStr for Period {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        check(text).map_err(|reason| parse_error(code::DURATION, text, "a duration", &reason))?;
        Ok(Self { text: text.into() })
    }
}

/// Writes a duration in hours, minutes and seconds. It fails for zero, which LOM does not allow.
impl TryFrom<Duration> for Period {
    type Error = ParseError;

    fn try_from(duration: Duration) -> Result<Self, ParseError> {
        let total = duration.as_secs();
        let hours = total / SECONDS_PER_HOUR;
        let minutes = total % SECONDS_PER_HOUR / SECONDS_PER_MINUTE;
        let seconds = format!(
            "{}.{:09}",
            total % SECONDS_PER_MINUTE,
            duration.subsec_nanos()
        );

        let numbers = Numbers {
            hours: &hours.to_string(),
            minutes: &minutes.to_string(),
            seconds: seconds.trim_end_matches('0').trim_end_matches('.'),
            ..Numbers::default()
        };
        numbers.to_text().parse()
    }
}

/// Checks that a text is a duration.
pub(crate) fn check(text: &str) -> Result<(), Reason> {
    let numbers = Numbers::parse(text).ok_or(EXPECTED_FORM)?;
    if numbers.has_time() {
        return Ok(());
    }

    if !numbers.has_date() {
        Err("at least one number must be above zero".into())
    } else if text.contains('T') {
        Err("`T` must be left out where there is no time".into())
    } else {
        Ok(())
    }
}

/// Repairs white space around a duration, its case, a needless `T`, and the form of a clock time.
pub(crate) fn repair(text: &str) -> Option<String> {
    let text = trim(text).to_ascii_uppercase();
    if check(&text).is_ok() {
        return Some(text);
    }

    let numbers = Numbers::parse(&text).or_else(|| Numbers::parse_clock(&text))?;
    let repaired = numbers.to_text();
    check(&repaired).is_ok().then_some(repaired)
}

/// The digits of each unit of a duration. A unit that is left out has none.
#[derive(Clone, Copy, Default)]
struct Numbers<'a> {
    years: &'a str,
    months: &'a str,
    days: &'a str,
    hours: &'a str,
    minutes: &'a str,
    /// This may have a point and a fraction.
    seconds: &'a str,
}

impl<'a> Numbers<'a> {
    /// Parses the standard form, but does not require any number to be above zero.
    fn parse(text: &'a str) -> Option<Self> {
        let units = text.strip_prefix('P')?;
        let (mut date, mut time) = units.split_once('T').unwrap_or((units, ""));

        // Each call consumes its unit, so the fields must stay in this order.
        let numbers = Self {
            years: take_number(&mut date, 'Y'),
            months: take_number(&mut date, 'M'),
            days: take_number(&mut date, 'D'),
            hours: take_number(&mut time, 'H'),
            minutes: take_number(&mut time, 'M'),
            seconds: take_number(&mut time, 'S'),
        };
        (date.is_empty() && time.is_empty()).then_some(numbers)
    }

    /// Parses `01:30:00`, or `0000-00-00T01:30:00`, which is how IMS Meta-data writes a duration.
    fn parse_clock(text: &'a str) -> Option<Self> {
        // With no date before it, `01:30` could start with hours or with minutes, so it is refused.
        let (date, time) = match text.split_once('T') {
            Some(date_and_time) => date_and_time,
            None if text.matches(':').count() == 2 => ("0000-00-00", text),
            None => (text, "0"),
        };

        let [years, months, days] = date.split('-').collect::<Vec<_>>()[..] else {
            return None;
        };
        // A day of the calendar, such as `2001-01-01`, is a point in time and not a length of time.
        let could_be_a_day = !is_zero(years) && !is_zero(months) && !is_zero(days);
        if years.len() != 4 || !years.starts_with("00") || could_be_a_day {
            return None;
        }

        let mut units = time.splitn(3, ':');
        let hours = units.next().expect("`splitn` gives at least one part");
        let minutes = units.next().unwrap_or("0");
        let seconds = units.next().unwrap_or("0");
        if ![years, months, days, hours, minutes, seconds]
            .into_iter()
            .all(is_number)
        {
            return None;
        }

        Some(Self {
            years,
            months,
            days,
            hours,
            minutes,
            seconds,
        })
    }

    fn has_date(&self) -> bool {
        !(is_zero(self.years) && is_zero(self.months) && is_zero(self.days))
    }

    fn has_time(&self) -> bool {
        !(is_zero(self.hours) && is_zero(self.minutes) && is_zero(self.seconds))
    }

    /// Writes the standard form, without the units that are zero.
    fn to_text(self) -> String {
        let mut text = String::from("P");
        push_number(&mut text, self.years, 'Y');
        push_number(&mut text, self.months, 'M');
        push_number(&mut text, self.days, 'D');

        if self.has_time() {
            text.push('T');
            push_number(&mut text, self.hours, 'H');
            push_number(&mut text, self.minutes, 'M');
            push_number(&mut text, self.seconds, 'S');
        }
        text
    }
}

/// Takes a number and its designator off the start of a text, and returns the number.
///
/// If the text starts with anything else, it stays as it is, and the number is empty.
fn take_number<'a>(text: &mut &'a str, designator: char) -> &'a str {
    let (whole, mut rest) = split_digits(text);
    if whole.is_empty() {
        return "";
    }

    // Only the seconds may have a fraction.
    if designator == 'S'
        && let Some((fraction, after)) = rest.strip_prefix('.').map(split_digits)
        && !fraction.is_empty()
    {
        rest = after;
    }

    let Some(after) = rest.strip_prefix(designator) else {
        return "";
    };
    let number = &text[..text.len() - rest.len()];
    *text = after;
    number
}

/// Appends a number, without its leading zeros, and its designator. Zero is left out.
fn push_number(text: &mut String, number: &str, designator: char) {
    if is_zero(number) {
        return;
    }

    let number = number.trim_start_matches('0');
    if number.starts_with('.') {
        text.push('0');
    }
    text.push_str(number);
    text.push(designator);
}

/// Returns whether a text starts with a digit, and has only digits and points.
fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.'))
}

/// Returns whether a number is zero or is left out.
fn is_zero(number: &str) -> bool {
    number.bytes().all(|byte| matches!(byte, b'0' | b'.'))
}

/// Converts the digits before any point, up to `u64::MAX`.
fn whole_part(number: &str) -> u64 {
    match split_digits(number) {
        ("", _) => 0,
        // Digits can fail to parse only because there are too many.
        (digits, _) => digits.parse().unwrap_or(u64::MAX),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_is_positive_and_has_a_t_only_before_a_time() {
        for text in [
            "P1Y",
            "P1M",
            "PT1M",
            "PT0H1M0S",
            "PT0.5S",
            "P1Y2M3DT4H5M6.7S",
        ] {
            assert_eq!(check(text), Ok(()), "{text}");
        }
        for text in [
            "P", "PT", "PT0S", "P1DT", "P1DT0H", "-P1D", "P1W", "P1M1Y", "PT1.5H", "PT1.S", "PTS",
            "P1DTT1H",
        ] {
            assert!(check(text).is_err(), "{text}");
        }
    }

    #[test]
    fn clock_times_are_repaired_but_not_guessed() {
        for (text, repaired) in [
            ("01:30:00", "PT1H30M"),
            ("0000-00-02T00:00:00.5", "P2DT0.5S"),
            ("P1DT", "P1D"),
            ("0000-00-02", "P2D"),
            ("0000-00-00T01:30", "PT1H30M"),
            ("pt10m", "PT10M"),
        ] {
            assert_eq!(repair(text).as_deref(), Some(repaired));
        }
        for text in [
            "01:30",
            "90",
            "00:00:00",
            "2001-01-01T10:00:00",
            "0001-01-01T01:30:00",
            "99-12-00T10:00:00",
            "1.5:00:00",
            "1:2:x",
        ] {
            assert_eq!(repair(text), None, "{text}");
        }
    }

    #[test]
    fn it_converts_to_and_from_the_standard_duration() {
        let duration = Duration::from_millis(3_600_250);
        let period = Period::try_from(duration).unwrap();
        assert_eq!(period.as_str(), "PT1H0.25S");
        assert_eq!(period.to_std(), Some(duration));
        assert!(Period::try_from(Duration::ZERO).is_err());

        for text in ["P1Y", "P1M", "P999999999999999D", "PT99999999999999999999S"] {
            assert_eq!(text.parse::<Period>().unwrap().to_std(), None, "{text}");
        }
    }
}
