//! Element declarations consistent.

use super::fixture::checking;
use super::notation::content_model;
use crate::diagnostics::code::{INCONSISTENT, UNRESOLVED};
use crate::load::testing::Expected::{self, Error, Valid};

const TWO_TYPES: Expected = Error(INCONSISTENT, "`a` has two different types");

#[test]
fn a_name_has_one_type_in_a_content_model() {
    checking("<complexType name='T'>$1</complexType>").notation(content_model).assert(&[
        (["a:int, b:long, a:int"], Valid),
        (["a:int, b:long, a:long"], TWO_TYPES),
        (["a:int, (b | (c, a:long))"], TWO_TYPES),
        (["a:int, a:long{0}"], Valid),
        // A type that cannot be found causes no second error.
        (["a:int, a:none"], Error(UNRESOLVED, "`none`")),
        (["a:none, a:int"], Error(UNRESOLVED, "`none`")),
    ]);
}

#[test]
fn the_rule_holds_in_an_unused_group_and_across_an_extension() {
    checking(
        "<group name='unused'>$1</group>
         <complexType name='B'>$2</complexType>
         <complexType name='T'><complexContent><extension base='t:B'>$3</extension></complexContent>
         </complexType>",
    )
    .notation(content_model)
    .assert(&[
        (["a:long, a:long", "a:int", "a:int"], Valid),
        (["a:long, a:int", "a:int", "a:int"], TWO_TYPES),
        (["a:long, a:long", "a:int", "a:long"], TWO_TYPES),
    ]);
}

#[test]
fn substitutes_count_and_anonymous_types_always_differ() {
    checking(
        "<complexType name='T'><sequence>$1</sequence></complexType>
         <element name='head'/>
         <element name='a' type='int' substitutionGroup='t:head'/>",
    )
    .assert(&[
        (["<element ref='t:head'/><element name='a' type='int' form='qualified'/>"], Valid),
        (["<element ref='t:head'/><element name='a' type='long' form='qualified'/>"], TWO_TYPES),
        (["<element ref='t:head'/><element name='a' type='long'/>"], Valid),
        (["<element name='a'><complexType/></element><element name='a'><complexType/></element>"],
            TWO_TYPES),
    ]);
}
