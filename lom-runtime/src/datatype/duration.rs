//! `xs:duration` (Part 2 §3.2.6).

use super::calendar::{
    MONTHS_PER_YEAR, SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, days_before,
};
use super::scanner::{MAX_DIGITS, Scanner};
use std::cmp::Ordering;

/// A duration, as months and seconds. These stay apart because months differ in length.
///
/// Two views are equal exactly when their values are. The default is zero.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct DurationView<'a> {
    /// Whether the duration is less than zero. It is false for `-P0D`.
    pub negative: bool,
    /// The years and months, in months, without the sign.
    pub months: i128,
    /// The days, hours, minutes and seconds, in whole seconds, without the sign.
    pub seconds: i128,
    /// The digits after the point in the seconds, without trailing zeros.
    pub fraction: &'a str,
}

/// The four dates from which §3.2.6.2 measures durations. They are chosen so that the months after
/// them differ in length as much as possible.
const REFERENCE_DATES: [Month; 4] = [
    Month::new(1696, 9),
    Month::new(1697, 2),
    Month::new(1903, 3),
    Month::new(1903, 7),
];

impl<'a> DurationView<'a> {
    /// Parses text of the form `-PnYnMnDTnHnMn.nS`, in which the sign and each field are optional.
    pub fn parse(text: &'a str) -> Option<Self> {
        let mut scanner = Scanner::new(text);
        let has_minus = scanner.eat("-");
        scanner.require("P")?;

        // At least one field must follow the `P`.
        if scanner.is_at_end() {
            return None;
        }

        let mut duration = Self::default();
        duration.read_date(&mut scanner)?;
        if scanner.eat("T") {
            duration.read_time(&mut scanner)?;
        }

        duration.negative = has_minus && duration != Self::default();
        scanner.is_at_end().then_some(duration)
    }

    fn read_date(&mut self, scanner: &mut Scanner<'a>) -> Option<()> {
        self.months += field(scanner, "Y")? * MONTHS_PER_YEAR;
        self.months += field(scanner, "M")?;
        self.seconds += field(scanner, "D")? * SECONDS_PER_DAY;
        Some(())
    }

    fn read_time(&mut self, scanner: &mut Scanner<'a>) -> Option<()> {
        // At least one field must follow the `T`.
        if scanner.is_at_end() {
            return None;
        }

        self.seconds += field(scanner, "H")? * SECONDS_PER_HOUR;
        self.seconds += field(scanner, "M")? * SECONDS_PER_MINUTE;
        // Only the seconds may have a fraction, so they are not read by `field`.
        if !scanner.is_at_end() {
            self.seconds += number(scanner.digits())?;
            self.fraction = scanner.fraction()?;
            scanner.require("S")?;
        }
        Some(())
    }

    /// Compares two durations, or returns `None` if their order depends on when they start.
    ///
    /// For example, `P1M` has no order with `P30D` (§3.2.6.2).
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let [first, rest @ ..] = REFERENCE_DATES;
        let order = self.compare_from(first, other);
        let all_agree = rest
            .into_iter()
            .all(|start| self.compare_from(start, other) == order);
        all_agree.then_some(order)
    }

    /// Compares the times at which two durations end if both begin at `start`.
    fn compare_from(&self, start: Month, other: &Self) -> Ordering {
        let by_length = || {
            let by_seconds = self.seconds_from(start).cmp(&other.seconds_from(start));
            by_seconds.then_with(|| self.fraction.cmp(other.fraction))
        };
        match (self.negative, other.negative) {
            (false, false) => by_length(),
            (false, true) => Ordering::Greater,
            (true, false) => Ordering::Less,
            (true, true) => by_length().reverse(),
        }
    }

    /// Returns the length in whole seconds, without the sign, if the duration begins at `start`.
    fn seconds_from(&self, start: Month) -> i128 {
        // A negative duration covers the months before the start, which have other lengths.
        let days = if self.negative {
            start.first_day() - start.plus(-self.months).first_day()
        } else {
            start.plus(self.months).first_day() - start.first_day()
        };
        days * SECONDS_PER_DAY + self.seconds
    }
}

/// Reads a number and its designator, such as `3D`.
///
/// An absent field counts as zero, and nothing is read. Returns `None` for a bad number.
fn field(scanner: &mut Scanner<'_>, designator: &str) -> Option<i128> {
    // The digits may belong to a later field, which only the letter after them shows.
    let mut ahead = *scanner;
    let digits = ahead.digits();
    if !ahead.eat(designator) {
        return Some(0);
    }

    *scanner = ahead;
    number(digits)
}

/// Converts digits to a number. Returns `None` if there are none, or too many.
fn number(digits: &str) -> Option<i128> {
    if digits.trim_start_matches('0').len() > MAX_DIGITS {
        return None;
    }
    digits.parse().ok()
}

/// A month of the calendar.
#[derive(Clone, Copy)]
struct Month {
    /// The number of months since January of the year 0.
    index: i128,
}

impl Month {
    const fn new(year: i128, month: i128) -> Self {
        Self {
            index: year * MONTHS_PER_YEAR + month - 1,
        }
    }

    fn plus(self, months: i128) -> Self {
        Self {
            index: self.index + months,
        }
    }

    /// Returns the number of the month's first day, counted from a fixed origin.
    fn first_day(self) -> i128 {
        let year = self.index.div_euclid(MONTHS_PER_YEAR);
        let month = self.index.rem_euclid(MONTHS_PER_YEAR) as u8 + 1;
        days_before(year, month)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Ordering::{Equal, Greater, Less};

    fn duration(text: &str) -> DurationView<'_> {
        DurationView::parse(text).unwrap()
    }

    #[track_caller]
    fn assert_order(a: &str, expected: Option<Ordering>, b: &str) {
        assert_eq!(duration(a).compare(&duration(b)), expected, "{a} and {b}");
        let reversed = expected.map(Ordering::reverse);
        assert_eq!(duration(b).compare(&duration(a)), reversed, "{b} and {a}");
    }

    #[test]
    fn the_fields_add_up_to_months_and_seconds() {
        let expected = DurationView {
            negative: true,
            months: 2 * 12 + 3,
            seconds: ((4 * 24 + 5) * 60 + 6) * 60 + 7,
            fraction: "08",
        };
        assert_eq!(duration("-P2Y3M4DT5H6M7.080S"), expected);
        assert_eq!(duration("-P0Y0DT0.0S"), DurationView::default());
    }

    #[test]
    fn months_carry_into_years_in_both_directions() {
        let september = Month::new(1696, 9);
        assert_eq!(september.first_day(), days_before(1696, 9));
        assert_eq!(september.plus(4).first_day(), days_before(1697, 1));
        assert_eq!(september.plus(-9).first_day(), days_before(1695, 12));
    }

    #[test]
    fn the_largest_fields_do_not_overflow() {
        let n = "9".repeat(MAX_DIGITS);
        let largest = format!("P00{n}Y{n}M{n}DT{n}H{n}M{n}S");
        assert_order(&largest, Some(Greater), "P1Y");
        assert_order(&format!("-{largest}"), Some(Less), "-P1Y");
        assert_eq!(DurationView::parse(&format!("P1{n}Y")), None);
    }

    /// A table in §3.2.6.2 gives the least and the most days in so many months.
    #[test]
    fn months_have_no_order_with_the_days_that_they_may_have() {
        for (months, least, most) in [
            ("P1M", 28, 31),
            ("P2M", 59, 62),
            ("P3M", 89, 92),
            ("P4M", 120, 123),
            ("P5M", 150, 153),
            ("P6M", 181, 184),
            ("P7M", 212, 215),
            ("P8M", 242, 245),
            ("P1Y", 365, 366),
        ] {
            assert_order(months, Some(Greater), &format!("P{}D", least - 1));
            for days in least..=most {
                assert_order(months, None, &format!("P{days}D"));
            }
            assert_order(months, Some(Less), &format!("P{}D", most + 1));
        }
    }

    #[test]
    fn signs_seconds_and_fractions_are_ordered() {
        for (a, order, b) in [
            ("P1Y", Some(Equal), "P12M"),
            ("P1D", Some(Equal), "PT24H"),
            ("-PT1M", Some(Equal), "-PT60.0S"),
            ("-P0D", Some(Equal), "PT0S"),
            ("P1M", Some(Less), "P1MT1S"),
            ("PT1.25S", Some(Less), "PT1.3S"),
            ("PT1.9S", Some(Less), "PT2S"),
            ("-P1Y", Some(Less), "PT1S"),
            ("-PT0.1S", Some(Less), "PT0S"),
            ("-PT1.3S", Some(Less), "-PT1.25S"),
            ("-P1M", Some(Less), "-P27D"),
            ("-P1M", None, "-P28D"),
            ("-P1M", None, "-P31D"),
            ("-P1M", Some(Greater), "-P32D"),
            ("-P5M", Some(Less), "-P149D"),
            ("-P5M", Some(Greater), "-P154D"),
        ] {
            assert_order(a, order, b);
        }
    }
}
