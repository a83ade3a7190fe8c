//! The option `root`.

use super::fixture::{Shaped, mapping_2, shaped};
use crate::shape::options::Options;

const TRADE: &str = r#"
    <xs:import namespace="urn:p" schemaLocation="p.xsd"/>
    <xs:import namespace="urn:q" schemaLocation="q.xsd"/>
    <xs:element name="order" type="Deal"/>
    <xs:element name="offer" type="Deal"/>
    <xs:complexType name="Deal">
      <xs:sequence><xs:element ref="note"/><xs:element ref="payment"/></xs:sequence>
    </xs:complexType>
    <xs:element name="note" type="xs:string"/>
    <xs:element name="payment" abstract="true"/>
    <xs:element name="card" type="Card" substitutionGroup="payment"/>
    <xs:element name="nothing" abstract="true"/>
    <xs:complexType name="Card"><xs:attribute name="number"/></xs:complexType>
    <xs:complexType name="Gift">
      <xs:complexContent>
        <xs:extension base="Card"><xs:attribute name="from"/></xs:extension>
      </xs:complexContent>
    </xs:complexType>
    <xs:complexType name="Unused"><xs:attribute name="a"/></xs:complexType>"#;

const IMPORTS: &[(&str, &str)] = &[
    (
        "p.xsd",
        r#"<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:p">
             <element name="note" type="int"/><element name="stamp" type="int"/>
           </schema>"#,
    ),
    (
        "q.xsd",
        r#"<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:q">
             <element name="stamp" type="int"/>
           </schema>"#,
    ),
];

fn with_root(name: &str) -> Shaped {
    let options = Options {
        roots: vec![name.to_owned()],
        ..mapping_2()
    };
    shaped(TRADE, IMPORTS, &options)
}

#[test]
fn only_what_a_root_reaches_is_kept_with_its_derived_types_and_substitutes() {
    let shaped = with_root("order");
    assert_eq!(shaped.root(), "Root { Order(Deal) }");
    assert_eq!(
        shaped.outline(),
        [
            "Order = Deal",
            "Deal { note: string, payment: Payment, markup }",
            "Payment { Card(AnyCard) }",
            "Card { number }",
            "AnyCard { Card(Card), Gift(Gift) }",
            "Gift { number, from }",
        ]
    );
}

#[test]
fn a_root_is_named_with_or_without_its_namespace() {
    for (name, expected) in [
        ("note", "Note { value, markup }"),
        ("p:note", "p::Note { value, markup }"),
        ("{urn:q}stamp", "q::Stamp { value, markup }"),
    ] {
        assert_eq!(with_root(name).outline(), [expected]);
    }
}

#[test]
fn an_abstract_root_stands_for_its_substitutes() {
    assert_eq!(with_root("payment").root(), "Root { Card(CardElement) }");
}

#[test]
fn a_root_that_names_no_one_element_is_an_error() {
    for (name, problem, help) in [
        ("ordr", "is no global element", "there is `order`"),
        ("x:order", "is no global element", "there is `{}order`"),
        (
            "stamp",
            "several namespaces",
            "`{urn:p}stamp` or `{urn:q}stamp`",
        ),
        ("nothing", "is abstract", ""),
    ] {
        let shaped = with_root(name);
        let messages = shaped.messages.join(" ");
        assert!(shaped.shape.is_none(), "{name}");
        assert!(messages.contains(problem), "{messages}");
        assert!(messages.contains(help), "{messages}");
    }
}
