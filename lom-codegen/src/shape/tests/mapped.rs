//! Which fields get the type that `map_type` has chosen.

use super::fixture::{mapping_2, outline, sequence};
use crate::shape::options::TypeChoice;

const SIMPLE_TYPES: &str = r#"
    <xs:simpleType name="short"><xs:restriction base="xs:string"><xs:maxLength value="9"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="size"><xs:restriction base="short"><xs:enumeration value="s"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="either"><xs:union memberTypes="xs:int short"/></xs:simpleType>"#;

/// Returns the outline of a struct with a field of each of these types, or else the errors.
fn with_choices(types: &[&str], choices: &[(&str, &str)]) -> String {
    let mut options = mapping_2();
    options
        .mapped_types
        .extend(choices.iter().map(|(name, rust_type)| TypeChoice {
            name: (*name).into(),
            rust_type: (*rust_type).into(),
        }));
    let fields = types
        .iter()
        .zip('a'..)
        .map(|(ty, name)| format!("{name} {ty}"));
    outline(&(sequence("all", fields) + SIMPLE_TYPES), &options).remove(0)
}

#[test]
fn restrictions_inherit_the_choice_unless_they_have_a_type_of_their_own() {
    let types = [
        "xs:token",
        "short",
        "size",
        "either",
        "xs:NMTOKENS",
        "xs:anyURI",
    ];
    assert_eq!(
        with_choices(&types, &[("xs:string", "Str")]),
        "All { a: Str, b: Str, c: Size, d: Either, e: List<Str>, f: string }"
    );
    assert_eq!(
        with_choices(
            &types[1..4],
            &[
                ("xsd:string", "Str"),
                ("size", "Old"),
                ("size", "New"),
                ("either", "E")
            ]
        ),
        "All { a: Str, b: New, c: E }"
    );
    assert_eq!(
        with_choices(
            &["xs:decimal", "xs:positiveInteger", "xs:long"],
            &[("xs:integer", "u128")]
        ),
        "All { a: decimal, b: u128, c: long }"
    );
}

#[test]
fn what_cannot_be_mapped_is_refused() {
    for (name, rust_type, message) in [
        ("xs:dat", "Day", "`xs:dat`, which is no type of the schemas"),
        ("all", "Mine", "`all`, which is a complex type"),
        (
            "xs:QName",
            "Mine",
            "means nothing without its document's prefixes",
        ),
        ("short", "Vec<", "`Vec<` is not the path of a Rust type"),
    ] {
        let error = with_choices(&["short"], &[(name, rust_type)]);
        assert!(error.contains(message), "{error}");
    }
}
