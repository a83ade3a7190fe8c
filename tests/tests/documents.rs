//! Well-formedness, and what validation costs in heap and stack.

use lom::{Checker, Converter, Element, Limits, Lom, Target};
use lom_tests::content::{self, Detail};
use lom_tests::{FULL, codes, random, record, replace};
use proptest::collection::vec;
use proptest::sample::select;
use std::cell::Cell;
use std::thread;

#[test]
fn what_xmlparser_lets_pass_is_still_refused_at_its_line() {
    let faults = [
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
    ];
    for fault in faults {
        // The reader scans a word at a time only where enough text follows.
        let xml = format!("<root>\n{fault}<long-enough-to-scan/></root>");
        let report = Element::from_xml(xml).unwrap_err();
        assert_eq!(codes(report.diagnostics()), ["not-well-formed"], "{fault}");
        assert_eq!(report.diagnostics()[0].line, 2, "{fault}");
    }
}

#[test]
fn a_document_that_is_cut_anywhere_is_refused() {
    let xml = include_str!("../cases/extended.xml").trim_end();
    for end in 0..xml.len() {
        let start = &xml[..end];
        let mut found = codes(lom::validate(start).diagnostics());
        found.retain(|code| *code == "not-well-formed");
        assert_eq!(found.len(), 1, "{start}");
    }
}

#[test]
fn line_ends_and_attributes_are_normalized() {
    let xml = "<a x='1\r\n\t2&#10;' y=\"'\">1\r\n2\r3&#13;&#xA;&amp;<![CDATA[&\r]]></a>";
    let element = Element::from_xml(xml).unwrap();
    assert_eq!(element.attribute("", "x"), Some("1  2\n"));
    assert_eq!(element.attribute("", "y"), Some("'"));
    assert_eq!(element.text(), "1\n2\n3\r\n&&\n");
}

#[test]
fn a_second_parser_agrees_on_what_is_well_formed_and_on_what_it_says() {
    const PIECES: &[&str] = &[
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
    let well_formed = Cell::new(0);
    random::check(20_000, vec(select(PIECES), 0..7), |pieces| {
        let content = pieces.concat();
        let xml = format!("<root xmlns:p='urn:p'>{content}</root><!-- more -->");
        let ours = Element::from_xml(&xml);
        assert_eq!(ours.is_ok(), content::is_well_formed(&xml), "{xml}");
        if let Ok(root) = ours {
            content::assert_same(&xml, root.to_xml().unwrap(), &Detail::Ordered);
            well_formed.set(well_formed.get() + 1);
        }
    });
    assert!(well_formed.get() > 2000);
}

#[test]
fn a_fault_says_what_was_expected_and_what_was_probably_meant() {
    let xml = record("\n<general><titel/><structure><value>linaer</value></structure></general>");
    let report = lom::strict::validate(xml);
    let [name, value] = report.diagnostics() else {
        panic!("{report}");
    };

    assert_eq!((name.line, name.column), (2, 11));
    assert_eq!(name.path, "/lom/general/titel");
    assert_eq!(name.help.as_deref(), Some("write `title`"));
    assert!(name.message.contains("expected `identifier`, `title`"));

    assert_eq!((value.line, value.column), (2, 36));
    assert_eq!(value.path, "/lom/general/structure/value");
    assert_eq!(value.help.as_deref(), Some("write `linear`"));
}

/// Returns the part of the full record from one text up to, but not including, another.
fn part_of_full(from: &str, until: &str) -> &'static str {
    &FULL[FULL.find(from).unwrap()..FULL.find(until).unwrap()]
}

#[test]
fn validation_allocates_nothing_per_element() {
    // References, white space around a token and CRLF line ends all make the reader change text.
    let educational = replace(
        part_of_full("<educational>", "<rights>"),
        &[
            ("\"en\"", "\"e&#110;\""),
            ("self assessment", " self assessment "),
        ],
    );
    let contributions = part_of_full("<contribute>", "</lifeCycle>");
    let document = |copies: usize| {
        let educational = educational.repeat(copies);
        let contributions = contributions.repeat(copies);
        let content = format!("{educational}<lifeCycle>{contributions}</lifeCycle>");
        record(&content).replace('\n', "\r\n")
    };
    let assert_flat = |validate: &dyn Fn(&str)| {
        let allocations = |xml: String| allocation_counter::measure(|| validate(&xml)).count_total;
        // The first run also builds what is kept for later ones, such as patterns.
        allocations(document(1));
        assert_eq!(allocations(document(1)), allocations(document(15)));
    };

    let schema = lom::validator();
    assert_flat(&|xml| assert!(schema.validate(xml).is_valid()));
    let standard = Checker::new();
    assert_flat(&|xml| assert!(standard.validate(xml).diagnostics().is_empty()));
}

/// Returns a record in which this many elements are open at once, the root included.
fn nested(depth: usize) -> String {
    let start_tags = "<ex:a>".repeat(depth - 1);
    let end_tags = "</ex:a>".repeat(depth - 1);
    record(&(start_tags + &end_tags))
}

fn read_write_and_convert_the_deepest_document() {
    let deepest = nested(Limits::default().depth);
    let typed = Lom::from_xml(&deepest).unwrap();
    // Cloning, comparing and dropping recurse too.
    let written = typed.clone().to_xml().unwrap();
    assert_eq!(Lom::from_xml(written).unwrap(), typed);

    let convert = |target, input: &str| Converter::new(target).records(input).remove(0).outcome;
    for target in [Target::Json, Target::Imsmd] {
        let there = convert(target, &deepest).output.unwrap();
        let back = convert(Target::Ieee, &there).record;
        assert!(back.as_ref() == Some(&typed), "{target:?}");
    }
    assert!(convert(Target::Dc, &deepest).output.is_some());

    let report = Lom::from_xml(nested(1_000_000)).unwrap_err();
    assert_eq!(codes(report.diagnostics()), ["limit"]);
}

#[test]
fn the_deepest_document_is_read_written_and_dropped_on_a_small_stack() {
    const STACK_BYTES: usize = 2 << 20;
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    let thread = builder.spawn(read_write_and_convert_the_deepest_document);
    thread.unwrap().join().unwrap();
}
