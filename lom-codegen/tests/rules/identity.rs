//! `xs:unique`, `xs:key` and `xs:keyref` (`cvc-identity-constraint`).

use crate::harness::{Schema, error, schema, valid};

/// Returns a schema in which `r` and `g` (a group) have these constraints.
///
/// Both hold any number of `g`, `a`, `b` and `ref`. The last three have optional attributes and
/// children to serve as fields.
fn constrained(on_root: &str, on_group: &str) -> Schema {
    schema(&format!(
        "<xs:element name='r' type='list'>{on_root}</xs:element>
         <xs:element name='g' type='list'>{on_group}</xs:element>
         <xs:complexType name='list'>
           <xs:choice minOccurs='0' maxOccurs='unbounded'>
             <xs:element ref='g'/>
             <xs:element name='a' type='item'/>
             <xs:element name='b' type='item'/>
             <xs:element name='ref' type='item'/>
             <xs:any namespace='urn:o' processContents='skip'/>
           </xs:choice>
         </xs:complexType>
         <xs:complexType name='item'>
           <xs:choice minOccurs='0' maxOccurs='unbounded'>
             <xs:element name='v' type='xs:anySimpleType'/>
             <xs:element name='text' type='xs:string'/>
             <xs:element name='nillable' type='xs:int' nillable='true'/>
             <xs:element name='seven' type='xs:int' default='7'/>
             <xs:element name='part' type='item' nillable='true'/>
           </xs:choice>
           <xs:attribute name='n' type='xs:decimal'/>
           <xs:attribute name='s' type='xs:string'/>
           <xs:attribute name='d' type='xs:int' default='7'/>
         </xs:complexType>"
    ))
}

/// Returns the selector and the fields of a constraint.
fn paths(selector: &str, fields: &[&str]) -> String {
    let mut paths = format!("<xs:selector xpath='{selector}'/>");
    for field in fields {
        paths += &format!("<xs:field xpath='{field}'/>");
    }
    paths
}

fn unique(selector: &str, fields: &[&str]) -> String {
    let paths = paths(selector, fields);
    format!("<xs:unique name='u'>{paths}</xs:unique>")
}

fn key(selector: &str, fields: &[&str]) -> String {
    let paths = paths(selector, fields);
    format!("<xs:key name='k'>{paths}</xs:key>")
}

/// Returns a keyref to the constraint `refer`, which is `u` for [`unique`] and `k` for [`key`].
fn keyref(refer: &str, selector: &str, fields: &[&str]) -> String {
    let paths = paths(selector, fields);
    format!("<xs:keyref name='to-{refer}' refer='{refer}'>{paths}</xs:keyref>")
}

/// Returns a document with two items, whose fields `v` have these types and values.
fn typed_pair(first_type: &str, first: &str, second_type: &str, second: &str) -> String {
    format!(
        "<r><a><v xsi:type='xs:{first_type}'>{first}</v></a>\
            <a><v xsi:type='xs:{second_type}'>{second}</v></a></r>"
    )
}

rules! {
    unique_forbids_a_repeated_value_and_allows_an_absent_one {
        schema: constrained(&unique("a", &["@s"]), ""),
        "<r><a s='x'/><a s='y'/><a/><a/></r>" => valid(),
        "<r><a s='x'/><b s='x'/><g><a s='x'/></g></r>" => valid(),
        "<r><a s='x'/>\n<a s='y'/>\n<a s='x'/></r>" => error("duplicate-value")
            .ends("`x` occurs twice in `r`, but `u` requires it to be unique").at("/r/a").line(3),
        "<r><a s=''/><a s=''/><a s=''/></r>" => error("duplicate-value").then("duplicate-value"),
    }

    a_key_needs_every_field {
        schema: constrained(&key("a", &["@s", "text"]), ""),
        "<r><a s='x'><text>1</text></a><a s='x'><text>2</text></a><b/></r>" => valid(),
        "<r><a s='x'/></r>" => error("key-field").ends("the field `text` of `k` is absent"),
        "<r><a><text/></a></r>" => error("key-field").ends("the field `@s` of `k` is absent"),
        "<r><a s='x'><text>1</text></a><a s='x'><text>1</text></a></r>" =>
            error("duplicate-value").says("`x`, `1` occurs twice"),
        // The fields are compared one by one, not as joined text.
        "<r><a s='xy'><text>z</text></a><a s='x'><text>yz</text></a></r>" => valid(),
    }

    a_target_that_lacks_one_of_its_fields_is_not_compared {
        schema: constrained(&unique("a", &["@s", "@n"]), ""),
        "<r><a s='x'/><a s='x'/><a s='x' n='1'/></r>" => valid(),
        "<r><a s='x' n='1'/><a n='1.0' s='x'/></r>" => error("duplicate-value"),
    }

    a_constraint_holds_within_each_element_that_declares_it {
        schema: constrained("", &unique("a", &["@s"])),
        "<r><a s='x'/><a s='x'/></r>" => valid(),
        "<r><g><a s='x'/></g><g><a s='x'/><g><a s='x'/></g></g></r>" => valid(),
        "<r><g><a s='x'/><g/><a s='x'/></g></r>" => error("duplicate-value").says("twice in `g`"),
        "<r><g><g><a s='x'/><a s='x'/></g></g></r>" => error("duplicate-value").at("/r/g/g/a"),
    }

    a_selector_may_descend {
        schema: constrained(&unique(".//g/a", &["@s"]), ""),
        "<r><a s='x'/><g><a s='x'/><b s='x'/></g></r>" => valid(),
        "<r><g><a s='x'/><g><g><a s='x'/></g></g></g></r>" => error("duplicate-value"),
        // The element that has the constraint is not its own descendant.
        "<g><a s='x'/><a s='x'/></g>" => valid(),
    }

    a_descending_selector_starts_below_its_own_element {
        schema: constrained("", &unique(".//g/a", &["@s"])),
        "<r><g><a s='x'/><a s='x'/></g></r>" => valid(),
        "<r><g><g><a s='x'/><a s='x'/></g></g></r>" => error("duplicate-value"),
    }

    a_selector_may_be_a_union_of_paths {
        schema: constrained(&unique("a | ./child::b | */a | a", &["attribute::s"]), ""),
        "<r><a s='x'/><b s='y'/><g><a s='z'/><b s='x'/></g><ref s='x'/></r>" => valid(),
        "<r><a s='x'/><b s='x'/></r>" => error("duplicate-value"),
        "<r><b s='x'/><g><a s='x'/></g></r>" => error("duplicate-value"),
    }

    a_name_test_compares_namespaces {
        schema: schema("
            <xs:element name='r'>
              <xs:complexType><xs:choice maxOccurs='unbounded'>
                <xs:element name='a' type='xs:int' form='qualified'/>
                <xs:element name='b' type='xs:int' form='qualified'/>
                <xs:element name='a' type='xs:int'/>
                <xs:element name='c' type='xs:int'/>
              </xs:choice></xs:complexType>
              <xs:unique name='qualified'>
                <xs:selector xpath='t:*'/><xs:field xpath='.'/>
              </xs:unique>
              <xs:unique name='unqualified'>
                <xs:selector xpath='a'/><xs:field xpath='.'/>
              </xs:unique>
            </xs:element>").with("targetNamespace='urn:t' xmlns='urn:t'"),
        "<t:r><t:a>1</t:a><a>1</a><c>1</c></t:r>" => valid(),
        "<t:r><t:a>1</t:a><t:b>1</t:b></t:r>" => error("duplicate-value").says("`qualified`"),
        // A name with no prefix is in no namespace, whatever the schema's default namespace is.
        "<t:r><a>1</a><a>1</a></t:r>" => error("duplicate-value").says("`unqualified`"),
    }

    a_field_selects_at_most_one_node {
        schema: constrained(&unique("a", &["@s | .//text | part/@s"]), ""),
        "<r><a s='x'/><a><text>y</text></a><a><part s='z'/></a></r>" => valid(),
        "<r><a s='x'/><a><part><text>x</text></part></a></r>" => error("duplicate-value"),
        "<r><a><part s='x'/></a><a><text>x</text></a></r>" => error("duplicate-value"),
        "<r><a><text>x</text><text>x</text></a></r>" => error("key-field")
            .ends("selects more than one node").at("/r/a/text"),
        "<r><a s='x'><text>y</text></a></r>" => error("key-field"),
    }

    a_field_has_a_simple_type {
        schema: constrained(&unique("a", &["part"]), ""),
        "<r><a/></r>" => valid(),
        "<r><a><part/></a></r>" => error("key-field").ends("an element that has no simple value"),
        "<r><a><part xsi:nil='true'/></a></r>" => error("key-field"),
    }

    nested_targets_keep_their_own_fields {
        schema: constrained(&key(".//part", &["text"]), ""),
        "<r><a><part><part><text>x</text></part><text>y</text></part></a></r>" => valid(),
        "<r><a><part><text>x</text><part><text>x</text></part></part></a></r>" =>
            error("duplicate-value").at("/r/a/part"),
        "<r><a><part><part><text>x</text></part></part></a></r>" =>
            error("key-field").at("/r/a/part"),
    }

    fields_are_equal_when_their_values_are {
        schema: constrained(&unique("a", &["v"]), ""),
        typed_pair("decimal", "1.0", "byte", "+1") => error("duplicate-value"),
        typed_pair("string", "a b", "token", " a  b") => error("duplicate-value"),
        typed_pair("QName", "t:a", "QName", "o:a") => valid(),
        typed_pair("string", "1.0", "string", "1") => valid(),
        typed_pair("NMTOKENS", "a b", "NMTOKENS", " a  b") => error("duplicate-value"),
        typed_pair("NMTOKENS", "a b", "NMTOKENS", "ab") => valid(),
        // Values of different primitive types are never equal.
        typed_pair("string", "1", "int", "1") => valid(),
        typed_pair("float", "1", "double", "1") => valid(),
        typed_pair("anyURI", "a", "string", "a") => valid(),
        typed_pair("hexBinary", "00", "base64Binary", "AA==") => valid(),
    }

    a_default_is_the_value_of_a_field {
        schema: constrained(&key("a", &["@d"]), &key("a", &["seven"]).replace("'k'", "'inner'")),
        "<r><a/><a d='8'/></r>" => valid(),
        "<r><a/><a d='07'/></r>" => error("duplicate-value"),
        "<r><a/><a/></r>" => error("duplicate-value").says("`7`"),
        "<g><a><seven/></a><a><seven>7</seven></a></g>" => error("duplicate-value"),
    }

    a_nil_field_has_no_value {
        schema: constrained(&unique("a", &["nillable"]), &key("a", &["nillable"])),
        "<r><a><nillable xsi:nil='true'/></a><a><nillable xsi:nil='true'/></a></r>" => valid()
            .libxml2_differs("it refuses a nil field"),
        "<r><a><nillable>1</nillable></a><a><nillable>1</nillable></a></r>" =>
            error("duplicate-value"),
        // The field of a key may not even be declared nillable.
        "<g><a><nillable>1</nillable></a></g>" => error("key-field").says("a nillable element")
            .libxml2_differs("it allows a nillable field"),
    }

    an_invalid_field_is_reported_once {
        schema: constrained(&key("a", &["@n", "seven"]), ""),
        "<r><a n='x'><seven/></a><a n='x'><seven/></a></r>" =>
            error("invalid-value").then("invalid-value"),
        "<r><a n='1'><seven>x</seven></a></r>" => error("invalid-value"),
    }

    skipped_elements_are_not_selected {
        schema: constrained(&key(".//a", &["@s"]), ""),
        "<r><a s='x'/><o:any><a s='x'/><a/></o:any></r>" => valid(),
    }

    a_keyref_finds_its_key_before_or_after_it {
        schema: constrained(&(key("a", &["@n"]) + &keyref("k", "ref", &["@n | @s"])), ""),
        "<r><ref n='1.0'/><a n='1'/><ref n='01'/><ref/></r>" => valid(),
        "<r><a n='1'/>\n<ref n='2'/>\n<b n='2'/></r>" => error("dangling-reference")
            .ends("`2` is no value of `k`, as the keyref `to-k` requires").at("/r/ref").line(2),
        "<r><ref n='1'/></r>" => error("dangling-reference"),
        "<r><a n='1'/><ref s='1'/></r>" => error("dangling-reference"),
    }

    a_keyref_compares_its_fields_in_order {
        schema: constrained(
            &(keyref("u", "ref", &["@s", "text"]) + &unique("a", &["text", "@s"])),
            "",
        ),
        "<r><a s='x'><text>y</text></a><ref s='y'><text>x</text></ref></r>" => valid(),
        "<r><a s='x'><text>y</text></a><ref s='x'><text>y</text></ref></r>" =>
            error("dangling-reference"),
        "<r><ref s='x'/></r>" => valid(),
    }

    keys_pass_up_to_a_keyref_on_an_ancestor {
        schema: constrained(&keyref("k", "ref", &["@s"]), &key("a", &["@s"])),
        "<r><ref s='x'/><g><a s='x'/></g><g><a s='y'/></g><ref s='y'/></r>" => valid(),
        "<r><g><g><g><a s='x'/></g></g><a s='y'/></g><ref s='x'/><ref s='y'/></r>" => valid(),
        "<r><g><a s='x'/></g><ref s='y'/></r>" => error("dangling-reference"),
        "<r><ref s='x'/></r>" => error("dangling-reference"),
        // Part 1, 3.11.5: a key that comes up from two children is left out of the parent's table,
        "<r><g><a s='x'/></g><g><a s='x'/></g><ref s='x'/></r>" => error("dangling-reference"),
        "<r><g><a s='x'/></g><g><a s='x'/></g><g><a s='x'/></g><ref s='x'/></r>" =>
            error("dangling-reference"),
        // but the parent's own entry wins over those of its children,
        "<r><g><g><a s='x'/></g><g><a s='x'/></g><a s='x'/></g><ref s='x'/></r>" => valid()
            .libxml2_differs("it never ends a conflict"),
        // and a key that was left out further down is in conflict with nothing.
        "<r><g><g><a s='x'/></g><g><a s='x'/></g></g><g><a s='x'/></g><ref s='x'/></r>" => valid()
            .libxml2_differs("it never ends a conflict"),
    }

    the_tables_of_two_keys_pass_up_apart {
        schema: constrained(
            &(keyref("k", "ref", &["@s"]) + &keyref("u", "ref", &["text"])),
            &(key("a", &["@s"]) + &unique("b", &["@s"])),
        ),
        "<r><g><a s='x'/></g><g><b s='x'/></g><ref s='x'><text>x</text></ref></r>" => valid(),
        "<r><g><b s='x'/></g><ref s='x'/></r>" => error("dangling-reference").says("`to-k`"),
        "<r><g><a s='x'/></g><ref><text>x</text></ref></r>" => error("dangling-reference"),
    }

    keys_pass_neither_down_nor_sideways {
        schema: constrained("", &(key("a", &["@s"]) + &keyref("k", "ref", &["@s"]))),
        "<r><g><g><a s='x'/></g><ref s='x'/></g></r>" => valid(),
        "<r><g><a s='x'/><g><ref s='x'/></g></g></r>" => error("dangling-reference"),
        "<r><g><a s='x'/></g><g><ref s='x'/></g></r>" => error("dangling-reference"),
        "<g><g><a s='x'/></g><g><ref s='x'/></g></g>" => error("dangling-reference"),
    }

    // The once-only idiom of IEEE 1484.12.3, which the engine checks with a bit for each child.
    unique_over_a_fixed_attribute_allows_each_child_once {
        schema: schema("
            <xs:element name='r'>
              <xs:complexType><xs:choice minOccurs='0' maxOccurs='unbounded'>
                <xs:element name='a'><xs:complexType>
                  <xs:attribute name='once' fixed='a'/>
                </xs:complexType></xs:element>
                <xs:element name='b'><xs:complexType>
                  <xs:attribute name='once' fixed='b'/>
                </xs:complexType></xs:element>
                <xs:element name='many'/>
                <xs:element ref='r'/>
              </xs:choice></xs:complexType>
              <xs:unique name='u'><xs:selector xpath='*'/><xs:field xpath='@once'/></xs:unique>
            </xs:element>"),
        "<r><b/><many/><a/><many/></r>" => valid(),
        "<r><a/><r><a/><b/></r><b/></r>" => valid(),
        "<r><a/><b/><a/></r>" => error("repeated-element")
            .ends("`a` may appear only once in `r`").help("merge it with the first, or remove it"),
        "<r><b/><b once='b'/><b/></r>" => error("repeated-element").then("repeated-element"),
        "<r><a once='b'/></r>" => error("fixed-value"),
        "<r><a onec='a'/></r>" => error("unexpected-attribute").ends("it has no attributes"),
    }
}
