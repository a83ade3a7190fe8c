//! Says why text is no value of its type, and what would be.

use super::check::length;
use super::{Builtin, DecimalView, Invalid, WhiteSpace};
use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, nearest, quote};
use crate::tables::{Facet, LiteralId, Tables, TypeId, Variety};
use crate::xml::{split_qname, trim};
use std::collections::HashSet;

/// The fault for text that [`check`](super::check()) refused. `subject` names whose value it is.
#[cold]
pub fn explain(tables: &Tables, invalid: &Invalid, raw: &str, subject: &str) -> Fault {
    let fault = |code, text: &str, why: String| {
        Fault::new(
            code,
            0..0,
            format!("{} is not a valid {subject}: {why}", quote(text)),
        )
    };
    match *invalid {
        Invalid::Item(ref item) => explain(tables, &item.1, &item.0, &format!("item of {subject}")),
        Invalid::Lexical(builtin) => {
            let text = trim(raw);
            let code = if builtin.is_integer() && DecimalView::parse_integer(text).is_some() {
                Code::RANGE
            } else {
                Code::INVALID_VALUE
            };
            let why = match split_qname(text) {
                Some((prefix, _)) if builtin.is_qualified_name() => {
                    format!("the prefix `{prefix}` is not bound to a namespace")
                }
                _ => format!("expected {}", describe(builtin)),
            };
            fault(code, text, why)
        }
        Invalid::NoMember(ty) | Invalid::Facet(ty, Facet::Enumeration(_)) => {
            let (mut tokens, mut others) = (Vec::new(), Vec::new());
            collect(tables, ty, &mut HashSet::new(), &mut tokens, &mut others);
            let code = if others.is_empty() {
                Code::ENUMERATION
            } else {
                Code::INVALID_VALUE
            };
            let help =
                nearest(raw, tokens.iter().copied()).map(|token| format!("write {}", quote(token)));
            let mut seen = HashSet::new();
            let expected = alternatives(
                others.into_iter().chain(
                    tokens
                        .into_iter()
                        .filter(|token| seen.insert(*token))
                        .map(quote),
                ),
            );
            let keeps_space = matches!(invalid, Invalid::Facet(..))
                && tables[ty]
                    .as_simple()
                    .is_some_and(|simple| simple.white_space < WhiteSpace::Collapse);
            let why = if expected.is_empty() {
                "its type has no values".into()
            } else {
                format!("expected {expected}")
            };
            fault(code, if keeps_space { raw } else { trim(raw) }, why).help(help)
        }
        Invalid::Facet(ty, facet) => {
            let Some(simple) = tables[ty].as_simple() else {
                return fault(Code::INVALID_VALUE, raw, "it breaks a facet".into());
            };
            let text = simple.white_space.apply(raw);
            let (code, why) = broken_facet(tables, &simple.variety, facet, &text);
            let only_spaces =
                matches!(facet, Facet::Pattern(pattern) if tables[pattern].matches(trim(&text)));
            fault(code, &text, why)
                .help(only_spaces.then(|| "remove the white space around it".to_owned()))
        }
    }
}

fn broken_facet(tables: &Tables, variety: &Variety, facet: Facet, text: &str) -> (Code, String) {
    let bound = |relation: &str, literal: LiteralId| {
        (
            Code::RANGE,
            format!("expected {relation} {}", quote(&tables[literal].text)),
        )
    };
    let size = |relation: &str, n: u64| {
        let unit = match variety {
            Variety::Atomic(Builtin::HexBinary | Builtin::Base64Binary) => "byte",
            Variety::Atomic(_) => "character",
            _ => "item",
        };
        let (plural, found) = (
            if n == 1 { "" } else { "s" },
            length(variety, text).unwrap_or(0),
        );
        (
            Code::LENGTH,
            format!("expected {relation} {n} {unit}{plural}, found {found}"),
        )
    };
    match facet {
        Facet::Length(n) => size("exactly", n),
        Facet::MinLength(n) => size("at least", n),
        Facet::MaxLength(n) => size("at most", n),
        Facet::Pattern(pattern) => (
            Code::PATTERN,
            format!("expected the pattern {}", quote(&tables[pattern].source)),
        ),
        Facet::Enumeration(_) => (
            Code::ENUMERATION,
            "expected one of the listed values".into(),
        ),
        Facet::MinInclusive(literal) => bound("at least", literal),
        Facet::MinExclusive(literal) => bound("more than", literal),
        Facet::MaxInclusive(literal) => bound("at most", literal),
        Facet::MaxExclusive(literal) => bound("less than", literal),
        Facet::TotalDigits(n) => (Code::RANGE, format!("expected at most {n} digits")),
        Facet::FractionDigits(n) => (
            Code::RANGE,
            format!("expected at most {n} digits after the point"),
        ),
    }
}

/// Gathers the tokens of a type, and a description of each member that lists none.
fn collect<'t>(
    tables: &'t Tables,
    ty: TypeId,
    seen: &mut HashSet<TypeId>,
    tokens: &mut Vec<&'t str>,
    others: &mut Vec<String>,
) {
    let Some(simple) = tables[ty].as_simple().filter(|_| seen.insert(ty)) else {
        return;
    };
    match (simple.enumeration(), &simple.variety) {
        (Some(literals), _) => tokens.extend(
            tables.literals[literals.range()]
                .iter()
                .map(|literal| &*literal.text),
        ),
        (None, Variety::Union(members)) => members
            .iter()
            .for_each(|&member| collect(tables, member, seen, tokens, others)),
        (None, Variety::Atomic(builtin)) if simple.facets.is_empty() => {
            others.push(describe(*builtin))
        }
        (None, variety) => others.push(match (tables.type_name(ty), variety) {
            (Some(name), _) => format!("a value of type `{name}`"),
            (None, Variety::Atomic(builtin)) => format!("a restricted `xs:{}`", builtin.name()),
            (None, _) => "a list".into(),
        }),
    }
}

fn describe(builtin: Builtin) -> String {
    let what = match (builtin, builtin.range()) {
        (_, (Some(min), Some(max))) => &format!("a whole number from {min} to {max}"),
        (_, (Some(min), None)) => &format!("a whole number of at least {min}"),
        (_, (None, Some(max))) => &format!("a whole number of at most {max}"),
        (Builtin::Integer, _) => "a whole number",
        (Builtin::Decimal, _) => "a number such as `-1.5`",
        (Builtin::Float | Builtin::Double, _) => "a number such as `-1.5E3`, `INF` or `NaN`",
        (Builtin::Boolean, _) => "`true`, `false`, `1` or `0`",
        (Builtin::Language, _) => "a language tag such as `en` or `zh-TW`",
        (Builtin::Duration, _) => "a duration such as `P1DT2H30M`",
        (Builtin::DateTime, _) => "a real date and time such as `2001-12-31T23:59:00`",
        (Builtin::Time, _) => "a time such as `23:59:00`",
        (Builtin::Date, _) => "a real date such as `2001-12-31`",
        (Builtin::GYearMonth, _) => "a year and month such as `2001-12`",
        (Builtin::GYear, _) => "a year such as `2001`",
        (Builtin::GMonthDay, _) => "a month and day such as `--12-31`",
        (Builtin::GDay, _) => "a day such as `---31`",
        (Builtin::GMonth, _) => "a month such as `--12`",
        (Builtin::HexBinary, _) => "pairs of hexadecimal digits",
        (Builtin::Base64Binary, _) => "padded Base64",
        (Builtin::AnyUri, _) => "a URI reference",
        (Builtin::Nmtoken, _) => "name characters only",
        (Builtin::Name | Builtin::QName | Builtin::Notation, _) => "an XML name",
        (Builtin::NcName | Builtin::Id | Builtin::Idref | Builtin::Entity, _) => {
            "an XML name without a colon"
        }
        _ => "text",
    };
    format!("{what} (xs:{})", builtin.name())
}
