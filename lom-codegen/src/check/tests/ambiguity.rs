//! Unique particle attribution.

use super::fixture::{checking, preferring_elements};
use super::notation::content_model;
use crate::diagnostics::code::AMBIGUOUS;
use crate::load::testing::Expected::{self, Error, Valid};
use crate::load::testing::Fixture;
use lom_runtime::Code;

const ON_A: Expected = Error(AMBIGUOUS, "two particles could match the element `a`");
const ON_B: Expected = Error(AMBIGUOUS, "two particles could match the element `b`");
const WILDCARDS: Expected = Error(AMBIGUOUS, "two wildcards could match the same element");
const WILDCARD_ON_A: Expected = Error(AMBIGUOUS, "this wildcard could match the element `a`");

const TEMPLATE: &str = "
    <complexType name='T'>$1</complexType>
    <group name='g'><sequence><element name='a' type='string'/></sequence></group>
    <element name='head'/>
    <element name='member' substitutionGroup='t:head'/>
    <element name='closed' block='substitution'/>
    <element name='blocked' substitutionGroup='t:closed'/>";

fn models() -> Fixture<()> {
    checking(TEMPLATE).notation(content_model)
}

#[test]
fn two_members_cannot_start_a_group_with_one_name() {
    models().assert(&[
        (["a | b"], Valid),
        (["a | a"], ON_A),
        (["a | b | a"], ON_A),
        (["(a, b) | (c, b)"], Valid),
        (["(a, b) | (a, c)"], ON_A),
        (["(c, a) | a"], Valid),
        (["(c?, a) | a"], ON_A),
        (["a & b"], Valid),
        (["a & b & a"], ON_A),
        (["a, a"], Valid),
        (["a?, a"], ON_A),
        (["a?, b, a"], Valid),
        (["a?, b?, a"], ON_A),
        (["(a | b), a"], Valid),
        (["(a | b?), a"], ON_A),
        (["(b? | a), a"], ON_A),
        (["(a? | b?), a"], ON_A),
        (["(a?)?, a"], ON_A),
        (["a{0}, a"], Valid),
    ]);
}

#[test]
fn a_member_cannot_go_on_where_the_next_starts() {
    models().assert(&[
        (["a, a+"], Valid),
        (["a+, a"], ON_A),
        (["a+, b, a"], Valid),
        (["a+, b?, a"], ON_A),
        (["(b, a), a"], Valid),
        (["(b, a?), a"], ON_A),
        (["(b, a?, c), a"], Valid),
        (["(c | (b, a+)), a"], ON_A),
        (["(a, b)+, b"], Valid),
        (["(a, b)+, a"], ON_A),
        (["c, (a, b)?, b"], Valid),
    ]);
}

#[test]
fn a_term_cannot_go_on_where_it_starts_again() {
    models().assert(&[
        (["(a, a?)?"], Valid),
        (["(a, a?)+"], ON_A),
        (["(a, a?){2}"], ON_A),
        (["(a, b, a)+"], Valid),
        (["(a, b, a*)+"], ON_A),
        // A leaf does not compete with itself.
        (["(a{1,2})+"], Valid),
        (["(a*, b*)*"], Valid),
    ]);
}

#[test]
fn a_fixed_count_says_whether_to_repeat() {
    models().assert(&[
        (["a{2}, a"], Valid),
        (["a{2,3}, a"], ON_A),
        (["a{2,}, a"], ON_A),
        (["a{1000000000}, a"], Valid),
        (["a{999999999,1000000000}, a"], ON_A),
        (["(a{2}){3}, a"], Valid),
        (["(a, b){2}, a"], Valid),
        // An occurrence that matches nothing can make up the count.
        (["b, (a?){2}, a"], ON_A),
    ]);
}

#[test]
fn a_fixed_count_does_not_help_if_one_run_can_be_counted_in_two_ways() {
    models().assert(&[
        (["(a | b){2}, b"], Valid),
        (["(a{2} | b){2}, b"], Valid),
        (["(a{1,2} | b){2}, b"], ON_B),
        (["(b | a+){2}, b"], ON_B),
        (["(a{2,} | b){2}, b"], ON_B),
        // Six elements are two occurrences or three, but no run is both one occurrence and two.
        (["(a{2,3} | b){2}, b"], Valid),
        (["(a{2,3} | b){3}, b"], ON_B),
        (["(a{2,4} | b){2}, b"], ON_B),
        (["(a{4,5} | b){4}, b"], Valid),
        (["(a{4,5} | b){5}, b"], ON_B),
        // Flexibility multiplies through nested particles.
        (["((a{2,3}){2} | b){2}, b"], Valid),
        (["((a{2,3}){2,3} | b){2}, b"], ON_B),
        // So do the counts, which makes the run longer.
        (["((a{3,4} | b){2}){2}, b"], ON_B),
        (["((a{4,5} | b){2}){2}, b"], Valid),
        (["((a{5,6} | b){2}){3}, b"], ON_B),
        // A required neighbour marks off each occurrence, and an optional one does not.
        (["((a{1,2}, c) | b){2}, b"], Valid),
        (["((a{1,2}, c?) | b){2}, b"], ON_B),
        (["(c, (a{3,4} | b){2}){2}, b"], Valid),
        (["(c?, (a{3,4} | b){2}){2}, b"], ON_B),
    ]);
}

#[test]
fn wildcards_compete_where_their_namespaces_overlap() {
    models().assert(&[
        (["##any*"], Valid),
        (["##any, ##any"], Valid),
        (["##any?, ##any"], WILDCARDS),
        (["urn:x | urn:y"], Valid),
        (["urn:x | urn:x"], WILDCARDS),
        (["##other | ##targetNamespace | ##local"], Valid),
        (["##other | urn:x"], WILDCARDS),
        (["##any{2}, urn:x"], Valid),
        (["##any{2,3}, urn:x"], WILDCARDS),
        (["a?, ##other"], Valid),
        (["a?, ##local"], WILDCARD_ON_A),
        (["##any*, a"], WILDCARD_ON_A),
        (["a, ##any*"], Valid),
        (["(a, ##any*)+"], WILDCARD_ON_A),
        (["a | ##any"], Error(AMBIGUOUS, "--prefer-elements")),
    ]);
}

#[test]
fn preferring_elements_ends_only_their_competition_with_wildcards() {
    preferring_elements(TEMPLATE).notation(content_model).assert(&[
        (["a?, ##any"], Valid),
        (["##any*, a, a"], Valid),
        (["a?, a"], ON_A),
        (["##any?, ##any"], WILDCARDS),
    ]);
}

#[test]
fn groups_and_substitution_groups_are_expanded() {
    models().assert(&[
        (["%g, %g"], Valid),
        (["%g?, %g"], ON_A),
        (["@head, @member"], Valid),
        (["@head | @member"], Error(AMBIGUOUS, "the element `member`")),
        (["@closed | @blocked"], Valid),
        // A local element is in no namespace here, so it has another name.
        (["@head | head"], Valid),
    ]);
}

#[test]
fn an_extension_can_compete_with_its_base() {
    checking(
        "<complexType name='B'>$1</complexType>
         <complexType name='T'><complexContent><extension base='t:B'>$2</extension></complexContent>
         </complexType>",
    )
    .notation(content_model)
    .assert(&[(["a", "a"], Valid), (["b, a?", "a"], ON_A)]);

    // The wildcard of `xs:anyType` is in no file, so the error points to the element.
    let (_, found) = checking(
        "<complexType name='T' mixed='true'><complexContent><extension base='anyType'>
           <sequence><element name='a'/></sequence>
         </extension></complexContent></complexType>",
    )
    .run(&[]);
    assert_eq!(found[0].diagnostic.code, AMBIGUOUS);
    assert_eq!(found[0].diagnostic.line, 2);
}

#[test]
fn substitution_groups_count_towards_the_size_limit() {
    // Resolving counts three particles and three members. Each reference then expands to three.
    let mut fixture = checking(
        "<complexType name='A'>$1</complexType>
         <complexType name='B'>$2</complexType>
         <element name='h'/>
         <element name='x' substitutionGroup='t:h'/>
         <element name='y' substitutionGroup='t:h'/>
         <element name='z' substitutionGroup='t:h'/>",
    )
    .notation(content_model);
    fixture.options.limits.size = 6;
    fixture.assert(&[
        (["@h, @h", "a"], Valid),
        (["@h, @h", "@h"], Error(Code::LIMIT, "larger than the limit of 6 parts")),
    ]);
}
