//! Lists and unions (`cvc-datatype-valid`).

use crate::harness::{error, restriction, schema, valid};

const NUMBERS: &str = "<xs:simpleType name='numbers'><xs:list itemType='xs:byte'/></xs:simpleType>";

const SIZE: &str = "
    <xs:simpleType name='size'><xs:union memberTypes='xs:byte'>
      <xs:simpleType><xs:restriction base='xs:token'>
        <xs:enumeration value='small'/><xs:enumeration value='large'/>
      </xs:restriction></xs:simpleType>
    </xs:union></xs:simpleType>";

rules! {
    each_item_of_a_list_has_the_item_type {
        schema: restriction("numbers", "").and(NUMBERS),
        "<r/>" => valid(),
        "<r>\n1\t2  3 </r>" => valid(),
        "<r>1 x 3</r>" => error("invalid-value").says("`x` is not a valid item of `r`"),
        "<r>1 2 300</r>" => error("range").says("`300`"),
        "<r>1,2</r>" => error("invalid-value"),
    }

    an_enumeration_of_lists_compares_item_by_item {
        schema: restriction("numbers", "<xs:enumeration value='1 23'/>").and(NUMBERS),
        "<r> 01  +23</r>" => valid(),
        "<r>23 1</r>" => error("enumeration"),
        "<r>12 3</r>" => error("enumeration"),
        "<r>1</r>" => error("enumeration"),
    }

    a_pattern_of_a_list_matches_all_its_text {
        schema: restriction("numbers", r"<xs:pattern value='\d \d'/>").and(NUMBERS),
        "<r> 1   2 </r>" => valid(),
        "<r>1</r>" => error("pattern"),
    }

    a_union_takes_a_value_of_any_member {
        schema: schema("<xs:element name='r' type='size'/>").and(SIZE),
        "<r>12</r>" => valid(),
        "<r> large </r>" => valid(),
        "<r>300</r>" => error("invalid-value")
            .ends("expected a whole number from -128 to 127 (xs:byte), `large` or `small`"),
        "<r> lagre </r>" => error("invalid-value").says("`lagre` is").help("write `large`"),
    }

    the_first_member_that_accepts_the_text_gives_the_value {
        schema: schema("
            <xs:element name='number' fixed='1'>
              <xs:simpleType><xs:union memberTypes='xs:int xs:string'/></xs:simpleType>
            </xs:element>
            <xs:element name='string' fixed='1'>
              <xs:simpleType><xs:union memberTypes='xs:string xs:int'/></xs:simpleType>
            </xs:element>"),
        "<number> 01</number>" => valid().libxml2_differs("it compares a fixed element as text"),
        "<string>1</string>" => valid(),
        "<string>01</string>" => error("fixed-value"),
    }

    an_enumeration_restricts_a_union {
        schema: restriction("size", "<xs:enumeration value='1'/><xs:enumeration value='small'/>")
            .and(SIZE),
        "<r>01</r>" => valid(),
        "<r>small</r>" => valid(),
        "<r>large</r>" => error("enumeration").ends("expected `1` or `small`"),
        "<r>2</r>" => error("enumeration"),
    }

    a_pattern_restricts_a_union {
        schema: restriction("size", "<xs:pattern value='.|s.*'/>").and(SIZE),
        "<r>1</r>" => valid(),
        "<r>small</r>" => valid(),
        "<r>12</r>" => error("pattern"),
    }

    lists_and_unions_nest {
        schema: schema("
            <xs:element name='list'>
              <xs:simpleType><xs:list itemType='size'/></xs:simpleType>
            </xs:element>
            <xs:element name='union'>
              <xs:simpleType><xs:union memberTypes='size numbers'/></xs:simpleType>
            </xs:element>").and(SIZE).and(NUMBERS),
        "<list>1 small 2</list>" => valid(),
        "<list>1 medium</list>" => error("invalid-value").says("`medium` is not a valid item"),
        "<union>small</union>" => valid(),
        "<union>1 2</union>" => valid(),
        "<union>1 small</union>" => error("invalid-value").says("a value of type `numbers`"),
    }
}
