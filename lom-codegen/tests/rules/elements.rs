//! Element declarations: roots, namespaces, `xsi:nil`, and default and fixed values (`cvc-elt`).

use crate::harness::{error, root, schema, valid};

rules! {
    only_a_global_element_is_a_root {
        schema: root("<xs:sequence><xs:element name='local'/></xs:sequence>")
            .and("<xs:element name='second'/>"),
        "<second/>" => valid(),
        "<local/>" => error("undeclared-element").ends("no namespace: expected `r` or `second`"),
        "<o:second/>" => error("undeclared-element")
            .help("it is in namespace `urn:o`; write `second` in no namespace"),
        "<secnod/>" => error("undeclared-element").help("write `second`").points_at("secnod"),
    }

    an_undeclared_root_is_validated_by_its_xsi_type {
        schema: schema(""),
        "<a xsi:type='xs:int'>1</a>" => valid().libxml2_differs("it needs a declaration"),
        "<a xsi:type='xs:int'>x</a>" => error("invalid-value"),
        "<a/>" => error("undeclared-element").ends("`a` in no namespace"),
    }

    a_local_element_is_unqualified_unless_its_form_says_otherwise {
        schema: root("
            <xs:choice><xs:element name='a'/><xs:element name='b' form='qualified'/></xs:choice>")
            .with("targetNamespace='urn:t'"),
        "<t:r><a/></t:r>" => valid(),
        "<r xmlns='urn:t'><b/></r>" => valid(),
        "<r xmlns='urn:t'><a/></r>" => error("unexpected-element")
            .help("it is in namespace `urn:t`; write `a` in no namespace"),
        "<t:r><b/></t:r>" => error("unexpected-element")
            .help("it is in no namespace; write `b` in namespace `urn:t`"),
    }

    element_form_default_qualifies_local_elements {
        schema: root("
            <xs:choice><xs:element name='a'/><xs:element name='b' form='unqualified'/></xs:choice>")
            .with("targetNamespace='urn:t' elementFormDefault='qualified'"),
        "<t:r><t:a/></t:r>" => valid(),
        "<t:r><b/></t:r>" => valid(),
        "<t:r><a/></t:r>" => error("unexpected-element"),
    }

    a_nil_element_is_nillable_and_empty {
        schema: schema("
            <xs:element name='n' type='xs:int' nillable='true'/>
            <xs:element name='plain' type='xs:int'/>
            <xs:element name='fixed' type='xs:int' nillable='true' fixed='1'/>
            <xs:element name='default' type='xs:int' nillable='true' default='1'/>"),
        "<n xsi:nil='true'/>" => valid(),
        "<n xsi:nil=' 1 '><!-- comment --></n>" => valid(),
        "<n xsi:nil='true'><![CDATA[]]></n>" => valid()
            .libxml2_differs("it takes an empty CDATA section for text"),
        "<n xsi:nil='false'>1</n>" => valid(),
        "<n xsi:nil='0'/>" => error("invalid-value"),
        "<n nil='true'>1</n>" => error("unexpected-attribute"),
        "<n xsi:nil='true'>1</n>" => error("xsi-nil").ends("which is nil"),
        "<n xsi:nil='true'> </n>" => error("xsi-nil").says("white space"),
        "<n xsi:nil='yes'>1</n>" => error("xsi-nil").ends("expected `true` or `false`"),
        "<plain xsi:nil='true'>1</plain>" => error("xsi-nil")
            .ends("`plain` is not nillable").at("/plain/@nil").points_at("xsi:nil='true'"),
        "<plain xsi:nil='false'>1</plain>" => error("xsi-nil"),
        "<fixed xsi:nil='true'/>" => error("xsi-nil").says("has a fixed value"),
        "<fixed xsi:nil='false'/>" => valid(),
        "<default xsi:nil='true'/>" => valid(),
    }

    a_nil_element_needs_its_attributes_but_not_its_children {
        schema: schema("
            <xs:element name='r' nillable='true'><xs:complexType>
              <xs:sequence><xs:element name='a'/></xs:sequence>
              <xs:attribute name='id' use='required'/>
            </xs:complexType></xs:element>"),
        "<r id='' xsi:nil='true'/>" => valid(),
        "<r xsi:nil='true'/>" => error("missing-attribute"),
        "<r id='' xsi:nil='true'><a/></r>" => error("xsi-nil").at("/r/a"),
        "<r id='' xsi:nil='true'> </r>" => error("xsi-nil"),
    }

    an_empty_element_takes_its_default {
        schema: schema("
            <xs:element name='r' type='xs:int' default='300'/>
            <xs:element name='name' type='xs:QName' xmlns:p='urn:p' default='p:a'/>"),
        "<r/>" => valid(),
        "<r><!-- comment --></r>" => valid(),
        "<r>7</r>" => valid(),
        "<r> </r>" => error("invalid-value"),
        "<r xsi:type='xs:short'/>" => valid(),
        "<r xsi:type='xs:byte'/>" => error("range").says("`300`"),
        // The prefix of a default is bound in the schema, not in the document.
        "<name/>" => valid().libxml2_differs("it looks for the prefix in the document"),
    }

    a_fixed_element_is_compared_by_value {
        schema: schema("
            <xs:element name='number' type='xs:decimal' fixed='1.5'/>
            <xs:element name='string' type='xs:string' fixed='a b'/>
            <xs:element name='token' type='xs:token' fixed='a b'/>"),
        "<number/>" => valid(),
        "<number> +01.50 </number>" => valid()
            .libxml2_differs("it compares a fixed element as text"),
        "<number>2</number>" => error("fixed-value")
            .says("`2` in `number` is not the value that the schema fixes").help("write `1.5`"),
        "<number>x</number>" => error("invalid-value"),
        "<string>a b</string>" => valid(),
        "<string>a  b</string>" => error("fixed-value"),
        "<token> a  b </token>" => valid().libxml2_differs("it compares a fixed element as text"),
    }

    fixed_mixed_content_is_compared_as_text_and_has_no_child {
        schema: schema("
            <xs:element name='r' fixed='yes'><xs:complexType mixed='true'>
              <xs:sequence><xs:element name='a' minOccurs='0'/></xs:sequence>
            </xs:complexType></xs:element>
            <xs:element name='untyped' fixed='yes'/>
            <xs:element name='default' default='yes'/>"),
        "<r/>" => valid(),
        "<r>y<!-- split -->es</r>" => valid(),
        "<r>yes </r>" => error("fixed-value").says("the content of `r`").points_at("r"),
        "<r><a/></r>" => error("fixed-value"),
        "<untyped>yes</untyped>" => valid(),
        "<untyped>no</untyped>" => error("fixed-value"),
        "<default>no<a/></default>" => valid(),
    }
}
