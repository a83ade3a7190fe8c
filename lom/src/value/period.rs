//! Durations (1484.12.3 §5.5.3.1).

use super::{Reason, digits, keeps_text, refusal};
use crate::code;
use lom_runtime::ParseError;
use lom_runtime::xml::trim;

/// The digits of the years, months, days, hours, minutes and seconds. The seconds may have a fraction.
type Numbers<'a> = [&'a str; 6];

const DESIGNATORS: [char; 6] = ['Y', 'M', 'D', 'H', 'M', 'S'];

fn is_zero(number: &str) -> bool {
    number.bytes().all(|byte| matches!(byte, b'0' | b'.'))
}

fn numbers(text: &str) -> Option<Numbers<'_>> {
    let (date, time) = text
        .strip_prefix('P')
        .map(|rest| rest.split_once('T').unwrap_or((rest, "")))?;
    let mut numbers = [""; 6];
    for (mut rest, slots) in [(date, 0..3), (time, 3..6)] {
        for slot in slots {
            let (whole, after) = digits(rest);
            let fraction = after
                .strip_prefix('.')
                .map(|after| digits(after).0)
                .filter(|digits| slot == 5 && !digits.is_empty());
            let (number, after) =
                rest.split_at(whole.len() + fraction.map_or(0, |digits| digits.len() + 1));
            if let Some(after) = after
                .strip_prefix(DESIGNATORS[slot])
                .filter(|_| !whole.is_empty())
            {
                (numbers[slot], rest) = (number, after);
            }
        }
        if !rest.is_empty() {
            return None;
        }
    }
    Some(numbers)
}

pub(crate) fn check(text: &str) -> Result<(), Reason> {
    let numbers =
        numbers(text).ok_or("expected `P[yY][mM][dD][T[hH][nM][s[.s]S]]`, such as `PT1H30M`")?;
    if numbers.into_iter().all(is_zero) {
        Err("at least one number must be above zero".into())
    } else if text.contains('T') && numbers[3..].iter().copied().all(is_zero) {
        Err("`T` must be left out where there is no time".into())
    } else {
        Ok(())
    }
}

fn written(numbers: Numbers<'_>) -> String {
    let part = |slot: usize| match numbers[slot].trim_start_matches('0') {
        zero if is_zero(zero) => String::new(),
        number => format!(
            "{}{number}{}",
            if number.starts_with('.') { "0" } else { "" },
            DESIGNATORS[slot]
        ),
    };
    let (date, time): (String, String) = ((0..3).map(part).collect(), (3..6).map(part).collect());
    format!("P{date}{}{time}", if time.is_empty() { "" } else { "T" })
}

/// The numbers of `01:30:00`, or of `0000-00-00T01:30:00` as IMS Meta-data writes it. Without a date before it,
/// `01:30` could be hours or minutes.
fn clock(text: &str) -> Option<Numbers<'_>> {
    let (date, time) = match text.split_once('T') {
        Some(both) => both,
        None if text.matches(':').count() == 2 => ("0000-00-00", text),
        None => (text, "0"),
    };
    let [years, months, days]: [&str; 3] = date.split('-').collect::<Vec<_>>().try_into().ok()?;
    let mut units = time.splitn(3, ':');
    let [hours, minutes, seconds] = [(); 3].map(|()| units.next().unwrap_or("0"));
    let all = [years, months, days, hours, minutes, seconds];
    let is_number = |number: &&str| {
        number.starts_with(|c: char| c.is_ascii_digit())
            && number
                .bytes()
                .all(|byte| matches!(byte, b'0'..=b'9' | b'.'))
    };
    // A day of the calendar says nothing of a length of time.
    let is_length =
        years.len() == 4 && years.starts_with("00") && all[..3].iter().copied().any(is_zero);
    (is_length && all.iter().all(is_number)).then_some(all)
}

/// Trims, mends the case, drops a needless `T`, and reads a clock time.
pub(crate) fn repair(text: &str) -> Option<String> {
    let text = trim(text).to_ascii_uppercase();
    let mended = if check(&text).is_ok() {
        text
    } else {
        written(numbers(&text).or_else(|| clock(&text))?)
    };
    check(&mended).is_ok().then_some(mended)
}

/// A length of time, with each unit as it was given. It keeps its text.
///
/// ```
/// let period: lom::Period = "PT90M".parse()?;
/// assert_eq!((period.hours(), period.minutes()), (0, 90));
/// assert_eq!(period.to_std(), Some(std::time::Duration::from_secs(5400)));
/// # Ok::<(), lom::ParseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Period {
    text: String,
}

keeps_text!(Period);

impl std::str::FromStr for Period {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        check(text).map_err(|why| refusal(code::DURATION, text, "a duration", &why))?;
        Ok(Self { text: text.into() })
    }
}

/// Fails for zero, which LOM cannot write.
impl TryFrom<std::time::Duration> for Period {
    type Error = ParseError;

    fn try_from(duration: std::time::Duration) -> Result<Self, ParseError> {
        let (all, fraction) = (
            duration.as_secs(),
            format!(".{:09}", duration.subsec_nanos()),
        );
        let seconds = format!(
            "{}{}",
            all % 60,
            fraction.trim_end_matches('0').trim_end_matches('.')
        );
        written([
            "",
            "",
            "",
            &(all / 3600).to_string(),
            &(all / 60 % 60).to_string(),
            &seconds,
        ])
        .parse()
    }
}

macro_rules! units {
    ($($name:ident $slot:literal)*) => {$(
        #[doc = concat!("The whole ", stringify!($name), ", or 0. A number beyond `u64::MAX` is given as that.")]
        pub fn $name(&self) -> u64 {
            match digits(numbers(&self.text).unwrap_or_default()[$slot]).0 {
                "" => 0,
                whole => whole.parse().unwrap_or(u64::MAX),
            }
        }
    )*};
}

impl Period {
    units!(years 0 months 1 days 2 hours 3 minutes 4 seconds 5);

    /// The digits after the point in the seconds.
    pub fn fraction(&self) -> Option<&str> {
        self.text.split_once('.').map(|(_, rest)| digits(rest).0)
    }

    /// The length, to the nanosecond. It is `None` if it has years or months, which vary, or is too long.
    pub fn to_std(&self) -> Option<std::time::Duration> {
        let units = [
            (self.days(), 86_400),
            (self.hours(), 3600),
            (self.minutes(), 60),
            (self.seconds(), 1),
        ];
        let seconds: u128 = units
            .into_iter()
            .map(|(count, seconds)| u128::from(count) * seconds)
            .sum();
        let seconds = u64::try_from(seconds)
            .ok()
            .filter(|&seconds| seconds < u64::MAX && self.years() == 0 && self.months() == 0)?;
        Some(std::time::Duration::new(
            seconds,
            format!("{:0<9.9}", self.fraction().unwrap_or(""))
                .parse()
                .ok()?,
        ))
    }
}

#[allow(unused_imports)] // SHIM
pub(crate) use self::repair as mend;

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
    fn clock_times_are_mended_but_not_guessed() {
        for (text, mended) in [
            ("01:30:00", "PT1H30M"),
            ("0000-00-02T00:00:00.5", "P2DT0.5S"),
            ("P1DT", "P1D"),
            ("0000-00-02", "P2D"),
            ("0000-00-00T01:30", "PT1H30M"),
            ("pt10m", "PT10M"),
        ] {
            assert_eq!(repair(text).as_deref(), Some(mended));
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
        let duration = std::time::Duration::from_millis(3_600_250);
        let period = Period::try_from(duration).unwrap();
        assert_eq!(
            (period.as_str(), period.to_std()),
            ("PT1H0.25S", Some(duration))
        );
        assert_eq!("P1M".parse::<Period>().unwrap().to_std(), None);
    }
}
