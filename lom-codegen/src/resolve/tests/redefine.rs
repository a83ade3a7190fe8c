//! `xs:redefine`. Whether a group really restricts its original is tested in `check`.

use super::fixture::{child_names, complex_called, resolving, type_called};
use crate::diagnostics::code::{DERIVATION, DUPLICATE, UNRESOLVED};
use crate::load::testing::Expected::{Error, Valid};
use crate::load::testing::{Fixture, IN_T};
use crate::model::Schema;

const ORIGINALS: &str = "
    <simpleType name='S'><restriction base='int'/></simpleType>
    <complexType name='T'><sequence><element name='a'/></sequence></complexType>
    <group name='g'><sequence><element name='a'/></sequence></group>
    <attributeGroup name='g'><attribute name='a'/></attributeGroup>
    <complexType name='User'><group ref='t:g'/><attributeGroup ref='t:g'/></complexType>";

/// Creates a fixture whose hole is the content of an `xs:redefine` of the originals.
fn redefining() -> Fixture<Schema> {
    resolving("<redefine schemaLocation='old.xsd'>$1</redefine>").schema("old.xsd", IN_T, ORIGINALS)
}

/// Returns a redefinition of the group `g` that adds an element.
fn group_adding(name: &str) -> String {
    let members = format!("<group ref='t:g'/><element name='{name}'/>");
    format!("<group name='g'><sequence>{members}</sequence></group>")
}

#[test]
fn a_type_derives_from_its_original() {
    redefining().assert(&[
        (["<simpleType name='S'><restriction base='t:S'/></simpleType>"], Valid),
        (["<simpleType name='S'><restriction base='int'/></simpleType>"],
            Error(DERIVATION, "must have `S` as its base")),
        (["<complexType name='T'><complexContent><extension base='t:T'/></complexContent>
           </complexType>"], Valid),
        (["<complexType name='T'/>"], Error(DERIVATION, "must have `T` as its base")),
        (["<complexType name='S'/>"], Error(UNRESOLVED, "has no `xs:complexType` called `S`")),
        (["<group name='h'><all/></group>"], Error(UNRESOLVED, "has no `xs:group` called `h`")),
    ]);
}

#[test]
fn the_original_comes_from_the_redefined_schema() {
    resolving(&format!(
        "<include schemaLocation='old.xsd'/><redefine schemaLocation='$1'>{}</redefine>",
        group_adding("b")
    ))
    .schema("old.xsd", IN_T, ORIGINALS)
    .schema("outer.xsd", IN_T, "<include schemaLocation='old.xsd'/>")
    .schema("unrelated.xsd", IN_T, "")
    .assert(&[
        (["old.xsd"], Valid),
        (["outer.xsd"], Valid),
        (["unrelated.xsd"], Error(UNRESOLVED, "has no `xs:group` called `g`")),
    ]);
}

#[test]
fn a_group_holds_its_original_at_most_once() {
    resolving(
        "<redefine schemaLocation='old.xsd'>
           <group name='g'><sequence>$1</sequence></group>
           <attributeGroup name='g'>$2</attributeGroup>
         </redefine>",
    )
    .schema("old.xsd", IN_T, ORIGINALS)
    .assert(&[
        (["<choice><group ref='t:g'/></choice>", "<attributeGroup ref='t:g'/>"], Valid),
        (["<group ref='t:g' minOccurs='0'/>", ""], Error(DERIVATION, "only exactly once")),
        (["<group ref='t:g' maxOccurs='2'/>", ""], Error(DERIVATION, "only exactly once")),
        (["<group ref='t:g'/><group ref='t:g'/>", ""], Error(DERIVATION, "only exactly once")),
        (["<group ref='t:g'/>
           <element name='b'><complexType><group ref='t:g'/></complexType></element>", ""], Valid),
        (["", "<attributeGroup ref='t:g'/><attributeGroup ref='t:g'/>"],
            Error(DERIVATION, "only exactly once")),
    ]);
}

#[test]
fn the_redefined_schema_itself_uses_the_replacements() {
    let attributes = "<attributeGroup name='g'>
                        <attributeGroup ref='t:g'/><attribute name='b'/>
                      </attributeGroup>";
    let schema = redefining().compile(&[&(group_adding("b") + attributes)]);
    assert_eq!(child_names(&schema, "User"), ["a", "b"]);
    assert_eq!(complex_called(&schema, "User").attributes.uses.len(), 2);
}

#[test]
fn only_the_base_of_a_replacement_means_the_original() {
    let schema = redefining().compile(&[
        "<complexType name='T'><complexContent><extension base='t:T'>
           <sequence><element name='b' type='t:T'/></sequence>
         </extension></complexContent></complexType>",
    ]);
    let replacement = type_called(&schema, "T");
    assert_eq!(child_names(&schema, "T"), ["a", "b"]);
    assert_eq!(schema.tables.elements.last().unwrap().ty, replacement);
    assert_eq!(schema.tables[schema.tables[replacement].base].name, None);
}

#[test]
fn redefinitions_form_a_chain_and_never_a_fork() {
    let redefine = |file, name| {
        format!("<redefine schemaLocation='{file}'>{}</redefine>", group_adding(name))
    };
    let content = format!("<include schemaLocation='middle.xsd'/>{}", redefine("$1", "c"));
    let fixture = resolving(&content)
        .schema("middle.xsd", IN_T, &redefine("old.xsd", "b"))
        .schema("old.xsd", IN_T, ORIGINALS);
    assert_eq!(child_names(&fixture.compile(&["middle.xsd"]), "User"), ["a", "b", "c"]);
    fixture.assert(&[(["old.xsd"], Error(DUPLICATE, "the group `g` is defined twice"))]);
}
