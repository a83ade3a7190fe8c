//! Derives and serde attributes go where they can hold, or are refused by name.

use super::fixture::{Shaped, mapping_2, sequence, shaped};
use crate::shape::options::{Change, Edit, Options};

fn edited(mut options: Options, selector: &str, change: Change, text: &str) -> Shaped {
    let elements = |list: &[&str]| Vec::from_iter(list.iter().copied().map(String::from));
    let definitions = [
        sequence("Order", elements(&["party Party", "line Line*"])),
        sequence("Party", elements(&["name xs:string", "address Address?"])),
        sequence(
            "Address",
            elements(&["town xs:string", "line1 xs:int", "line_1 xs:int"]),
        ),
        sequence("Line", elements(&["weight xs:float", "day xs:date"])),
        r#"<xs:element name="note" type="xs:string"/>"#.to_owned(),
    ];
    options.edits.push(Edit {
        selector: selector.into(),
        change,
        text: text.into(),
    });
    shaped(&definitions.concat(), &[], &options)
}

/// Returns each type that has derives from options, with those.
fn derives(shaped: &Shaped) -> Vec<String> {
    let shape = shaped.shape.as_ref().expect("there is no error");
    let items = shape.named().map(|id| &shape[id]);
    items
        .filter(|item| !item.derives.is_empty())
        .map(|item| format!("{}: {}", item.label.name, item.derives.join(" ")))
        .collect()
}

#[test]
fn a_derive_for_all_types_goes_where_it_can_hold() {
    let shaped = edited(Options::default(), "*", Change::Derive, "Eq");
    assert_eq!(
        derives(&shaped),
        ["Root: Eq", "Party: Eq", "Address: Eq", "Note: Eq"]
    );
    assert_eq!(
        shaped.messages,
        [
            "`Eq` is derived on 4 of 6 types",
            "the others cannot have it: for one, `Line.weight` holds a float"
        ]
    );
}

#[test]
fn a_derive_for_one_type_brings_what_it_needs() {
    let expected = ["Party: Eq PartialOrd Ord", "Address: Eq PartialOrd Ord"];
    assert_eq!(
        derives(&edited(
            mapping_2(),
            "Party",
            Change::Derive,
            "std::cmp::Ord"
        )),
        expected
    );
    assert_eq!(
        derives(&edited(
            mapping_2(),
            "Party",
            Change::TypeAttribute,
            "#[derive(Ord)]"
        )),
        expected
    );

    let on_root = edited(Options::default(), "Root", Change::Derive, "Hash");
    assert_eq!(derives(&on_root), ["Root: Hash", "Note: Hash"]);
    assert_eq!(
        derives(&edited(mapping_2(), "Order", Change::Derive, "other::Eq")),
        ["Order: other::Eq"]
    );
}

#[test]
fn a_derive_that_a_named_type_cannot_have_is_refused() {
    for (selector, path, expected) in [
        (
            "Order",
            "Eq",
            "`Order` cannot derive `Eq`: `Line.weight` holds a float",
        ),
        (
            "Line",
            "Default",
            "`Line` cannot derive `Default`: `Line.day` holds a date or time",
        ),
        (
            "Root",
            "Default",
            "`Root` cannot derive `Default`: no variant of `Root` has `#[default]`",
        ),
        (
            "Address",
            "Copy",
            "`Address` cannot derive `Copy`: `Address.town` holds a `String`",
        ),
    ] {
        assert_eq!(
            edited(mapping_2(), selector, Change::Derive, path).outline(),
            [expected]
        );
    }
}

#[test]
fn in_mapping_1_a_program_may_implement_the_trait_for_a_type_inside() {
    for (selector, path, held) in [("Order", "Eq", "Party"), ("Party", "PartialOrd", "Address")] {
        let shaped = edited(Options::default(), selector, Change::Derive, path);
        assert_eq!(derives(&shaped), [format!("{selector}: {path}")]);
        assert!(shaped.messages[0].ends_with(&format!("implements that for `{held}`")));
    }
}

#[test]
fn a_serde_key_that_fits_nowhere_is_refused() {
    let with_serde = Options {
        serde: true,
        ..mapping_2()
    };
    let cases = [
        (
            &mapping_2(),
            "*",
            Change::TypeAttribute,
            "rename_all = \"camelCase\"",
            "the option `serde` is off",
        ),
        (
            &with_serde,
            "Order",
            Change::TypeAttribute,
            "untagged",
            "it is for enums",
        ),
        (
            &with_serde,
            "Line.day",
            Change::FieldAttribute,
            "default",
            "the field's type has no `Default`",
        ),
    ];
    let on_types = [
        ("*", "rename_all = \"camel\"", "serde has no such rule"),
        (
            "Address",
            "rename_all = \"camelCase\"",
            "two of its members would get one key",
        ),
        ("Root", "content = \"c\"", "it needs `tag`"),
        ("Party", "transparent", "which is required"),
    ];
    let on_types = on_types.map(|(selector, key, expected)| {
        (&with_serde, selector, Change::TypeAttribute, key, expected)
    });
    for (options, selector, change, key, expected) in cases.into_iter().chain(on_types) {
        let errors = edited(
            options.clone(),
            selector,
            change,
            &format!("#[serde({key})]"),
        )
        .outline();
        assert!(errors[0].ends_with(expected), "{errors:?}");
    }
}

#[test]
fn a_renaming_for_all_types_warns_of_one_that_it_would_break() {
    let options = Options {
        serde: true,
        ..mapping_2()
    };
    let shaped = edited(
        options,
        "*",
        Change::TypeAttribute,
        r#"#[serde(rename_all = "camelCase")]"#,
    );
    assert!(shaped.shape.is_some());
    assert!(shaped.messages[0].contains("cannot apply to `Address`"));
}

#[test]
fn what_else_would_not_compile_is_refused() {
    for (selector, change, text, expected) in [
        (
            "Root.Note",
            Change::FieldAttribute,
            "#[default]",
            "only a variant without data can be the default",
        ),
        ("Party", Change::RenameType, "binding", "which is taken"),
        ("Party", Change::RenameType, "i32", "which is taken"),
    ] {
        let errors = edited(mapping_2(), selector, change, text).outline();
        assert!(errors[0].ends_with(expected), "{errors:?}");
    }
}

#[test]
fn a_default_that_an_option_asks_for_keeps_the_starting_values() {
    let definitions = r#"
        <xs:complexType name="stay"><xs:sequence>
            <xs:element name="guest" type="xs:string"/>
            <xs:element name="from" type="xs:date" default="2026-01-02"/>
        </xs:sequence></xs:complexType>"#;
    let mut options = mapping_2();
    options.edits.push(Edit {
        selector: "Stay".into(),
        change: Change::Derive,
        text: "Default".into(),
    });

    let shape = shaped(definitions, &[], &options).shape.unwrap();
    assert!(shape.has_written_default(&shape[shape.order[0]]));
}
