//! Each case of particle restriction. A row has the base first, and then the restriction.

use super::fixture::{checking, refused, restriction};
use super::notation::content_model;
use crate::load::testing::Expected::{self, Valid};
use crate::load::testing::Fixture;

const NO_MATCH: Expected = refused("has nothing to restrict at this place in the base");
const NAMESPACE: Expected = refused("takes a namespace that the base's wildcard does not allow");

/// Creates a fixture in which the content model `derived` restricts `base`.
fn restricting(base: &str, derived: &str) -> Fixture<()> {
    let types = restriction(base, derived);
    checking(&format!(
        "{types}
         <complexType name='Price'>
           <simpleContent><extension base='int'/></simpleContent>
         </complexType>
         <element name='early' substitutionGroup='t:middle'/>
         <element name='head'/>
         <element name='middle' substitutionGroup='t:head'/>
         <element name='late' substitutionGroup='t:head'/>"
    ))
}

fn models() -> Fixture<()> {
    restricting("$1", "$2").notation(content_model)
}

#[test]
fn name_and_type_ok_compares_names_and_ranges() {
    models().assert(&[
        (["a", "a"], Valid),
        (["a", "b"], refused("`b` is not the base's `a`")),
        (["a{2,5}", "a{2,5}"], Valid),
        (["a{2,5}", "a{3,4}"], Valid),
        (["a{2,5}", "a{1,5}"], refused("`a` may occur 1 to 5 times, but 2 to 5 in the base")),
        (["a{2,5}", "a{2,6}"], refused("may occur 2 to 6 times")),
        (["a{2,5}", "a{2,}"], refused("may occur 2 or more times")),
        (["a*", "a+"], Valid),
    ]);
}

#[test]
fn name_and_type_ok_compares_the_declarations() {
    let holding = |hole| format!("<sequence><element name='a' {hole}/></sequence>");
    restricting(&holding("$1"), &holding("$2")).assert(&[
        (["type='long'", "type='int'"], Valid),
        (["type='int'", "type='long'"], refused("must have a type that restricts")),
        (["type='int'", "type='t:Price'"], refused("must have a type that restricts")),
        (["nillable='true'", "nillable='true'"], Valid),
        (["nillable='true'", ""], Valid),
        (["", "nillable='true'"], refused("is nillable, but not in the base")),
        (["block='extension'", "block='#all'"], Valid),
        (["block='extension'", "block='restriction'"], refused("must block all that it blocks")),
        (["default='1'", "fixed='2'"], Valid),
        (["type='int' fixed='1'", "type='int' fixed='01'"], Valid),
        (["type='int' fixed='1'", "type='int' fixed='2'"], refused("must stay fixed at `1`")),
        (["type='int' fixed='1'", "type='int'"], refused("must stay fixed at `1`")),
    ]);
}

#[test]
fn name_and_type_ok_allows_no_new_identity_constraint() {
    const PLAIN: &str = "<sequence><element name='a'/></sequence>";
    const KEYED: &str = "<group ref='t:keyed'/>";

    checking(
        "<complexType name='B'>$1</complexType>
         <complexType name='T'>
           <complexContent><restriction base='t:B'>$2</restriction></complexContent>
         </complexType>
         <group name='keyed'><sequence><element name='a'>
           <key name='k'><selector xpath='b'/><field xpath='c'/></key>
         </element></sequence></group>",
    )
    .assert(&[
        ([KEYED, KEYED], Valid),
        ([KEYED, PLAIN], Valid),
        ([PLAIN, KEYED], refused("has an identity constraint that it lacks in the base")),
    ]);
}

#[test]
fn ns_compat_lets_an_element_restrict_a_wildcard() {
    models().assert(&[
        (["##local", "a"], Valid),
        (["##other", "a"], NAMESPACE),
        (["##targetNamespace", "@late"], Valid),
        (["##local", "@late"], NAMESPACE),
        (["##any{1,2}", "a{2}"], Valid),
        (["##any{1,2}", "a{3}"], refused("may occur 3 to 3 times")),
    ]);
}

#[test]
fn ns_subset_lets_a_wildcard_restrict_a_wildcard() {
    models().assert(&[
        (["##any", "##other"], Valid),
        (["##other", "##any"], NAMESPACE),
        (["##other", "urn:x"], Valid),
        (["urn:x", "urn:y"], NAMESPACE),
        (["##any/lax", "##any/strict"], Valid),
        (["##any/lax", "##any/lax"], Valid),
        (["##any/lax", "##any/skip"], refused("the wildcard has a weaker `processContents`")),
        (["##any+", "##any*"], refused("may occur 0 or more times, but 1 or more")),
    ]);
}

#[test]
fn ns_subset_exempts_the_wildcard_of_any_type() {
    checking(
        "<complexType name='B'><complexContent><extension base='anyType'/></complexContent>
         </complexType>
         <complexType name='T'><complexContent><restriction base='t:B'>
           <sequence><any processContents='skip'/></sequence>
         </restriction></complexContent></complexType>",
    )
    .assert(&[([], Valid)]);
}

#[test]
fn ns_recurse_check_cardinality_counts_the_elements_of_a_group() {
    models().assert(&[
        (["##local*", "a, (b | c)"], Valid),
        (["##local*", "a, (b | @late)"], NAMESPACE),
        (["##any{2,3}", "a, b, c?"], Valid),
        (["##any{2,3}", "a, b?"], refused("the `xs:sequence` may occur 1 to 2 times")),
        (["##any{2,3}", "a{2}, b{3}"], refused("may occur 5 to 5 times")),
        (["##any{2,3}", "a & b"], Valid),
        (["##any{2,3}", "a{2} | b{3}"], Valid),
        (["##any{2,3}", "a{2} | b{1,4}"], refused("the `xs:choice` may occur 1 to 4 times")),
        (["##any{6,12}", "(a, b, c?){3,4}"], Valid),
        (["##any{6,12}", "(a, b, c?){2,5}"], refused("may occur 4 to 15 times")),
        (["##any{0,9}", "(a, b*){2}"], refused("may occur 2 or more times")),
    ]);
}

#[test]
fn recurse_as_if_group_lets_an_element_restrict_a_group() {
    models().assert(&[
        (["a | b", "b"], Valid),
        (["a | b", "c"], NO_MATCH),
        (["a?, b, c?", "b"], Valid),
        (["a, b", "b"], refused("it leaves out `a`, which the base requires")),
        (["a? & b", "b"], Valid),
        (["a & b", "a"], refused("it leaves out `b`")),
        (["a+ | b", "a{2}"], Valid),
        (["(a | b){2}", "a"], refused("may occur 1 to 1 times, but 2 to 2")),
    ]);
}

#[test]
fn recurse_keeps_the_order_and_what_is_required() {
    models().assert(&[
        (["a, b?, c, d?", "a, c"], Valid),
        (["a, b, c", "a, c"], refused("it leaves out `b`")),
        (["a, b, c", "a, b"], refused("it leaves out `c`")),
        (["a?, b?", "b, a"], NO_MATCH),
        (["a, b", "a, b, c"], NO_MATCH),
        (["a*, b?", "a, a"], NO_MATCH),
        (["a, b, a", "a, b, a"], Valid),
        (["a, b", "a, b?"], refused("`b` may occur 0 to 1 times")),
        (["(a, b){1,3}", "(a, b){2}"], Valid),
        (["(a, b){1,3}", "(a, b)+"], refused("the `xs:sequence` may occur 1 or more times")),
        (["a, (b? | c), d", "a, d"], Valid),
        (["a, (b | c), d", "a, d"], refused("it leaves out the `xs:choice`")),
        (["a, (b | c), d", "a, c, d"], Valid),
        (["a, ##other, d", "a, urn:x, d"], Valid),
        (["a & b? & c", "a & c"], Valid),
        (["a & b & c", "a & c"], refused("it leaves out `b`")),
        (["a & b", "(a & b)?"], refused("the `xs:all` may occur 0 to 1 times")),
    ]);
}

#[test]
fn recurse_lax_keeps_the_order_of_the_alternatives() {
    models().assert(&[
        (["a | b | c", "a | c"], Valid),
        (["a | b | c", "c | a"], NO_MATCH),
        (["a | b | c", "a | d"], NO_MATCH),
        (["##local | urn:x", "a | urn:x"], Valid),
        (["##local | urn:x", "a | b"], NAMESPACE),
        (["(a | b)*", "(a | b){2}"], Valid),
        (["a | b", "(a | b)?"], refused("the `xs:choice` may occur 0 to 1 times")),
    ]);
}

#[test]
fn recurse_unordered_lets_a_sequence_restrict_an_all() {
    models().assert(&[
        (["a & b & c?", "b, a"], Valid),
        (["a & b & c", "b, a"], refused("it leaves out `c`")),
        (["a & b?", "a, a"], NO_MATCH),
        (["a & b", "(a, b)+"], refused("may occur 1 or more times")),
    ]);
}

#[test]
fn map_and_sum_lets_a_sequence_restrict_a_choice() {
    models().assert(&[
        (["(a | b){3}", "b, a, b"], Valid),
        (["(a | b){2}", "b, a, b"], refused("may occur 3 to 3 times, but 2 to 2")),
        (["(a | b){3}", "b, a, c"], NO_MATCH),
        (["(a | b){2,6}", "(a, b){1,3}"], Valid),
        (["(a | b){2,6}", "(a, b){1,4}"], refused("may occur 2 to 8 times")),
    ]);
}

#[test]
fn every_other_pair_is_forbidden() {
    models().assert(&[
        (["a", "##any"], refused("the wildcard cannot restrict `a`")),
        (["a*", "a, a"], refused("the `xs:sequence` cannot restrict `a`")),
        (["##any, ##any?", "##any"], refused("the wildcard cannot restrict the `xs:sequence`")),
        (["a?, b?", "a | b"], refused("the `xs:choice` cannot restrict the `xs:sequence`")),
        (["a? & b?", "a | b"], refused("the `xs:choice` cannot restrict the `xs:all`")),
        (["a, b", "a & b"], refused("the `xs:all` cannot restrict the `xs:sequence`")),
        (["(a | b)*", "a & b"], refused("the `xs:all` cannot restrict the `xs:choice`")),
    ]);
}

#[test]
fn pointless_groups_are_ignored() {
    models().assert(&[
        (["a, (b, c)", "(a, b), c"], Valid),
        (["a | (b | c)", "(a | b) | c"], Valid),
        (["a", "((a |), ())"], Valid),
        (["a, b, c", "a, (b, c)?"], NO_MATCH),
        (["a, b, c", "a, (b | c)"], NO_MATCH),
        (["a", "(a)?"], refused("the `xs:sequence` cannot restrict `a`")),
        (["a?", "(())"], Valid),
        (["a", "(())"], refused("it is empty, and the base needs content")),
        (["(())", "a?"], refused("it has elements, and the base has none")),
    ]);
}

#[test]
fn a_head_counts_as_a_choice_of_its_substitution_group() {
    models().assert(&[
        (["@head", "@head"], Valid),
        (["@head", "@late"], Valid),
        (["@head", "@middle"], Valid),
        (["@middle", "@late"], NO_MATCH),
        (["@late", "@head"], refused("the `xs:choice` cannot restrict `late`")),
    ]);
}

#[test]
fn the_error_speaks_of_the_counterpart_in_the_base() {
    models().assert(&[
        (["a?, b:int, c", "b:long, c"], refused("`b` must have a type that restricts")),
        (["(x | y)?, (a | b:int), c", "b:long, c"], refused("`b` must have a type that restricts")),
        (["a?, (b | c), d", "(b | c)+, d"], refused("the `xs:choice` may occur 1 or more times")),
        (["a?, ##other, d", "##any, d"], NAMESPACE),
        (["a, b?, c, b{2}", "a, b{3}"], refused("but 0 to 1 in the base")),
    ]);
}
