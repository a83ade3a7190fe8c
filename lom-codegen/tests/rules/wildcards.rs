//! Element and attribute wildcards (`cvc-wildcard`, `cvc-wildcard-namespace`).

use crate::harness::{Schema, error, root, schema, valid};

/// Returns a schema for `urn:t` whose root has both wildcards, with this namespace constraint.
fn namespaces(constraint: &str) -> Schema {
    root(&format!(
        "<xs:sequence>
           <xs:any namespace='{constraint}' processContents='skip' minOccurs='0'/>
         </xs:sequence>
         <xs:anyAttribute namespace='{constraint}' processContents='skip'/>"
    ))
    .with("targetNamespace='urn:t'")
}

/// Returns a schema whose root has both wildcards, and which declares `n` as an integer.
fn processing(process_contents: &str) -> Schema {
    root(&format!(
        "<xs:sequence><xs:any {process_contents} minOccurs='0'/></xs:sequence>
         <xs:anyAttribute {process_contents}/>"
    ))
    .and("<xs:element name='n' type='xs:int'/><xs:attribute name='n' type='xs:int'/>")
}

rules! {
    any_allows_every_namespace_and_none {
        schema: namespaces("##any"),
        "<t:r a='' t:a='' o:a=''><a/></t:r>" => valid(),
        "<t:r><t:a/></t:r>" => valid(),
        "<t:r><o:a/></t:r>" => valid(),
        "<t:r><a/><a/></t:r>" => error("unexpected-element"),
    }

    other_allows_neither_the_target_namespace_nor_none {
        schema: namespaces("##other"),
        "<t:r o:a=''><o:a/></t:r>" => valid(),
        "<t:r><t:a/></t:r>" => error("unexpected-element").says("expected an element "),
        "<t:r><a/></t:r>" => error("unexpected-element"),
        "<t:r t:a=''/>" => error("unexpected-attribute").says("expected an attribute "),
        "<t:r a=''/>" => error("unexpected-attribute"),
    }

    target_namespace_allows_only_that {
        schema: namespaces("##targetNamespace"),
        "<t:r t:a=''><t:a/></t:r>" => valid(),
        "<t:r o:a=''><o:a/></t:r>" => error("unexpected-attribute").then("unexpected-element"),
        "<t:r a=''><a/></t:r>" => error("unexpected-attribute").then("unexpected-element"),
    }

    local_allows_only_no_namespace {
        schema: namespaces("##local"),
        "<t:r a=''><a/></t:r>" => valid(),
        "<t:r t:a=''><t:a/></t:r>" => error("unexpected-attribute").then("unexpected-element"),
    }

    a_list_allows_each_of_its_namespaces {
        schema: namespaces("urn:o ##local"),
        "<t:r a=''><o:a/></t:r>" => valid(),
        "<t:r o:a=''><a/></t:r>" => valid(),
        "<t:r t:a=''><t:a/></t:r>" => error("unexpected-attribute").then("unexpected-element"),
    }

    an_empty_list_allows_nothing {
        schema: namespaces(""),
        "<t:r/>" => valid(),
        "<t:r a=''><a/></t:r>" => error("unexpected-attribute").then("unexpected-element"),
    }

    strict_is_the_default_and_needs_a_declaration_or_a_type {
        schema: processing(""),
        "<r n='1'><n>1</n></r>" => valid(),
        "<r n='x'><n>x</n></r>" => error("invalid-value").then("invalid-value"),
        "<r><o:a/></r>" => error("undeclared-element")
            .ends("declares no element `a` in namespace `urn:o`"),
        "<r a=''/>" => error("unexpected-attribute")
            .ends("declares no attribute `a` in no namespace"),
        "<r><a xsi:type='xs:int'>1</a></r>" => valid().libxml2_differs("it needs a declaration"),
        "<r><a xsi:type='xs:int'>x</a></r>" => error("invalid-value"),
    }

    lax_checks_what_is_declared_at_any_depth {
        schema: processing("processContents='lax'"),
        "<r a='x'><a b='x'>x<b/></a></r>" => valid(),
        "<r n='x'><n>x</n></r>" => error("invalid-value").then("invalid-value"),
        "<r><a n='x'><b><n>x</n></b></a></r>" => error("invalid-value").at("/r/a/@n")
            .then("invalid-value").at("/r/a/b/n"),
        "<r><a xsi:type='xs:int'>x</a></r>" => error("invalid-value"),
        "<r><a xsi:nil='true'>x</a></r>" => valid(),
    }

    skip_checks_nothing {
        schema: processing("processContents='skip'"),
        "<r n='x'><n n='x'>x<n>x</n></n></r>" => valid(),
        "<r><a xsi:type='missing' xsi:nil='maybe'/></r>" => valid(),
    }

    attribute_groups_intersect_their_wildcards_and_extensions_unite_them {
        schema: schema("
            <xs:attributeGroup name='g'>
              <xs:anyAttribute namespace='urn:o urn:t' processContents='skip'/>
            </xs:attributeGroup>
            <xs:complexType name='base'>
              <xs:attributeGroup ref='g'/>
              <xs:anyAttribute namespace='urn:o ##local' processContents='skip'/>
            </xs:complexType>
            <xs:element name='both' type='base'/>
            <xs:element name='either'><xs:complexType><xs:complexContent>
              <xs:extension base='base'>
                <xs:anyAttribute namespace='##local' processContents='skip'/>
              </xs:extension>
            </xs:complexContent></xs:complexType></xs:element>
            <xs:element name='none'><xs:complexType><xs:complexContent>
              <xs:restriction base='base'/>
            </xs:complexContent></xs:complexType></xs:element>"),
        "<both o:a=''/>" => valid(),
        "<both t:a='' a=''/>" => error("unexpected-attribute").then("unexpected-attribute"),
        "<either o:a='' a=''/>" => valid(),
        "<either t:a=''/>" => error("unexpected-attribute"),
        "<none o:a=''/>" => error("unexpected-attribute"),
    }

    a_preferred_element_wins_over_a_wildcard {
        schema: root("
            <xs:sequence>
              <xs:any processContents='skip' minOccurs='0' maxOccurs='unbounded'/>
              <xs:element name='a' type='xs:int'/>
            </xs:sequence>").prefer_elements(),
        "<r><b>x</b><a>1</a></r>" => valid(),
        "<r><b>x</b><a>x</a></r>" => error("invalid-value"),
    }

    a_preferred_element_wins_over_a_counted_wildcard_on_either_side {
        schema: root("
            <xs:sequence>
              <xs:any processContents='skip' minOccurs='0' maxOccurs='2'/>
              <xs:element name='a' type='xs:int' minOccurs='0' maxOccurs='2'/>
            </xs:sequence>").and("
            <xs:element name='after'><xs:complexType><xs:sequence>
              <xs:element name='a' type='xs:int' maxOccurs='2'/>
              <xs:any processContents='skip' minOccurs='0' maxOccurs='2'/>
            </xs:sequence></xs:complexType></xs:element>").prefer_elements(),
        "<r><b/><a>1</a><a>2</a></r>" => valid(),
        "<r><b/><a>x</a></r>" => error("invalid-value"),
        "<r><b/><a>1</a><a>2</a><a>3</a></r>" => error("repeated-element"),
        "<after><a>1</a><a>x</a></after>" => error("invalid-value"),
        "<after><a>1</a><a>2</a><a>x</a><a>x</a></after>" => valid(),
    }
}
