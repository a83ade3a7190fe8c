//! Simple types.

use super::fixture::Expected::{Refuses, Reports, Safe};
use super::fixture::assert_edits;

/// Makes the type of the attribute `v` from a short notation.
///
/// `token enumeration=a enumeration=b` is a restriction, `[int]` a list, and `int || date` a union.
/// Facets may follow a list too, or a union in `<` and `>`.
fn root_with(ty: &str) -> String {
    let attribute = format!("<attribute name='v'>{}</attribute>", simple_type(ty));
    format!("<element name='r'><complexType>{attribute}</complexType></element>")
}

fn simple_type(text: &str) -> String {
    let restrict = |base: &str, inner: &str, facets: &str| {
        let facets = facets.split_whitespace().map(|facet| {
            let (name, value) = facet.split_once('=').unwrap();
            format!("<{name} value='{value}'/>")
        });
        let facets: String = facets.collect();
        format!("<simpleType><restriction {base}>{inner}{facets}</restriction></simpleType>")
    };
    let enclosed = |open: char, close: char| text.strip_prefix(open)?.split_once(close);
    if let Some((union, facets)) = enclosed('<', '>') {
        restrict("", &simple_type(union), facets)
    } else if text.contains("||") {
        let members: String = text.split(" || ").map(simple_type).collect();
        format!("<simpleType><union>{members}</union></simpleType>")
    } else if let Some((item, facets)) = enclosed('[', ']') {
        let list = format!("<simpleType><list>{}</list></simpleType>", simple_type(item));
        restrict("", &list, facets)
    } else {
        let (base, facets) = text.split_once(' ').unwrap_or((text, ""));
        restrict(&format!("base='{base}'"), "", facets)
    }
}

#[test]
fn built_in_types() {
    assert_edits(root_with, &[
        ("int", "long", Safe),
        ("unsignedByte", "short", Safe),
        ("integer", "decimal", Safe),
        ("decimal", "double", Safe),
        ("date", "token", Safe),
        ("language", "NMTOKEN", Safe),
        ("string", "token", Safe),
        ("byte", "unsignedByte", Refuses("at least 0", "<r v='-1'/>")),
        ("decimal fractionDigits=0", "integer", Refuses("`1.0`", "<r v='1.0'/>")),
        ("date", "dateTime", Refuses("based on `xs:dateTime`", "<r v='2000-01-01'/>")),
        ("string", "int", Refuses("based on `xs:int`", "<r v='a'/>")),
    ]);
}

#[test]
fn enumerations() {
    let two = "token enumeration=a enumeration=b";
    assert_edits(root_with, &[
        (two, "token enumeration=c enumeration=b enumeration=a", Safe),
        (two, "NCName maxLength=1", Safe),
        ("string enumeration=a", two, Safe),
        ("int enumeration=01", "decimal enumeration=1.0 enumeration=2", Safe),
        (two, "token enumeration=b", Refuses("no longer accepts `a`", "<r v='a'/>")),
        ("token", two, Refuses("now has an enumeration", "<r v='c'/>")),
        (two, "string enumeration=a enumeration=b", Refuses("` a `", "<r v=' a '/>")),
        ("int enumeration=1", "token enumeration=1", Refuses("`01`", "<r v='01'/>")),
    ]);
}

#[test]
fn ranges_and_digits() {
    assert_edits(root_with, &[
        ("int maxInclusive=100", "int maxInclusive=200", Safe),
        ("int minExclusive=0", "positiveInteger", Safe),
        ("integer minInclusive=0 maxExclusive=256", "unsignedByte", Safe),
        ("integer totalDigits=2", "byte", Safe),
        ("byte", "integer totalDigits=3", Safe),
        ("decimal totalDigits=4 fractionDigits=2", "decimal totalDigits=6 fractionDigits=3", Safe),
        ("date minInclusive=2020-01-01", "date minExclusive=2010-01-01", Safe),
        ("int maxInclusive=100", "int maxExclusive=100", Refuses("`100`", "<r v='100'/>")),
        ("decimal minExclusive=0", "decimal minInclusive=1", Reports("at least 1")),
        ("decimal", "decimal fractionDigits=2", Refuses("`0.111`", "<r v='0.111'/>")),
        ("int", "int totalDigits=2", Refuses("`111`", "<r v='111'/>")),
        ("date", "date minInclusive=2010-01-01", Refuses("at least 2010", "<r v='2000-01-01'/>")),
    ]);
}

#[test]
fn lengths_and_white_space() {
    assert_edits(root_with, &[
        ("string maxLength=5", "string maxLength=50000", Safe),
        ("string length=3", "string minLength=1 maxLength=3", Safe),
        ("string maxLength=5", "token maxLength=5", Safe),
        ("NCName", "token minLength=1", Safe),
        ("string maxLength=5", "string maxLength=2", Refuses("at most 2", "<r v='aaa'/>")),
        ("string", "string minLength=1", Refuses("the empty string", "<r v=''/>")),
        ("hexBinary", "hexBinary maxLength=1", Refuses("`0000`", "<r v='0000'/>")),
        ("token maxLength=2", "string maxLength=2", Refuses("at most 2", "<r v=' a '/>")),
        ("string minLength=1", "token minLength=1", Refuses("at least 1", "<r v=' '/>")),
    ]);
}

#[test]
fn patterns() {
    assert_edits(root_with, &[
        ("string pattern=[A-Z]{3}", "string pattern=[A-Z0-9]{2,4}", Safe),
        ("string pattern=a", "string pattern=b pattern=a", Safe),
        ("string pattern=[A-Z]{3}", "token pattern=[A-Z]+ length=3", Safe),
        ("string pattern=[a-z]+ maxLength=3", "string pattern=[a-z]{1,3}", Safe),
        ("string pattern=[0-9]+", r"string pattern=\d+", Safe),
        ("language", "language pattern=[a-zA-Z].*", Safe),
        (r"string pattern=\d+", "string pattern=[0-9]+", Refuses("`[0-9]+`", "<r v='٣'/>")),
        ("string pattern=a{1,3}", "string pattern=a{1,2}", Refuses("`aaa`", "<r v='aaa'/>")),
        ("token pattern=a", "string pattern=a", Refuses("white space", "<r v=' a'/>")),
        ("int", "int pattern=[0-9]+", Refuses("must now match", "<r v='+1'/>")),
    ]);
}

#[test]
fn lists_and_unions() {
    assert_edits(root_with, &[
        ("[int] maxLength=2", "[long] maxLength=3", Safe),
        ("int", "[int]", Safe),
        ("NMTOKENS", "[NMTOKEN]", Safe),
        ("int", "date || long", Safe),
        ("int || date", "date || boolean || int", Safe),
        ("int || byte", "long", Safe),
        ("token enumeration=a enumeration=b", "token enumeration=a || token enumeration=b", Safe),
        ("token enumeration=a || token enumeration=b", "token enumeration=a enumeration=b", Safe),
        ("<int || NCName> enumeration=1", "<int || NCName> enumeration=1 enumeration=a", Safe),
        ("[int]", "int", Refuses("no longer a list", "<r v='1 1'/>")),
        ("[long]", "[int]", Refuses("for an item", "<r v='3000000000'/>")),
        ("[NMTOKEN]", "NMTOKENS", Refuses("at least 1", "<r v=''/>")),
        ("int || date", "int", Refuses("`2000-01-01`", "<r v='2000-01-01'/>")),
        ("int || token enumeration=a", "int || token enumeration=b", Refuses("`a`", "<r v='a'/>")),
        ("int || NCName", "<int || NCName> pattern=.", Refuses("must now match", "<r v='ab'/>")),
        ("byte", "byte maxExclusive=0 || unsignedByte", Reports("may no longer accept")),
    ]);
}
