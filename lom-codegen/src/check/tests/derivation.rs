//! Restrictions of complex types and of redefined groups, apart from their content models.

use super::fixture::{checking, refused, restriction};
use super::notation::content_model;
use crate::diagnostics::code::UNRESOLVED;
use crate::load::testing::Expected::{Error, Valid};
use crate::load::testing::{Fixture, IN_T};

/// Creates a fixture in which a type with the content `derived` restricts one with `base`.
fn restricting(base: &str, derived: &str) -> Fixture<()> {
    checking(&restriction(base, derived))
}

#[test]
fn an_attribute_narrows_that_of_the_base() {
    restricting("<attribute name='a' $1/>", "<attribute name='a' $2/>").assert(&[
        (["", "use='required'"], Valid),
        (["", "use='prohibited'"], Valid),
        (["use='required'", "use='required'"], Valid),
        (["use='required'", ""], refused("the attribute `a` must stay required")),
        (["use='required'", "use='prohibited'"], refused("drops the required attribute `a`")),
        (["type='long'", "type='int'"], Valid),
        (["type='int'", "type='long'"], refused("must have a type derived from")),
        (["default='1'", "default='2'"], Valid),
        (["type='int' fixed='1'", "type='int' fixed='+1'"], Valid),
        (["fixed='1'", "type='int' fixed='1'"], Valid),
        (["fixed='1'", "fixed='2'"], refused("must stay fixed at `1`")),
        (["fixed='1'", "default='1'"], refused("must stay fixed at `1`")),
        (["fixed='1'", ""], refused("must stay fixed at `1`")),
    ]);
}

#[test]
fn a_new_attribute_needs_a_wildcard_in_the_base() {
    const NEW: &str = "<attribute name='a'/>";

    restricting("$1", "$2").assert(&[
        (["<attribute name='a' use='required'/>", ""], Valid),
        (["", NEW], refused("`T` is not a restriction of `B`: the attribute `a` is not in")),
        (["<anyAttribute namespace='##local'/>", NEW], Valid),
        (["<anyAttribute namespace='##other'/>", NEW], refused("is not in the base")),
        (["<anyAttribute/>", ""], Valid),
        (["", "<anyAttribute/>"], refused("has an attribute wildcard, and the base has none")),
    ]);
}

#[test]
fn an_attribute_wildcard_narrows_that_of_the_base() {
    restricting("<anyAttribute $1/>", "<anyAttribute $2/>").assert(&[
        (["", "namespace='##other'"], Valid),
        (["namespace='##other'", ""], refused("allows more namespaces")),
        (["namespace='##other'", "namespace='urn:a'"], Valid),
        (["namespace='##other'", "namespace='##local'"], refused("allows more namespaces")),
        (["namespace='urn:a urn:b'", "namespace='urn:b'"], Valid),
        (["namespace='urn:b'", "namespace='urn:a urn:b'"], refused("allows more namespaces")),
        (["processContents='lax'", "processContents='strict'"], Valid),
        (["processContents='lax'", "processContents='lax'"], Valid),
        (["processContents='lax'", "processContents='skip'"], refused("weaker `processContents`")),
    ]);
}

#[test]
fn the_kind_of_content_narrows_that_of_the_base() {
    const REQUIRED: &str = "<sequence><element name='a'/></sequence>";
    const OPTIONAL: &str = "<sequence><element name='a' minOccurs='0'/></sequence>";
    const NO_LEAVES: &str = "<sequence><sequence/></sequence>";
    const TEXT: &str = "<simpleContent><extension base='string'/></simpleContent>";
    const MIXED: &str = "mixed='true'";

    checking(
        "<complexType name='B' $1>$2</complexType>
         <complexType name='T' $3>
           <complexContent><restriction base='t:B'>$4</restriction></complexContent>
         </complexType>",
    )
    .assert(&[
        (["", "", "", ""], Valid),
        (["", OPTIONAL, "", ""], Valid),
        ([MIXED, OPTIONAL, "", ""], Valid),
        (["", REQUIRED, "", ""], refused("it is empty, and the base needs content")),
        (["", TEXT, "", ""], refused("it is empty, and the base needs content")),
        (["", "", "", NO_LEAVES], Valid),
        (["", "", "", OPTIONAL], refused("it has elements, and the base has none")),
        (["", TEXT, "", OPTIONAL], refused("it has elements, and the base has none")),
        ([MIXED, OPTIONAL, "", REQUIRED], Valid),
        ([MIXED, OPTIONAL, MIXED, REQUIRED], Valid),
        ([MIXED, REQUIRED, MIXED, OPTIONAL], refused("may occur 0 to 1 times")),
        (["", OPTIONAL, MIXED, REQUIRED], refused("it is mixed, and the base is not")),
        (["", "", MIXED, ""], refused("it is mixed, and the base is not")),
    ]);
}

#[test]
fn the_type_of_simple_content_derives_from_that_of_the_base() {
    checking(
        "<complexType name='Int'>
           <simpleContent><extension base='int'/></simpleContent>
         </complexType>
         <complexType name='Text' mixed='true'/>
         <complexType name='T'><simpleContent><restriction base='$1'>
           <simpleType><restriction base='$2'/></simpleType>
         </restriction></simpleContent></complexType>",
    )
    .assert(&[
        (["t:Int", "short"], Valid),
        (["t:Int", "long"], refused("the type of its text does not derive")),
        (["t:Text", "long"], Valid),
    ]);
}

#[test]
fn anything_restricts_any_type() {
    checking(
        "<complexType name='T'><complexContent><restriction base='anyType'>
           <sequence><any processContents='skip'/></sequence><anyAttribute processContents='skip'/>
         </restriction></complexContent></complexType>",
    )
    .assert(&[([], Valid)]);
}

#[test]
fn a_fault_in_the_base_is_not_blamed_on_the_restriction() {
    restricting("$1", "$2")
        .notation(content_model)
        .assert(&[(["a, @missing", "a, b"], Error(UNRESOLVED, "`missing`"))]);
}

#[test]
fn a_redefined_group_holds_or_restricts_its_original() {
    checking("<redefine schemaLocation='old.xsd'><group name='g'>$2</group></redefine>")
        .schema("old.xsd", IN_T, "<group name='g'>$1</group>")
        .notation(content_model)
        .assert(&[
            (["a, b?", "%g, c"], Valid),
            (["a, b?", "a"], Valid),
            (["a, b?", "a, c"], refused("neither holds nor restricts the original: `c` has")),
            (["a, b", "a"], refused("it leaves out `b`")),
        ]);
}

#[test]
fn a_redefined_attribute_group_holds_or_restricts_its_original() {
    checking(
        "<redefine schemaLocation='old.xsd'>
           <attributeGroup name='g'>$1</attributeGroup>
         </redefine>",
    )
    .schema(
        "old.xsd",
        IN_T,
        "<attributeGroup name='g'>
           <attribute name='a' use='required'/><attribute name='b'/>
         </attributeGroup>",
    )
    .assert(&[
        (["<attributeGroup ref='t:g'/><attribute name='c'/>"], Valid),
        (["<attribute name='a' use='required'/>"], Valid),
        (["<attribute name='a' use='required'/><attribute name='c'/>"], refused("`c` is not in")),
        (["<attribute name='b'/>"], refused("drops the required attribute `a`")),
    ]);
}
