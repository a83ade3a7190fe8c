//! Says why a text is not a value of its type, and what would be one.

use super::check::Invalid;
use super::decimal::DecimalView;
use super::facet::length;
use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, nearest, quote};
use crate::tables::{Builtin, Facet, LiteralId, SimpleType, Tables, TypeId, Variety, WhiteSpace};
use crate::xml::{split_qname, trim};
use std::collections::HashSet;

/// Creates the fault for the text `raw`, which [`check`](super::check()) refused as `invalid`.
///
/// `subject` says whose value it is, in words that follow "is not a valid". The caller gives the
/// fault its position.
#[cold]
pub fn explain(tables: &Tables, invalid: &Invalid, raw: &str, subject: &str) -> Fault {
    let refusal = Refusal {
        tables,
        raw,
        subject,
    };
    match *invalid {
        Invalid::Lexical(builtin) => refusal.not_of_builtin(builtin),
        Invalid::Facet {
            ty,
            facet: Facet::Enumeration(_),
        } => refusal.not_in_enumeration(ty),
        Invalid::Facet { ty, facet } => refusal.breaks_facet(ty, facet),
        Invalid::NoMember(union) => refusal.not_allowed(union, trim(raw)),
        Invalid::Item(ref item) => {
            let subject = format!("item of {subject}");
            explain(tables, &item.reason, &item.text, &subject)
        }
    }
}

/// A text that was refused.
struct Refusal<'a> {
    tables: &'a Tables,
    /// The text before its white space was normalized.
    raw: &'a str,
    subject: &'a str,
}

impl Refusal<'_> {
    /// Creates a fault whose message quotes the text as `shown`.
    fn fault(&self, code: Code, shown: &str, reason: &str) -> Fault {
        let message = format!("{} is not a valid {}: {reason}", quote(shown), self.subject);
        Fault::without_span(code, message)
    }

    fn simple_type(&self, ty: TypeId) -> &SimpleType {
        self.tables[ty]
            .as_simple()
            .expect("only a simple type has facets")
    }

    fn not_of_builtin(&self, builtin: Builtin) -> Fault {
        let text = trim(self.raw);

        // Two kinds of text are refused although their form is right: a qualified name whose prefix
        // is not bound, and an integer that is out of range.
        if builtin.is_qualified_name()
            && let Some((prefix, _)) = split_qname(text)
        {
            let reason = format!("the prefix `{prefix}` is not bound to a namespace");
            return self.fault(Code::INVALID_VALUE, text, &reason);
        }
        let code = if builtin.is_integer() && DecimalView::parse_integer(text).is_some() {
            Code::RANGE
        } else {
            Code::INVALID_VALUE
        };
        self.fault(code, text, &format!("expected {}", describe(builtin)))
    }

    fn not_in_enumeration(&self, ty: TypeId) -> Fault {
        // If the type keeps white space at the ends, that may be the fault, so it is shown.
        let shown = match self.simple_type(ty).white_space {
            WhiteSpace::Preserve | WhiteSpace::Replace => self.raw,
            WhiteSpace::Collapse => trim(self.raw),
        };
        self.not_allowed(ty, shown)
    }

    /// Lists what an enumeration or a union allows, and suggests the nearest token.
    fn not_allowed(&self, ty: TypeId, shown: &str) -> Fault {
        let mut allowed = Allowed::default();
        allowed.collect(self.tables, ty);

        // A union of enumerations is reported as one enumeration.
        let code = if allowed.descriptions.is_empty() {
            Code::ENUMERATION
        } else {
            Code::INVALID_VALUE
        };
        let help = nearest(self.raw, allowed.tokens.iter().copied())
            .map(|token| format!("write {}", quote(token)));

        let expected = allowed.into_words();
        let reason = if expected.is_empty() {
            "its type has no values".to_owned()
        } else {
            format!("expected {expected}")
        };
        self.fault(code, shown, &reason).help(help)
    }

    fn breaks_facet(&self, ty: TypeId, facet: Facet) -> Fault {
        let simple = self.simple_type(ty);
        let text = simple.white_space.apply(self.raw);

        let (code, expected) = requirement(self.tables, facet, &simple.variety, &text);
        let fault = self.fault(code, &text, &format!("expected {expected}"));

        // A type derived from `xs:string` keeps the indentation around a value, which surprises
        // many authors.
        if let Facet::Pattern(pattern) = facet
            && self.tables[pattern].matches(trim(&text))
        {
            return fault.help("remove the white space around it".to_owned());
        }
        fault
    }
}

/// Returns the code for a broken facet, and what the facet requires, to follow "expected".
fn requirement(tables: &Tables, facet: Facet, variety: &Variety, text: &str) -> (Code, String) {
    let of_length = |relation: &str, count: u64| {
        let unit = length_unit(variety);
        let plural = if count == 1 { "" } else { "s" };
        let found = length(variety, text).expect("a value with no length breaks no length facet");
        (
            Code::LENGTH,
            format!("{relation} {count} {unit}{plural}, found {found}"),
        )
    };
    let of_bound = |relation: &str, bound: LiteralId| {
        (
            Code::RANGE,
            format!("{relation} {}", quote(&tables[bound].text)),
        )
    };

    match facet {
        Facet::Length(count) => of_length("exactly", count),
        Facet::MinLength(count) => of_length("at least", count),
        Facet::MaxLength(count) => of_length("at most", count),
        Facet::Pattern(pattern) => {
            let source = quote(&tables[pattern].source);
            (Code::PATTERN, format!("the pattern {source}"))
        }
        Facet::Enumeration(_) => unreachable!("an enumeration is explained by listing its values"),
        Facet::MinInclusive(bound) => of_bound("at least", bound),
        Facet::MinExclusive(bound) => of_bound("more than", bound),
        Facet::MaxInclusive(bound) => of_bound("at most", bound),
        Facet::MaxExclusive(bound) => of_bound("less than", bound),
        Facet::TotalDigits(count) => (Code::RANGE, format!("at most {count} digits")),
        Facet::FractionDigits(count) => (
            Code::RANGE,
            format!("at most {count} digits after the point"),
        ),
    }
}

fn length_unit(variety: &Variety) -> &'static str {
    match variety {
        Variety::Atomic(Builtin::HexBinary | Builtin::Base64Binary) => "byte",
        Variety::Atomic(_) => "character",
        Variety::List { .. } | Variety::Union(_) => "item",
    }
}

/// What a type allows, gathered from all the members of its unions.
#[derive(Default)]
struct Allowed<'t> {
    /// The values of the enumerations. Several members may list the same one.
    tokens: Vec<&'t str>,
    /// A description of each member that has no enumeration.
    descriptions: Vec<String>,
    /// The types already seen, since nested unions may share members.
    visited: HashSet<TypeId>,
}

impl<'t> Allowed<'t> {
    fn collect(&mut self, tables: &'t Tables, ty: TypeId) {
        let Some(simple) = tables[ty].as_simple() else {
            return;
        };
        if !self.visited.insert(ty) {
            return;
        }

        if let Some(literals) = simple.enumeration() {
            for literal in &tables.literals[literals.range()] {
                self.tokens.push(&literal.text);
            }
        } else if let Variety::Union(members) = &simple.variety {
            for &member in members.iter() {
                self.collect(tables, member);
            }
        } else {
            self.descriptions.push(describe_member(tables, ty, simple));
        }
    }

    /// Words the alternatives: first the descriptions, and then each token once.
    fn into_words(mut self) -> String {
        let mut seen = HashSet::new();
        self.tokens.retain(|&token| seen.insert(token));

        let tokens = self.tokens.into_iter().map(quote);
        alternatives(self.descriptions.into_iter().chain(tokens))
    }
}

/// Describes an atomic or list type that is a member of a union.
fn describe_member(tables: &Tables, ty: TypeId, simple: &SimpleType) -> String {
    match (&simple.variety, tables.type_name(ty)) {
        (Variety::Atomic(builtin), _) if simple.facets.is_empty() => describe(*builtin),
        (_, Some(name)) => format!("a value of type `{name}`"),
        (Variety::Atomic(builtin), None) => format!("a restricted `xs:{}`", builtin.name()),
        (_, None) => "a list".to_owned(),
    }
}

/// Describes the values of a built-in type, and names it.
fn describe(builtin: Builtin) -> String {
    let values = match (builtin.min_value(), builtin.max_value()) {
        (Some(min), Some(max)) => &format!("a whole number from {min} to {max}"),
        (Some(min), None) => &format!("a whole number of at least {min}"),
        (None, Some(max)) => &format!("a whole number of at most {max}"),
        (None, None) => describe_form(builtin),
    };
    format!("{values} (xs:{})", builtin.name())
}

/// Describes the lexical space of a built-in type that has no bounds.
fn describe_form(builtin: Builtin) -> &'static str {
    use Builtin::*;

    match builtin {
        Integer => "a whole number",
        Decimal => "a number such as `-1.5`",
        Float | Double => "a number such as `-1.5E3`, `INF` or `NaN`",
        Boolean => "`true`, `false`, `1` or `0`",
        Language => "a language tag such as `en` or `zh-TW`",
        Duration => "a duration such as `P1DT2H30M`",
        DateTime => "a real date and time such as `2001-12-31T23:59:00`",
        Time => "a time such as `23:59:00`",
        Date => "a real date such as `2001-12-31`",
        GYearMonth => "a year and month such as `2001-12`",
        GYear => "a year such as `2001`",
        GMonthDay => "a month and day such as `--12-31`",
        GDay => "a day such as `---31`",
        GMonth => "a month such as `--12`",
        HexBinary => "pairs of hexadecimal digits",
        Base64Binary => "padded Base64",
        AnyUri => "a URI reference",
        Nmtoken => "name characters only",
        Name | QName | Notation => "an XML name",
        NcName | Id | Idref | Entity => "an XML name without a colon",
        _ => "text",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::datatype::check::check;
    use crate::datatype::fixture::{SCOPE, Schema};
    use crate::diagnostic::Diagnostic;
    use crate::tables::Name;

    const STRING: TypeId = Builtin::String.id();
    const TOKEN: TypeId = Builtin::Token.id();

    fn refuse(schema: &Schema, ty: TypeId, raw: &str) -> Diagnostic {
        let invalid = check(&schema.tables, ty, raw, &SCOPE).unwrap_err();
        explain(&schema.tables, &invalid, raw, "size").unlocated()
    }

    #[track_caller]
    fn assert_reason(schema: &Schema, ty: TypeId, raw: &str, code: Code, reason: &str) {
        let diagnostic = refuse(schema, ty, raw);
        let message = format!("{} is not a valid size: {reason}", quote(raw));
        assert_eq!((diagnostic.code, diagnostic.message), (code, message));
    }

    #[test]
    fn a_built_in_type_is_described_and_named() {
        use Builtin::*;

        for (builtin, values) in [
            (Integer, "a whole number"),
            (Byte, "a whole number from -128 to 127"),
            (PositiveInteger, "a whole number of at least 1"),
            (NegativeInteger, "a whole number of at most -1"),
            (Boolean, "`true`, `false`, `1` or `0`"),
            (HexBinary, "pairs of hexadecimal digits"),
            (Base64Binary, "padded Base64"),
            (AnyUri, "a URI reference"),
            (Nmtoken, "name characters only"),
            (QName, "an XML name"),
            (Id, "an XML name without a colon"),
        ] {
            let reason = format!("expected {values} (xs:{})", builtin.name());
            assert_reason(
                &Schema::default(),
                builtin.id(),
                "%",
                Code::INVALID_VALUE,
                &reason,
            );
        }
    }

    #[test]
    fn the_examples_in_a_description_are_valid() {
        use Builtin::*;

        for builtin in [
            Decimal, Float, Double, Language, Duration, DateTime, Time, Date, GYearMonth, GYear,
            GMonthDay, GDay, GMonth,
        ] {
            let description = describe(builtin);
            let examples: Vec<&str> = description.split('`').skip(1).step_by(2).collect();
            assert!(!examples.is_empty(), "{description}");
            Schema::default().assert_values(builtin.id(), &examples, &[]);
        }
    }

    #[test]
    fn a_text_of_the_right_form_gets_a_more_exact_fault() {
        let schema = Schema::default();
        for (builtin, raw, code) in [
            (Builtin::Byte, " 128 ", Code::RANGE),
            (Builtin::Byte, "1.5", Code::INVALID_VALUE),
            (Builtin::Boolean, "2", Code::INVALID_VALUE),
        ] {
            assert_eq!(refuse(&schema, builtin.id(), raw).code, code, "{raw}");
        }

        let reason = "the prefix `c` is not bound to a namespace";
        assert_reason(
            &schema,
            Builtin::QName.id(),
            "c:d",
            Code::INVALID_VALUE,
            reason,
        );
        let reason = "expected an XML name without a colon (xs:NCName)";
        assert_reason(
            &schema,
            Builtin::NcName.id(),
            "c:d",
            Code::INVALID_VALUE,
            reason,
        );
    }

    #[test]
    fn a_length_is_given_in_the_unit_of_its_type() {
        use Builtin::{Base64Binary, HexBinary, Nmtokens, String};
        use Facet::{Length, MaxLength, MinLength};

        let mut schema = Schema::default();
        for (base, facet, raw, expected) in [
            (String, Length(1), "作者", "exactly 1 character, found 2"),
            (HexBinary, MinLength(2), "00", "at least 2 bytes, found 1"),
            (
                Base64Binary,
                MaxLength(2),
                "AAAA",
                "at most 2 bytes, found 3",
            ),
            (Nmtokens, MaxLength(2), "a b c", "at most 2 items, found 3"),
            (Nmtokens, MaxLength(2), "", "at least 1 item, found 0"),
        ] {
            let ty = schema.restrict(base.id(), &[facet]);
            assert_reason(
                &schema,
                ty,
                raw,
                Code::LENGTH,
                &format!("expected {expected}"),
            );
        }
    }

    #[test]
    fn bounds_and_digits_are_faults_of_range() {
        use Builtin::Decimal;

        let mut schema = Schema::default();
        let total = schema.restrict(Decimal.id(), &[Facet::TotalDigits(3)]);
        let fraction = schema.restrict(Decimal.id(), &[Facet::FractionDigits(2)]);

        for (ty, expected) in [
            (
                schema.bound(Decimal, Facet::MinInclusive, "2"),
                "at least `2`",
            ),
            (
                schema.bound(Decimal, Facet::MinExclusive, "2"),
                "more than `2`",
            ),
            (
                schema.bound(Decimal, Facet::MaxInclusive, "1"),
                "at most `1`",
            ),
            (
                schema.bound(Decimal, Facet::MaxExclusive, "1"),
                "less than `1`",
            ),
            (total, "at most 3 digits"),
            (fraction, "at most 2 digits after the point"),
        ] {
            assert_reason(
                &schema,
                ty,
                "1.125",
                Code::RANGE,
                &format!("expected {expected}"),
            );
        }
    }

    #[test]
    fn a_pattern_that_only_white_space_breaks_says_so() {
        let mut schema = Schema::default();
        let ty = schema.pattern(STRING, "[a-z]");
        assert_reason(
            &schema,
            ty,
            " a",
            Code::PATTERN,
            "expected the pattern `[a-z]`",
        );

        let help = refuse(&schema, ty, " a").help;
        assert_eq!(help.as_deref(), Some("remove the white space around it"));
        assert_eq!(refuse(&schema, ty, " 1").help, None);
    }

    #[test]
    fn an_enumeration_lists_its_values_and_suggests_the_nearest() {
        let mut schema = Schema::default();
        let ty = schema.enumerate(TOKEN, &["small", "large"]);
        assert_reason(
            &schema,
            ty,
            "Smal",
            Code::ENUMERATION,
            "expected `large` or `small`",
        );

        assert_eq!(
            refuse(&schema, ty, "Smal").help.as_deref(),
            Some("write `small`")
        );
        assert_eq!(refuse(&schema, ty, "medium").help, None);
    }

    #[test]
    fn white_space_around_a_text_is_shown_only_where_it_counts() {
        let mut schema = Schema::default();
        let of_strings = schema.enumerate(STRING, &["a"]);
        let of_tokens = schema.enumerate(TOKEN, &["a"]);
        let union = schema.union(&[of_tokens]);
        let int = Builtin::Int.id();

        for (ty, shown) in [
            (of_strings, "` b `"),
            (of_tokens, "`b`"),
            (union, "`b`"),
            (int, "`b`"),
        ] {
            let message = refuse(&schema, ty, " b ").message;
            assert!(message.starts_with(shown), "{message}");
        }
    }

    #[test]
    fn a_union_of_enumerations_lists_each_value_once() {
        let mut schema = Schema::default();
        let first = schema.enumerate(TOKEN, &["a", "b"]);
        let second = schema.enumerate(TOKEN, &["b", "c"]);
        let union = schema.union(&[first, second]);
        assert_reason(
            &schema,
            union,
            "d",
            Code::ENUMERATION,
            "expected `a`, `b` or `c`",
        );

        let empty = schema.union(&[]);
        assert_reason(
            &schema,
            empty,
            "d",
            Code::ENUMERATION,
            "its type has no values",
        );
    }

    #[test]
    fn a_union_describes_each_other_member_once() {
        let mut schema = Schema::default();
        let integer = Builtin::Integer.id();
        let tokens = schema.enumerate(TOKEN, &["none"]);
        let anonymous = schema.restrict(STRING, &[Facet::Length(9)]);
        let list = schema.list(integer);

        let name = schema.tables.add(Name::new("", "Code"));
        let named = schema.tables[anonymous].clone().named(name);
        let named = schema.tables.add(named);

        let inner = schema.union(&[integer, anonymous]);
        let union = schema.union(&[tokens, integer, inner, named, list]);
        let reason = "expected a whole number (xs:integer), a restricted `xs:string`, \
                      a value of type `Code`, a list or `none`";
        assert_reason(&schema, union, "x", Code::INVALID_VALUE, reason);
    }

    #[test]
    fn a_list_names_its_first_invalid_item() {
        let mut schema = Schema::default();
        let list = schema.list(Builtin::Integer.id());
        assert_eq!(
            refuse(&schema, list, "1 two three").message,
            "`two` is not a valid item of size: expected a whole number (xs:integer)"
        );
    }
}
