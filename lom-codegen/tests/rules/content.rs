//! Content types and model groups (`cvc-complex-type` 2, `cvc-model-group`).

use crate::harness::{error, root, schema, valid};

/// Returns a choice with so many branches that the engine searches them instead of scanning them.
fn wide_choice() -> String {
    let elements: String = (0..40)
        .map(|index| format!("<xs:element name='e{index}' type='xs:int'/>"))
        .collect();
    format!(
        "<xs:choice maxOccurs='unbounded'>
           {elements}<xs:any namespace='urn:o' processContents='skip'/>
         </xs:choice>"
    )
}

fn every_branch() -> String {
    let children: String = (0..40).map(|n| format!("<e{n}>1</e{n}>")).collect();
    format!("<r>{children}</r>")
}

rules! {
    a_sequence_has_each_particle_in_order {
        schema: root("
            <xs:sequence>
              <xs:element name='a'/><xs:element name='b' minOccurs='0'/><xs:element name='c'/>
            </xs:sequence>"),
        "<r><a/><b/><c/></r>" => valid(),
        "<r><a/><c/></r>" => valid(),
        "<r/>" => error("missing-element").ends("`r` lacks `a`").at("/r"),
        "<r><a/></r>" => error("missing-element").ends("`r` lacks `c`"),
        "<r><a/><b/></r>" => error("missing-element").ends("`r` lacks `c`"),
        "<r><a/><c/><b/></r>" => error("unexpected-element").at("/r/b"),
        "<r><a/><a/><c/></r>" => error("repeated-element").ends("expected `b` or `c`"),
        "<r><a/><c/><d/></r>" => error("unexpected-element").ends("expected the end of `r`"),
    }

    a_choice_has_exactly_one_branch {
        schema: root("
            <xs:choice>
              <xs:element name='a'/>
              <xs:sequence><xs:element name='b'/><xs:element name='c'/></xs:sequence>
            </xs:choice>"),
        "<r><a/></r>" => valid(),
        "<r><b/><c/></r>" => valid(),
        "<r/>" => error("missing-element").ends("lacks `a` or `b`"),
        "<r><b/></r>" => error("missing-element").ends("lacks `c`"),
        "<r><a/><b/></r>" => error("unexpected-element").no_help(),
        "<r><b/><c/><a/></r>" => error("unexpected-element"),
    }

    a_choice_with_an_optional_branch_may_be_empty {
        schema: root("
            <xs:choice><xs:element name='a' minOccurs='0'/><xs:element name='b'/></xs:choice>"),
        "<r/>" => valid(),
        "<r><b/></r>" => valid(),
        "<r><b/><b/></r>" => error("repeated-element"),
    }

    a_required_choice_with_no_branch_matches_nothing {
        schema: root("<xs:choice/>"),
        "<r/>" => error("missing-element").ends("lacks content, but its model can match none"),
        "<r><a/></r>" => error("missing-element")
            .then("unexpected-element").ends("expected nothing"),
    }

    a_wide_choice_finds_each_branch {
        schema: root(&wide_choice()),
        every_branch() => valid(),
        "<r><o:e7>x</o:e7><o:zebra/></r>" => valid(),
        "<r><e7>x</e7></r>" => error("invalid-value"),
        "<r><e0>1</e0><zebra/></r>" => error("unexpected-element").ends("`e15` or 26 more"),
        "<r><t:e7>1</t:e7></r>" => error("unexpected-element"),
    }

    a_group_repeats_as_a_whole {
        schema: root("<xs:group ref='pair' minOccurs='0' maxOccurs='unbounded'/>").and("
            <xs:group name='pair'>
              <xs:sequence><xs:element name='a'/><xs:element name='b'/></xs:sequence>
            </xs:group>"),
        "<r/>" => valid(),
        "<r><a/><b/><a/><b/></r>" => valid(),
        "<r><a/><b/><a/></r>" => error("missing-element").ends("lacks `b`"),
        "<r><a/><b/><b/></r>" => error("repeated-element").ends("expected `a` or the end of `r`"),
    }

    one_name_may_stand_twice_in_a_sequence {
        schema: root("
            <xs:sequence>
              <xs:element name='a' type='xs:int' fixed='1'/>
              <xs:element name='b'/>
              <xs:element name='a' type='xs:int' fixed='2'/>
            </xs:sequence>"),
        "<r><a>1</a><b/><a>2</a></r>" => valid(),
        "<r><a>2</a><b/><a>1</a></r>" => error("fixed-value").then("fixed-value"),
    }

    an_all_group_takes_any_order_and_each_element_once {
        schema: root("
            <xs:all>
              <xs:element name='a'/><xs:element name='b'/><xs:element name='c' minOccurs='0'/>
            </xs:all>"),
        "<r><a/><b/></r>" => valid(),
        "<r><c/><b/><a/></r>" => valid(),
        "<r><b/></r>" => error("missing-element").ends("lacks `a`"),
        "<r/>" => error("missing-element").ends("`a`").then("missing-element").ends("`b`"),
        "<r><a/><b/><a/></r>" => error("repeated-element").ends("expected `c` or the end of `r`"),
        "<r><c/><c/><a/><b/></r>" => error("repeated-element").ends("expected `a` or `b`"),
        "<r><a/><b/><d/></r>" => error("unexpected-element"),
    }

    an_optional_all_group_is_absent_or_complete {
        schema: root("
            <xs:all minOccurs='0'><xs:element name='a'/><xs:element name='b'/></xs:all>"),
        "<r/>" => valid(),
        "<r><b/><a/></r>" => valid(),
        "<r><b/></r>" => error("missing-element").ends("lacks `a`"),
    }

    nested_all_groups_count_apart {
        schema: schema("
            <xs:element name='r'><xs:complexType><xs:all>
              <xs:element name='a'/><xs:element ref='r' minOccurs='0'/><xs:element name='b'/>
            </xs:all></xs:complexType></xs:element>"),
        "<r><a/><r><b/><a/></r><b/></r>" => valid(),
        "<r><a/><r><b/></r><b/></r>" => error("missing-element").ends("`a`").at("/r/r"),
        "<r><r><a/><b/></r><b/></r>" => error("missing-element").ends("`a`").at("/r"),
        "<r><a/><b/><r><b/><b/><a/></r></r>" => error("repeated-element").ends("`a` or `r`"),
    }

    empty_content_has_no_child_and_no_character {
        schema: root("<xs:attribute name='a'/>"),
        "<r/>" => valid(),
        "<r><!-- comment --><?target data?></r>" => valid(),
        "<r><![CDATA[]]></r>" => valid()
            .libxml2_differs("it takes an empty CDATA section for text"),
        "<r>x</r>" => error("unexpected-text").ends("which must be empty"),
        "<r> </r>" => error("unexpected-text").says("white space is not allowed in `r`"),
        "<r><a/></r>" => error("unexpected-element").ends("in `r`, which must be empty"),
    }

    element_only_content_has_no_text_but_white_space {
        schema: root("<xs:sequence><xs:element name='a' minOccurs='0'/></xs:sequence>"),
        "<r>\n\t <a/>&#32;&#13;\n</r>" => valid(),
        "<r> words <a/></r>" => error("unexpected-text")
            .says("the text `words` is not allowed in `r`, which holds only elements")
            .points_at("words"),
        "<r><a/><![CDATA[x]]></r>" => error("unexpected-text"),
        "<r>&#160;</r>" => error("unexpected-text"),
    }

    a_wildcard_does_not_allow_text {
        schema: root("<xs:sequence><xs:any processContents='skip' minOccurs='0'/></xs:sequence>"),
        "<r><a>x</a></r>" => valid(),
        "<r>x</r>" => error("unexpected-text"),
    }

    mixed_content_has_text_anywhere_and_still_follows_its_model {
        schema: schema("
            <xs:element name='r'><xs:complexType mixed='true'>
              <xs:sequence><xs:element name='a'/><xs:element name='b'/></xs:sequence>
            </xs:complexType></xs:element>
            <xs:element name='text'><xs:complexType mixed='true'/></xs:element>"),
        "<r>one<a/>two<b/>three</r>" => valid(),
        "<r>one<a/></r>" => error("missing-element"),
        "<r><a/><b/>x<a/></r>" => error("unexpected-element"),
        "<text>x</text>" => valid(),
        "<text>x<a/></text>" => error("unexpected-element"),
    }

    simple_content_has_a_value_and_no_child {
        schema: root("
            <xs:simpleContent>
              <xs:extension base='xs:byte'><xs:attribute name='unit'/></xs:extension>
            </xs:simpleContent>"),
        "<r unit='m'>12</r>" => valid(),
        "<r>1<!-- split -->2<![CDATA[7]]></r>" => valid(),
        "<r>1<!-- split -->2<![CDATA[8]]></r>" => error("range").says("`128`"),
        "<r/>" => error("invalid-value").says("the empty string is not a valid `r`"),
        "<r><a/></r>" => error("unexpected-element").ends("which holds only text"),
    }

    an_element_with_no_type_takes_anything_and_checks_what_is_declared {
        schema: schema("
            <xs:element name='r'/>
            <xs:element name='n' type='xs:int'/>
            <xs:attribute name='n' type='xs:int'/>"),
        "<r a='x' o:b='y'>text<a><o:b/></a><n>1</n></r>" => valid(),
        "<r><a><n>x</n></a></r>" => error("invalid-value").at("/r/a/n"),
        "<r n='x'/>" => error("invalid-value").at("/r/@n"),
    }
}
