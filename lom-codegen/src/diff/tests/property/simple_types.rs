//! Random simple types, and texts to try on them.

use super::genes::Genes;

/// The named simple types of every schema. Each may refer to those before it.
pub(super) const NAMED: [&str; 3] = ["S0", "S1", "S2"];

#[rustfmt::skip]
pub(super) const TEXTS: &[&str] = &[
    "", " ", "a", "b", "c", "ab", "abc", "abcd", " a ", "a b", "a  b", "a\tb", "A", "a:b", "0", "1",
    "01", "+1", " 1", "2", "3", "1.0", "1.5", "1.25", "-1", "9", "10", "11", "100", "300", "1 2",
    "1 2 3", "1e1", "true", "2000-01-01", "00", "99999999999",
];

const STRINGS: &[&str] = &[
    "string",
    "normalizedString",
    "token",
    "NCName",
    "NMTOKEN",
    "language",
    "anyURI",
];
const NUMBERS: &[&str] = &[
    "decimal",
    "integer",
    "int",
    "byte",
    "positiveInteger",
    "double",
];
const OTHERS: &[&str] = &[
    "boolean",
    "date",
    "hexBinary",
    "NMTOKENS",
    "ID",
    "IDREF",
    "anySimpleType",
];

/// Returns the name of a built-in type, or of one of the first `named` types of the schema.
pub(super) fn reference(genes: &Genes, path: &str, named: usize) -> String {
    if named > 0 && genes.one_in(path, "is named", 2) {
        return format!("t:{}", genes.pick(path, "named", &NAMED[..named]));
    }
    let family = genes.pick(
        path,
        "family",
        &[STRINGS, STRINGS, NUMBERS, NUMBERS, OTHERS],
    );
    genes.pick(path, "builtin", family).to_owned()
}

/// Returns the definition of the named type with this index.
pub(super) fn definition(genes: &Genes, index: usize) -> String {
    let path = NAMED[index];
    let part = |name: &str| reference(genes, &format!("{path}/{name}"), index);
    let restriction =
        |base: &str, facets: String| format!("<restriction base='{base}'>{facets}</restriction>");
    let facet = |name: &str, values: &[&str]| {
        let value = genes.attribute(&format!("{path}/{name}"), "value", 4, values);
        if value.is_empty() {
            value
        } else {
            format!("<{name}{value}/>")
        }
    };
    let tokens = |values: &[&str]| {
        let mut tokens = String::new();
        if genes.one_in(path, "has tokens", 3) {
            for value in values.iter().filter(|value| !genes.one_in(path, value, 3)) {
                tokens += &format!("<enumeration value='{value}'/>");
            }
        }
        tokens
    };

    let body = match genes.pick(
        path,
        "kind",
        &[
            "string", "string", "number", "number", "list", "union", "derived",
        ],
    ) {
        "string" => restriction(
            genes.pick(path, "string", STRINGS),
            [
                facet("minLength", &["0", "1", "2"]),
                facet("maxLength", &["2", "3", "9"]),
                facet(
                    "pattern",
                    &["[a-c]+", "[a-z]{1,3}", ".*", r"\S*", "a|b|1", "[a-z ]*"],
                ),
                facet("whiteSpace", &["collapse", "replace"]),
                tokens(&["a", "b", "ab", "c"]),
            ]
            .concat(),
        ),
        "number" => restriction(
            genes.pick(path, "number", NUMBERS),
            [
                facet(
                    genes.pick(path, "lower", &["minInclusive", "minExclusive"]),
                    &["0", "1", "2"],
                ),
                facet(
                    genes.pick(path, "upper", &["maxInclusive", "maxExclusive"]),
                    &["9", "10", "11"],
                ),
                facet("totalDigits", &["1", "2", "3"]),
                facet("pattern", &[r"\d+", "[0-9.]+", ".{1,2}"]),
                tokens(&["1", "2", "3"]),
            ]
            .concat(),
        ),
        "list" => {
            let list = format!(
                "<simpleType><list itemType='{}'/></simpleType>",
                part("item")
            );
            format!(
                "<restriction>{list}{}</restriction>",
                facet("maxLength", &["1", "2", "3"])
            )
        }
        "union" => format!(
            "<union memberTypes='{} {}'/>",
            part("first"),
            part("second")
        ),
        _ => restriction(
            &part("base"),
            facet("pattern", &[".", ".{1,2}", r"\S+"]) + &tokens(&["1", "2"]),
        ),
    };
    format!("<simpleType name='{path}'>{body}</simpleType>\n")
}
