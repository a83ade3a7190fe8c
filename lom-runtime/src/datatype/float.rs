//! `xs:float` and `xs:double` (Part 2 §3.2.4 and §3.2.5).

use super::decimal::DecimalView;
use crate::tables::Builtin;
use std::str::FromStr;

/// Parses an `xs:float` as an `f32`, or an `xs:double` as an `f64`.
pub fn parse_float<F: FromStr>(text: &str) -> Option<F> {
    // Rust also reads `inf`, `+INF` and `nan`, which XSD 1.0 does not, so check the form first.
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let is_number =
        DecimalView::parse(mantissa).is_some() && DecimalView::parse_integer(exponent).is_some();

    if is_number || matches!(text, "INF" | "-INF" | "NaN") {
        text.parse().ok()
    } else {
        None
    }
}

/// Parses a value of either type. An `xs:float` is first rounded to single precision.
pub(super) fn value(builtin: Builtin, text: &str) -> Option<f64> {
    if builtin == Builtin::Float {
        parse_float::<f32>(text).map(f64::from)
    } else {
        parse_float(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mantissa_is_scaled_by_the_exponent() {
        for (text, expected) in [
            ("-1E4", -10_000.0),
            ("12.5e-2", 0.125),
            (".5E+1", 5.0),
            ("INF", f64::INFINITY),
            ("-INF", f64::NEG_INFINITY),
        ] {
            assert_eq!(parse_float(text), Some(expected), "{text}");
        }
        assert!(parse_float("NaN").is_some_and(f64::is_nan));
    }

    #[test]
    fn a_float_has_24_bits_and_a_double_has_more() {
        assert_eq!(value(Builtin::Float, "16777217"), Some(16_777_216.0));
        assert_eq!(value(Builtin::Double, "16777217"), Some(16_777_217.0));
    }
}
