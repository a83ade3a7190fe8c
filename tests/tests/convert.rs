//! IMS Meta-data, Dublin Core and JSON.

use lom::{Conversion, Converter, Lom, Target, Verdict, vocab};
use lom_tests::content::{self, Detail};
use lom_tests::{FULL, codes, random, record};
use proptest::prelude::*;
use proptest::sample::select;

fn convert(target: Target, input: impl AsRef<[u8]>) -> Conversion {
    Converter::new(target).records(input).remove(0).outcome
}

fn ims(content: &str) -> String {
    format!(
        "<lom xmlns='http://www.imsglobal.org/xsd/imsmd_v1p2' xmlns:ex='urn:example:ext'>{content}</lom>"
    )
}

fn token(name: &str, value: &str) -> String {
    format!(
        "<{name}><source><langstring xml:lang='x-none'>LOMv1.0</langstring></source><value><langstring>{value}</langstring></value></{name}>"
    )
}

fn ieee_token(name: &str, source: &str, value: &str) -> String {
    format!("<{name}><source>{source}</source><value>{value}</value></{name}>")
}

#[track_caller]
fn imports(content: &str, expected: &str) -> Vec<&'static str> {
    let converted = convert(Target::Ieee, ims(content));
    assert_eq!(
        Lom::from_xml(converted.output.unwrap()).unwrap(),
        Lom::from_xml(record(expected)).unwrap()
    );
    codes(converted.report.diagnostics())
}

#[test]
fn a_full_record_goes_to_ims_and_back_with_nothing_to_report() {
    let there = convert(Target::Imsmd, FULL);
    let xml = there.output.unwrap();
    assert!(
        [
            "IsBasedOn",
            "SelfAssesment",
            "Microsoft Internet Explorer",
            ">Final<",
            ">easy<"
        ]
        .iter()
        .all(|token| xml.contains(token)),
        "{xml}"
    );
    assert_eq!(lom::validate(&xml).to_string(), "valid");
    let back = convert(Target::Ieee, xml);
    assert_eq!(
        (back.record.unwrap(), there.report, back.report),
        (
            Lom::from_xml(FULL).unwrap(),
            Default::default(),
            Default::default()
        )
    );
}

#[test]
fn ims_structures_become_ieees() {
    let taxons = "<taxon><id>1</id></taxon><taxon><id>2</id></taxon>";
    let classification = |path: &str, taxons: &str| {
        format!("<classification><{path}>{taxons}</{path}></classification>")
    };
    for nested in ["<taxon><id>1</id><taxon><id>2</id></taxon></taxon>", taxons] {
        assert_eq!(
            imports(
                &classification("taxonpath", nested),
                &classification("taxonPath", taxons)
            ),
            [""; 0]
        );
    }
    let notes = imports(
        "<general><identifier>a</identifier><catalogentry><catalog>c</catalog><entry><langstring>e</langstring></entry></catalogentry>\
         <language>None</language><ex:a b='1'>2</ex:a></general>\
         <technical><duration><datetime>0000-00-00T01:30:00</datetime></duration></technical>\
         <annotation><date><datetime>2001-02-03T04:05:06Z</datetime></date></annotation>",
        "<general><identifier><entry>a</entry></identifier><identifier><catalog>c</catalog><entry>e</entry></identifier>\
         <language>none</language><ex:a b='1'>2</ex:a></general><technical><duration><duration>PT1H30M</duration></duration></technical>\
         <annotation><date><dateTime>2001-02-03T04:05:06.0Z</dateTime></date></annotation>",
    );
    assert_eq!(notes, ["adapted"; 2]);
}

#[test]
fn tokens_map_whatever_their_case_and_the_rest_move_to_the_ims_source() {
    let educational = |content: String| format!("<educational>{content}</educational>");
    imports(
        &educational(
            token("interactivitytype", "Undefined")
                + &token("learningresourcetype", "problemSTATEMENT"),
        ),
        &educational(
            ieee_token("interactivityType", "IMSv1.2", "Undefined")
                + &ieee_token("learningResourceType", "LOMv1.0", "problem statement"),
        ),
    );
    for (finer, coarser) in [
        ("Secondary Education", "school"),
        ("University Postgrade", "higher education"),
        ("Vocational Training", "training"),
        ("Continuous Formation", "other"),
    ] {
        let both = educational(
            ieee_token("context", "LOMv1.0", coarser) + &ieee_token("context", "IMSv1.2", finer),
        );
        assert_eq!(
            imports(&educational(token("context", finer)), &both),
            ["adapted"]
        );
        let back = convert(Target::Imsmd, record(&both)).output.unwrap();
        assert!(
            back.matches("<context>").count() == 1
                && back.contains(finer)
                && !back.contains("IMSv1.2"),
            "{back}"
        );
    }
}

#[test]
fn an_untidy_ims_record_is_invalid_but_loses_nothing() {
    let untidy = "<educational><language>fr</language></educational><educational><language>de</language></educational>\
                  <lifeCycle><contribute><entity>Example School</entity></contribute></lifeCycle>\
                  <general><keyword><string language='en'>k</string></keyword><title>t</title></general>";
    assert_eq!(lom::validate(ims(untidy)).verdict(), Verdict::Invalid);
    let card = lom::VCard::new("Example School");
    let notes = imports(
        untidy,
        &format!(
            "<general><title><string>t</string></title><keyword><string language='en'>k</string></keyword></general>\
             <lifeCycle><contribute><entity>{card}</entity></contribute></lifeCycle>\
             <educational><language>fr</language></educational><educational><language>de</language></educational>"
        ),
    );
    assert!(notes.iter().all(|code| *code == "adapted"), "{notes:?}");
}

#[test]
fn what_cannot_be_mended_is_reported_at_its_line() {
    let converted = convert(
        Target::Ieee,
        ims(
            "<technical>\n<format>PDF</format>\n<size>big</size>\n<duration><datetime>long</datetime></duration>\n<colour>red</colour></technical>",
        ),
    );
    let found: Vec<_> = converted
        .report
        .diagnostics()
        .iter()
        .map(|fault| (fault.line, fault.code.as_str()))
        .collect();
    assert_eq!(
        found,
        [2, 3, 4, 5].map(|line| (line, "unmendable")),
        "{}",
        converted.report
    );
    let xml = converted.output.unwrap();
    assert!(
        converted.report.is_valid() && xml.contains("<string>long</string>") && xml.contains("PDF")
    );
}

#[test]
fn what_ims_has_no_place_for_is_reported() {
    let xml = record(
        "<general ex:mark='m'><title><ex:inner>i</ex:inner></title><ex:kept/></general><educational/><educational><language>fr</language></educational>\
         <technical><requirement><orComposite/><orComposite><minimumVersion>7</minimumVersion></orComposite></requirement></technical>",
    );
    let converted = convert(Target::Imsmd, xml);
    assert_eq!(codes(converted.report.diagnostics()), ["no-place"; 4]);
    assert!(
        ["`m`", "`i`", "`fr`", "`7`"]
            .iter()
            .all(|value| converted.report.to_string().contains(value))
    );
    assert!(converted.output.unwrap().contains("ex:kept"));
}

#[test]
fn a_faulty_ieee_record_is_repaired_on_the_way_and_fails_only_for_a_loss() {
    let slips = FULL
        .replace("zh-TW", "zh_TW")
        .replace("PT1H30M", "01:30:00")
        .replace("interactivityType>", "InteractivityType>");
    let converted = convert(Target::Json, slips);
    assert_eq!(
        (codes(converted.report.diagnostics()), converted.record),
        (vec!["adapted"; 3], Lom::from_xml(FULL).ok())
    );
    let lossy = convert(Target::Json, FULL.replace("4200", "big"));
    assert!(
        lossy.output.is_some()
            && lossy
                .report
                .errors()
                .any(|error| error.message.contains("`big`"))
    );
    assert!(
        convert(Target::Dc, FULL.replacen("N:;;;;", "N:Coast;;;;", 1))
            .report
            .to_string()
            .contains("the N in the vCard of `Example School`")
    );
}

#[test]
fn dublin_core_follows_annex_b() {
    let converted = convert(Target::Dc, FULL);
    let root = lom::Element::from_xml(converted.output.unwrap()).unwrap();
    let line = |child: &lom::Element| {
        format!(
            "{} {}: {}",
            child.name.local,
            child
                .attribute(lom::runtime::xml::XML, "lang")
                .unwrap_or("-"),
            child.text()
        )
    };
    let expected = "title en: Tide pools|title zh-TW: 潮池|creator -: Example School|subject en: ecology|subject en: Science|subject en: Biology|\
                    subject en: Life at the edge of the sea|subject en: shore|description en: What lives on a rocky shore.|publisher -: Example Press|\
                    date -: 2024-06-01T09:30:00.0+08:00|type -: self assessment|format -: text/html|identifier -: https://example.org/tides|\
                    source -: https://example.org/shores|source en: Shores|language -: en|coverage en: The Pacific|\
                    rights en: https://creativecommons.org/licenses/by/4.0/";
    assert_eq!(
        root.elements().map(line).collect::<Vec<_>>().join("|"),
        expected
    );
    let said = converted.report.to_string();
    assert!(
        said.contains("`size` (LOM 4.2): `4200`") && !said.contains("Tide pools"),
        "{said}"
    );
}

#[test]
fn json_loses_nothing_and_keeps_its_shape() {
    let xml = include_str!("../cases/extended.xml");
    let json = convert(Target::Json, xml).output.unwrap();
    assert_eq!(
        json,
        include_str!("../cases/extended.json"),
        "stored JSON must open in every later release"
    );
    let back = convert(Target::Ieee, &json).output.unwrap();
    assert_eq!(
        content::difference(xml.as_bytes(), back.as_bytes(), Detail::Ordered),
        None
    );
    assert!(
        back.contains("<!-- kept -->") && back.contains("xmlns:unit=\"urn:example:units\""),
        "{back}"
    );
}

#[test]
fn faulty_json_is_located() {
    let converted = convert(Target::Ieee, "{\n  \"general\": {\n    \"titel\": {}}}");
    let [fault] = converted.report.diagnostics() else {
        panic!("{}", converted.report)
    };
    assert!(
        converted.output.is_none()
            && fault.line == 3
            && fault.message.contains("unknown field `titel`"),
        "{fault}"
    );
}

fn strings() -> impl Strategy<Value = lom::LangString> {
    let string = (
        random::text(),
        prop::option::of(select(vec!["en", "zh-TW", "x-none"])),
    );
    let localized = |(text, language): (String, Option<&str>)| lom::LocalizedString {
        language: language.map(String::from),
        ..text.into()
    };
    prop::collection::vec(string.prop_map(localized), 1..3).prop_map(|string| lom::LangString {
        string,
        ..Default::default()
    })
}

/// The full record with other text, tokens and counts, within what IMS can hold.
fn records() -> impl Strategy<Value = Lom> {
    let lists = (
        prop::collection::vec(strings(), 0..4),
        prop::collection::vec(random::text(), 0..4),
    );
    let tokens = (
        select(vocab::Role::ALL),
        select(vocab::Kind::ALL),
        select(vocab::Purpose::ALL),
        prop::sample::subsequence(vocab::Context::ALL, 0..4),
        select(vocab::LearningResourceType::ALL),
    );
    (lists, tokens, random::text()).prop_map(
        |((keywords, ids), (role, kind, purpose, contexts, resource_type), text)| {
            let mut record = Lom::from_xml(FULL)
                .unwrap()
                .with_contribution(lom::Contribute::new(role, lom::VCard::new(&text)))
                .with_identifier(&text, &text);
            record.general.as_mut().unwrap().keyword = keywords;
            record.relation[0].kind = Some(kind.into());
            record.relation[0].extensions.push_element(
                lom::Element::new("urn:example:ext", "note")
                    .with_attribute("", "a", &text)
                    .with_text(&text),
            );
            record.educational[0].context = contexts.into_iter().map(Into::into).collect();
            record.educational[0].learning_resource_type = vec![
                resource_type.into(),
                lom::LearningResourceType::new("Ours", "video"),
            ];
            record.classification[0].purpose = Some(purpose.into());
            record.classification[0].taxon_path[0].taxon = ids
                .into_iter()
                .map(|id| lom::Taxon {
                    id: Some(id.into()),
                    ..Default::default()
                })
                .collect();
            record
        },
    )
}

#[test]
fn records_come_back_from_ims_and_from_json() {
    random::check(64, records(), |record| {
        for target in [Target::Imsmd, Target::Json] {
            let there = convert(target, record.to_xml().unwrap());
            let back = convert(Target::Ieee, there.output.unwrap());
            assert_eq!((there.report, back.report), Default::default());
            assert_eq!(Lom::from_xml(back.output.unwrap()).unwrap(), record);
        }
    });
}
