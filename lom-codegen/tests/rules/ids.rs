//! Values that name something: ID, IDREF, ENTITY and NOTATION (`cvc-id`).

use crate::harness::{error, root, schema, valid};

/// Returns a document whose DOCTYPE declares the unparsed entity `logo` and the parsed one `text`.
fn with_entities(root: &str) -> String {
    format!(
        "<!DOCTYPE r [
           <!NOTATION png SYSTEM 'png'>
           <!ENTITY logo SYSTEM 'logo.png' NDATA png>
           <!ENTITY text 'words'>
         ]>{root}"
    )
}

rules! {
    an_id_is_unique_and_every_idref_has_one {
        schema: root("
            <xs:sequence><xs:element name='a' maxOccurs='unbounded'><xs:complexType>
              <xs:attribute name='id' type='xs:ID'/>
              <xs:attribute name='to' type='xs:IDREF'/>
              <xs:attribute name='all' type='xs:IDREFS'/>
            </xs:complexType></xs:element></xs:sequence>"),
        "<r><a id='x'/><a id='X' to='x'/></r>" => valid(),
        "<r><a to=' x ' all='x y x'/><a id='x'/><a id='y' to='y'/></r>" => valid(),
        "<r><a id='x'/>\n<a id=' x '/></r>" => error("duplicate-value")
            .ends("`x` is already the ID of another element").line(2),
        "<r>\n<a to='y'/>\n<a id='x'/></r>" => error("dangling-reference")
            .ends("no element has the ID `y`").at("/r/a/@to").line(2)
            .libxml2_differs("it does not check IDREFs"),
        "<r><a id='x' all='y x z'/></r>" => error("dangling-reference").says("`y`")
            .then("dangling-reference").says("`z`").libxml2_differs("it does not check IDREFs"),
        "<r><a all=''/></r>" => error("length").libxml2_differs("it allows an empty built-in list"),
        "<r><a id='1'/></r>" => error("invalid-value"),
    }

    elements_and_derived_types_share_the_table_of_ids {
        schema: root("
            <xs:choice minOccurs='0' maxOccurs='unbounded'>
              <xs:element name='id' type='xs:ID'/>
              <xs:element name='to'>
                <xs:simpleType><xs:union memberTypes='xs:int xs:IDREF'/></xs:simpleType>
              </xs:element>
            </xs:choice>
            <xs:attribute name='id'>
              <xs:simpleType><xs:restriction base='xs:ID'/></xs:simpleType>
            </xs:attribute>"),
        "<r id='x'><id>y</id><to>x</to><to>y</to><to>1</to></r>" => valid(),
        "<r id='x'><id>x</id></r>" => error("duplicate-value")
            .libxml2_differs("it ignores the IDs of elements"),
        "<r><to>x</to></r>" => error("dangling-reference")
            .libxml2_differs("it does not check IDREFs"),
    }

    a_default_idref_must_lead_somewhere {
        schema: root("
            <xs:attribute name='id' type='xs:ID'/>
            <xs:attribute name='to' type='xs:IDREF' default='top'/>"),
        "<r id='top'/>" => valid(),
        "<r id='x' to='x'/>" => valid(),
        "<r id='x'/>" => error("dangling-reference").at("/r/@to")
            .libxml2_differs("it does not check IDREFs"),
    }

    // `cvc-complex-type` 5.
    a_wildcard_may_not_add_a_second_id_attribute {
        schema: root("<xs:attribute name='n' type='xs:int'/><xs:anyAttribute/>").and("
            <xs:element name='own'><xs:complexType>
              <xs:attribute name='id' type='xs:ID'/><xs:anyAttribute/>
            </xs:complexType></xs:element>
            <xs:attribute name='first' type='xs:ID'/>
            <xs:attribute name='second' type='xs:ID'/>
            <xs:attribute name='plain' type='xs:NCName'/>"),
        "<r n='1' first='x' plain='x'/>" => valid(),
        "<r first='x' second='y'/>" => error("unexpected-attribute")
            .ends("`second` would be a second ID attribute of `r`")
            .libxml2_differs("it ignores the ID attributes of wildcards"),
        "<own id='x' plain='y'/>" => valid(),
        "<own first='x'/>" => error("unexpected-attribute")
            .libxml2_differs("it ignores the ID attributes of wildcards"),
    }

    an_entity_is_an_unparsed_entity_of_the_doctype {
        schema: root("
            <xs:attribute name='one' type='xs:ENTITY'/>
            <xs:attribute name='all' type='xs:ENTITIES'/>"),
        with_entities("<r one='logo' all='logo logo'/>") => valid(),
        with_entities("<r one='text'/>") => error("dangling-reference"),
        with_entities("<r all='logo other'/>") => error("dangling-reference")
            .ends("`other` is no unparsed entity of the DOCTYPE"),
        "<r one='logo'/>" => error("dangling-reference"),
    }

    a_notation_is_one_that_its_type_lists {
        schema: schema("
            <xs:notation name='png' public='image/png'/>
            <xs:notation name='gif' public='image/gif'/>
            <xs:element name='r'><xs:complexType><xs:attribute name='format'><xs:simpleType>
              <xs:restriction base='xs:NOTATION'><xs:enumeration value='t:png'/></xs:restriction>
            </xs:simpleType></xs:attribute></xs:complexType></xs:element>")
            .with("targetNamespace='urn:t'"),
        "<t:r format='t:png'/>" => valid(),
        "<t:r xmlns:p='urn:t' format='p:png'/>" => valid(),
        "<t:r format='t:gif'/>" => error("enumeration"),
        "<t:r format='png'/>" => error("enumeration"),
        "<t:r format='p:png'/>" => error("invalid-value").says("the prefix `p` is not bound"),
    }
}
