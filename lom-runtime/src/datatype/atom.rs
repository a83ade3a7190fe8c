//! Equality and order in the value spaces.

use super::{Builtin, DecimalView, DurationView, Moment, Valid, base64_bytes, check, parse_float};
use crate::tables::{Tables, Variety};
use crate::xml::{Scope, split_qname};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::Write;

/// Calls `visit` with the built-in type and the text of an atomic value, or of each item of a list.
pub fn visit_atoms(
    tables: &Tables,
    value: &Valid<'_>,
    scope: &dyn Scope,
    visit: &mut dyn FnMut(Builtin, &str),
) {
    match tables[value.member]
        .as_simple()
        .map(|simple| &simple.variety)
    {
        Some(Variety::Atomic(builtin)) => visit(*builtin, &value.text),
        Some(Variety::List { item, .. }) => {
            for item in value
                .text
                .split_ascii_whitespace()
                .filter_map(|text| check(tables, *item, text, scope).ok())
            {
                visit_atoms(tables, &item, scope, visit);
            }
        }
        _ => {}
    }
}

/// Text that two values share exactly when they are equal. A string is its own key; any other key
/// holds a NUL, which no string can. Generated tables store keys, so their form is fixed.
#[inline]
pub fn key<'v>(tables: &Tables, value: &'v Valid<'_>, scope: &dyn Scope) -> Cow<'v, str> {
    let variety = tables[value.member]
        .as_simple()
        .map(|simple| &simple.variety);
    if matches!(variety, Some(Variety::Atomic(builtin)) if builtin.primitive() == Builtin::String) {
        return Cow::Borrowed(&value.text);
    }
    let is_list = matches!(variety, Some(Variety::List { .. }));
    let mut key = String::from(if is_list { "\0[" } else { "" });
    visit_atoms(tables, value, scope, &mut |builtin, text| {
        write_key(builtin.primitive(), text, scope, &mut key);
        key.push_str(if is_list { "\0," } else { "" });
    });
    key.into()
}

fn write_key(primitive: Builtin, text: &str, scope: &dyn Scope, key: &mut String) -> Option<()> {
    if primitive != Builtin::String {
        write!(key, "\0{} ", primitive.name()).ok()?;
    }
    match primitive {
        Builtin::Boolean => write!(key, "{}", matches!(text, "true" | "1")),
        Builtin::Decimal => write!(key, "{}", DecimalView::parse(text)?),
        // Adding zero turns -0 into 0.
        Builtin::Float | Builtin::Double => {
            write!(
                key,
                "{:x}",
                Some(float(primitive, text)? + 0.0)
                    .filter(|n| !n.is_nan())
                    .map_or(1, f64::to_bits)
            )
        }
        Builtin::Duration => {
            let DurationView {
                negative,
                months,
                seconds,
                fraction,
            } = DurationView::parse(text)?;
            write!(key, "{negative} {months} {seconds}.{fraction}")
        }
        Builtin::HexBinary => write!(key, "{}", text.to_ascii_uppercase()),
        Builtin::Base64Binary => base64_bytes(text)?
            .iter()
            .try_for_each(|byte| write!(key, "{byte:02X}")),
        Builtin::QName | Builtin::Notation => {
            let (prefix, local) = split_qname(text)?;
            write!(key, "{{{}}}{local}", scope.resolve(prefix)?)
        }
        _ if primitive.is_moment() => {
            let moment = Moment::parse(primitive, text)?;
            let (seconds, fraction) = moment.instant();
            let seconds = if primitive == Builtin::Time {
                seconds.rem_euclid(86_400)
            } else {
                seconds
            };
            write!(key, "{} {seconds}.{fraction}", moment.zone.is_some())
        }
        _ => write!(key, "{text}"),
    }
    .ok()
}

fn float(primitive: Builtin, text: &str) -> Option<f64> {
    if primitive == Builtin::Float {
        parse_float::<f32>(text).map(f64::from)
    } else {
        parse_float(text)
    }
}

/// Orders two values of an ordered type. Some pairs have no order.
pub fn compare(builtin: Builtin, a: &str, b: &str) -> Option<Ordering> {
    match builtin.primitive() {
        Builtin::Decimal => Some(DecimalView::parse(a)?.cmp(&DecimalView::parse(b)?)),
        Builtin::Float | Builtin::Double if a == "NaN" && b == "NaN" => Some(Ordering::Equal),
        Builtin::Float | Builtin::Double => float(builtin, a)?.partial_cmp(&float(builtin, b)?),
        Builtin::Duration => DurationView::parse(a)?.compare(&DurationView::parse(b)?),
        _ if builtin.is_moment() => Moment::parse(builtin, a)?.compare(&Moment::parse(builtin, b)?),
        _ => None,
    }
}
