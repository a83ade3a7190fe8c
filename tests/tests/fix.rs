//! Repairs change what they must, and no other byte.

use encoding_rs::{BIG5, Encoding, GB18030, ISO_2022_JP, SHIFT_JIS, WINDOWS_1252};
use lom::Fixed;
use lom_tests::{FULL, codes, record, replace};

/// Repairs a document, and asserts that a second run has nothing to do.
#[track_caller]
fn fix(xml: impl AsRef<[u8]>) -> Fixed {
    let fixed = lom::fix(xml);
    let again = lom::fix(&fixed.xml);
    assert!(
        again.xml == fixed.xml && again.repairs.is_empty(),
        "a second run changes {:?}",
        again.repairs
    );
    fixed
}

/// Asserts that a record with the content `before` is repaired to one with the content `after`.
#[track_caller]
fn assert_becomes(before: &str, after: &str) {
    let fixed = fix(record(before));
    assert_eq!(String::from_utf8_lossy(&fixed.xml), record(after));
    assert_eq!(fixed.repairs.is_empty(), before == after);
}

#[track_caller]
fn assert_unchanged(content: &str) {
    assert_becomes(content, content);
}

/// Returns the vCard that a repair makes of a bare name.
fn vcard(name: &str) -> String {
    format!("BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:{name}\nEND:VCARD")
}

/// Asserts that the full record, with `wrong` in place of `right`, is restored by one repair.
#[track_caller]
fn assert_restored(right: &str, wrong: &str, code: &str) {
    let damaged = replace(FULL, &[(right, wrong)]);
    for line_end in ["\n", "\r\n"] {
        let fixed = fix(damaged.replace('\n', line_end));
        let original = FULL.replace('\n', line_end);
        assert_eq!(String::from_utf8_lossy(&fixed.xml), original);
        assert_eq!(codes(&fixed.repairs), [code]);
        assert!(fixed.is_valid());
    }
}

#[test]
fn names_and_tokens_in_the_wrong_case_are_repaired() {
    assert_restored("lifeCycle>", "lifecycle>", "unexpected-element");
    assert_restored("lom", "LOM", "unexpected-element");
    assert_restored(">final<", ">Final<", "vocabulary-value");
    assert_restored(">self assessment<", ">SelfAssessment<", "vocabulary-value");
    assert_restored(
        ">LOMv1.0</metadataSchema",
        ">lomv1.0</metadataSchema",
        "metadata-schema",
    );
    assert_restored(
        ">LOMv1.0</source><value>final",
        ">LOMV1.0</source><value>final",
        "vocabulary-source",
    );
}

#[test]
fn values_in_a_related_syntax_are_repaired() {
    assert_restored("\"zh-TW\"", "\"zh_TW\"", "language");
    assert_restored(">en-GB<", ">en_GB<", "language");
    assert_restored(":00.0+08", ":00+08", "date");
    assert_restored("PT1H30M", "01:30:00", "duration");
    assert_restored("    <size>", "    <format/>\n    <size>", "empty-value");
}

#[test]
fn vcards_get_their_lines_back() {
    let card = vcard("Example Press");
    for wrong_line_end in ["\n\t\t", " ", "\\n"] {
        assert_restored(&card, &card.replace('\n', wrong_line_end), "vcard");
    }
    assert_restored(&card, "Example Press", "vcard");
}

#[test]
fn comments_sections_prefixes_and_white_space_stay() {
    let cost = |value: &str| {
        format!("<rights><cost><source>LOMv1.0</source><value>{value}</value></cost></rights>")
    };
    assert_becomes(
        &cost("\n <!--a--> No <!--b-->\n"),
        &cost("\n <!--a--> no <!--b-->\n"),
    );
    assert_becomes(&cost("N<!--a-->&#111;"), &cost("no<!--a-->"));
    assert_becomes(&cost("<![CDATA[No]]>"), &cost("<![CDATA[no]]>"));
    assert_becomes(
        "<l:General xmlns:l='http://ltsc.ieee.org/xsd/LOM' ></l:General ><Rights/>",
        "<l:general xmlns:l='http://ltsc.ieee.org/xsd/LOM' ></l:general ><rights/>",
    );
}

fn annotation(entity: &str) -> String {
    format!("<annotation><entity>{entity}</entity></annotation>")
}

#[test]
fn a_name_is_escaped_for_both_the_vcard_and_xml() {
    assert_becomes(
        &annotation("A &amp; B, Ltd"),
        &annotation(&vcard("A &amp; B\\, Ltd")),
    );
}

#[test]
fn placeholders_go_with_the_parents_that_hold_nothing_else() {
    assert_becomes(
        "<annotation><entity/><date><dateTime> </dateTime></date><!-- why --></annotation>\
         <general/>",
        "<!-- why --><general/>",
    );
    assert_becomes(
        "<rights>\
           <cost><source>LOMv1.0</source><value/></cost>\
           <description><string language='en'/></description>\
         </rights>",
        "",
    );
    assert_becomes(
        "<general><title><string language=''>t</string><string/></title></general>",
        "<general><title><string>t</string></title></general>",
    );
}

#[test]
fn a_placeholder_stays_where_removing_it_would_do_harm() {
    // The first carries an extension, and the second is the partner that `name` requires.
    assert_unchanged(
        "<technical>\
           <format ex:note='1'/>\
           <requirement><orComposite>\
             <type/><name><source>a</source><value>b</value></name>\
           </orComposite></requirement>\
         </technical>",
    );
    // The text around this one would join into `]]>`, which XML forbids.
    assert_unchanged("<general>]]<keyword/>></general>");
}

#[test]
fn what_has_no_obvious_repair_is_left_and_reported() {
    let mistakes = [
        ("2024-05", "05/06/2024"),
        ("4200", "4 kB"),
        ("text/html", "PDF"),
        (">en<", ">english<"),
        ("final", "finl"),
        (">2<", ">-2<"),
    ];
    let xml = replace(FULL, &mistakes);
    let fixed = fix(&xml);
    assert_eq!(String::from_utf8_lossy(&fixed.xml), xml);
    assert_eq!(fixed.records[0].outcome.errors().count(), 7);
}

#[test]
fn a_document_that_is_not_well_formed_is_left() {
    let broken = replace(FULL, &[("final", "Final"), ("</rights>", "")]);
    assert_eq!(lom::fix(&broken).xml, broken.as_bytes());
}

/// Asserts that a record in an encoding is repaired to the right bytes of that encoding.
#[track_caller]
fn assert_encoding_stays(label: &str, encode: impl Fn(&str) -> Vec<u8>) {
    let right = replace(FULL, &[("UTF-8", label), ("Example School", "海岸")]);
    let wrong = replace(&right, &[(&vcard("海岸"), "海岸"), ("final", "Final")]);
    assert_eq!(fix(encode(&wrong)).xml, encode(&right), "{label}");
}

fn encode(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, _) = encoding.encode(text);
    bytes.into_owned()
}

#[test]
fn the_encoding_stays() {
    for encoding in [BIG5, GB18030, SHIFT_JIS, ISO_2022_JP, WINDOWS_1252] {
        assert_encoding_stays(encoding.name(), |text| encode(encoding, text));
    }
    assert_encoding_stays("UTF-16", |text| {
        let text = format!("\u{FEFF}{text}");
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    });
}

#[test]
fn a_character_that_the_encoding_lacks_stays_a_reference() {
    // Windows-1252 has U+0160, but ISO-8859-1 does not.
    let latin_1 = |entity: &str| {
        let declaration = "<?xml version='1.0' encoding='ISO-8859-1'?>";
        let xml = format!("{declaration}{}", record(&annotation(entity)));
        encode(WINDOWS_1252, &xml)
    };
    let name = "René &#352;";
    assert_eq!(fix(latin_1(name)).xml, latin_1(&vcard(name)));
}

#[test]
fn the_line_ends_of_xml_1_1_stay() {
    let edits = [("\"1.0\"", "\"1.1\""), (">\n ", ">\r\u{85}\u{2028} ")];
    let right = replace(FULL, &edits);
    let wrong = replace(&right, &[("final", "Final")]);
    assert_eq!(fix(wrong).xml, right.as_bytes());
}

#[test]
fn embedded_records_are_repaired_and_entities_left_alone() {
    let in_language = |tag: &str| record(&format!("<general><language>{tag}</language></general>"));
    let list = |tag: &str| {
        format!(
            "<!DOCTYPE list [<!ENTITY t 'pt_BR'>]><list><language>zh_TW</language>{}{}</list>",
            in_language("&t;"),
            in_language(tag)
        )
    };
    let fixed = fix(list("zh_TW"));
    assert_eq!(String::from_utf8_lossy(&fixed.xml), list("zh-TW"));
    assert!(!fixed.is_valid());
}
