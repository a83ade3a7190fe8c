//! Dates and times (1484.12.3 §5.5.2.1).

use super::{Reason, digits, keeps_text, refusal};
use crate::code;
use lom_runtime::ParseError;
use lom_runtime::xml::trim;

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

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fields {
    year: u16,
    /// The month, day, hour, minute and second.
    units: [u8; 5],
    precision: Precision,
    zone: Option<i16>,
    /// Whether its zone is `+hh` or `-hh`.
    pub has_short_zone: bool,
}

const FORM: &str = "expected `YYYY[-MM[-DD[Thh[:mm[:ss[.s[TZD]]]]]]]`";

/// The separator before each unit, and its name, range and precision.
const UNITS: [(char, &str, u8, u8, Precision); 5] = [
    ('-', "month", 1, 12, Precision::Month),
    ('-', "day", 1, 31, Precision::Day),
    ('T', "hour", 0, 23, Precision::Hour),
    (':', "minute", 0, 59, Precision::Minute),
    (':', "second", 0, 59, Precision::Second),
];

fn two_digits(text: &str) -> Option<(u8, &str)> {
    let (number, rest) = digits(text);
    Some((number.parse().ok().filter(|_| number.len() == 2)?, rest))
}

/// The minutes east of UTC, and whether only hours are given.
fn zone(text: &str) -> Option<(i16, bool)> {
    if text == "Z" {
        return Some((0, false));
    }
    let (hours, rest) =
        two_digits(text.strip_prefix(['+', '-'])?).filter(|(hours, _)| *hours < 24)?;
    let minutes = match rest {
        "" => 0,
        _ => {
            two_digits(rest.strip_prefix(':')?)
                .filter(|(minutes, rest)| *minutes < 60 && rest.is_empty())?
                .0
        }
    };
    let east = i16::from(hours) * 60 + i16::from(minutes);
    Some((
        if text.starts_with('-') { -east } else { east },
        rest.is_empty(),
    ))
}

fn check_day(year: u16, month: u8, day: u8) -> Result<(), Reason> {
    let is_leap = year.is_multiple_of(4)
        && (year < 1582 || !year.is_multiple_of(100) || year.is_multiple_of(400));
    let days = match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    match (year, month, day) {
        _ if day > days => Err(format!("{year:04}-{month:02} has {days} days").into()),
        (1582, 10, 5..=14) => {
            Err("the Gregorian calendar follows 4 October 1582 with 15 October".into())
        }
        _ => Ok(()),
    }
}

pub(crate) fn check(text: &str) -> Result<Fields, Reason> {
    let (year, mut rest) = digits(text);
    let year = year.parse().ok().filter(|_| year.len() == 4).ok_or(FORM)?;
    if year == 0 {
        return Err("years start at 0001".into());
    }
    let mut fields = Fields {
        year,
        units: [0; 5],
        precision: Precision::Year,
        zone: None,
        has_short_zone: false,
    };
    for (slot, (separator, name, least, most, precision)) in fields.units.iter_mut().zip(UNITS) {
        let Some((number, after)) = rest.strip_prefix(separator).and_then(two_digits) else {
            break;
        };
        if !(least..=most).contains(&number) {
            return Err(format!("there is no {name} {number:02}").into());
        }
        (*slot, fields.precision, rest) = (number, precision, after);
    }
    check_day(year, fields.units[0], fields.units[1])?;
    let fraction = rest
        .strip_prefix('.')
        .filter(|_| fields.precision == Precision::Second)
        .map(digits);
    if let Some((_, after)) = fraction.filter(|(fraction, _)| !fraction.is_empty()) {
        (fields.precision, rest) = (Precision::Fraction, after);
    }
    match zone(rest) {
        _ if rest.is_empty() => Ok(fields),
        Some((east, has_short_zone)) if fields.precision == Precision::Fraction => Ok(Fields {
            zone: Some(east),
            has_short_zone,
            ..fields
        }),
        Some(_) if fields.precision >= Precision::Hour => {
            Err("a time zone needs seconds and a fraction before it".into())
        }
        _ => Err(FORM.into()),
    }
}

/// Trims, pads a month or day, takes a space for `T`, and puts in what a time zone needs before it.
pub(crate) fn repair(text: &str) -> Option<String> {
    let text = trim(text);
    let (date, time) = text
        .split_once(['T', 't', ' '])
        .map_or((text, None), |(date, time)| (date, Some(time)));
    let padded = date.split('-').enumerate().map(|(index, unit)| {
        if index > 0 && unit.len() == 1 {
            format!("0{unit}")
        } else {
            unit.into()
        }
    });
    let mut mended = padded.collect::<Vec<String>>().join("-");
    if let Some(time) = time {
        // After the hour alone, as in `10-12`, a sign need not start a zone.
        let (clock, zone) = time.split_at(
            time.find(['Z', 'z', '+', '-'])
                .filter(|&at| at > 2)
                .unwrap_or(time.len()),
        );
        let filler = [":00:00.0", ":00.0", ".0"]
            .get(clock.matches(':').count())
            .filter(|_| !zone.is_empty() && !clock.contains('.'));
        mended += &format!("T{clock}{}", filler.unwrap_or(&""));
        mended += &match zone
            .split_at_checked(3)
            .filter(|(_, minutes)| minutes.len() == 2)
        {
            Some((hours, minutes)) => format!("{hours}:{minutes}"),
            None => zone.to_ascii_uppercase(),
        };
    }
    check(&mended).is_ok().then_some(mended)
}

/// A date, or a date and time, to the precision that it was given with. It keeps its text.
///
/// ```
/// let date: lom::Timestamp = "2001-12".parse()?;
/// assert_eq!((date.year(), date.month(), date.day()), (2001, Some(12), None));
/// assert_eq!(date.precision(), lom::Precision::Month);
/// assert!("1900-02-29".parse::<lom::Timestamp>().is_err());
/// # Ok::<(), lom::ParseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Timestamp {
    text: String,
    fields: Fields,
}

keeps_text!(Timestamp);

impl std::str::FromStr for Timestamp {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let fields = check(text).map_err(|why| refusal(code::DATE, text, "a date", &why))?;
        Ok(Self {
            text: text.into(),
            fields,
        })
    }
}

impl Timestamp {
    fn unit(&self, index: usize) -> Option<u8> {
        (self.fields.precision >= UNITS[index].4).then_some(self.fields.units[index])
    }

    /// The smallest unit that is given.
    pub fn precision(&self) -> Precision {
        self.fields.precision
    }

    /// The year, from 1 to 9999. The calendar is Julian before 15 October 1582.
    pub fn year(&self) -> u16 {
        self.fields.year
    }

    /// The month, from 1.
    pub fn month(&self) -> Option<u8> {
        self.unit(0)
    }

    /// The day of the month, from 1.
    pub fn day(&self) -> Option<u8> {
        self.unit(1)
    }

    /// The hour, from 0 to 23.
    pub fn hour(&self) -> Option<u8> {
        self.unit(2)
    }

    /// The minute.
    pub fn minute(&self) -> Option<u8> {
        self.unit(3)
    }

    /// The whole seconds.
    pub fn second(&self) -> Option<u8> {
        self.unit(4)
    }

    /// The digits after the point in the seconds.
    pub fn fraction(&self) -> Option<&str> {
        self.text.split_once('.').map(|(_, rest)| digits(rest).0)
    }

    /// The time zone, in minutes east of UTC. A time with none is in UTC.
    pub fn zone(&self) -> Option<i16> {
        self.fields.zone
    }
}

#[allow(unused_imports)] // SHIM
pub(crate) use self::repair as mend;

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
        assert_eq!(
            [
                date.month(),
                date.day(),
                date.hour(),
                date.minute(),
                date.second()
            ],
            [2, 3, 4, 5, 6].map(Some)
        );
        assert_eq!((date.fraction(), date.zone()), (Some("070"), Some(-510)));
    }

    #[test]
    fn only_obvious_slips_are_mended() {
        for (text, mended) in [
            ("2020-01-01T10:00:00Z", "2020-01-01T10:00:00.0Z"),
            ("2020-01-01T10:00-0500", "2020-01-01T10:00:00.0-05:00"),
            (" 2012-10-4 10:11:12.5\n", "2012-10-04T10:11:12.5"),
        ] {
            assert_eq!(repair(text).as_deref(), Some(mended));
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
