//! Derived types and substitution groups: `xsi:type`, `abstract`, `block` and `final`.

use crate::harness::{Schema, error, root, schema, valid};

/// Returns a schema with the type `base`, which has these attributes, and three types below it.
fn types(attributes: &str) -> Schema {
    schema(&format!(
        "<xs:complexType name='base' {attributes}>
           <xs:sequence><xs:element name='a' minOccurs='0'/></xs:sequence>
         </xs:complexType>
         <xs:complexType name='extended'><xs:complexContent><xs:extension base='base'>
           <xs:sequence><xs:element name='b' minOccurs='0'/></xs:sequence>
           <xs:attribute name='c'/>
         </xs:extension></xs:complexContent></xs:complexType>
         <xs:complexType name='restricted'>
           <xs:complexContent><xs:restriction base='base'/></xs:complexContent>
         </xs:complexType>
         <xs:complexType name='both'>
           <xs:complexContent><xs:extension base='restricted'/></xs:complexContent>
         </xs:complexType>"
    ))
}

/// Returns declarations of a root that holds `head`, and of a substitution group for it.
fn group(head_attributes: &str) -> String {
    format!(
        "<xs:element name='r'><xs:complexType>
           <xs:sequence><xs:element ref='head' maxOccurs='2'/></xs:sequence>
         </xs:complexType></xs:element>
         <xs:element name='head' type='base' {head_attributes}/>
         <xs:element name='same' substitutionGroup='head'/>
         <xs:element name='wider' type='extended' substitutionGroup='head'/>
         <xs:element name='narrower' type='restricted' substitutionGroup='head'/>
         <xs:element name='indirect' substitutionGroup='wider'/>
         <xs:element name='unrelated' type='base'/>"
    )
}

rules! {
    xsi_type_replaces_the_declared_type_with_a_derived_one {
        schema: types("").and("
            <xs:element name='r' type='base'/><xs:element name='e' type='extended'/>"),
        "<r xsi:type='base'><a/></r>" => valid(),
        "<r xsi:type=' extended ' c=''><a/><b/></r>" => valid()
            .libxml2_differs("it keeps the white space around `xsi:type`"),
        "<r xsi:type='both'/>" => valid(),
        "<r c=''><b/></r>" => error("unexpected-attribute").then("unexpected-element"),
        "<r xsi:type='extended'><b/><a/></r>" => error("unexpected-element"),
        "<r xsi:type='restricted'><a/></r>" => error("unexpected-element"),
        "<e xsi:type='base'/>" => error("xsi-type")
            .ends("the type `base` does not derive from the type of `e`").at("/e/@type"),
        "<r xsi:type='extneded'/>" => error("xsi-type")
            .ends("is not defined in no namespace").help("write `extended`"),
        "<r xsi:type='o:extended'/>" => error("xsi-type").ends("namespace `urn:o`").no_help(),
        "<e xsi:type='restrictd'/>" => error("xsi-type").no_help(),
        "<r xsi:type='p:base'/>" => error("xsi-type").ends("with a bound prefix"),
        "<r xsi:type='a b'/>" => error("xsi-type").says("is not a qualified name"),
    }

    xsi_type_follows_the_derivation_of_simple_types {
        schema: schema("
            <xs:element name='r' type='xs:integer'/>
            <xs:element name='any'/>
            <xs:element name='either'>
              <xs:simpleType><xs:union memberTypes='xs:int xs:date'/></xs:simpleType>
            </xs:element>
            <xs:complexType name='measure'><xs:simpleContent>
              <xs:extension base='xs:int'><xs:attribute name='unit'/></xs:extension>
            </xs:simpleContent></xs:complexType>
            <xs:complexType name='small'><xs:simpleContent>
              <xs:restriction base='measure'><xs:maxInclusive value='9'/></xs:restriction>
            </xs:simpleContent></xs:complexType>"),
        "<r xsi:type='xs:byte'>127</r>" => valid(),
        "<r xsi:type='xs:byte'>128</r>" => error("range"),
        "<r xsi:type='xs:decimal'>1</r>" => error("xsi-type"),
        "<r xsi:type='measure' unit='m'>10</r>" => valid(),
        "<r xsi:type='small' unit='m'>10</r>" => error("range"),
        "<any xsi:type='xs:date'>1</any>" => error("invalid-value"),
        "<either xsi:type='xs:short'>1</either>" => valid(),
        "<either xsi:type='xs:date'>1</either>" => error("invalid-value"),
        "<either xsi:type='xs:long'>1</either>" => error("xsi-type"),
    }

    an_abstract_type_needs_a_concrete_xsi_type {
        schema: types("abstract='true'").and("
            <xs:element name='r' type='base'/>
            <xs:complexType name='unrelated'/>
            <xs:element name='alone'><xs:complexType><xs:sequence>
              <xs:element name='a' type='leaf'/>
            </xs:sequence></xs:complexType></xs:element>
            <xs:complexType name='leaf' abstract='true'/>"),
        "<r xsi:type='extended'/>" => valid(),
        "<r/>" => error("abstract").ends("the type of `r` is abstract")
            .help("name a derived type with `xsi:type`: `both`, `extended` or `restricted`"),
        "<r xsi:type='base'/>" => error("abstract"),
        "<alone><a/></alone>" => error("abstract").no_help(),
    }

    an_element_blocks_each_step_of_a_derivation {
        schema: types("").and("
            <xs:element name='e' type='base' block='extension'/>
            <xs:element name='r' type='base' block='restriction'/>
            <xs:element name='all' type='base' block='#all'/>
            <xs:element name='simple' type='xs:int' block='restriction'/>"),
        "<e xsi:type='restricted'/>" => valid(),
        "<e xsi:type='extended'/>" => error("xsi-type").says("is blocked"),
        "<e xsi:type='both'/>" => error("xsi-type").says("is blocked"),
        "<r xsi:type='extended'/>" => valid(),
        "<r xsi:type='restricted'/>" => error("xsi-type").says("is blocked"),
        "<r xsi:type='both'/>" => error("xsi-type").says("is blocked"),
        "<all xsi:type='base'/>" => valid(),
        "<all xsi:type='extended'/>" => error("xsi-type"),
        "<simple xsi:type='xs:byte'>1</simple>" => error("xsi-type").says("is blocked"),
    }

    the_blocks_of_a_type_add_to_those_of_the_element {
        schema: types("block='extension'").and("
            <xs:element name='r' type='base'/>
            <xs:element name='all' type='base' block='restriction'/>"),
        "<r xsi:type='restricted'/>" => valid(),
        "<r xsi:type='extended'/>" => error("xsi-type").says("is blocked"),
        "<all xsi:type='restricted'/>" => error("xsi-type"),
        "<all xsi:type='extended'/>" => error("xsi-type"),
    }

    block_default_applies_where_no_block_is_given {
        schema: types("block=''").with("blockDefault='extension'").and("
            <xs:element name='r' type='base'/><xs:element name='open' type='base' block=''/>"),
        "<r xsi:type='extended'/>" => error("xsi-type"),
        "<open xsi:type='extended'/>" => valid(),
    }

    a_member_stands_for_its_head_and_keeps_its_own_type {
        schema: types("").and(&group("")),
        "<r><head/><same><a/></same></r>" => valid(),
        "<r><wider><b/></wider><indirect><b/></indirect></r>" => valid(),
        "<r><same><b/></same></r>" => error("unexpected-element").at("/r/same/b"),
        "<r><narrower><a/></narrower></r>" => error("unexpected-element"),
        "<r><head/><unrelated/></r>" => error("unexpected-element"),
        "<r><same/><wider/><head/></r>" => error("repeated-element"),
    }

    an_abstract_head_needs_a_member {
        schema: types("").and(&group("abstract='true'")),
        "<r><same/></r>" => valid(),
        "<r><head/></r>" => error("abstract").ends("the element `head` is abstract")
            .help("use an element of its substitution group"),
        "<head xsi:type='extended'/>" => error("abstract"),
    }

    a_head_may_block_all_substitution {
        schema: types("").and(&group("block='substitution'")),
        "<r><head xsi:type='extended'/></r>" => valid(),
        "<r><head/><same/></r>" => error("unexpected-element"),
        "<same/>" => valid(),
    }

    a_head_may_block_members_by_their_derivation {
        schema: types("").and(&group("block='extension'")),
        "<r><same/><narrower/></r>" => valid(),
        "<r><head/><wider/></r>" => error("unexpected-element"),
        "<r><head/><indirect/></r>" => error("unexpected-element"),
    }

    the_type_of_a_head_may_block_members {
        schema: types("block='restriction'").and(&group("")),
        "<r><same/><wider/></r>" => valid(),
        "<r><head/><narrower/></r>" => error("unexpected-element"),
    }

    a_member_counts_as_its_head_in_an_all_group {
        schema: root("<xs:all><xs:element ref='head'/><xs:element name='x'/></xs:all>").and("
            <xs:element name='head'/><xs:element name='member' substitutionGroup='head'/>"),
        "<r><x/><member/></r>" => valid(),
        "<r><x/></r>" => error("missing-element").ends("lacks `head` or `member`"),
        "<r><head/><x/><member/></r>" => error("repeated-element"),
    }
}

/// `final` limits what a schema may define, so these cases are schemas and not documents.
#[test]
fn final_forbids_exactly_the_derivations_that_it_names() {
    let complex = |value: &str, method: &str| {
        format!(
            "<xs:complexType name='b' {value}/>
             <xs:complexType name='d'>
               <xs:complexContent><xs:{method} base='b'/></xs:complexContent>
             </xs:complexType>"
        )
    };
    let simple = |value: &str, derivation: &str| {
        format!(
            "<xs:simpleType name='b' {value}><xs:restriction base='xs:int'/></xs:simpleType>
             <xs:simpleType name='d'><xs:{derivation}='b'/></xs:simpleType>"
        )
    };
    let member = |value: &str| {
        format!(
            "<xs:element name='head' type='xs:int' {value}/>
             <xs:element name='member' type='xs:byte' substitutionGroup='head'/>"
        )
    };
    let by_default = |components: &str| schema(components).with("finalDefault='#all'");

    let allowed = [
        schema(&complex("final='extension'", "restriction")),
        schema(&complex("final='restriction'", "extension")),
        schema(&simple("final='list union'", "restriction base")),
        schema(&simple("final='restriction union'", "list itemType")),
        schema(&simple("final='restriction list'", "union memberTypes")),
        schema(&member("final='extension'")),
        by_default(&complex("final=''", "extension")),
    ];
    for schema in allowed {
        schema.compile("final");
    }

    let forbidden = [
        schema(&complex("final='extension'", "extension")),
        schema(&complex("final='restriction'", "restriction")),
        schema(&simple("final='restriction'", "restriction base")),
        schema(&simple("final='list'", "list itemType")),
        schema(&simple("final='union'", "union memberTypes")),
        schema(&member("final='restriction'")),
        by_default(&complex("", "extension")),
        by_default(&simple("", "list itemType")),
        by_default(&member("")),
    ];
    for schema in forbidden {
        let config = lom_codegen::Config::new().schema(schema.write("final"));
        let Err(error) = config.load() else {
            panic!("this is accepted: {schema:?}");
        };
        let first = &error.diagnostics()[0].diagnostic;
        assert!(first.message.contains("final"), "{error}");
    }
}
