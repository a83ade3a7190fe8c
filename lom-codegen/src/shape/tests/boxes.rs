//! Boxes for large types, the options that pin them, and long chains.

use super::fixture::{mapping_2, outline, ring, sequence, shaped, strings};
use crate::shape::options::{Options, Pin, Pinned};

/// Returns a type `Top` with these elements, and the types of 48, 720 and 2,400 bytes that it can
/// use.
fn top(elements: &[&str]) -> String {
    let top = sequence("Top", elements.iter().copied().map(String::from));
    [
        top,
        strings("Small", 2),
        strings("Medium", 30),
        strings("Large", 100),
    ]
    .concat()
}

fn pinned(pins: &[(Pinned, &str)]) -> Options {
    let pin = |&(choice, selector): &(Pinned, &str)| Pin {
        selector: selector.to_owned(),
        choice,
    };
    Options {
        pins: pins.iter().map(pin).collect(),
        ..mapping_2()
    }
}

#[test]
fn a_struct_is_boxed_only_once_it_is_large() {
    let cases: [(&[&str], &str); 4] = [
        (&["a Large?", "b Medium?"], "Top { a: Large?, b: Medium? }"),
        (
            &["a Large", "b Large?", "c Large*", "d Medium?"],
            "Top { a: Box<Large>, b: Box<Large>?, c: Large*, d: Medium? }",
        ),
        (
            &["a Large?", "b Medium?", "c Medium", "d Medium", "e Small?"],
            "Top { a: Box<Large>?, b: Box<Medium>?, c: Medium, d: Medium, e: Small? }",
        ),
        // A recursive type is on the stack once for each level.
        (&["a Large?", "b Top*"], "Top { a: Box<Large>?, b: Top* }"),
    ];
    for (elements, expected) in cases {
        assert_eq!(outline(&top(elements), &mapping_2())[0], expected);
        assert!(!outline(&top(elements), &Options::default())[0].contains("Box"));
    }
}

#[test]
fn the_large_variants_of_a_large_enum_are_boxed() {
    let choice = top(&["a Large", "b Large", "c Small"]).replacen("xs:sequence", "xs:choice", 2);
    assert_eq!(
        outline(&choice, &mapping_2())[0],
        "Top { A(Box<Large>), B(Box<Large>), C(Small) }"
    );
}

#[test]
fn a_pin_names_a_member_or_the_type_that_it_holds() {
    use Pinned::{Boxed, Typed, Unboxed, Untyped};

    let schema = top(&["a Large", "b Large?", "c Small", "d Top?", "e xs:int"]);
    let cases: [(&[(Pinned, &str)], &str); 5] = [
        (
            &[(Unboxed, "Top.a")],
            "a: Large, b: Box<Large>?, c: Small, d: Box<Top>?, e: int",
        ),
        (
            &[(Unboxed, "*"), (Boxed, "Small")],
            "a: Large, b: Large?, c: Box<Small>, d: Box<Top>?, e: int",
        ),
        (
            &[(Unboxed, "Large"), (Boxed, "b")],
            "a: Large, b: Box<Large>?, c: Small, d: Box<Top>?, e: int",
        ),
        (&[(Typed, "Top.e")], "e: Typed<int>"),
        (&[(Typed, "*"), (Untyped, "e")], "e: int"),
    ];
    for (pins, expected) in cases {
        let line = &outline(&schema, &pinned(pins))[0];
        assert!(
            line.ends_with(&format!("{expected} }}")),
            "{pins:?}: {line}"
        );
    }
}

#[test]
fn a_pin_that_cannot_hold_is_an_error() {
    let schema = top(&["many Large*", "next Top?", "n xs:int"]);
    for (choice, selector, expected) in [
        (
            Pinned::Unboxed,
            "Top.next",
            "`Top.next` cannot be unboxed: `Top` would contain itself",
        ),
        (
            Pinned::Boxed,
            "Top.many",
            "`boxed` cannot apply to `Top.many`",
        ),
        (Pinned::Boxed, "Top.n", "`boxed` cannot apply to `Top.n`"),
        (
            Pinned::Typed,
            "Top.next",
            "`typed` cannot apply to `Top.next`",
        ),
        (
            Pinned::Boxed,
            "Lost",
            "the selector `Lost` picks nothing in the generated code",
        ),
    ] {
        assert_eq!(
            outline(&schema, &pinned(&[(choice, selector)]))[0],
            expected
        );
    }
}

#[test]
fn only_a_long_chain_gets_explicit_impls_or_an_indirect() {
    for (length, is_declared, is_cut) in [(5, false, false), (40, true, false), (63, true, true)] {
        let shaped = shaped(&ring(length), &[], &mapping_2());
        assert_eq!(shaped.messages, [""; 0]);

        let mut items = shaped.shape.as_ref().unwrap().items.iter();
        assert_eq!(
            items.any(|item| item.is_declared_thread_safe),
            is_declared,
            "{length}"
        );
        assert_eq!(
            shaped.outline().concat().contains("Indirect<"),
            is_cut,
            "{length}"
        );
    }
}
