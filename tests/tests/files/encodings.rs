//! The ways in which the same text can be stored.

use crate::support::judge;
use encoding_rs::Encoding;
use lom::Lom;
use lom_tests::{FULL, record, replace};

#[test]
fn every_encoding_gives_the_same_record() {
    let expected = Lom::from_xml(FULL).unwrap();
    for label in [
        "Big5",
        "GB18030",
        "Shift_JIS",
        "EUC-JP",
        "ISO-2022-JP",
        "ISO-8859-1",
    ] {
        let text = replace(FULL, &[("UTF-8", label)]);
        let encoding = Encoding::for_label(label.as_bytes()).unwrap();
        let (bytes, _, _) = encoding.encode(&text);
        assert_eq!(Lom::from_xml(bytes).unwrap(), expected, "{label}");
    }

    let text = format!("\u{FEFF}{}", replace(FULL, &[("UTF-8", "UTF-16")]));
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<u8> = text.encode_utf16().flat_map(to_bytes).collect();
        assert_eq!(Lom::from_xml(bytes).unwrap(), expected);
    }
}

#[test]
fn a_byte_order_mark_and_other_line_ends_change_nothing() {
    let expected = Lom::from_xml(FULL).unwrap();
    for text in [
        format!("\u{FEFF}{FULL}"),
        replace(FULL, &[("\n", "\r\n")]),
        // XML 1.1 also ends a line at U+0085.
        replace(FULL, &[("\"1.0\"", "\"1.1\""), (">\n ", ">\u{85} ")]),
    ] {
        assert_eq!(Lom::from_xml(text).unwrap(), expected);
    }
}

#[test]
fn bytes_that_contradict_the_declaration_are_said_to() {
    let (big5, _, _) = encoding_rs::BIG5.encode(FULL);
    let judgement = lom::validate(big5);
    let [error] = judgement.diagnostics() else {
        panic!("{judgement}");
    };
    assert_eq!(error.line, 5);
    let reason = "contradicts the declared encoding `UTF-8`";
    assert!(error.message.contains(reason), "{error}");
}

#[test]
fn values_may_be_split_by_markup_or_come_from_internal_entities() {
    let with_status = |doctype: &str, value: &str| {
        let status = format!("<status><source>LOMv1.0</source><value>{value}</value></status>");
        doctype.to_owned() + &record(&format!("<lifeCycle>{status}</lifeCycle>"))
    };

    let split = with_status("", "f<!-- c -->i<![CDATA[na]]>&#108;");
    assert_eq!(judge(split), ["1"]);

    let internal = with_status("<!DOCTYPE lom [<!ENTITY s 'final'>]>", "&s;");
    assert_eq!(judge(internal), ["1"]);

    let external = with_status("<!DOCTYPE lom [<!ENTITY s SYSTEM 'status.txt'>]>", "&s;");
    let said = lom::validate(external).to_string();
    assert!(said.contains("external entities are never read"), "{said}");
}

#[test]
fn a_string_is_not_decoded_a_second_time() {
    let title = "<general><title><string>café</string></title></general>";
    let xml = format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?>{}",
        lom_tests::record(title)
    );

    let written = [
        lom::Lom::from_xml(&xml).unwrap().to_xml(),
        lom::Lom::from_xml_lenient(&xml).unwrap().record.to_xml(),
        lom::Lom::from_xml(lom::fix(&xml).xml).unwrap().to_xml(),
        lom::strict::Root::from_xml(xml.as_str()).unwrap().to_xml(),
        lom::Element::from_xml(&xml).unwrap().to_xml(),
    ];
    for xml in written {
        assert!(xml.unwrap().contains(">café<"));
    }
}
