//! The types in which mapping 2 differs from mapping 1.

use super::fixture::{mapping_2, outline};

#[track_caller]
fn check_items(definitions: &str, expected: &[&str]) {
    assert_eq!(outline(definitions, &mapping_2()), expected);
}

const CHOICE: &str = r#"
    <xs:choice>
      <xs:element name="iban" type="xs:string"/><xs:element name="other" type="xs:int"/>
    </xs:choice>"#;

#[test]
fn a_type_that_is_only_a_choice_is_the_enum() {
    check_items(
        &format!(
            r#"<xs:complexType name="Plain"><xs:sequence>{CHOICE}</xs:sequence></xs:complexType>
               <xs:complexType name="Marked">{CHOICE}<xs:attribute name="a"/></xs:complexType>
               <xs:element name="own"><xs:complexType>{CHOICE}</xs:complexType></xs:element>
               <xs:element name="named" type="Plain"/>"#
        ),
        &[
            "Plain { Iban(string), Other(int) }",
            "Marked { a, iban_or_other: MarkedIbanOrOther }",
            "MarkedIbanOrOther { Iban(string), Other(int) }",
            "Own { iban_or_other: OwnIbanOrOther, markup }",
            "OwnIbanOrOther { Iban(string), Other(int) }",
            "Named { value, markup }",
        ],
    );
}

#[test]
fn only_the_element_of_a_document_has_an_alias() {
    check_items(
        r#"<xs:simpleType name="Code"><xs:restriction base="xs:token"/></xs:simpleType>
           <xs:complexType name="Deal"><xs:attribute name="code" type="Code"/></xs:complexType>
           <xs:element name="order" type="Deal"/>"#,
        &["Deal { code, markup }", "Order = Deal"],
    );
}

#[test]
fn an_optional_fixed_attribute_is_a_field_unless_it_is_a_marker() {
    check_items(
        r#"<xs:complexType name="Length">
             <xs:simpleContent>
               <xs:extension base="xs:int">
                 <xs:attribute name="unit" fixed="mm"/><xs:attribute name="m" fixed="length"/>
               </xs:extension>
             </xs:simpleContent>
           </xs:complexType>
           <xs:element name="part">
             <xs:complexType>
               <xs:sequence><xs:element name="length" type="Length"/></xs:sequence>
             </xs:complexType>
             <xs:unique name="once"><xs:selector xpath="*"/><xs:field xpath="@m"/></xs:unique>
           </xs:element>"#,
        &[
            "Length { value, has_unit }",
            "Part { length: Length, markup }",
        ],
    );
}

#[test]
fn text_holds_its_type_where_the_schema_suggests_one() {
    check_items(
        r#"<xs:complexType name="Row">
             <xs:sequence>
               <xs:element name="any" type="xs:anySimpleType"/>
               <xs:element name="once" type="xs:string"/>
               <xs:element name="many" type="xs:string" maxOccurs="9"/>
               <xs:element name="blocked" type="xs:string" maxOccurs="9" block="extension"/>
               <xs:element name="coded" type="Coded"/>
               <xs:element name="count" type="Count" nillable="true"/>
               <xs:element name="numbers" type="xs:int" maxOccurs="9"/>
             </xs:sequence>
           </xs:complexType>
           <xs:complexType name="Coded">
             <xs:simpleContent>
               <xs:extension base="xs:string"><xs:attribute name="system"/></xs:extension>
             </xs:simpleContent>
           </xs:complexType>
           <xs:simpleType name="Count"><xs:restriction base="xs:int"/></xs:simpleType>
           <xs:simpleType name="Unused"><xs:restriction base="Count"/></xs:simpleType>"#,
        &[
            "Row { any: Typed<string>, once: string, many: Typed<string>*, blocked: string*, \
             coded: Coded, count: Nillable<Typed<int>>, numbers: int* }",
            "Coded { value, system }",
        ],
    );
}
