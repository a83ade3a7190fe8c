//! Reads the options that restrict a value: `min`, `max`, the lengths and `pattern`.

use crate::errors::Errors;
use crate::model::{Facet, FacetKind, Number};
use crate::options::{Key, Options, string, ungrouped};
use crate::pattern;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Error, Expr, Lit, LitFloat, RangeLimits, Result, Type, UnOp};

/// The options that this module reads, in the order in which messages list them.
pub(crate) const KEYS: &[Key] = &[
    Key::MIN,
    Key::MAX,
    Key::LENGTH,
    Key::MIN_LENGTH,
    Key::MAX_LENGTH,
    Key::PATTERN,
];

/// Returns the facets that the options put on a value of type `ty`.
pub(crate) fn parse(options: &Options, ty: &Type, errors: &mut Errors) -> Vec<Facet> {
    let mut facets = Vec::new();
    for &key in KEYS {
        if let Some(value) = options.value(key, errors)
            && let Some(kinds) = errors.ok(parse_option(key, value, options, ty))
        {
            let span = value.span();
            facets.extend(kinds.into_iter().map(|kind| Facet { kind, span }));
        }
    }

    check_ranges(&facets, errors);
    facets
}

/// Returns the facets of one option. Only `length` can give more or fewer than one.
fn parse_option(key: Key, value: &Expr, options: &Options, ty: &Type) -> Result<Vec<FacetKind>> {
    let kind = match key {
        Key::MIN => FacetKind::MinInclusive(bound(value, ty)?),
        Key::MAX => FacetKind::MaxInclusive(bound(value, ty)?),
        Key::LENGTH if options.has(Key::MIN_LENGTH) || options.has(Key::MAX_LENGTH) => {
            let message = "`length` cannot stand beside `min_length` or `max_length`";
            return Err(Error::new_spanned(value, message));
        }
        Key::LENGTH => return length(value),
        Key::MIN_LENGTH => FacetKind::MinLength(count(value)?),
        Key::MAX_LENGTH => FacetKind::MaxLength(count(value)?),
        Key::PATTERN => pattern::parse(&string(value)?)?,
        _ => unreachable!("`{key}` is not among the keys of facets"),
    };
    Ok(vec![kind])
}

/// Reports an upper bound that is below the lower one.
fn check_ranges(facets: &[Facet], errors: &mut Errors) {
    // A float is exact enough: rounding can hide a contradiction, but never invents one.
    let approximate = |number: &Number| -> f64 {
        let text = &number.text;
        text.parse().expect("every number literal reads as a float")
    };

    for lower in facets {
        for upper in facets {
            let message = match (&lower.kind, &upper.kind) {
                (FacetKind::MinInclusive(min), FacetKind::MaxInclusive(max))
                    if approximate(min) > approximate(max) =>
                {
                    "`max` is less than `min`"
                }
                (FacetKind::MinLength(min), FacetKind::MaxLength(max)) if min > max => {
                    "the greatest length is less than the least"
                }
                _ => continue,
            };
            errors.push(Error::new(upper.span, message));
        }
    }
}

/// Reads the value of `min` or `max`.
fn bound(value: &Expr, ty: &Type) -> Result<Number> {
    let number = number(value)?;
    let type_name = ty.to_token_stream().to_string();
    if number.is_whole && overflows(&number.text, &type_name) {
        let message = format!("{} is outside the range of `{type_name}`", number.text);
        return Err(Error::new_spanned(value, message));
    }
    Ok(number)
}

/// Returns whether a whole number is outside the range of a primitive integer type.
///
/// A macro sees only the name of a type, so an alias or a newtype is not checked.
fn overflows(number: &str, type_name: &str) -> bool {
    macro_rules! check {
        ($($integer:ident)*) => {
            match type_name {
                $(stringify!($integer) => number.parse::<$integer>().is_err(),)*
                _ => false,
            }
        };
    }
    check!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize)
}

/// Reads the value of `length`: a number or a range.
fn length(value: &Expr) -> Result<Vec<FacetKind>> {
    let Expr::Range(range) = ungrouped(value) else {
        let exact = count(value)?;
        return Ok(vec![
            FacetKind::MinLength(exact),
            FacetKind::MaxLength(exact),
        ]);
    };

    let mut kinds = Vec::new();
    if let Some(start) = &range.start {
        kinds.push(FacetKind::MinLength(count(start)?));
    }
    if let Some(end) = &range.end {
        let end = count(end)?;
        let max = match range.limits {
            RangeLimits::Closed(_) => end,
            RangeLimits::HalfOpen(_) if end > 0 => end - 1,
            RangeLimits::HalfOpen(_) => {
                return Err(Error::new_spanned(value, "this range is empty"));
            }
        };
        kinds.push(FacetKind::MaxLength(max));
    }
    Ok(kinds)
}

/// Reads a length or a number of occurrences.
pub(crate) fn count(value: &Expr) -> Result<u64> {
    if let Ok(number) = number(value)
        && let Ok(count) = number.text.parse()
    {
        return Ok(count);
    }
    let message = "expected a whole number of at least 0";
    Err(Error::new_spanned(value, message))
}

/// Reads an integer or float literal, which may be negated.
pub(crate) fn number(value: &Expr) -> Result<Number> {
    let not_a_number = || Error::new_spanned(value, "expected a number");
    match ungrouped(value) {
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            let mut number = number(&unary.expr)?;
            // The operand may be negative itself, as in `--1` or in the argument of a macro.
            number.text = match number.text.strip_prefix('-') {
                Some(positive) => positive.into(),
                None => format!("-{}", number.text),
            };
            Ok(number)
        }
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(integer) => Ok(Number {
                text: integer.base10_digits().into(),
                is_whole: true,
            }),
            Lit::Float(float) => Ok(Number {
                text: decimal_text(float)?,
                is_whole: false,
            }),
            _ => Err(not_a_number()),
        },
        _ => Err(not_a_number()),
    }
}

/// Returns a float literal as an `xs:decimal`, which has no exponent.
fn decimal_text(float: &LitFloat) -> Result<String> {
    let digits = float.base10_digits();
    if digits.contains(['e', 'E']) {
        let number: f64 = float.base10_parse()?;
        if !number.is_finite() {
            return Err(Error::new_spanned(float, "this number is too large"));
        }
        Ok(number.to_string())
    } else {
        // The digits are kept, because a `Decimal` is more exact than an `f64`.
        Ok(digits.trim_end_matches('.').into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expression(text: &str) -> Expr {
        syn::parse_str(text).unwrap()
    }

    #[test]
    fn a_number_is_written_as_xml_writes_it() {
        let cases = [
            ("1_000", "1000"),
            ("0xFF", "255"),
            ("-3", "-3"),
            ("- -3", "3"),
            ("2.", "2"),
            ("0.10", "0.10"),
            ("1.5e3", "1500"),
        ];
        for (literal, expected) in cases {
            assert_eq!(number(&expression(literal)).unwrap().text, expected);
        }
    }

    #[test]
    fn a_length_becomes_inclusive_bounds() {
        let cases = [
            ("2", "min 2, max 2"),
            ("1..=80", "min 1, max 80"),
            ("1..80", "min 1, max 79"),
            ("3..", "min 3"),
            ("..1", "max 0"),
        ];
        for (literal, expected) in cases {
            let mut bounds = Vec::new();
            for kind in length(&expression(literal)).unwrap() {
                match kind {
                    FacetKind::MinLength(min) => bounds.push(format!("min {min}")),
                    FacetKind::MaxLength(max) => bounds.push(format!("max {max}")),
                    _ => panic!("`{literal}` gave a facet that is no length"),
                }
            }
            assert_eq!(bounds.join(", "), expected);
        }
    }
}
