//! Comparisons of text that the compiler can evaluate, for the checks of a derive's options.

use std::cmp::Ordering;

pub(super) const fn is_same(left: &str, right: &str) -> bool {
    let (left, right) = (left.as_bytes(), right.as_bytes());
    if left.len() != right.len() {
        return false;
    }
    let mut index = 0;
    while index < left.len() && left[index] == right[index] {
        index += 1;
    }
    index == left.len()
}

pub(super) const fn is_among(text: &str, mut list: &[&str]) -> bool {
    while let [first, rest @ ..] = list {
        if is_same(text, first) {
            return true;
        }
        list = rest;
    }
    false
}

/// Returns how many of the text's bytes are among `wanted`.
pub(super) const fn count_bytes(text: &str, wanted: &[u8]) -> usize {
    let mut count = 0;
    let mut bytes = text.as_bytes();
    while let [byte, rest @ ..] = bytes {
        let mut index = 0;
        while index < wanted.len() && wanted[index] != *byte {
            index += 1;
        }
        if index < wanted.len() {
            count += 1;
        }
        bytes = rest;
    }
    count
}

pub(super) const fn count_chars(text: &str) -> u64 {
    let mut count = 0;
    let mut index = 0;
    while index < text.len() {
        if text.is_char_boundary(index) {
            count += 1;
        }
        index += 1;
    }
    count
}

/// A number of any size in the notation of `xs:decimal`.
#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    is_negative: bool,
    whole: &'a [u8],
    /// The digits after the point, if there is a point.
    fraction: Option<&'a [u8]>,
}

impl<'a> Number<'a> {
    pub(super) const fn parse(text: &'a str) -> Option<Self> {
        let unsigned = match text.as_bytes() {
            [b'+' | b'-', rest @ ..] => rest,
            all => all,
        };
        let digits = count_bytes(text, b"0123456789");
        let points = count_bytes(text, b".");
        if digits == 0 || points > 1 || digits + points != unsigned.len() {
            return None;
        }

        let mut point = 0;
        while point < unsigned.len() && unsigned[point] != b'.' {
            point += 1;
        }
        let (whole, rest) = unsigned.split_at(point);
        Some(Self {
            // `-0` is not below zero.
            is_negative: text.as_bytes()[0] == b'-' && count_bytes(text, b"0") < digits,
            whole,
            fraction: match rest {
                [_, fraction @ ..] => Some(fraction),
                [] => None,
            },
        })
    }

    pub(super) const fn is_whole(self) -> bool {
        self.fraction.is_none()
    }

    pub(super) const fn is_less_than(self, other: Self) -> bool {
        match (self.is_negative, other.is_negative) {
            (false, false) => self.compare_size(other).is_lt(),
            (true, true) => self.compare_size(other).is_gt(),
            (is_negative, _) => is_negative,
        }
    }

    /// Compares the numbers without their signs.
    const fn compare_size(self, other: Self) -> Ordering {
        // Both are padded with zeros to the same width on each side of the point.
        let width = self.whole.len() + other.whole.len();
        let length = width + self.fraction().len() + other.fraction().len();
        let mut index = 0;
        while index < length {
            let left = self.padded_digit(width, index);
            let right = other.padded_digit(width, index);
            if left < right {
                return Ordering::Less;
            }
            if left > right {
                return Ordering::Greater;
            }
            index += 1;
        }
        Ordering::Equal
    }

    const fn fraction(self) -> &'a [u8] {
        match self.fraction {
            Some(digits) => digits,
            None => &[],
        }
    }

    /// Returns a digit of the number as it is written with `width` digits before the point.
    const fn padded_digit(self, width: usize, index: usize) -> u8 {
        let padding = width - self.whole.len();
        if index >= padding && index < width {
            self.whole[index - padding]
        } else if index >= width && index - width < self.fraction().len() {
            self.fraction()[index - width]
        } else {
            b'0'
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_compared_exactly() {
        let ascending = [
            &["-10"][..],
            &["-9.5"],
            &["0", "-0", "+0.00"],
            &["0.1", ".10"],
            &["7", "007", "7."],
            &["18446744073709551614"],
            &["18446744073709551615"],
        ];
        for (row, lefts) in ascending.iter().enumerate() {
            for (column, rights) in ascending.iter().enumerate() {
                for (left, right) in lefts.iter().zip(rights.iter().rev()) {
                    let number = |text| Number::parse(text).unwrap();
                    let is_less = number(left).is_less_than(number(right));
                    assert_eq!(is_less, row < column, "{left} < {right}");
                }
            }
        }
    }

    #[test]
    fn other_text_is_no_number() {
        for text in ["", "-", ".", "1.2.3", "1e3", "--1", "1-", " 1"] {
            assert!(Number::parse(text).is_none(), "{text:?}");
        }
    }
}
