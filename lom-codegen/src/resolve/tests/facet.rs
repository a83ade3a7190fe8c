//! Facets: which apply, and how they agree with each other and with those of the base.

use super::fixture::{resolving, type_called};
use crate::diagnostics::code::{FACET, PATTERN, SYNTAX};
use crate::load::testing::Expected::{Error, Valid};
use crate::load::testing::Fixture;
use crate::model::{FacetKind, Schema};
use lom_runtime::Code;
use lom_runtime::tables::WhiteSpace;

/// Translates a list such as `minLength=1 maxLength=5!` into facets. The `!` makes one fixed.
fn facets(text: &str) -> String {
    let mut xml = String::new();
    for facet in text.split_whitespace() {
        let (name, value) = facet.split_once('=').unwrap();
        xml += &match value.strip_suffix('!') {
            Some(value) => format!("<{name} value='{value}' fixed='true'/>"),
            None => format!("<{name} value='{value}'/>"),
        };
    }
    xml
}

/// Creates a fixture in which `A` restricts `base` by the first hole, and `B` restricts `A` by the
/// second. A type between them has no facets, so that they must be inherited through it.
fn restricting(base: &str) -> Fixture<Schema> {
    resolving(&format!(
        "<simpleType name='A'><restriction base='{base}'>$1</restriction></simpleType>
         <simpleType name='Between'><restriction base='t:A'/></simpleType>
         <simpleType name='B'><restriction base='t:Between'>$2</restriction></simpleType>
         <simpleType name='Union'><union memberTypes='int date'/></simpleType>"
    ))
    .notation(facets)
}

#[test]
fn each_type_has_its_own_facets() {
    // Each case has a type, the facets that apply to it, and some that do not.
    let cases = [
        ("string", "length=1 minLength=1 maxLength=1 enumeration=a", "minInclusive=1"),
        ("hexBinary", "length=1 whiteSpace=collapse", "maxExclusive=00 fractionDigits=0"),
        ("boolean", "pattern=true whiteSpace=collapse", "enumeration=true length=1 maxInclusive=1"),
        ("int", "minInclusive=1 maxExclusive=1 totalDigits=1 fractionDigits=0", "maxLength=1"),
        ("double", "minExclusive=1 enumeration=1", "totalDigits=1 length=1"),
        ("float", "maxInclusive=1", "fractionDigits=1"),
        ("gYear", "minInclusive=2000", "minLength=1 totalDigits=4"),
        ("duration", "maxInclusive=P1D", "length=3"),
        ("NMTOKENS", "length=2 pattern=a enumeration=a whiteSpace=collapse", "minInclusive=a"),
        ("t:Union", "pattern=1 enumeration=1", "length=1 minInclusive=1 whiteSpace=collapse"),
    ];
    for (base, applicable, others) in cases {
        let fixture = restricting(base);
        for facet in applicable.split(' ') {
            fixture.assert(&[([facet, ""], Valid)]);
        }
        for facet in others.split(' ') {
            fixture.assert(&[([facet, ""], Error(FACET, "does not apply to"))]);
        }
    }
}

#[test]
fn lengths_agree() {
    restricting("string").assert(&[
        (["maxLength=2 maxLength=2", ""], Error(FACET, "appears twice")),
        (["minLength=2 maxLength=2", ""], Valid),
        (["length=2 minLength=1", ""], Error(FACET, "`xs:minLength` cannot stand beside")),
        (["length=2 maxLength=3", ""], Error(FACET, "`xs:maxLength` cannot stand beside")),
        (["length=2", "length=2"], Valid),
        (["length=2", "length=1"], Error(FACET, "must equal the base type's `xs:length` of `2`")),
        (["length=2", "length=3"], Error(FACET, "must equal")),
        (["length=2", "maxLength=2"], Error(FACET, "cannot stand beside `xs:length`")),
        (["minLength=2", "minLength=2"], Valid),
        (["minLength=2", "minLength=1"], Error(FACET, "must be at least")),
        (["maxLength=2", "maxLength=2"], Valid),
        (["maxLength=2", "maxLength=3"], Error(FACET, "must be at most")),
        (["minLength=2", "maxLength=1"], Error(FACET, "must be at least")),
        (["maxLength=2", "minLength=3"], Error(FACET, "must be at most")),
        (["minLength=2 maxLength=4", "length=3"], Valid),
        (["minLength=2 maxLength=4", "length=1"], Error(FACET, "must be at least")),
        (["minLength=2 maxLength=4", "length=5"], Error(FACET, "must be at most")),
        (["minLength=2", "length=3 minLength=2"], Valid),
    ]);
    restricting("NMTOKENS").assert(&[
        (["minLength=1", ""], Valid),
        (["minLength=0", ""], Error(FACET, "the base type's `xs:minLength` of `1`")),
    ]);

    // In one restriction, each of the two is wrong by the other.
    let (_, found) = restricting("string").run(&["minLength=3 maxLength=2", ""]);
    let messages: Vec<_> = found.iter().map(|found| &found.diagnostic.message).collect();
    assert_eq!(messages, [
        "`xs:minLength` must be at most `xs:maxLength` of `2`",
        "`xs:maxLength` must be at least `xs:minLength` of `3`",
    ]);
}

#[test]
fn digits_agree() {
    restricting("decimal").assert(&[
        (["totalDigits=0", ""], Error(SYNTAX, "`value`")),
        (["totalDigits=3 fractionDigits=3", ""], Valid),
        (["totalDigits=3", "totalDigits=3"], Valid),
        (["totalDigits=3", "totalDigits=4"], Error(FACET, "at most the base type's")),
        (["fractionDigits=2", "fractionDigits=1"], Valid),
        (["fractionDigits=2", "fractionDigits=3"], Error(FACET, "must be at most")),
        (["totalDigits=3", "fractionDigits=4"], Error(FACET, "`xs:totalDigits` of `3`")),
        (["fractionDigits=2", "totalDigits=2"], Valid),
        (["fractionDigits=2", "totalDigits=1"], Error(FACET, "must be at least")),
    ]);
    restricting("integer").assert(&[
        (["", "fractionDigits=0"], Valid),
        (["", "fractionDigits=1"], Error(FACET, "fixed `xs:fractionDigits` of `0`")),
    ]);
}

#[test]
fn bounds_in_one_restriction_agree() {
    restricting("decimal").assert(&[
        (["minInclusive=x", ""], Error(FACET, "`xs:minInclusive` for")),
        (["minInclusive=1 minExclusive=0", ""], Error(FACET, "cannot stand beside")),
        (["maxInclusive=1 maxExclusive=2", ""], Error(FACET, "cannot stand beside")),
        (["minInclusive=5 maxInclusive=5.0", ""], Valid),
        (["minInclusive=10 maxInclusive=9", ""], Error(FACET, "at most `xs:maxInclusive` of `9`")),
        (["minExclusive=5 maxExclusive=5", ""], Valid),
        (["minExclusive=6 maxExclusive=5", ""], Error(FACET, "must be at most")),
        (["minInclusive=4 maxExclusive=5", ""], Valid),
        (["minInclusive=5 maxExclusive=5", ""], Error(FACET, "must be less than")),
        (["minExclusive=4 maxInclusive=5", ""], Valid),
        (["minExclusive=5 maxInclusive=5", ""], Error(FACET, "must be less than")),
    ]);
    restricting("duration").assert(&[
        (["minInclusive=P1M maxInclusive=P30D", ""], Valid),
        (["minInclusive=P1M maxInclusive=P27D", ""], Error(FACET, "must be at most")),
    ]);
}

#[test]
fn bounds_stay_inside_those_of_the_base() {
    restricting("byte").assert(&[
        (["maxInclusive=127", ""], Valid),
        (["maxInclusive=128", ""], Error(FACET, "`xs:maxInclusive` for")),
        (["maxExclusive=-127", ""], Valid),
        (["maxExclusive=-128", ""], Error(FACET, "more than the least `xs:byte`")),
        (["maxInclusive=5", "maxInclusive=5"], Valid),
        (["maxInclusive=5", "maxInclusive=6"], Error(FACET, "`xs:maxInclusive` for")),
        (["minInclusive=5", "minInclusive=4"], Error(FACET, "`xs:minInclusive` for")),
        (["minInclusive=5", "minExclusive=5"], Valid),
        (["maxInclusive=5", "maxExclusive=5"], Valid),
        (["maxExclusive=5", "maxExclusive=5"], Valid),
        (["maxExclusive=5", "maxExclusive=6"], Error(FACET, "`xs:maxExclusive` for")),
        (["maxExclusive=5", "maxInclusive=5"], Error(FACET, "`xs:maxInclusive` for")),
        (["minExclusive=5", "minExclusive=5"], Valid),
        (["minExclusive=5", "minInclusive=5"], Error(FACET, "`xs:minInclusive` for")),
        (["minInclusive=5", "maxExclusive=6"], Valid),
        (["minInclusive=5", "maxExclusive=5"], Error(FACET, "must be more than")),
    ]);
}

#[test]
fn white_space_is_never_normalized_less() {
    restricting("string").assert(&[
        (["whiteSpace=preserve", "whiteSpace=replace"], Valid),
        (["whiteSpace=replace", "whiteSpace=replace"], Valid),
        (["whiteSpace=replace", "whiteSpace=collapse"], Valid),
        (["whiteSpace=replace", "whiteSpace=preserve"], Error(FACET, "must stay `replace`")),
        (["whiteSpace=collapse", "whiteSpace=replace"], Error(FACET, "must stay `collapse`")),
    ]);
    restricting("int").assert(&[(["whiteSpace=replace", ""], Error(FACET, "stay `collapse`"))]);
}

#[test]
fn a_fixed_facet_cannot_even_be_narrowed() {
    restricting("string").assert(&[
        (["maxLength=5!", "maxLength=5"], Valid),
        (["maxLength=5!", "maxLength=4"], Error(FACET, "must equal the base type's fixed")),
        (["maxLength=5!", "minLength=4"], Valid),
        (["maxLength=5", "maxLength=4!"], Valid),
        (["whiteSpace=preserve!", "whiteSpace=preserve"], Valid),
        (["whiteSpace=preserve!", "whiteSpace=collapse"], Error(FACET, "must stay `preserve`")),
    ]);
    restricting("decimal").assert(&[
        (["minInclusive=1!", "minInclusive=1.0"], Valid),
        (["minInclusive=1!", "minInclusive=2"], Error(FACET, "fixed `xs:minInclusive` of `1`")),
        (["totalDigits=3!", "totalDigits=2"], Error(FACET, "fixed `xs:totalDigits` of `3`")),
    ]);
}

#[test]
fn an_enumeration_holds_values_of_the_base() {
    restricting("int").assert(&[
        (["enumeration=1 enumeration=2", "enumeration=+2"], Valid),
        (["enumeration=1 enumeration=2", "enumeration=3"], Error(FACET, "value of `Between`")),
        (["enumeration=x", ""], Error(FACET, "`x`")),
    ]);
}

#[test]
fn each_pattern_is_valid_by_itself_and_within_the_limit() {
    let mut fixture = restricting("string");
    fixture.options.limits.pattern_size = 100;
    fixture.assert(&[
        (["pattern=a pattern=[b-c]+", ""], Valid),
        (["pattern=a pattern=[b-c", ""], Error(PATTERN, "`[b-c` is not a valid pattern")),
        (["pattern=(a{90}b){90}", ""], Error(Code::LIMIT, "--max-pattern-size")),
    ]);
}

#[test]
fn a_facet_replaces_the_inherited_one_but_patterns_add_up() {
    let schema = restricting("string").compile(&[
        "minLength=1 maxLength=9 pattern=.* whiteSpace=replace",
        "maxLength=5 pattern=a pattern=b",
    ]);
    let derived = schema.tables[type_called(&schema, "B")].as_simple().unwrap();
    let kinds: Vec<_> = derived.facets.iter().map(|&facet| FacetKind::of(facet).name()).collect();
    assert_eq!(kinds, ["maxLength", "minLength", "pattern", "pattern"]);
    assert_eq!(derived.white_space, WhiteSpace::Replace);
}
