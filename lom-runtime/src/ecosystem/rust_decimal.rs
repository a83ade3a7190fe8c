//! The decimal numbers of rust_decimal.

use crate::datatype::DecimalView;
use crate::typed::text_content;
use crate::value::macros::try_from;
use crate::value::{Decimal, Integer, Lexeme, ParseError, Printer, Simple};

impl Simple for rust_decimal::Decimal {
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        match Decimal::parse(lexeme) {
            Some(number) => number.try_into().ok(),
            // The text of a float may have an exponent.
            None => Self::from_scientific(lexeme.text).ok(),
        }
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.push(&self.to_string());
    }
}

text_content!(rust_decimal::Decimal);

/// Keeps the zeros at the end, so that `1.50` stays `1.50`.
impl From<rust_decimal::Decimal> for Decimal {
    fn from(number: rust_decimal::Decimal) -> Self {
        number
            .to_string()
            .parse()
            .expect("it prints as digits and a point")
    }
}

try_from! {
    /// Fails if the number has more than 28 or 29 significant digits. It never rounds.
    fn(value: &Decimal) -> rust_decimal::Decimal {
        // Zeros at the end give way if there is no room for them.
        let canonical = || DecimalView::parse(value.as_str()).expect("it is valid").to_string();
        Self::from_str_exact(value.as_str())
            .or_else(|_| Self::from_str_exact(&canonical()))
            .map_err(|_| ParseError::cannot_convert(value, "it has too many digits"))
    }
}

try_from! {
    fn(value: &Integer) -> rust_decimal::Decimal {
        Decimal::from(value.clone()).try_into()
    }
}

try_from! {
    /// Fails if the number is not whole.
    fn(value: &rust_decimal::Decimal) -> Integer {
        value.normalize().to_string().parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ecosystem::testing::{assert_converts, assert_refused};
    use rust_decimal::Decimal as Theirs;

    #[test]
    fn every_spelling_converts_and_keeps_its_scale() {
        assert_converts::<Decimal, _>("-1.50", Theirs::new(-150, 2));
        assert_converts::<Decimal, _>("79228162514264337593543950335", Theirs::MAX);
        assert_converts::<Integer, _>("12", Theirs::new(1200, 2));

        let many_zeros = format!("1.5{}", "0".repeat(40));
        for (text, expected) in [
            ("+1.", "1"),
            (".50", "0.50"),
            ("007", "7"),
            (&many_zeros, "1.5"),
        ] {
            let number = Theirs::try_from(text.parse::<Decimal>().unwrap()).unwrap();
            assert_eq!(number.to_string(), expected);
        }
    }

    #[test]
    fn the_text_of_a_float_is_read_with_its_exponent() {
        let parse = |text| {
            Theirs::parse(Lexeme {
                text,
                scope: &crate::xml::NoScope,
            })
        };
        assert_eq!(
            [parse("1.5E3"), parse("INF")],
            [Some(Theirs::new(1500, 0)), None]
        );
    }

    #[test]
    fn no_digit_is_rounded_away() {
        assert_refused::<Decimal, Theirs>(&[
            "79228162514264337593543950336",
            "0.00000000000000000000000000001",
            "1234567890123456789012345.123456789",
        ]);
        assert!(Integer::try_from(Theirs::new(15, 1)).is_err());
    }
}
