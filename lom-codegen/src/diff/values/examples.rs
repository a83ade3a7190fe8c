//! Finds texts that show what a simple type has lost.

use super::datatype::Datatype;
use super::gap::Gap;
use super::patterns::{self, Search};
use super::proof::{keeps_value, prove};
use super::{bounds, facets};
use lom_runtime::tables::{Literal, TypeId};

/// A text of each built-in type, and texts that tell the types apart.
#[rustfmt::skip]
const SAMPLES: &[&str] = &[
    "a", "1", "0", "-1", "1.5", "1.0", "2", "true", "false", "a b", "1 1", "a:b", "a_b", "1a", "%",
    "1e1", "INF", "-INF", "99999999999999999999", "-99999999999999999999", "P1D", "-P1D",
    "2000-01-01", "0001-01-01", "9999-01-01", "2000-01-01T00:00:00", "0001-01-01T00:00:00",
    "9999-01-01T00:00:00", "00:00:00", "23:59:59", "2000-01", "2000", "--01-01", "---01", "--01",
    "00", "AA==", "",
];

/// An expression that matches no text.
const NOTHING: &str = "^[a&&b]$";

/// What a new simple type does not accept, or may not.
#[derive(Debug, Clone)]
pub(in crate::diff) enum Loss {
    /// These values of an enumeration are refused.
    Tokens(Vec<String>),
    /// This text is refused, because of what the clause says.
    Example {
        text: String,
        reason: String,
        /// The old type, or the item or member type of it, that accepted the text.
        old: TypeId,
    },
    /// There is neither a proof nor an example.
    Unproven { reason: String, old: TypeId },
}

/// Returns `None` if `new` accepts every text that `old` does. `fixed` is the only value that the
/// old declaration allowed, if it had one.
pub(in crate::diff) fn compare(
    old: Datatype<'_>,
    fixed: Option<&Literal>,
    new: Datatype<'_>,
) -> Option<Loss> {
    if fixed.is_some_and(|fixed| keeps_value(old, fixed, new)) {
        return None;
    }
    let gap = prove(old, new).err()?;

    let listed: Vec<&Literal> = match fixed {
        Some(fixed) => vec![fixed],
        None => old
            .with_parts()
            .into_iter()
            .filter_map(Datatype::enumeration)
            .flatten()
            .collect(),
    };
    let mut tokens: Vec<String> = listed
        .iter()
        .filter(|literal| old.key_of(literal).is_some() && new.key_of(literal).is_none())
        .map(|literal| literal.text.to_string())
        .collect();
    tokens.sort();
    tokens.dedup();
    if !tokens.is_empty() {
        return Some(Loss::Tokens(tokens));
    }

    let mut texts: Vec<String> = listed
        .iter()
        .map(|literal| literal.text.to_string())
        .collect();
    if fixed.is_none() {
        texts.extend(candidates(old, &gap));
    }
    let Gap {
        old: part, reason, ..
    } = gap;
    let mut variants = texts
        .iter()
        .cloned()
        .chain(texts.iter().flat_map(|text| respelled(text)));
    Some(
        match variants.find(|text| old.accepts(text) && !new.accepts(text)) {
            Some(text) => Loss::Example {
                text,
                reason,
                old: part,
            },
            None => Loss::Unproven { reason, old: part },
        },
    )
}

/// Returns texts that the old type may accept, with the most telling first.
fn candidates(old: Datatype<'_>, gap: &Gap) -> Vec<String> {
    let part = old.sibling(gap.old);
    let mut texts = gap.hints.clone();
    texts.extend(SAMPLES.iter().map(|sample| (*sample).to_owned()));
    texts.extend(bounds::values_at_the_ends(part));
    if let Search::Found(shortest) = patterns::find_text(&facets::expressions(part), NOTHING) {
        texts.push(shortest);
    }
    texts
}

/// Returns other ways to write what may be the same value.
fn respelled(text: &str) -> [String; 4] {
    let padding = " ".repeat(20);
    [
        format!(" {text} "),
        format!("0{text}"),
        format!("{text}.0"),
        format!("{text}{padding}"),
    ]
}
