//! Schemas of several documents: `xs:include`, `xs:import` and `xs:redefine` (Part 1, 4.2).

use crate::harness::{error, schema, valid};

const IN_T: &str = "targetNamespace='urn:t'";
const IN_O: &str = "targetNamespace='urn:o'";

/// Components that refer to one another by names with no prefix.
const CHAMELEON: &str = "
    <xs:simpleType name='number'><xs:restriction base='xs:int'/></xs:simpleType>
    <xs:element name='n' type='number'/>
    <xs:element name='box'><xs:complexType><xs:sequence>
      <xs:any namespace='##targetNamespace'/>
    </xs:sequence></xs:complexType></xs:element>";

rules! {
    an_include_is_relative_to_its_document_and_may_form_a_circle {
        schema: schema("<xs:include schemaLocation='sub/a.xsd'/><xs:element name='r' type='t:b'/>")
            .with(IN_T)
            .file("sub/a.xsd", IN_T, "
                <xs:include schemaLocation='b.xsd'/><xs:include schemaLocation='../main.xsd'/>")
            .file("sub/b.xsd", IN_T, "
                <xs:include schemaLocation='./a.xsd'/>
                <xs:simpleType name='b'><xs:restriction base='xs:int'/></xs:simpleType>"),
        "<t:r>1</t:r>" => valid(),
        "<t:r>x</t:r>" => error("invalid-value"),
    }

    each_document_keeps_its_own_defaults {
        schema: schema("<xs:include schemaLocation='a.xsd'/>")
            .with("targetNamespace='urn:t' elementFormDefault='qualified'")
            .file("a.xsd", IN_T, "
                <xs:element name='r'><xs:complexType>
                  <xs:sequence><xs:element name='a'/></xs:sequence>
                </xs:complexType></xs:element>"),
        "<t:r><a/></t:r>" => valid(),
        "<t:r><t:a/></t:r>" => error("unexpected-element"),
    }

    a_chameleon_takes_the_namespace_of_each_document_that_includes_it {
        schema: schema("
            <xs:include schemaLocation='chameleon.xsd'/>
            <xs:import namespace='urn:o' schemaLocation='o.xsd'/>")
            .with(IN_T)
            .file("o.xsd", IN_O, "<xs:include schemaLocation='chameleon.xsd'/>")
            .file("chameleon.xsd", "", CHAMELEON),
        "<t:box><t:n>1</t:n></t:box>" => valid(),
        "<o:box><o:n>1</o:n></o:box>" => valid(),
        "<o:n>x</o:n>" => error("invalid-value"),
        "<t:box><t:n>1</t:n><o:n>1</o:n></t:box>" => error("unexpected-element"),
        "<n>1</n>" => error("undeclared-element"),
    }

    an_import_keeps_its_namespace {
        schema: schema("
            <xs:import namespace='urn:o' schemaLocation='o.xsd'/>
            <xs:import schemaLocation='none.xsd'/>
            <xs:element name='r'><xs:complexType>
              <xs:choice><xs:element ref='o:n'/><xs:element ref='n'/></xs:choice>
              <xs:attribute ref='o:a'/>
            </xs:complexType></xs:element>")
            .with(IN_T)
            .file("o.xsd", IN_O, "
                <xs:element name='n' type='xs:date'/><xs:attribute name='a' type='xs:int'/>")
            .file("none.xsd", "", CHAMELEON),
        "<t:r o:a='1'><o:n>2001-02-03</o:n></t:r>" => valid(),
        "<t:r><n>1</n></t:r>" => valid(),
        "<t:r o:a='x'><o:n>1</o:n></t:r>" => error("invalid-value").then("invalid-value"),
        "<o:n>2001-02-03</o:n>" => valid(),
        "<t:n>1</t:n>" => error("undeclared-element"),
    }

    a_redefined_type_replaces_the_original_everywhere {
        schema: schema("
            <xs:redefine schemaLocation='a.xsd'>
              <xs:simpleType name='number'>
                <xs:restriction base='number'><xs:maxInclusive value='9'/></xs:restriction>
              </xs:simpleType>
              <xs:complexType name='list'><xs:complexContent><xs:extension base='list'>
                <xs:sequence><xs:element name='b'/></xs:sequence>
              </xs:extension></xs:complexContent></xs:complexType>
            </xs:redefine>")
            .file("a.xsd", "", "
                <xs:simpleType name='number'>
                  <xs:restriction base='xs:int'><xs:minInclusive value='1'/></xs:restriction>
                </xs:simpleType>
                <xs:complexType name='list'>
                  <xs:sequence><xs:element name='a' type='number'/></xs:sequence>
                </xs:complexType>
                <xs:element name='r' type='list'/>"),
        "<r><a>9</a><b/></r>" => valid(),
        "<r><a>10</a><b/></r>" => error("range"),
        "<r><a>0</a><b/></r>" => error("range"),
        "<r><a>1</a></r>" => error("missing-element").ends("lacks `b`"),
    }

    a_redefined_group_extends_or_restricts_the_original {
        schema: schema("
            <xs:redefine schemaLocation='a.xsd'>
              <xs:group name='extended'>
                <xs:sequence><xs:element name='first'/><xs:group ref='extended'/></xs:sequence>
              </xs:group>
              <xs:group name='restricted'>
                <xs:sequence><xs:element name='b' minOccurs='0'/></xs:sequence>
              </xs:group>
              <xs:attributeGroup name='attributes'>
                <xs:attributeGroup ref='attributes'/><xs:attribute name='new'/>
              </xs:attributeGroup>
            </xs:redefine>")
            .file("a.xsd", "", "
                <xs:group name='extended'>
                  <xs:sequence><xs:element name='a'/></xs:sequence>
                </xs:group>
                <xs:group name='restricted'>
                  <xs:sequence><xs:element name='b' minOccurs='0' maxOccurs='2'/></xs:sequence>
                </xs:group>
                <xs:attributeGroup name='attributes'><xs:attribute name='old'/></xs:attributeGroup>
                <xs:element name='r'><xs:complexType>
                  <xs:sequence><xs:group ref='extended'/><xs:group ref='restricted'/></xs:sequence>
                  <xs:attributeGroup ref='attributes'/>
                </xs:complexType></xs:element>"),
        "<r old='' new=''><first/><a/><b/></r>" => valid(),
        "<r><a/></r>" => error("missing-element").says("lacks `first`"),
        "<r><first/><a/><b/><b/></r>" => error("repeated-element"),
    }

    redefinitions_of_a_chameleon_build_on_one_another {
        schema: schema("
            <xs:redefine schemaLocation='middle.xsd'><xs:simpleType name='number'>
              <xs:restriction base='t:number'><xs:maxInclusive value='9'/></xs:restriction>
            </xs:simpleType></xs:redefine>")
            .with(IN_T)
            .file("middle.xsd", IN_T, "
                <xs:redefine schemaLocation='chameleon.xsd'><xs:simpleType name='number'>
                  <xs:restriction base='t:number'><xs:minInclusive value='1'/></xs:restriction>
                </xs:simpleType></xs:redefine>")
            .file("chameleon.xsd", "", CHAMELEON),
        "<t:n>5</t:n>" => valid(),
        "<t:n>0</t:n>" => error("range"),
        "<t:n>10</t:n>" => error("range"),
    }
}
