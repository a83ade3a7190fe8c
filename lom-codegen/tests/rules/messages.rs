//! What a message says was expected, when text is no value of its type.

use crate::harness::{error, schema};

/// Returns a document whose root has a built-in type and this text.
fn typed(builtin: &str, text: &str) -> String {
    format!("<r xsi:type='xs:{builtin}'>{text}</r>")
}

rules! {
    a_number_outside_its_built_in_type_is_a_range_error {
        schema: schema("<xs:element name='r'/>"),
        typed("unsignedByte", "256") => error("range")
            .ends("`256` is not a valid `r`: expected a whole number from 0 to 255 \
                   (xs:unsignedByte)"),
        typed("positiveInteger", "0") => error("range").says("a whole number of at least 1"),
        typed("negativeInteger", "0") => error("range").says("a whole number of at most -1"),
        typed("integer", "1.0") => error("invalid-value").ends("a whole number (xs:integer)"),
        typed("boolean", "2") => error("invalid-value").says("`true`, `false`, `1` or `0`"),
    }

    each_built_in_type_is_described {
        schema: schema("<xs:element name='r'/>"),
        typed("decimal", "1e3") => error("invalid-value").says("a number such as `-1.5` "),
        typed("float", "inf") => error("invalid-value").says("`-1.5E3`, `INF` or `NaN`"),
        typed("language", "en_GB") => error("invalid-value").says("a language tag"),
        typed("duration", "P") => error("invalid-value").says("a duration such as `P1DT2H30M`"),
        typed("dateTime", "2001-01-01") => error("invalid-value").says("a real date and time"),
        typed("time", "25:00:00") => error("invalid-value").says("a time such as"),
        typed("date", "2001-02-29") => error("invalid-value").says("a real date such as"),
        typed("gYearMonth", "2001") => error("invalid-value").says("a year and month"),
        typed("gYear", "01") => error("invalid-value").says("a year such as"),
        typed("gMonthDay", "12-31") => error("invalid-value").says("a month and day"),
        typed("gDay", "31") => error("invalid-value").says("a day such as"),
        typed("gMonth", "12") => error("invalid-value").says("a month such as"),
        typed("hexBinary", "F") => error("invalid-value").says("pairs of hexadecimal digits"),
        typed("base64Binary", "AA") => error("invalid-value").says("padded Base64"),
        typed("anyURI", "%") => error("invalid-value").says("a URI reference"),
        typed("NMTOKEN", "a b") => error("invalid-value").says("name characters only"),
        typed("Name", "1") => error("invalid-value").ends("an XML name (xs:Name)"),
        typed("QName", "a:b:c") => error("invalid-value").ends("an XML name (xs:QName)"),
        typed("NCName", "a:b") => error("invalid-value").says("an XML name without a colon"),
    }

    the_members_of_a_union_are_each_described_once {
        schema: schema("
            <xs:simpleType name='colour'><xs:restriction base='xs:token'>
              <xs:enumeration value='red'/><xs:enumeration value='green'/>
            </xs:restriction></xs:simpleType>
            <xs:element name='tokens'><xs:simpleType><xs:union memberTypes='colour'>
              <xs:simpleType><xs:restriction base='xs:token'>
                <xs:enumeration value='red'/><xs:enumeration value='none'/>
              </xs:restriction></xs:simpleType>
            </xs:union></xs:simpleType></xs:element>
            <xs:element name='anonymous'><xs:simpleType><xs:union>
              <xs:simpleType>
                <xs:restriction base='xs:int'><xs:minInclusive value='1'/></xs:restriction>
              </xs:simpleType>
              <xs:simpleType><xs:list itemType='xs:date'/></xs:simpleType>
            </xs:union></xs:simpleType></xs:element>"),
        "<tokens>blue</tokens>" => error("enumeration").ends("expected `green`, `red` or `none`"),
        "<anonymous>0</anonymous>" => error("invalid-value")
            .ends("expected a restricted `xs:int` or a list"),
    }

    the_caret_stands_under_the_value_or_else_the_name {
        schema: schema("<xs:element name='r' type='xs:int'/>"),
        "<r>\n  one \n</r>" => error("invalid-value").line(2).points_at("one"),
        "<r>1<!---->x</r>" => error("invalid-value").points_at("1<!---->x"),
        "<r/>" => error("invalid-value").points_at("r"),
    }
}
