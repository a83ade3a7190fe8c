//! Repairs change what they must, and no other byte.

use lom_tests::{FULL, codes, record};

fn fixed(xml: &[u8]) -> lom::Fixed {
    let fixed = lom::fix(xml);
    let again = lom::fix(&fixed.xml);
    assert!(
        again.xml == fixed.xml && again.repairs.is_empty(),
        "a second run changes {:?}",
        again.repairs
    );
    fixed
}

#[track_caller]
fn becomes(before: &str, after: &str) {
    let fixed = fixed(record(before).as_bytes());
    assert_eq!(String::from_utf8_lossy(&fixed.xml), record(after));
    assert_eq!(fixed.repairs.is_empty(), before == after);
}

#[test]
fn each_kind_of_slip_is_mended_back_to_the_original() {
    for (right, wrong, code) in [
        (">final<", ">Final<", "vocabulary-value"),
        (">self assessment<", ">SelfAssessment<", "vocabulary-value"),
        ("lifeCycle>", "lifecycle>", "unexpected-element"),
        ("lom", "LOM", "unexpected-element"),
        ("\"zh-TW\"", "\"zh_TW\"", "language"),
        (">en-GB<", ">en_GB<", "language"),
        (":00.0+08", ":00+08", "date"),
        ("PT1H30M", "01:30:00", "duration"),
        (
            "\nVERSION:3.0\nN:;;;;\nFN:Example Press\nEND",
            "\n\t\tVERSION:3.0\n\t\tN:;;;;\n\t\tFN:Example Press\n\t\tEND",
            "vcard",
        ),
        (
            "\nVERSION:3.0\nN:;;;;\nFN:Example Press\nEND",
            " VERSION:3.0 N:;;;; FN:Example Press END",
            "vcard",
        ),
        (
            "\nVERSION:3.0\nN:;;;;\nFN:Example Press\nEND",
            "\\nVERSION:3.0\\nN:;;;;\\nFN:Example Press\\nEND",
            "vcard",
        ),
        (
            "BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:Example Press\nEND:VCARD",
            "Example Press",
            "vcard",
        ),
        ("    <size>", "    <format/>\n    <size>", "empty-value"),
        (
            ">LOMv1.0</metadataSchema",
            ">lomv1.0</metadataSchema",
            "metadata-schema",
        ),
        (
            ">LOMv1.0</source><value>final",
            ">LOMV1.0</source><value>final",
            "vocabulary-source",
        ),
    ] {
        for line_end in ["\n", "\r\n"] {
            let fixed = fixed(
                FULL.replace(right, wrong)
                    .replace('\n', line_end)
                    .as_bytes(),
            );
            assert_eq!(
                String::from_utf8_lossy(&fixed.xml),
                FULL.replace('\n', line_end),
                "{wrong}"
            );
            assert!(
                codes(&fixed.repairs) == [code] && fixed.is_valid(),
                "{wrong}: {:?}",
                fixed.repairs
            );
        }
    }
}

#[test]
fn comments_sections_prefixes_and_white_space_stay() {
    let cost = |value: &str| {
        format!("<rights><cost><source>LOMv1.0</source><value>{value}</value></cost></rights>")
    };
    becomes(
        &cost("\n <!--a--> No <!--b-->\n"),
        &cost("\n <!--a--> no <!--b-->\n"),
    );
    becomes(&cost("N<!--a-->&#111;"), &cost("no<!--a-->"));
    becomes(&cost("<![CDATA[No]]>"), &cost("<![CDATA[no]]>"));
    becomes(
        "<l:General xmlns:l='http://ltsc.ieee.org/xsd/LOM' ></l:General ><Rights/>",
        "<l:general xmlns:l='http://ltsc.ieee.org/xsd/LOM' ></l:general ><rights/>",
    );
    let card = "BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:A &amp; B\\, Ltd\nEND:VCARD";
    becomes(
        "<annotation><entity>A &amp; B, Ltd</entity></annotation>",
        &format!("<annotation><entity>{card}</entity></annotation>"),
    );
}

#[test]
fn placeholders_go_with_the_parents_that_hold_nothing_else() {
    becomes(
        "<annotation><entity/><date><dateTime> </dateTime></date><!-- why --></annotation><general/>",
        "<!-- why --><general/>",
    );
    becomes(
        "<rights><cost><source>LOMv1.0</source><value/></cost><description><string language='en'/></description></rights>",
        "",
    );
    becomes(
        "<general><title><string language=''>t</string><string/></title></general>",
        "<general><title><string>t</string></title></general>",
    );
    let kept = "<technical><format ex:note='1'/><requirement><orComposite><type/><name><source>a</source><value>b</value></name></orComposite></requirement></technical>";
    becomes(kept, kept);
    becomes(
        "<general>]]<keyword/>></general>",
        "<general>]]<keyword/>></general>",
    );
}

#[test]
fn what_has_no_obvious_repair_is_left_and_reported() {
    let xml = FULL
        .replace("2024-05", "05/06/2024")
        .replace("4200", "4 kB")
        .replace("text/html", "PDF")
        .replace(">en<", ">english<")
        .replace("final", "finl")
        .replace(">2<", ">-2<");
    let fixed = fixed(xml.as_bytes());
    assert!(fixed.xml == xml.as_bytes() && fixed.records[0].outcome.errors().count() == 7);
    let broken = FULL.replace("final", "Final").replace("</rights>", "");
    assert_eq!(lom::fix(&broken).xml, broken.as_bytes());
}

#[test]
fn the_encoding_stays() {
    let pair = |label: &str| {
        let right = FULL
            .replace("UTF-8", label)
            .replace("Example School", "海岸");
        (
            right
                .replace(
                    "BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:海岸\nEND:VCARD",
                    "海岸",
                )
                .replace("final", "Final"),
            right,
        )
    };
    for encoding in [
        encoding_rs::BIG5,
        encoding_rs::GB18030,
        encoding_rs::SHIFT_JIS,
        encoding_rs::ISO_2022_JP,
        encoding_rs::WINDOWS_1252,
    ] {
        let (wrong, right) = pair(encoding.name());
        assert_eq!(
            fixed(&encoding.encode(&wrong).0).xml,
            *encoding.encode(&right).0,
            "{}",
            encoding.name()
        );
    }
    let latin = |entity: &str| {
        encoding_rs::WINDOWS_1252
            .encode(&format!(
                "<?xml version='1.0' encoding='ISO-8859-1'?>{}",
                record(&format!(
                    "<annotation><entity>{entity}</entity></annotation>"
                ))
            ))
            .0
            .into_owned()
    };
    assert_eq!(
        fixed(&latin("René &#352;")).xml,
        latin("BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:René &#352;\nEND:VCARD")
    );
    let (wrong, right) = pair("UTF-16");
    let wide = |text: &str| {
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect::<Vec<_>>()
    };
    assert_eq!(fixed(&wide(&wrong)).xml, wide(&right));
    let newer = FULL
        .replace("\"1.0\"", "\"1.1\"")
        .replace(">\n ", ">\r\u{85}\u{2028} ");
    assert_eq!(
        fixed(newer.replace("final", "Final").as_bytes()).xml,
        newer.as_bytes()
    );
}

#[test]
fn embedded_records_are_repaired_and_entities_left_alone() {
    let language = |tag: &str| record(&format!("<general><language>{tag}</language></general>"));
    let list = |tag: &str| {
        format!(
            "<!DOCTYPE list [<!ENTITY t 'pt_BR'>]><list><language>zh_TW</language>{}{}</list>",
            language("&t;"),
            language(tag)
        )
    };
    let fixed = fixed(list("zh_TW").as_bytes());
    assert_eq!(String::from_utf8_lossy(&fixed.xml), list("zh-TW"));
    assert!(!fixed.is_valid());
}
