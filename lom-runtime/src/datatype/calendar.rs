//! Arithmetic in the proleptic Gregorian calendar.

pub(super) const MONTHS_PER_YEAR: i128 = 12;
pub(crate) const SECONDS_PER_MINUTE: i128 = 60;
pub(crate) const SECONDS_PER_HOUR: i128 = 3_600;
pub(crate) const SECONDS_PER_DAY: i128 = 86_400;

fn is_leap_year(year: i128) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

/// Returns the number of days in a month, where January is 1 (Part 2, Appendix E).
pub(crate) fn days_in_month(year: i128, month: u8) -> u8 {
    match month {
        2 if is_leap_year(year) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Returns the number of days from 1 January of the year 1 to the first day of a month.
///
/// The years are counted as integers are, so there is a year 0 before the year 1.
pub(crate) fn days_before(year: i128, month: u8) -> i128 {
    // Division rounds down here, so that the count is also right for negative years.
    let years = year - 1;
    let leap_days = years.div_euclid(4) - years.div_euclid(100) + years.div_euclid(400);

    let days_this_year: i128 = (1..month)
        .map(|earlier| i128::from(days_in_month(year, earlier)))
        .sum();
    years * 365 + leap_days + days_this_year
}

/// Returns the year, month and day that is `days` after 1 January of the year 1. It is the inverse
/// of [`days_before`].
pub(crate) fn date_after(days: i128) -> (i128, u8, u8) {
    const DAYS_IN_400_YEARS: i128 = 146_097;

    // The estimate is never too high, and at most two years too low.
    let mut year = (days * 400).div_euclid(DAYS_IN_400_YEARS);
    while days_before(year + 1, 1) <= days {
        year += 1;
    }
    let month = (1..=12).rfind(|&month| days_before(year, month) <= days);
    let month = month.expect("the year has begun");
    let day = days - days_before(year, month) + 1;
    (
        year,
        month,
        day.try_into().expect("a month has 31 days at most"),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn months_have_their_usual_lengths() {
        let lengths: Vec<u8> = (1..=12).map(|month| days_in_month(2001, month)).collect();
        assert_eq!(lengths, [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
    }

    #[test]
    fn a_century_is_a_leap_year_only_every_400_years() {
        for (year, days) in [(1996, 29), (2002, 28), (1900, 28), (2100, 28), (2000, 29)] {
            assert_eq!(days_in_month(year, 2), days, "{year}");
        }
    }

    #[test]
    fn each_month_starts_where_the_one_before_it_ends() {
        assert_eq!(days_before(1, 1), 0);

        let mut expected = days_before(-800, 1);
        for year in -800..=800 {
            for month in 1..=12 {
                assert_eq!(days_before(year, month), expected, "{year}-{month}");
                expected += i128::from(days_in_month(year, month));
            }
        }
    }

    #[test]
    fn counting_days_can_be_undone() {
        for days in (-150_000..900_000).step_by(29) {
            let (year, month, day) = date_after(days);
            assert!((1..=days_in_month(year, month)).contains(&day));
            assert_eq!(days_before(year, month) + i128::from(day) - 1, days);
        }
    }
}
