//! Well-formedness, and what validation costs.

use lom::{Element, Limits};
use lom_tests::content::{self, Detail};
use lom_tests::{FULL, codes, random, record};
use proptest::prelude::*;

#[test]
fn what_xmlparser_lets_pass_is_still_refused_at_its_line() {
    for fault in [
        "<a></b>",
        "<a x='1' x='2'/>",
        "<a xmlns:p='u' xmlns:q='u' p:x='1' q:x='2'/>",
        "<p:a/>",
        "<a p:x='1'/>",
        "<a xmlns:p=''/>",
        "<a xmlns:p='u' xmlns:p='u'/>",
        "<a>&nbsp;</a>",
        "<a>&#0;</a>",
        "<a>& </a>",
        "<a>]]></a>",
        "<a>\u{1}</a>",
        "<a>\u{FFFF}</a>",
        "<a x='<'/>",
        "<a x='\u{FFFE}'/>",
        "<a x='1'y='2'/>",
        "<a:b:c/>",
        "<1/>",
    ] {
        let report =
            Element::from_xml(format!("<root>\n{fault}<long-enough-to-scan/></root>")).unwrap_err();
        assert_eq!(
            (codes(report.diagnostics()), report.diagnostics()[0].line),
            (vec!["not-well-formed"], 2),
            "{fault}"
        );
    }
}

#[test]
fn a_document_that_is_cut_anywhere_is_refused() {
    let xml = include_str!("../cases/extended.xml").trim_end();
    for end in 0..xml.len() {
        assert_eq!(
            codes(lom::validate(&xml[..end]).diagnostics())
                .iter()
                .filter(|code| **code == "not-well-formed")
                .count(),
            1,
            "{}",
            &xml[..end]
        );
    }
}

#[test]
fn line_ends_and_attributes_are_normalised() {
    let element = Element::from_xml(
        "<a x='1\r\n\t2&#10;' y=\"'\">1\r\n2\r3&#13;&#xA;&amp;<![CDATA[&\r]]></a>",
    )
    .unwrap();
    assert_eq!(
        [
            element.attribute("", "x").unwrap(),
            element.attribute("", "y").unwrap(),
            &element.text()
        ],
        ["1  2\n", "'", "1\n2\n3\r\n&&\n"]
    );
}

#[test]
fn a_second_parser_agrees_on_what_is_well_formed_and_on_what_it_says() {
    let pieces = [
        "<a>",
        "</a>",
        "<a",
        "<p:b",
        " x='1'",
        " p:x=\"&lt;\"",
        " y='é\t'",
        "  z = ''",
        ">",
        "/>",
        "</a >",
        "text",
        " ",
        "\n\t\t",
        "&#65;",
        "]]",
        "<![CDATA[<]]>",
        "<!--c-->",
        "\u{F000}",
    ];
    let well_formed = std::cell::Cell::new(0);
    random::check(
        20_000,
        prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..7),
        |pieces| {
            let xml = format!(
                "<root xmlns:p='urn:p'>{}</root><!-- more -->",
                pieces.concat()
            );
            let ours = Element::from_xml(&xml)
                .ok()
                .and_then(|root| content::of(root.to_xml().unwrap().as_bytes(), Detail::Ordered));
            assert_eq!(ours, content::of(xml.as_bytes(), Detail::Ordered), "{xml}");
            well_formed.set(well_formed.get() + usize::from(ours.is_some()));
        },
    );
    assert!(well_formed.get() > 2000);
}

#[test]
fn a_fault_says_what_was_expected_and_what_was_probably_meant() {
    let report = lom::strict::validate(record(
        "\n<general><titel/><structure><value>linaer</value></structure></general>",
    ));
    let found: Vec<_> = report
        .diagnostics()
        .iter()
        .map(|fault| {
            (
                fault.line,
                fault.column,
                &*fault.path,
                fault.help.as_deref().unwrap(),
            )
        })
        .collect();
    assert_eq!(
        found,
        [
            (2, 11, "/lom/general/titel", "write `title`"),
            (2, 36, "/lom/general/structure/value", "write `linear`")
        ]
    );
    assert!(
        report.diagnostics()[0]
            .message
            .contains("expected `identifier`, `title`")
    );
}

#[test]
fn validation_allocates_nothing_per_element() {
    let relation = FULL[FULL.find("<educational>").unwrap()..FULL.find("<rights>").unwrap()]
        .replace("\"en\"", "\"e&#110;\"")
        .replace("self assessment", " self assessment ");
    let contribute = &FULL[FULL.find("<contribute>").unwrap()..FULL.find("</lifeCycle>").unwrap()];
    let (schema, standard) = (lom::validator(), lom::Checker::new());
    let allocations = |copies: usize| {
        let xml = record(&format!(
            "{}<lifeCycle>{}</lifeCycle>",
            relation.repeat(copies),
            contribute.repeat(copies)
        ))
        .replace('\n', "\r\n");
        let by_schema = allocation_counter::measure(|| assert!(schema.validate(&xml).is_valid()));
        [
            by_schema,
            allocation_counter::measure(|| {
                assert!(standard.validate(&xml).diagnostics().is_empty())
            }),
        ]
        .map(|counts| counts.count_total)
    };
    allocations(1);
    assert_eq!(allocations(1), allocations(15));
}

#[test]
fn the_deepest_document_is_read_written_and_dropped_on_a_small_stack() {
    let nested = |depth: usize| {
        record(&format!(
            "{}{}",
            "<ex:a>".repeat(depth - 1),
            "</ex:a>".repeat(depth - 1)
        ))
    };
    let work = move || {
        let deepest = nested(Limits::default().depth);
        let typed = lom::Lom::from_xml(&deepest).unwrap();
        assert_eq!(
            lom::Lom::from_xml(typed.clone().to_xml().unwrap()).unwrap(),
            typed
        );
        for target in [lom::Target::Json, lom::Target::Imsmd, lom::Target::Dc] {
            let there = lom::Converter::new(target)
                .records(&deepest)
                .remove(0)
                .outcome
                .output
                .unwrap();
            assert!(
                target == lom::Target::Dc
                    || lom::Converter::new(lom::Target::Ieee).records(there)[0]
                        .outcome
                        .record
                        .as_ref()
                        == Some(&typed),
                "{target:?}"
            );
        }
        assert_eq!(
            codes(
                lom::Lom::from_xml(nested(1_000_000))
                    .unwrap_err()
                    .diagnostics()
            ),
            ["limit"]
        );
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}
