//! Wildcards, and the global declarations that they lead to.

use super::fixture::Expected::{Refuses, Safe, Warns};
use super::fixture::{assert_edits, filling};
use crate::check::tests::notation::content_model;

/// Makes a schema from a content model, and the global declarations that follow a `;`.
fn root_with(text: &str) -> String {
    let (model, globals) = text.split_once(';').unwrap_or((text, ""));
    let model = content_model(model);
    format!("<element name='r'><complexType>{model}</complexType></element>{globals}")
}

#[test]
fn a_wildcard_may_become_wider_or_weaker() {
    assert_edits(root_with, &[
        ("urn:o/lax*", "##other/lax*", Safe),
        ("##other/strict", "##any/lax", Safe),
        ("##other/lax", "##other/skip", Safe),
        ("a", "##any/skip", Safe),
        ("##other/lax*", "a?, ##other/lax*", Safe),
        ("##other/lax", "urn:x/lax", Refuses("its wildcard", "<r><o:a/></r>")),
        ("##other/lax", "##other/strict", Refuses("`strict` in place of a `lax`", "<r><o:a/></r>")),
        ("##any/skip", "##any/lax", Refuses("`lax` in place of a `skip`", "<r><r/></r>")),
        ("##other/lax*", "##other/lax?",
            Refuses("an element of its wildcard", "<r><o:a/><o:a/></r>")),
        ("a", "##any/strict", Refuses("no longer a global element", "<r><a/></r>")),
    ]);
}

#[test]
fn a_new_declaration_checks_what_a_wildcard_let_pass() {
    let with = |model: &str| format!("{model};<element name='g' type='int'/>");
    let unchecked = "<r><g>text</g></r>";
    assert_edits(root_with, &[
        ("##any/skip", &with("##any/skip"), Safe),
        ("##any/lax", &with("##any/lax"), Refuses("`g` is now checked", unchecked)),
        ("##any/lax*", "g:int?, ##any/lax*", Refuses("`r/g` is now checked", unchecked)),
        ("g", &with("##any/lax"), Refuses("no longer accepts", unchecked)),
        ("##other/lax", &with("##other/lax"), Warns("now checked", "<r><o:a><g/></o:a></r>")),
        ("##any/strict", &with("##any/strict"),
            Warns("now checked", "<r><g xsi:type='xs:string'/></r>")),
    ]);
}

#[test]
fn attribute_wildcards() {
    let template = filling("<element name='r'><complexType>$");
    let schema = |uses: &str, any: &str, globals: &str| {
        format!("{uses}<anyAttribute {any}/></complexType></element>{globals}")
    };
    let (lax, skip) = ("processContents='lax'", "processContents='skip'");
    let other = "namespace='##other' processContents='lax'";
    let number = "<attribute name='a' type='int'/>";
    let id = "<attribute name='a' type='ID'/>";
    let none = "</complexType></element>";
    assert_edits(template, &[
        (none, &schema("", lax, ""), Safe),
        (&schema("", other, ""), &schema(number, lax, ""), Safe),
        (&schema("", other, ""), &schema("", other, number), Safe),
        (&schema("", lax, ""), &schema("<attribute name='a'/>", lax, ""), Safe),
        (&schema(number, skip, ""), &schema("", skip, ""), Safe),
        (&schema("", lax, ""), &schema(number, lax, ""), Refuses("is now checked", "<r a='x'/>")),
        (&schema("", lax, ""), &schema("", lax, number), Refuses("is now checked", "<r t:a='x'/>")),
        (&schema("", skip, number), &schema("", lax, number), Refuses("checked", "<r t:a='x'/>")),
        (&schema("", "", number), &schema("", "", ""), Refuses("attribute `a`", "<r t:a='1'/>")),
        (&schema("", lax, ""), &schema("", other, ""), Refuses("its wildcard", "<r a='x'/>")),
        (&schema("", lax, ""), &schema("", "", ""), Refuses("`strict`", "<r a='x'/>")),
        (&schema(id, lax, ""), &schema(id, lax, id), Refuses("second ID", "<r t:a='x'/>")),
        (&schema("", lax, ""), none, Refuses("its wildcard", "<r a='x'/>")),
    ]);
}
