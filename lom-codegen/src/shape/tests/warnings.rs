//! The warnings about a schema that compiles.

use super::fixture::{mapping_2, ring, shaped, strings};
use crate::shape::options::Options;

#[test]
fn mapping_1_warns_of_each_hazard_that_mapping_2_removes() {
    let twin = r#"
        <xs:element name="e" type="Pay"/>
        <xs:complexType name="Pay"/>
        <xs:complexType name="Debit">
          <xs:complexContent><xs:extension base="Pay"/></xs:complexContent>
        </xs:complexType>"#;
    let fixed =
        r#"<xs:complexType name="T"><xs:attribute name="unit" fixed="m"/></xs:complexType>"#;
    let tokens = r#"
        <xs:simpleType name="Grade">
          <xs:restriction base="xs:token">
            <xs:enumeration value="A+"/><xs:enumeration value="A"/>
          </xs:restriction>
        </xs:simpleType>"#;

    for (definitions, expected) in [
        (twin, "the `xsi:type` that `Pay` can have"),
        (fixed, "the fixed attribute `unit`"),
        (tokens, "the order of the tokens of `Grade`"),
        (&strings("Wide", 1500), "`Wide` is so large"),
        (&ring(63), "so long a chain"),
    ] {
        let messages = shaped(definitions, &[], &Options::default()).messages;
        let [message, help] = &messages[..] else {
            panic!("expected one warning: {messages:?}");
        };
        assert!(message.contains(expected), "{message}");
        assert!(help.contains("mapping 2"), "{help}");
        assert_eq!(shaped(definitions, &[], &mapping_2()).messages, [""; 0]);
    }
}

#[test]
fn a_chain_that_no_mapping_can_shorten_says_what_to_add() {
    let messages = shaped(&ring(200), &[], &mapping_2()).messages;
    assert_eq!(
        messages[1],
        "add `#![recursion_limit = \"512\"]` to each crate that uses the types"
    );
}
