//! Attribute uses (`cvc-complex-type` 3 and 4, `cvc-au`).

use crate::harness::{error, root, schema, valid};

rules! {
    an_attribute_is_declared_and_has_a_value_of_its_type {
        schema: root("<xs:attribute name='size' type='xs:int'/><xs:attribute name='note'/>"),
        "<r/>" => valid(),
        "<r note='&lt;any text' size=' 1 '/>" => valid()
            .libxml2_differs("it keeps the white space around an `xs:int`"),
        "<r size='big'/>" => error("invalid-value")
            .says("`big` is not a valid `size` attribute").at("/r/@size").points_at("size='big'"),
        "<r weight='1'/>" => error("unexpected-attribute")
            .ends("`weight` is not allowed on `r`: expected `size` or `note`").no_help(),
        "<r szie='1'/>" => error("unexpected-attribute").help("write `size`").at("/r/@szie"),
        "<r xml:lang='en'/>" => error("unexpected-attribute"),
    }

    a_simple_type_allows_only_the_four_xsi_attributes {
        schema: schema("<xs:element name='r' type='xs:string' nillable='true'/>"),
        "<r xsi:type='xs:token' xsi:nil='false'/>" => valid(),
        "<r xsi:schemaLocation='urn:o o.xsd' xsi:noNamespaceSchemaLocation='r.xsd'/>" => valid(),
        "<r xsi:other=''/>" => error("unexpected-attribute").ends("it has no attributes"),
        "<r type='xs:token'/>" => error("unexpected-attribute"),
        "<r o:schemaLocation=''/>" => error("unexpected-attribute"),
    }

    a_required_attribute_is_present {
        schema: root("
            <xs:attribute name='a' use='required'/>
            <xs:attribute name='b' use='required' form='qualified'/>
            <xs:attribute name='c'/>").with("targetNamespace='urn:t'"),
        "<t:r a='' t:b=''/>" => valid(),
        "<t:r t:b='' c=''/>" => error("missing-attribute").ends("`t:r` lacks the attribute `a`"),
        "<t:r a=''/>" => error("missing-attribute").ends("`b` in namespace `urn:t`"),
        "<t:r/>" => error("missing-attribute").then("missing-attribute"),
    }

    an_attribute_is_in_the_namespace_that_its_form_gives {
        schema: root("
            <xs:attribute name='local' form='unqualified'/>
            <xs:attribute name='qualified'/>
            <xs:attribute ref='t:global'/>")
            .and("<xs:attribute name='global'/>")
            .with("targetNamespace='urn:t' attributeFormDefault='qualified'"),
        "<t:r local='' t:qualified='' t:global=''/>" => valid(),
        "<t:r t:local=''/>" => error("unexpected-attribute").help("write `local`, with no prefix"),
        "<t:r qualified=''/>" => error("unexpected-attribute")
            .help("write `qualified` with a prefix for namespace `urn:t`"),
        // A default namespace does not apply to attributes.
        "<r xmlns='urn:t' global=''/>" => error("unexpected-attribute"),
    }

    a_restriction_inherits_attributes_unless_it_prohibits_them {
        schema: root("
            <xs:complexContent><xs:restriction base='base'>
              <xs:attribute name='gone' use='prohibited'/>
              <xs:attribute name='narrow' type='xs:byte' use='required'/>
            </xs:restriction></xs:complexContent>").and("
            <xs:complexType name='base'>
              <xs:attribute name='kept'/>
              <xs:attribute name='gone'/>
              <xs:attribute name='narrow' type='xs:int'/>
            </xs:complexType>"),
        "<r kept='' narrow='1'/>" => valid(),
        "<r narrow='1' gone=''/>" => error("unexpected-attribute"),
        "<r narrow='300'/>" => error("range"),
        "<r/>" => error("missing-attribute"),
    }

    a_fixed_attribute_is_absent_or_has_that_value {
        schema: root("
            <xs:attribute name='local' type='xs:decimal' fixed='1'/>
            <xs:attribute name='default' type='xs:decimal' default='1'/>
            <xs:attribute ref='global'/>")
            .and("<xs:attribute name='global' type='xs:string' fixed='a'/>"),
        "<r/>" => valid(),
        "<r local='1.0' global='a' default='2'/>" => valid(),
        "<r local='2'/>" => error("fixed-value").says("`2` in `local` attribute").help("write `1`"),
        "<r global=' a'/>" => error("fixed-value"),
        "<r default=''/>" => error("invalid-value"),
    }

    attribute_groups_nest {
        schema: root("<xs:attributeGroup ref='outer'/>").and("
            <xs:attributeGroup name='outer'>
              <xs:attribute name='a'/><xs:attributeGroup ref='inner'/>
            </xs:attributeGroup>
            <xs:attributeGroup name='inner'>
              <xs:attribute name='b' type='xs:int' use='required'/>
            </xs:attributeGroup>"),
        "<r a='' b='1'/>" => valid(),
        "<r a=''/>" => error("missing-attribute"),
        "<r b='x'/>" => error("invalid-value"),
    }
}
