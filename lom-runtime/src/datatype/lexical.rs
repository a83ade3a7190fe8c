//! The lexical space of each built-in atomic type.

use super::decimal::is_digits;
use super::{Builtin, DecimalView, DurationView, Moment};
use crate::xml::{self, Scope};
use base64::Engine;
use std::str::FromStr;

/// Whether normalised text is a value of a built-in atomic type.
#[inline]
pub(super) fn accepts(builtin: Builtin, text: &str, scope: &dyn Scope) -> bool {
    match builtin {
        Builtin::AnySimpleType | Builtin::String | Builtin::NormalizedString | Builtin::Token => {
            true
        }
        Builtin::Language => is_language(text),
        Builtin::Nmtoken => !text.is_empty() && text.chars().all(xml::is_name_char),
        Builtin::Name => xml::is_name(text),
        Builtin::NcName | Builtin::Id | Builtin::Idref | Builtin::Entity => xml::is_ncname(text),
        Builtin::Boolean => matches!(text, "true" | "false" | "1" | "0"),
        Builtin::Float | Builtin::Double => parse_float::<f64>(text).is_some(),
        Builtin::Decimal => DecimalView::parse(text).is_some(),
        Builtin::Duration => DurationView::parse(text).is_some(),
        Builtin::HexBinary => {
            text.len().is_multiple_of(2) && text.bytes().all(|byte| byte.is_ascii_hexdigit())
        }
        Builtin::Base64Binary => base64_bytes(text).is_some(),
        Builtin::AnyUri => is_uri(text),
        Builtin::QName | Builtin::Notation => {
            xml::split_qname(text).is_some_and(|(prefix, _)| scope.resolve(prefix).is_some())
        }
        _ if builtin.is_integer() => DecimalView::parse_integer(text).is_some_and(|value| {
            let (min, max) = builtin.range();
            min.and_then(DecimalView::parse)
                .is_none_or(|min| value >= min)
                && max
                    .and_then(DecimalView::parse)
                    .is_none_or(|max| value <= max)
        }),
        _ => builtin.is_moment() && Moment::parse(builtin, text).is_some(),
    }
}

pub fn is_language(text: &str) -> bool {
    let is_tag = |tag: &[u8], allowed: fn(&u8) -> bool| {
        (1..=8).contains(&tag.len()) && tag.iter().all(allowed)
    };
    let mut tags = text.as_bytes().split(|&byte| byte == b'-');
    tags.next()
        .is_some_and(|tag| is_tag(tag, u8::is_ascii_alphabetic))
        && tags.all(|tag| is_tag(tag, u8::is_ascii_alphanumeric))
}

pub fn parse_float<F: FromStr>(text: &str) -> Option<F> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let is_number =
        DecimalView::parse(mantissa).is_some() && DecimalView::parse_integer(exponent).is_some();
    (is_number || matches!(text, "INF" | "-INF" | "NaN")).then(|| text.parse().ok())?
}

pub fn hex_bytes(text: &str) -> Option<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    text.as_bytes()
        .chunks(2)
        .map(|pair| Some((digit(&pair[0])? * 16 + digit(pair.get(1)?)?) as u8))
        .collect()
}

pub fn base64_bytes(text: &str) -> Option<Vec<u8>> {
    base64::engine::general_purpose::STANDARD
        .decode(text.replace(xml::is_space, ""))
        .ok()
}

/// Whether the text is an RFC 2396 reference once XLink §5.4 has escaped the characters that are
/// never legal, such as spaces. Only what escaping cannot mend is a fault.
pub fn is_uri(text: &str) -> bool {
    let is_escape = |after: &str| {
        after
            .as_bytes()
            .get(..2)
            .is_some_and(|pair| pair.iter().all(u8::is_ascii_hexdigit))
    };
    let (reference, fragment) = text.split_once('#').unwrap_or((text, ""));
    if fragment.contains('#') || !text.split('%').skip(1).all(is_escape) {
        return false;
    }
    let rest = match reference
        .find([':', '/', '?'])
        .map(|at| reference.split_at(at))
    {
        Some((scheme, rest)) if rest.starts_with(':') => {
            let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
                && scheme
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte));
            if !is_scheme || rest.len() == 1 {
                return false;
            }
            &rest[1..]
        }
        _ => reference,
    };
    let authority = rest
        .strip_prefix("//")
        .and_then(|rest| rest.split(['/', '?']).next())
        .unwrap_or("");
    match authority
        .split_once('[')
        .map(|(_, host)| host.split_once(']'))
    {
        Some(Some((_, port))) => port.is_empty() || port.strip_prefix(':').is_some_and(is_digits),
        Some(None) => false,
        None => true,
    }
}
