//! Typed elements from a stream, one at a time.

use crate::io::Broken;
use crate::{in_both_mappings, instance, v2};
use lom_runtime::{Nillable, StreamError};
use std::io::{self, ErrorKind, Read};
use v2::library::{Book, WantedBook, validator};

fn library(content: &str) -> String {
    format!("<library xmlns='urn:library'>\n{content}</library>")
}

fn book(title: &str) -> String {
    format!("<book><title>{title}</title></book>\n")
}

/// Describes each result as a title, or as the lines and codes of its faults.
fn outline(input: impl Read, name: &str) -> Vec<String> {
    let describe = |result: Result<Book, StreamError>| match result {
        Ok(book) => book.title,
        Err(StreamError::Invalid(report)) => {
            let faults = report
                .iter()
                .map(|fault| format!("{}:{}", fault.line, fault.code));
            Vec::from_iter(faults).join(" ")
        }
        Err(error) => format!("{:?}", error.kind()),
    };
    validator().read_each(input, name).map(describe).collect()
}

/// Gives a few bytes at a time, so that windows end everywhere.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = self.1.min(out.len());
        self.0.read(&mut out[..len])
    }
}

#[test]
fn local_and_global_elements_are_read_as_their_fields_are() {
    let xml = instance("library");
    in_both_mappings!(library, {
        let whole = library::Library::from_xml(&xml).unwrap();
        let books = library::validator().read_each::<library::Book>(xml.as_bytes(), "book");
        assert_eq!(books.collect::<Result<Vec<_>, _>>().unwrap(), whole.book);

        let roots = library::validator().read_each::<library::Library>(xml.as_bytes(), "library");
        assert_eq!(Vec::from_iter(roots.map(Result::unwrap)), [whole]);
    });

    for (name, expected) in [
        ("name", &["Harbour", "Ann"][..]),
        ("who:name", &["Ann"]),
        ("{urn:library}name", &["Harbour"]),
        ("/library/book/{urn:people}author/name", &["Ann"]),
    ] {
        let names = validator().read_each::<String>(xml.as_bytes(), name);
        assert_eq!(
            Vec::from_iter(names.map(Result::unwrap)),
            expected,
            "{name}"
        );
    }
}

#[test]
fn a_fault_costs_only_its_own_item_wherever_the_windows_end() {
    // The comment uses up the first read, which is always a long one.
    let padding = format!("<!--{}-->", " ".repeat(20_000));
    let content = [
        &padding,
        &book("a"),
        "<book><title>b</title><pages>x</pages><pages/></book>\n",
        "<magazine/>\n",
        "<book sequelOf='none'><title>c<!-- <book> --></title></book>\n",
        "<book/>\n",
        &book("d"),
    ];
    let xml = library(&content.concat());
    let expected = [
        "2:missing-element",
        "a",
        "3:invalid-value 3:repeated-element 3:invalid-value",
        "4:unexpected-element",
        "c",
        "6:missing-element",
        "d",
        "5:dangling-reference",
    ];
    for step in [1, 2, 3, 5, 17, 64, 100_000] {
        let (head, rest) = xml.as_bytes().split_at(padding.len());
        let input = head.chain(Trickle(rest, step));
        assert_eq!(outline(input, "book"), expected, "{step}");
    }
}

#[test]
fn ill_formed_xml_and_an_io_error_end_the_items() {
    let books = format!("<name/>{}", book("a").repeat(1_000));
    let xml = library(&format!("{books}<book><title></book>{}", book("b")));
    assert_eq!(
        outline(xml.as_bytes(), "book")[999..],
        ["a", "1002:not-well-formed"]
    );

    let xml = library(&books);
    let input = xml.as_bytes().chain(Broken(ErrorKind::ConnectionReset));
    assert_eq!(outline(input, "book")[999..], ["a", "ConnectionReset"]);
}

#[test]
fn a_name_that_the_schema_lacks_is_an_error() {
    let mut results = validator().read_each::<Book>(io::empty(), "boook");
    let message = results.next().unwrap().unwrap_err().to_string();
    assert!(
        message.contains("no element `boook`") && message.contains("write `book`"),
        "{message}"
    );
    assert!(results.next().is_none());
}

#[test]
fn an_element_of_another_type_is_never_read_into_the_wrong_fields() {
    let wanted = "<wanted><book><topic>Reefs</topic></book></wanted>";
    let xml = library(&format!("<name/>{}{wanted}", book("a")));
    assert_eq!(outline(xml.as_bytes(), "book"), ["a", "3:unrepresentable"]);
    assert_eq!(outline(xml.as_bytes(), "library/book"), ["a"]);

    let mut wanted = validator().read_each::<WantedBook>(xml.as_bytes(), "wanted/book");
    assert_eq!(wanted.next().unwrap().unwrap().topic, "Reefs");
}

#[test]
fn a_nil_element_needs_a_nillable_type() {
    let nil = "<pages xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='true'/>";
    let xml = library(&format!("<name/><book><title/>{nil}</book>"));

    let mut pages = validator().read_each::<Nillable<u16>>(xml.as_bytes(), "pages");
    assert!(pages.next().unwrap().unwrap().is_nil());
    let mut texts = validator().read_each::<String>(xml.as_bytes(), "pages");
    assert!(texts.next().unwrap().is_err());
}

#[test]
fn the_heap_does_not_grow_with_the_document() {
    let peak_heap = |count: usize| {
        let pair = format!("{}<book/>", book("Tides"));
        let xml = library(&format!("<name/>{}", pair.repeat(count)));
        let usage = allocation_counter::measure(|| {
            let results = validator().read_each::<Book>(xml.as_bytes(), "book");
            assert_eq!(results.filter(Result::is_ok).count(), count);
        });
        usage.bytes_max
    };
    let (short, long) = (peak_heap(12_000), peak_heap(36_000));
    assert!(long < short + short / 4, "{short} and {long} bytes");
}

#[test]
fn an_attribute_or_an_xsi_type_without_a_field_is_not_dropped() {
    use v2::invoice::{AnyCompany, Company, validator};

    let xml = instance("invoice");
    let mut sellers = validator().read_each::<AnyCompany>(xml.as_bytes(), "seller");
    assert!(matches!(sellers.next(), Some(Ok(AnyCompany::Bank(_)))));

    let mut sellers = validator().read_each::<Company>(xml.as_bytes(), "seller");
    let message = sellers.next().unwrap().unwrap_err().to_string();
    assert!(
        message.contains("no field for the attribute `type`"),
        "{message}"
    );

    let mut prices = validator().read_each::<String>(xml.as_bytes(), "price");
    let message = prices.next().unwrap().unwrap_err().to_string();
    assert!(
        message.contains("no field for the attribute `currency`"),
        "{message}"
    );
}

#[test]
fn an_abstract_element_is_an_error() {
    let mut parties = v2::invoice::validator().read_each::<String>(io::empty(), "party");
    let error = parties.next().unwrap().unwrap_err();
    assert_eq!(error.report().unwrap().diagnostics()[0].code, "abstract");
}
