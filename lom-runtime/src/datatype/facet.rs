//! Checks a value against the constraining facets (Part 2 §4.3).
//!
//! A facet is a variant of [`Facet`], an arm of [`satisfies`], and a message in `explain.rs`. The
//! compiler, `lom-codegen`, reads it from a schema in `resolve` and writes it out in `emit`.

use super::binary::base64_bytes;
use super::decimal::DecimalView;
use super::order::compare;
use crate::tables::{Builtin, Facet, Literal, LiteralId, Tables, Variety};
use std::borrow::Cow;
use std::cmp::Ordering;

/// The longest enumeration that is scanned instead of searched. Testing two strings for equality
/// looks at their lengths first, so a short scan is faster than a binary search.
const MAX_SCANNED_LITERALS: usize = 16;

/// Returns whether a value satisfies one facet of its type (`cvc-facet-valid`).
///
/// `text` is normalized, and is already known to be a value of `variety`. `key` computes the
/// value's key, and is called only if the facet needs that.
#[inline]
pub(super) fn satisfies<'v>(
    tables: &Tables,
    facet: Facet,
    variety: &Variety,
    text: &str,
    key: impl FnOnce() -> Cow<'v, str>,
) -> bool {
    // A value that has no order with a bound does not satisfy it.
    let order = |bound: LiteralId| match variety {
        Variety::Atomic(builtin) => compare(*builtin, text, &tables[bound].text),
        Variety::List { .. } | Variety::Union(_) => None,
    };

    match facet {
        Facet::Length(exact) => length(variety, text).is_none_or(|length| length == exact),
        Facet::MinLength(min) => length(variety, text).is_none_or(|length| length >= min),
        Facet::MaxLength(max) => length(variety, text).is_none_or(|length| length <= max),
        Facet::Pattern(pattern) => tables[pattern].matches(text),
        Facet::Enumeration(literals) => is_listed(&tables.literals[literals.range()], &key()),
        Facet::MinInclusive(bound) => order(bound).is_some_and(Ordering::is_ge),
        Facet::MinExclusive(bound) => order(bound).is_some_and(Ordering::is_gt),
        Facet::MaxInclusive(bound) => order(bound).is_some_and(Ordering::is_le),
        Facet::MaxExclusive(bound) => order(bound).is_some_and(Ordering::is_lt),
        Facet::TotalDigits(max) => {
            DecimalView::parse(text).is_some_and(|number| number.total_digits() as u64 <= max)
        }
        Facet::FractionDigits(max) => {
            DecimalView::parse(text).is_some_and(|number| number.fraction.len() as u64 <= max)
        }
    }
}

/// Returns the length that the three length facets measure: characters, bytes or list items.
///
/// `text` must be a value of `variety`. A qualified name has no length, and satisfies any such
/// facet (`cvc-length-valid` 1.3).
pub(super) fn length(variety: &Variety, text: &str) -> Option<u64> {
    let length = match variety {
        Variety::Atomic(Builtin::QName | Builtin::Notation) => return None,
        Variety::Atomic(Builtin::HexBinary) => text.len() / 2,
        Variety::Atomic(Builtin::Base64Binary) => base64_bytes(text)
            .expect("facets are checked after the lexical form")
            .len(),
        Variety::Atomic(_) => text.chars().count(),
        Variety::List { .. } | Variety::Union(_) => text.split_ascii_whitespace().count(),
    };
    Some(length as u64)
}

/// Returns whether a key is that of one of the literals, which are sorted by key.
#[inline]
fn is_listed(literals: &[Literal], key: &str) -> bool {
    if literals.len() <= MAX_SCANNED_LITERALS {
        literals.iter().any(|literal| literal.key == key)
    } else {
        literals
            .binary_search_by(|literal| (*literal.key).cmp(key))
            .is_ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::datatype::fixture::Schema;

    #[test]
    fn length_counts_characters_bytes_or_items() {
        let mut schema = Schema::default();
        let list = schema.list(Builtin::Int.id());

        for (base, one, two, three) in [
            (Builtin::String.id(), "作", "𝄞 ", "abc"),
            (Builtin::Token.id(), " a ", "ab\n", "a   b"),
            (Builtin::AnyUri.id(), "a", "a/", "%20"),
            (Builtin::HexBinary.id(), "00", "0000", "000000"),
            (Builtin::Base64Binary.id(), "AA==", "A A A =", "AAAA"),
            (Builtin::Nmtokens.id(), "ab", "ab cd", "a b c"),
            (list, "10", " 10\n 20 ", "1 2 3"),
        ] {
            let exactly = schema.restrict(base, &[Facet::Length(2)]);
            schema.assert_values(exactly, &[two], &[one, three]);

            let at_least = schema.restrict(base, &[Facet::MinLength(2)]);
            schema.assert_values(at_least, &[two, three], &[one]);

            let at_most = schema.restrict(base, &[Facet::MaxLength(2)]);
            schema.assert_values(at_most, &[one, two], &[three]);
        }
    }

    #[test]
    fn a_qualified_name_satisfies_any_length() {
        let mut schema = Schema::default();
        let facets = [Facet::Length(1), Facet::MinLength(99), Facet::MaxLength(0)];
        for base in [Builtin::QName, Builtin::Notation] {
            let ty = schema.restrict(base.id(), &facets);
            schema.assert_values(ty, &["a:name"], &[]);
        }
    }

    #[test]
    fn each_bound_includes_or_excludes_its_own_value() {
        let mut schema = Schema::default();

        for (base, bound, below, equal, above) in [
            (Builtin::Decimal, "10", "9.999", "010.0", "10.001"),
            (Builtin::Int, "-5", "-6", "-05", "-4"),
            (Builtin::Double, "100", "-INF", "1E2", "INF"),
            (Builtin::Duration, "P1D", "PT23H", "PT24H", "P1M"),
            (
                Builtin::Time,
                "12:00:00Z",
                "12:00:00+01:00",
                "13:00:00+01:00",
                "12:00:00.1Z",
            ),
            (
                Builtin::Date,
                "2000-02-29",
                "2000-02-28",
                "2000-02-29",
                "2000-03-01",
            ),
        ] {
            let ty = schema.bound(base, Facet::MinInclusive, bound);
            schema.assert_values(ty, &[equal, above], &[below]);

            let ty = schema.bound(base, Facet::MinExclusive, bound);
            schema.assert_values(ty, &[above], &[below, equal]);

            let ty = schema.bound(base, Facet::MaxInclusive, bound);
            schema.assert_values(ty, &[below, equal], &[above]);

            let ty = schema.bound(base, Facet::MaxExclusive, bound);
            schema.assert_values(ty, &[below], &[equal, above]);
        }
    }

    #[test]
    fn a_value_that_has_no_order_with_a_bound_satisfies_none() {
        let mut schema = Schema::default();

        for (base, bound, value) in [
            (Builtin::Float, "0", "NaN"),
            (Builtin::Duration, "P1M", "P30D"),
            (Builtin::Date, "2000-01-01Z", "2000-01-01"),
        ] {
            for facet in [
                Facet::MinInclusive,
                Facet::MinExclusive,
                Facet::MaxInclusive,
                Facet::MaxExclusive,
            ] {
                let ty = schema.bound(base, facet, bound);
                schema.assert_values(ty, &[], &[value]);
            }
        }
    }

    #[test]
    fn digits_are_counted_in_the_value_and_not_in_the_text() {
        let mut schema = Schema::default();
        let decimal = Builtin::Decimal.id();

        let total = schema.restrict(decimal, &[Facet::TotalDigits(3)]);
        schema.assert_values(
            total,
            &["0", "99", "999", "-9.99", "0.001", "00123.000"],
            &["1000", "99.99", "0.0001"],
        );

        let fraction = schema.restrict(decimal, &[Facet::FractionDigits(2)]);
        schema.assert_values(
            fraction,
            &["1234", "1.2", "1.25", "1.2500"],
            &["1.255", "0.001"],
        );

        let whole = schema.restrict(decimal, &[Facet::FractionDigits(0)]);
        schema.assert_values(whole, &["1", "1.0"], &["1.1"]);
    }

    #[test]
    fn a_pattern_matches_the_normalized_text_and_not_the_value() {
        let mut schema = Schema::default();

        let integer = schema.pattern(Builtin::Integer.id(), "[0-9]{2}");
        schema.assert_values(integer, &["07", " 07\n"], &["7", "007", "+07"]);

        let string = schema.pattern(Builtin::String.id(), "[0-9]{2}");
        schema.assert_values(string, &["07"], &[" 07"]);

        let list = schema.pattern(Builtin::Nmtokens.id(), "a b");
        schema.assert_values(list, &["a \n b"], &["a"]);
    }

    #[test]
    fn the_patterns_of_every_restriction_apply() {
        let mut schema = Schema::default();
        let base = schema.pattern(Builtin::String.id(), "a.*|b.*");
        let derived = schema.pattern(base, ".*z");
        schema.assert_values(derived, &["az", "bz"], &["a", "cz"]);
    }

    #[test]
    fn an_enumeration_lists_values_and_not_texts() {
        let mut schema = Schema::default();
        let list = schema.list(Builtin::Int.id());
        let union = schema.union(&[Builtin::Int.id(), Builtin::String.id()]);

        for (base, listed, same, other) in [
            (Builtin::String.id(), "a", "a", " a"),
            (Builtin::Token.id(), "a b", " a\tb ", "A b"),
            (Builtin::Decimal.id(), "1.5", "+1.50", "15"),
            (Builtin::QName.id(), "a:name", "alias:name", "b:name"),
            (list, "1 2", "01  +2", "2 1"),
            (union, "1", "01", "1.0"),
        ] {
            let ty = schema.enumerate(base, &[listed]);
            schema.assert_values(ty, &[listed, same], &[other]);
        }
    }

    #[test]
    fn enumerations_of_every_length_are_searched_whole() {
        let letters: Vec<&str> = "a b c d e f g h i j k l m n o p q r s t"
            .split(' ')
            .collect();
        let mut schema = Schema::default();

        for count in 0..letters.len() {
            let (listed, unlisted) = letters.split_at(count);
            let ty = schema.enumerate(Builtin::Token.id(), listed);
            schema.assert_values(ty, listed, unlisted);
        }
    }
}
