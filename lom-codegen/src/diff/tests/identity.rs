//! IDs, identity constraints and the once-only idiom.

use super::fixture::Expected::{Refuses, Safe, Warns};
use super::fixture::assert_edits;

/// Makes a root with any number of `a` and `b`. The text has the rest of the declaration of the
/// attribute `v` for each, and then the constraints of the root, with `;` between the three. A
/// `-` stands for no attribute.
///
/// A constraint is written as `kind selector field,field`. A keyref refers to the first one.
fn root_with(text: &str) -> String {
    let [a, b, constraints] = text.split(';').collect::<Vec<_>>()[..] else {
        panic!("{text} does not have three parts");
    };
    let child = |name: &str, rest: &str| {
        let attribute = match rest {
            "-" => String::new(),
            _ => format!("<attribute name='v' {rest}/>"),
        };
        format!("<element name='{name}'><complexType>{attribute}</complexType></element>")
    };
    let mut rules = String::new();
    let words: Vec<&str> = constraints.split_whitespace().collect();
    for (index, rule) in words.chunks(3).enumerate() {
        let [kind, selector, fields] = rule[..] else { panic!("{rule:?} is no constraint") };
        let refer = if kind == "keyref" { "refer='t:k0'" } else { "" };
        let fields = fields.split(',').map(|field| format!("<field xpath='{field}'/>"));
        let fields: String = fields.collect();
        rules += &format!(
            "<{kind} name='k{index}' {refer}><selector xpath='{selector}'/>{fields}</{kind}>"
        );
    }
    let children = child("a", a) + &child("b", b);
    let choice = format!("<choice minOccurs='0' maxOccurs='unbounded'>{children}</choice>");
    format!("<element name='r'><complexType>{choice}</complexType>{rules}</element>")
}

const EQUAL: &str = "<r><a v='x'/><a v='x'/></r>";
const LINKED: &str = "<r><a v='x'/><b v='x'/></r>";

#[test]
fn ids_and_references() {
    assert_edits(root_with, &[
        ("type='ID';;", "type='NCName';;", Safe),
        ("type='ID';type='IDREF';", "type='ID';type='IDREFS';", Safe),
        ("type='ID';type='IDREF';", "type='ID';type='string';", Safe),
        ("type='NCName';;", "type='ID';;", Refuses("is now an ID", EQUAL)),
        ("type='NCName';;", "type='IDREF';;", Refuses("must lead somewhere", EQUAL)),
        ("type='ID';type='IDREF';", "type='NCName';type='IDREF';",
            Refuses("no longer an ID", LINKED)),
        (";type='IDREF';", ";type='IDREF' default='x';", Refuses("now defaults", "<r><b/></r>")),
    ]);
}

#[test]
fn a_constraint_may_become_weaker() {
    assert_edits(root_with, &[
        (";;key t:a @v", ";;", Safe),
        (";;key t:a @v", ";;unique t:a @v", Safe),
        (";;unique t:a|t:b @v", ";;unique ./t:b @v", Safe),
        (";;", ";;key t:new @v", Safe),
        ("-;;", ";;unique t:a @v", Safe),
        (";;key t:a @v keyref t:b @v", ";;unique t:a @v keyref t:b @v", Safe),
        (";;", ";;unique t:a @v", Refuses("now has the unique constraint `k0`", EQUAL)),
        (";;unique t:a @v", ";;key t:a @v", Refuses("now has the key", "<r><a/></r>")),
        (";;unique t:a @v", ";;unique .//* @v", Refuses("now has", LINKED)),
        (";;key t:a @v", ";;key t:a @v keyref t:b @v", Refuses("keyref", "<r><b v='x'/></r>")),
        (";;key t:a|t:b @v keyref t:b @v", ";;key t:a @v keyref t:b @v",
            Refuses("keyref", "<r><b v='x'/></r>")),
    ]);
}

#[test]
fn a_constraint_depends_on_the_values_of_its_fields() {
    assert_edits(root_with, &[
        ("type='int';;unique t:a @v", "type='long';;unique t:a @v", Safe),
        (";type='int';unique t:a @v", ";type='string';unique t:a @v", Safe),
        (";;unique t:a @v", "type='token';;unique t:a @v",
            Refuses("depends on it", "<r><a v='x'/><a v=' x'/></r>")),
        (";;unique t:a @v", "default='x';;unique t:a @v",
            Refuses("depends on it", "<r><a/><a/></r>")),
        ("type='int';type='int';key t:a @v keyref t:b @v", "type='int';;key t:a @v keyref t:b @v",
            Refuses("keyref `k1` depends on it", "<r><a v='1'/><b v='1'/></r>")),
    ]);
}

#[test]
fn a_key_on_the_element_itself_requires_children() {
    let both = "fixed='a';fixed='b';key . t:a/@v,t:b/@v";
    let only_a = "fixed='a';fixed='b';key . t:a/@v";
    assert_edits(root_with, &[
        (both, only_a, Safe),
        (only_a, both, Refuses("`r` now requires `b`, by the key `k0`", "<r><a/></r>")),
    ]);
}

#[test]
fn the_once_only_idiom() {
    let once = |a: &str, b: &str| format!("{a};{b};unique * @v");
    let (a, b) = ("fixed='a'", "fixed='b'");
    assert_edits(root_with, &[
        (&once(a, b), &format!("{a};{b};"), Safe),
        (&once(a, a), &once(a, "-"), Warns("no longer has the same marker", "<r><b v='a'/></r>")),
        (&once(a, "-"), &once(a, b), Refuses("now allows `b` only once", "<r><b/><b/></r>")),
        (&once(a, b), &once(a, a), Refuses("only one of `a` and `b`", "<r><a/><b/></r>")),
        (&format!("{a};-;"), &once(a, "-"), Refuses("now allows `a` only once", "<r><a/><a/></r>")),
    ]);
}
