//! Element declarations, substitution groups and particles.

use super::fixture::{child_names, resolving, resolving_with};
use crate::diagnostics::code::{DECLARATION, SYNTAX, XSD_1_1};
use crate::load::testing::Expected::{Error, Valid};
use crate::model::Schema;
use lom_runtime::tables::ElementId;

/// Returns the names of the elements that may appear in place of the first one in the schema.
fn substitutes(schema: &Schema) -> String {
    let substitutes = &schema.element(ElementId::from_index(0)).substitutes;
    let names = substitutes.iter().map(|&id| schema.local_name(schema.tables[id].name));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_local_element_is_a_declaration_or_a_reference() {
    resolving("<element name='e'/><group name='g'><choice>$1</choice></group>").assert(&[
        (["<element ref='t:e' minOccurs='0' maxOccurs='2' id='x'/>"], Valid),
        (["<element/>"], Error(SYNTAX, "lacks `name` or `ref`")),
        (["<element ref='t:e' name='e'/>"], Error(SYNTAX, "cannot have `name`")),
        (["<element ref='t:e' nillable='true'/>"], Error(SYNTAX, "cannot have `nillable`")),
        (["<element ref='t:e'><complexType/></element>"], Error(SYNTAX, "cannot hold")),
        (["<element name='a'><complexType/></element>"], Valid),
        (["<element name='a' type='int'><complexType/></element>"], Error(SYNTAX, "has both")),
    ]);
}

#[test]
fn form_decides_the_namespace_of_a_local_element() {
    let fixture = resolving_with("$1", "<group name='g'><all><element name='e' $2/></all></group>");
    let cases = [
        (["", ""], ""),
        (["", "form='qualified'"], "urn:t"),
        (["elementFormDefault='qualified'", ""], "urn:t"),
        (["elementFormDefault='qualified'", "form='unqualified'"], ""),
        (["attributeFormDefault='qualified'", ""], ""),
    ];
    for (fillings, expected) in cases {
        let tables = fixture.compile(&fillings).tables;
        assert_eq!(tables[tables.elements[0].name].namespace, expected, "{fillings:?}");
    }
}

#[test]
fn a_default_or_fixed_value_suits_the_type() {
    resolving(
        "<element name='e' $1/>
         <complexType name='Empty'/>
         <complexType name='Int'>
           <simpleContent><extension base='int'/></simpleContent>
         </complexType>
         <complexType name='Text' mixed='true'/>
         <complexType name='Mixed' mixed='true'><all><element name='a'/></all></complexType>",
    )
    .assert(&[
        (["type='int' default='1'"], Valid),
        (["type='int' default='x'"], Error(DECLARATION, "default value")),
        (["type='int' fixed='x'"], Error(DECLARATION, "fixed value")),
        (["type='int' default='1' fixed='1'"], Error(SYNTAX, "cannot stand together")),
        (["type='NCName' fixed='a'"], Valid),
        (["type='ID' fixed='a'"], Error(DECLARATION, "an ID cannot have a fixed value")),
        (["type='t:Int' default='1'"], Valid),
        (["type='t:Int' default='x'"], Error(DECLARATION, "default value")),
        (["type='t:Text' default='x'"], Valid),
        (["type='t:Mixed' default='x'"], Error(DECLARATION, "cannot hold text alone")),
        (["type='t:Empty' default=''"], Error(DECLARATION, "cannot hold text alone")),
    ]);
}

#[test]
fn the_type_of_a_member_derives_from_that_of_its_head_as_final_allows() {
    resolving_with(
        "$1",
        "<element name='head' type='decimal' $2/>
         <element name='member' substitutionGroup='t:head' $3/>
         <complexType name='Price'>
           <simpleContent><extension base='decimal'/></simpleContent>
         </complexType>",
    )
    .assert(&[
        (["", "", "type='int'"], Valid),
        (["", "", "type='string'"], Error(DECLARATION, "does not derive from")),
        (["", "final='#all'", ""], Valid),
        (["", "final='extension'", "type='int'"], Valid),
        (["", "final='restriction'", "type='int'"], Error(DECLARATION, "is final for")),
        (["", "final='restriction'", "type='t:Price'"], Valid),
        (["", "final='extension'", "type='t:Price'"], Error(DECLARATION, "is final for")),
        (["finalDefault='restriction'", "", "type='int'"], Error(DECLARATION, "is final for")),
        (["", "block='#all'", "type='int'"], Valid),
    ]);
}

#[test]
fn block_keeps_members_from_substituting() {
    let fixture = resolving_with(
        "$1",
        "<element name='head' type='t:Base' $2/>
         <element name='same' substitutionGroup='t:head'/>
         <element name='ext' substitutionGroup='t:head' type='t:Ext'/>
         <element name='res' substitutionGroup='t:head' type='t:Res'/>
         <element name='both' substitutionGroup='t:head' type='t:Both'/>
         <complexType name='Base' $3/>
         <complexType name='Ext' $4><complexContent><extension base='t:Base'/></complexContent>
         </complexType>
         <complexType name='Res'><complexContent><restriction base='t:Base'/></complexContent>
         </complexType>
         <complexType name='Both'><complexContent><restriction base='t:Ext'/></complexContent>
         </complexType>",
    );
    let cases = [
        // The holes are on the schema, the head, the head's type, and the type `Ext`.
        (["", "", "", ""], "same ext res both"),
        (["", "block='extension'", "", ""], "same res"),
        (["", "block='restriction'", "", ""], "same ext"),
        (["", "block='substitution'", "", ""], ""),
        (["", "block='#all'", "", ""], ""),
        (["", "", "block='extension'", ""], "same res"),
        (["", "", "block='#all'", ""], "same"),
        (["", "", "", "block='#all'"], "same ext res"),
        (["blockDefault='substitution'", "", "", ""], ""),
        (["blockDefault='substitution'", "block=''", "", ""], "same ext res both"),
    ];
    for (fillings, expected) in cases {
        assert_eq!(substitutes(&fixture.compile(&fillings)), expected, "{fillings:?}");
    }
}

#[test]
fn a_substitution_group_is_transitive_and_has_no_abstract_members() {
    let fixture = resolving(
        "<element name='head'/>
         <element name='middle' substitutionGroup='t:head' $1/>
         <element name='last' substitutionGroup='t:middle'/>",
    );
    assert_eq!(substitutes(&fixture.compile(&[""])), "middle last");
    assert_eq!(substitutes(&fixture.compile(&["abstract='true'"])), "last");
}

#[test]
fn occurrences_are_in_order() {
    let fixture = resolving(
        "<complexType name='T'><choice><element name='a' $1/><element name='b'/></choice>
         </complexType>",
    );
    fixture.assert(&[
        (["minOccurs='2' maxOccurs='2'"], Valid),
        (["minOccurs='2' maxOccurs='unbounded'"], Valid),
        (["minOccurs='2'"], Error(DECLARATION, "more than the `maxOccurs` of 1")),
        (["maxOccurs='0'"], Error(DECLARATION, "`minOccurs` is 1")),
        (["minOccurs='100000000000000000000' maxOccurs='100000000000000000001'"], Valid),
        (["minOccurs='100000000000000000001' maxOccurs='100000000000000000000'"],
            Error(DECLARATION, "more than the `maxOccurs`")),
    ]);
    assert_eq!(child_names(&fixture.compile(&["minOccurs='0' maxOccurs='0'"]), "T"), ["b"]);
}

#[test]
fn an_all_group_stands_alone_and_nothing_in_it_repeats() {
    resolving(
        "<complexType name='T'>$1</complexType>
         <group name='all'><all><element name='a'/></all></group>",
    )
    .assert(&[
        (["<all minOccurs='0'><element name='a' minOccurs='0'/></all>"], Valid),
        (["<all maxOccurs='2'><element name='a'/></all>"], Error(DECLARATION, "`maxOccurs` of 1")),
        (["<all><element name='a' maxOccurs='2'/></all>"], Error(XSD_1_1, "repeats in `xs:all`")),
        (["<group ref='t:all'/>"], Valid),
        (["<group ref='t:all' maxOccurs='2'/>"], Error(DECLARATION, "`maxOccurs` of 1")),
        (["<sequence><group ref='t:all'/></sequence>"], Error(DECLARATION, "the whole content")),
    ]);
}
