//! Content models, in the notation of `check`.

use super::fixture::Expected::{Refuses, Reports, Safe};
use super::fixture::{assert_edits, filling};
use crate::check::tests::notation::content_model;

fn root_with(model: &str) -> String {
    format!("<element name='r'><complexType>{}</complexType></element>", content_model(model))
}

#[test]
fn a_model_may_grow() {
    assert_edits(root_with, &[
        ("a, b", "a, x?, b, y*", Safe),
        ("a | b", "c | b | a", Safe),
        ("a, b", "a, (b | c)", Safe),
        ("a, b", "(a, b)*", Safe),
        ("a, b?", "(b | a)+", Safe),
        ("a, (b, c)", "(a, b), c", Safe),
        ("(a, b) | (c, b)", "(a | c), b", Safe),
        ("a, (b, a)*", "(a, b?)+", Safe),
        ("", "a?", Safe),
    ]);
}

#[test]
fn what_a_model_loses_is_named() {
    assert_edits(root_with, &[
        ("a, b?", "a", Refuses("no longer allows the element `b`", "<r><a/><b/></r>")),
        ("a, b?", "a, b", Refuses("now requires the element `b`", "<r><a/></r>")),
        ("a*", "a?", Refuses("at most once, where there was no limit", "<r><a/><a/></r>")),
        ("a, b", "b, a", Refuses("no longer allows `a` as its first child", "<r><a/><b/></r>")),
        ("(a | b)*", "a*, b*", Refuses("no longer allows `a` after `b`", "<r><b/><a/></r>")),
        ("a?, b?", "(a, b)?", Refuses("no longer allows `b` as its first", "<r><b/></r>")),
        ("a, b?", "a, (b | c)", Refuses("more children after `a`", "<r><a/></r>")),
        ("(a | b)?", "a | b", Refuses("now requires a child", "<r/>")),
        ("a?", "", Refuses("no longer allows the element `a`", "<r><a/></r>")),
    ]);
}

#[test]
fn counters_are_compared_without_counting() {
    assert_edits(root_with, &[
        ("a{2,900000000}, b", "a{1,900000001}, x?, b", Safe),
        ("(a, b{0,70000}){1,70000}", "(a, x?, b*){0,80000}", Safe),
        ("a{1,900000000}", "a{1,899999999}", Reports("at most 899999999 times")),
        ("a{2}", "a, a", Safe),
        ("(a{2}){1,2}", "a{2,4}", Safe),
        ("a{2,4}", "(a{2}){1,2}", Refuses("after `a` 3 times", "<r><a/><a/><a/></r>")),
        ("a{1,3}", "a{2,3}", Refuses("requires the element `a` 2 times", "<r><a/></r>")),
        ("(a, b, a, b){1,9000000}", "(a, b){2,18000000}", Reports("too many states")),
    ]);
}

#[test]
fn an_all_group_takes_any_order() {
    let many: Vec<String> = (0..40).map(|number| format!("e{number}?")).collect();
    let [sequence, all] = [", ", " & "].map(|separator| many.join(separator));
    assert_edits(root_with, &[
        ("a & b", "b & c? & a", Safe),
        ("a, b?", "a & b?", Safe),
        ("(a & b)?", "(a & b & c?)?", Safe),
        ("a & b", "(a | b)+", Safe),
        ("a & b", "(a, b) | (b, a)", Safe),
        (&sequence, &all, Safe),
        (&all, &format!("x? & {all}"), Safe),
        ("a & b", "a, b", Refuses("`b` as its first child", "<r><b/><a/></r>")),
        ("(a & b)?", "a & b", Refuses("now requires the element `a`", "<r/>")),
        ("a? & b?", "(a & b)?", Refuses("more children after `a`", "<r><a/></r>")),
    ]);
}

#[test]
fn each_child_is_compared_even_after_a_fault() {
    assert_edits(root_with, &[
        ("a:int, b?", "a:byte", Refuses("`r/a` no longer accepts", "<r><a>300</a></r>")),
    ]);
}

#[test]
fn text_between_children() {
    let template = filling("<element name='r'><complexType $</complexType></element>");
    let child = "<sequence><element name='a' minOccurs='0'/></sequence>";
    let [elements, mixed] = [">", "mixed='true'>"].map(|start| format!("{start}{child}"));
    let text = "><simpleContent><extension base='int'/></simpleContent>";
    assert_edits(template, &[
        (&elements, &mixed, Safe),
        (text, &mixed, Safe),
        (">", &elements, Safe),
        (&mixed, &elements, Refuses("no longer allows text", "<r>text</r>")),
        (&elements, ">", Refuses("without even white space", "<r> </r>")),
        (">", text, Refuses("may no longer be empty", "<r/>")),
        (&elements, text, Refuses("now holds a value", "<r> </r>")),
    ]);
}

#[test]
fn recursion_ends() {
    let template = filling(
        "<element name='r' type='t:Node'/>
         <complexType name='Node'>
           <sequence><element name='r' type='t:Node' minOccurs='0'/></sequence>
           <attribute name='n' type='$'/>
         </complexType>",
    );
    assert_edits(template, &[
        ("int", "long", Safe),
        ("long", "int", Refuses("`n` of the type `Node`", "<r><r n='3000000000'/></r>")),
    ]);
}
