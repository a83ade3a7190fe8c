//! `xs:duration` (Part 2 §3.2.6).

use super::moment::{MOST_DIGITS, Scanner, day_number};
use std::cmp::Ordering;

/// A duration as months and seconds. Equal values are equal views.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct DurationView<'a> {
    pub negative: bool,
    pub months: i128,
    pub seconds: i128,
    /// The digits after the point, without trailing zeros.
    pub fraction: &'a str,
}

impl<'a> DurationView<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix('-').unwrap_or(text).strip_prefix('P')?;
        let (date, time) = unsigned.split_once('T').unwrap_or((unsigned, ""));
        if unsigned.is_empty() || unsigned.ends_with('T') {
            return None;
        }
        let mut fraction = "";
        let [years, months, days] = fields(date, ["Y", "M", "D"], &mut fraction)?;
        let [hours, minutes, seconds] = fields(time, ["H", "M", "S"], &mut fraction)?;
        let (months, seconds) = (
            years * 12 + months,
            ((days * 24 + hours) * 60 + minutes) * 60 + seconds,
        );
        let negative = text.starts_with('-') && (months, seconds, fraction) != (0, 0, "");
        Some(Self {
            negative,
            months,
            seconds,
            fraction,
        })
    }

    /// §3.2.6.2: ordered only where four chosen starting dates agree.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        if self.negative != other.negative {
            return Some(other.negative.cmp(&self.negative));
        }
        let from = |start: (i128, i128)| {
            let order = self.length_from(start).cmp(&other.length_from(start));
            if self.negative {
                order.reverse()
            } else {
                order
            }
        };
        let order = from((1696, 9));
        [(1697, 2), (1903, 3), (1903, 7)]
            .into_iter()
            .all(|start| from(start) == order)
            .then_some(order)
    }

    fn length_from(&self, (year, month): (i128, i128)) -> (i128, &'a str) {
        let day = |months: i128| day_number(months.div_euclid(12), months.rem_euclid(12) as u8 + 1);
        let start = year * 12 + month - 1;
        let end = if self.negative {
            start - self.months
        } else {
            start + self.months
        };
        (
            (day(end) - day(start)).abs() * 86_400 + self.seconds,
            self.fraction,
        )
    }
}

fn fields<'a>(text: &'a str, designators: [&str; 3], fraction: &mut &'a str) -> Option<[i128; 3]> {
    let (mut rest, mut values) = (text, [0; 3]);
    for (value, designator) in values.iter_mut().zip(designators) {
        let mut s = Scanner(rest);
        let digits = s.digits();
        let part = if designator == "S" { s.fraction()? } else { "" };
        if s.eat(designator).is_some() {
            *value = digits
                .parse()
                .ok()
                .filter(|_| digits.trim_start_matches('0').len() <= MOST_DIGITS)?;
            (rest, *fraction) = (s.0, part);
        }
    }
    rest.is_empty().then_some(values)
}
