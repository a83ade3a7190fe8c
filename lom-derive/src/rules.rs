//! The constraints on a value: `min`, `max`, lengths and `pattern`.

use crate::options::{Errors, Options, ungrouped};
use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprLit, Lit, RangeLimits, Result, Type, UnOp};

pub const KEYS: &[&str] = &[
    "min",
    "max",
    "length",
    "min_length",
    "max_length",
    "pattern",
];

/// A number as XML writes it.
pub struct Number {
    pub text: String,
    pub is_whole: bool,
}

pub enum Rule {
    Min(Number),
    Max(Number),
    MinLength(u64),
    MaxLength(u64),
    Pattern { source: String, translated: String },
}

fn number(value: &Expr) -> Result<Number> {
    match ungrouped(value) {
        Expr::Unary(negation) if matches!(negation.op, UnOp::Neg(_)) => {
            number(&negation.expr).map(|number| Number {
                text: format!("-{}", number.text).replace("--", ""),
                ..number
            })
        }
        Expr::Lit(ExprLit {
            lit: Lit::Int(int), ..
        }) => Ok(Number {
            text: int.base10_digits().into(),
            is_whole: true,
        }),
        Expr::Lit(ExprLit {
            lit: Lit::Float(float),
            ..
        }) => {
            let digits = float.base10_digits();
            // `xs:decimal` has no exponent.
            let text = if digits.contains(['e', 'E']) {
                float.base10_parse::<f64>()?.to_string()
            } else {
                digits.trim_end_matches('.').into()
            };
            Ok(Number {
                text,
                is_whole: false,
            })
        }
        _ => Err(Error::new_spanned(value, "expected a number")),
    }
}

pub fn count(value: &Expr) -> Result<u64> {
    number(value)
        .ok()
        .and_then(|number| number.text.parse().ok())
        .ok_or_else(|| Error::new_spanned(value, "expected a whole number of at least 0"))
}

fn length(value: &Expr) -> Result<Vec<Rule>> {
    let Expr::Range(range) = ungrouped(value) else {
        return count(value).map(|exact| vec![Rule::MinLength(exact), Rule::MaxLength(exact)]);
    };
    let (start, end) = (
        range.start.as_deref().map(count).transpose()?,
        range.end.as_deref().map(count).transpose()?,
    );
    let end = end.map(|end| {
        end.checked_sub(u64::from(matches!(range.limits, RangeLimits::HalfOpen(_))))
            .ok_or_else(|| Error::new_spanned(value, "this range is empty"))
    });
    Ok(start
        .map(Rule::MinLength)
        .into_iter()
        .chain(end.transpose()?.map(Rule::MaxLength))
        .collect())
}

/// Whether a bound is outside a primitive integer type.
fn overflows(number: &Number, ty: &Type) -> bool {
    macro_rules! any_of {
        ($($int:ident)*) => {
            match &*ty.to_token_stream().to_string() {
                $(stringify!($int) => number.is_whole && number.text.parse::<$int>().is_err(),)*
                _ => false,
            }
        };
    }
    any_of!(i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 isize usize)
}

/// Each rule, with the place of its option.
pub fn parse(options: &Options, ty: &Type, errors: &mut Errors) -> Vec<(Rule, Span)> {
    let mut rules = Vec::new();
    for &key in KEYS {
        let Some(value) = options.value(key, errors) else {
            continue;
        };
        let bound = || {
            number(value).and_then(|number| match overflows(&number, ty) {
                true => Err(Error::new_spanned(
                    value,
                    format!(
                        "{} is outside the range of `{}`",
                        number.text,
                        ty.to_token_stream()
                    ),
                )),
                false => Ok(number),
            })
        };
        let parsed = match key {
            "min" => bound().map(|number| vec![Rule::Min(number)]),
            "max" => bound().map(|number| vec![Rule::Max(number)]),
            "length"
                if options
                    .get("min_length")
                    .or(options.get("max_length"))
                    .is_some() =>
            {
                Err(Error::new_spanned(
                    value,
                    "`length` cannot stand beside `min_length` or `max_length`",
                ))
            }
            "length" => length(value),
            "min_length" => count(value).map(|count| vec![Rule::MinLength(count)]),
            "max_length" => count(value).map(|count| vec![Rule::MaxLength(count)]),
            _ => options
                .string(key, errors)
                .map_or(Ok(Vec::new()), |source| {
                    match lom_pattern::translate(&source.value(), lom_pattern::DEFAULT_SIZE_LIMIT) {
                        Ok(translated) => Ok(vec![Rule::Pattern {
                            source: source.value(),
                            translated,
                        }]),
                        Err(error) => Err(Error::new_spanned(
                            &source,
                            format!("this is not a valid XML Schema pattern: {error}"),
                        )),
                    }
                }),
        };
        rules.extend(
            errors
                .keep(parsed)
                .into_iter()
                .flatten()
                .map(|rule| (rule, value.span())),
        );
    }
    let approximate = |number: &Number| number.text.parse::<f64>().ok();
    for ((low, _), (high, span)) in rules
        .iter()
        .flat_map(|low| rules.iter().map(move |high| (low, high)))
    {
        match (low, high) {
            (Rule::Min(min), Rule::Max(max)) if approximate(min) > approximate(max) => {
                errors.add(Error::new(*span, "`max` is less than `min`"))
            }
            (Rule::MinLength(min), Rule::MaxLength(max)) if min > max => errors.add(Error::new(
                *span,
                "the greatest length is less than the least",
            )),
            _ => {}
        }
    }
    rules
}
