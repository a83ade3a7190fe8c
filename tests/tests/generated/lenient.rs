//! Documents of a newer schema, which has more elements and attributes.

use crate::{in_both_mappings, instance, v2};
use lom_runtime::Piece;
use lom_tests::replace;
use v2::library::{Library, validator};

/// Returns the instance as a newer schema would have it.
fn newer() -> String {
    replace(
        &instance("library"),
        &[
            ("<book id=\"tides\">", "<book id=\"tides\" p:shelf=\"3\">"),
            // This resembles `title`, and must not be taken for it.
            (
                "<title>Tides",
                "<titles>\n<p:a/><b>2</b></titles><title>Tides",
            ),
            ("All <em>", "All <img/><em>"),
            ("<onLoan/>", "<onLoan>\n  <until>May</until>\n</onLoan>"),
        ],
    )
}

#[test]
fn unknown_parts_are_listed_and_the_rest_is_read_as_it_was() {
    in_both_mappings!(library, {
        let read = library::validator()
            .read_lenient::<library::Library>(newer())
            .unwrap();
        assert_eq!(read.value.to_xml().unwrap(), instance("library"));

        let skipped = read
            .skipped
            .iter()
            .map(|part| format!("{} {}", part.path, part.content.text()));
        let expected = [
            "/library/book/@shelf 3",
            "/library/book/titles \n2",
            "/library/book/blurb/img ",
            "/library/book/onLoan/until May",
        ];
        assert_eq!(Vec::from_iter(skipped), expected);

        let Piece::Element(titles) = &read.skipped[1].content else {
            panic!("an element is set aside as one");
        };
        assert!(titles.elements().next().unwrap().name.is("urn:people", "a"));
    });
}

#[test]
fn a_valid_document_has_nothing_to_skip() {
    let read = validator()
        .read_lenient::<Library>(instance("library"))
        .unwrap();
    assert_eq!(read.skipped, []);
}

#[test]
fn any_other_fault_is_an_error_at_its_own_line_and_column() {
    let doctype = "<!DOCTYPE library [<!ENTITY city 'a much longer name'>]>\n<library";
    let with_entity = replace(&newer(), &[("<library", doctype), ("Harbour", "&city;")]);
    for xml in [newer(), with_entity] {
        for (good, bad, code) in [
            ("sequelOf=\"tides", "sequelOf=\"none", "dangling-reference"),
            ("<title>Currents</title>", "<name/>", "missing-element"),
            ("</onLoan>", "</onLoan><title/>", "unexpected-element"),
            ("120", "12<unit/>0", "unexpected-element"),
            ("</until>", "</until>soon", "unexpected-text"),
            ("</blurb>", "</em>", "not-well-formed"),
        ] {
            let xml = xml.replace(good, bad);
            let report = validator().read_lenient::<Library>(&xml).unwrap_err();
            let [fault] = report.diagnostics() else {
                panic!("{report}");
            };
            assert_eq!(fault.code, code);

            // The excerpt is the line as it was written.
            let line = xml.lines().nth(fault.line - 1).unwrap();
            assert_eq!(fault.excerpt.text, line, "{report}");
            let pointed_at = &line[fault.column - 1..];
            let expected = ["sequelOf", "onLoan", "title", "soon", "unit", "em", "</em"];
            assert!(
                expected.iter().any(|word| pointed_at.starts_with(word)),
                "{report}"
            );
        }
    }
}

#[test]
fn an_unknown_root_is_an_error() {
    let report = validator().read_lenient::<Library>("<shop/>").unwrap_err();
    assert_eq!(report.diagnostics()[0].code, "undeclared-element");
}
