//! Generated modules that use the types of another.

use lom_codegen::{Config, Mapping};
use lom_tests::scratch::Scratch;
use lom_tests::{folder, replace};
use tempfile::TempDir;

const COMMON: &str = r#"
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:common" xmlns:u="urn:units"
           targetNamespace="urn:common" elementFormDefault="qualified">
  <xs:import namespace="urn:units" schemaLocation="units.xsd"/>
  <xs:element name="party" type="party"/>
  <xs:complexType name="party">
    <xs:sequence>
      <xs:element name="name" type="name"/>
      <xs:element name="address" type="address" minOccurs="0"/>
      <xs:element name="height" type="u:length" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType>
  <xs:simpleType name="name"><xs:restriction base="xs:string"><xs:maxLength value="40"/></xs:restriction></xs:simpleType>
  <xs:complexType name="address"><xs:attribute name="city"/></xs:complexType>
  <xs:complexType name="postBox">
    <xs:complexContent><xs:extension base="address"><xs:attribute name="box"/></xs:extension></xs:complexContent>
  </xs:complexType>
  <xs:element name="remark" type="remark"/>
  <xs:attribute name="mood">
    <xs:simpleType><xs:restriction base="xs:token"><xs:enumeration value="calm"/></xs:restriction></xs:simpleType>
  </xs:attribute>
  <xs:complexType name="unused"><xs:attribute name="first"/></xs:complexType>
  <xs:complexType name="remark"><xs:choice maxOccurs="2"><xs:element name="a"/><xs:element name="b"/></xs:choice></xs:complexType>
</xs:schema>"#;

const UNITS: &str = r#"
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:units">
  <xs:complexType name="length"><xs:attribute name="metres" type="xs:double"/></xs:complexType>
</xs:schema>"#;

const ORDER: &str = r#"
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:order" xmlns:c="urn:common" xmlns:u="urn:units"
           targetNamespace="urn:order" elementFormDefault="qualified">
  <xs:import namespace="urn:units" schemaLocation="units.xsd"/>
  <xs:import namespace="urn:common" schemaLocation="common.xsd"/>
  <xs:element name="order">
    <xs:complexType>
      <xs:sequence>
        <xs:element ref="c:party"/>
        <xs:element ref="c:remark" minOccurs="0"/>
        <xs:element name="depth" type="u:length" minOccurs="0"/>
      </xs:sequence>
      <xs:attribute ref="c:mood"/>
    </xs:complexType>
  </xs:element>
  <xs:element name="buyer" type="c:party"/>
  <xs:complexType name="signedRemark">
    <xs:complexContent><xs:extension base="c:remark"><xs:attribute name="by"/></xs:extension></xs:complexContent>
  </xs:complexType>
</xs:schema>"#;

const PROGRAM: &str = r##"
#![deny(warnings)]
mod common;
mod order;
mod refund;

fn main() {
    let xml = r#"
        <order xmlns="urn:order" xmlns:c="urn:common" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
          <c:party><c:name>Ann</c:name><c:address i:type="c:postBox" box="7"/></c:party>
          <c:remark i:type="signedRemark" by="Bo"><c:b/></c:remark>
        </order>"#;
    let order = order::Order::from_xml(xml).unwrap();
    assert_eq!(order::Order::from_xml(order.to_xml().unwrap()).unwrap(), order);
    assert!(matches!(order.remark, Some(order::c::AnyRemark::SignedRemark(_))));

    let party: common::Party = order.party;
    assert!(matches!(party.address, Some(common::AnyAddress::PostBox(_))));
    let refund = refund::Refund {
        depth: Some(common::u::Length::default()),
        ..refund::Refund::new(party.clone())
    };
    assert_eq!(refund::Refund::from_xml(refund.to_xml().unwrap()).unwrap().party, party);
    assert!(order::Buyer::new(party).to_xml().is_ok());
}
"##;

fn schemas(common: &str, order: &str) -> TempDir {
    let refund = order
        .replace("urn:order", "urn:refund")
        .replace("\"order\"", "\"refund\"");
    folder(&[
        ("common.xsd", common),
        ("units.xsd", UNITS),
        ("order.xsd", order),
        ("refund.xsd", &refund),
    ])
}

fn config(schemas: &TempDir, name: &str) -> Config {
    Config::new()
        .mapping(Mapping::V2)
        .schema(schemas.path().join(format!("{name}.xsd")))
}

fn sharing(schemas: &TempDir, name: &str) -> Config {
    config(schemas, name)
        .extern_namespace("urn:common", "crate::common")
        .extern_namespace("urn:units", "super::common::u")
}

#[test]
fn two_documents_share_types_unless_those_come_from_another_schema() {
    let own = schemas(COMMON, ORDER);
    let user = Scratch::new("sharing", "2024", &["lom-runtime"], &[]);
    user.write("src/main.rs", PROGRAM);
    for (name, config) in [
        ("order", sharing(&own, "order")),
        ("refund", sharing(&own, "refund").root("refund")),
    ] {
        let generated = config.generate().unwrap();
        assert!(generated.warnings.is_empty(), "{:?}", generated.warnings);
        user.write(&format!("src/{name}.rs"), &generated.code);
    }

    let run_with = |edits: &[(&str, &str)]| {
        let other = schemas(&replace(COMMON, edits), ORDER);
        user.write(
            "src/common.rs",
            &config(&other, "common").generate().unwrap().code,
        );
        user.cargo(&["run"])
    };

    // None of these changes what the documents hold, though the first renumbers every type.
    let harmless = [
        (
            "<xs:element name=\"party\"",
            "<xs:complexType name=\"new\"/><xs:element name=\"party\"",
        ),
        ("\"first\"", "\"second\""),
        (
            "<xs:import",
            "<xs:annotation><xs:documentation>New</xs:documentation></xs:annotation><xs:import",
        ),
    ];
    let run = run_with(&harmless);
    assert!(run.succeeded, "{}", run.stderr);

    for (edit, what) in [
        (
            ("<xs:sequence>", "<xs:sequence><xs:element name=\"id\"/>"),
            "the type `party`",
        ),
        (("\"40\"", "\"20\""), "the type `name`"),
    ] {
        let stderr = run_with(&[edit]).stderr;
        let expected =
            format!("`crate::common` was generated from a different schema: it lacks {what}");
        assert!(stderr.contains(&expected), "{stderr}");
    }
}

#[test]
fn a_second_copy_of_a_type_gets_a_warning() {
    let own = schemas(COMMON, ORDER);
    let generated = config(&own, "order")
        .extern_namespace("urn:common", "common")
        .generate()
        .unwrap();
    let [warning] = &generated.warnings[..] else {
        panic!("{:?}", generated.warnings);
    };
    assert!(
        warning
            .to_string()
            .contains("`urn:units` are generated here"),
        "{warning}"
    );
}

#[test]
fn what_cannot_be_shared_is_refused() {
    let own = schemas(COMMON, ORDER);
    let extending = schemas(
        COMMON,
        &replace(ORDER, &[("base=\"c:remark\"", "base=\"c:address\"")]),
    );
    let order = || config(&own, "order");
    for (config, message) in [
        (
            sharing(&extending, "order"),
            "`signedRemark` can stand for `address` in `party`",
        ),
        (
            sharing(&own, "order").mapping(Mapping::V1),
            "needs mapping 2",
        ),
        (
            sharing(&own, "order").root("c:party"),
            "whose documents `crate::common` reads",
        ),
        (
            order().extern_namespace("urn:order", "a"),
            "that of the first schema",
        ),
        (
            order().extern_namespace("urn:commons", "a"),
            "define no type or element",
        ),
        (
            order().extern_namespace("urn:common", "a::<b>"),
            "is not the path of a module",
        ),
    ] {
        let error = config.generate().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
