//! The twelve constraining facets (Part 2, 4.3).

use crate::harness::{Schema, error, restriction, schema, valid};

/// Returns a schema whose root restricts `base` by one facet.
fn facet(base: &str, facet: &str, value: &str) -> Schema {
    restriction(base, &format!("<xs:{facet} value='{value}'/>"))
}

/// Returns so many values that the engine searches them instead of scanning them.
fn long_enumeration() -> String {
    (0..30)
        .rev()
        .map(|index| format!("<xs:enumeration value='{}'/>", index * 2))
        .collect()
}

rules! {
    length_counts_characters {
        schema: facet("xs:string", "length", "2"),
        "<r>ab</r>" => valid(),
        "<r>潮😀</r>" => valid(),
        "<r>&amp; </r>" => valid(),
        "<r>é</r>" => error("length").ends("expected exactly 2 characters, found 1"),
        "<r>abc</r>" => error("length").ends("found 3"),
    }

    min_length_and_max_length_are_inclusive {
        schema: restriction("xs:token", "<xs:minLength value='1'/><xs:maxLength value='3'/>"),
        "<r> </r>" => error("length").ends("expected at least 1 character, found 0"),
        "<r>a</r>" => valid(),
        "<r> a   b </r>" => valid(),
        "<r>abcd</r>" => error("length").ends("expected at most 3 characters, found 4"),
    }

    the_length_of_hex_binary_is_in_bytes {
        schema: facet("xs:hexBinary", "length", "3"),
        "<r>00ff00</r>" => valid(),
        "<r>00ff</r>" => error("length").ends("expected exactly 3 bytes, found 2"),
    }

    the_length_of_base64_binary_is_in_bytes {
        schema: facet("xs:base64Binary", "length", "2"),
        "<r>AA A=</r>" => valid(),
        "<r>AA==</r>" => error("length").ends("2 bytes, found 1"),
        "<r>AAAA</r>" => error("length").ends("2 bytes, found 3"),
    }

    the_length_of_a_list_is_in_items {
        schema: facet("xs:NMTOKENS", "maxLength", "2"),
        "<r> first\n\tsecond </r>" => valid(),
        "<r>a b c</r>" => error("length").ends("expected at most 2 items, found 3"),
        "<r/>" => error("length").ends("expected at least 1 item, found 0")
            .libxml2_differs("it allows an empty built-in list"),
    }

    // Part 2, 4.3.1.3.
    every_qname_has_any_length {
        schema: facet("xs:QName", "length", "1"),
        "<r>t:long</r>" => valid(),
    }

    a_pattern_matches_the_whole_value {
        schema: facet("xs:string", "pattern", r"a|\d{2}"),
        "<r>a</r>" => valid(),
        "<r>12</r>" => valid(),
        "<r>a12</r>" => error("pattern").ends(r"expected the pattern `a|\d{2}`").no_help(),
        "<r>123</r>" => error("pattern"),
        "<r>a\n</r>" => error("pattern").help("remove the white space around it"),
    }

    a_pattern_applies_to_the_text_and_not_to_the_value {
        schema: facet("xs:int", "pattern", r"\d{3}"),
        "<r> 007 </r>" => valid(),
        "<r>7</r>" => error("pattern"),
    }

    patterns_of_one_step_are_alternatives_and_those_of_two_both_apply {
        schema: restriction("base", "<xs:pattern value='.{2}'/>").and("
            <xs:simpleType name='base'><xs:restriction base='xs:string'>
              <xs:pattern value='a+'/><xs:pattern value='b+'/>
            </xs:restriction></xs:simpleType>"),
        "<r>aa</r>" => valid(),
        "<r>bb</r>" => valid(),
        "<r>ab</r>" => error("pattern"),
        "<r>aaa</r>" => error("pattern"),
    }

    an_enumeration_of_strings_is_exact {
        schema: restriction("xs:string", "<xs:enumeration value='red'/><xs:enumeration value=''/>"),
        "<r>red</r>" => valid(),
        "<r/>" => valid(),
        "<r>Red</r>" => error("enumeration").help("write `red`"),
        "<r> red</r>" => error("enumeration").says("` red` is not a valid `r`"),
        "<r>blue</r>" => error("enumeration").ends("expected the empty string or `red`").no_help(),
    }

    a_long_enumeration_finds_each_value {
        schema: restriction("xs:int", &long_enumeration()),
        "<r>0</r>" => valid(),
        "<r>+08</r>" => valid(),
        "<r>30</r>" => valid(),
        "<r>58</r>" => valid(),
        "<r> 7 </r>" => error("enumeration").says("`7` is not a valid"),
        "<r>60</r>" => error("enumeration"),
    }

    inclusive_bounds_allow_the_bound {
        schema: restriction("xs:decimal", "
            <xs:minInclusive value='-1.5'/><xs:maxInclusive value='10'/>"),
        "<r>-1.51</r>" => error("range").ends("expected at least `-1.5`"),
        "<r>-1.50</r>" => valid(),
        "<r>9.99</r>" => valid(),
        "<r>10.0</r>" => valid(),
        "<r>10.000000000000000001</r>" => error("range").ends("expected at most `10`"),
    }

    exclusive_bounds_refuse_the_bound {
        schema: restriction("xs:int", "<xs:minExclusive value='0'/><xs:maxExclusive value='10'/>"),
        "<r>-1</r>" => error("range"),
        "<r>-0</r>" => error("range").ends("expected more than `0`"),
        "<r>1</r>" => valid(),
        "<r>9</r>" => valid(),
        "<r>10</r>" => error("range").ends("expected less than `10`"),
        "<r>11</r>" => error("range"),
    }

    total_digits_ignores_leading_and_trailing_zeros {
        schema: facet("xs:decimal", "totalDigits", "3"),
        "<r>-999</r>" => valid(),
        "<r>0012.300</r>" => valid(),
        "<r>0.123</r>" => valid(),
        "<r>1000</r>" => error("range").ends("expected at most 3 digits"),
        "<r>12.34</r>" => error("range"),
        "<r>0.0001</r>" => error("range"),
    }

    fraction_digits_ignores_trailing_zeros {
        schema: facet("xs:decimal", "fractionDigits", "2"),
        "<r>12345</r>" => valid(),
        "<r>1.2300</r>" => valid(),
        "<r>1.001</r>" => error("range").ends("expected at most 2 digits after the point"),
    }

    white_space_is_preserved_in_a_string {
        schema: facet("xs:string", "enumeration", "a b"),
        "<r>a b</r>" => valid(),
        "<r>a\tb</r>" => error("enumeration"),
    }

    white_space_replace_turns_each_character_into_a_space {
        schema: restriction("xs:string", "
            <xs:whiteSpace value='replace'/><xs:pattern value=' a  b'/>"),
        "<r> a  b</r>" => valid(),
        "<r>\ta\n&#13;b</r>" => valid(),
        "<r> a b</r>" => error("pattern"),
        "<r>a  b</r>" => error("pattern"),
    }

    white_space_collapse_also_trims_and_joins {
        schema: restriction("xs:string", "
            <xs:whiteSpace value='collapse'/><xs:pattern value='a b'/>"),
        "<r>\n a b\t</r>" => valid(),
        "<r>a  b</r>" => valid(),
        "<r>a\tb</r>" => valid(),
        "<r>a \n&#13;b</r>" => valid(),
        "<r>ab</r>" => error("pattern"),
        "<r>a&#160;b</r>" => error("pattern"),
    }

    a_normalized_string_replaces_white_space {
        schema: facet("xs:normalizedString", "enumeration", "a b"),
        "<r>a\nb</r>" => valid(),
        "<r>a b </r>" => error("enumeration").says("`a b `"),
    }

    a_restriction_keeps_the_facets_that_it_does_not_replace {
        schema: schema("
            <xs:simpleType name='base'><xs:restriction base='xs:int'>
              <xs:minInclusive value='1'/><xs:maxInclusive value='9'/>
            </xs:restriction></xs:simpleType>
            <xs:element name='r'><xs:simpleType>
              <xs:restriction base='base'><xs:maxExclusive value='5'/></xs:restriction>
            </xs:simpleType></xs:element>"),
        "<r>4</r>" => valid(),
        "<r>0</r>" => error("range"),
        "<r>5</r>" => error("range"),
    }
}
