//! Conversions to and from IMS Meta-data, Dublin Core and JSON.

use lom::{
    Contribute, Conversion, Converter, Element, LangString, LearningResourceType, LocalizedString,
    Lom, Report, Target, Taxon, VCard, Verdict, vocab,
};
use lom_tests::content::{self, Detail};
use lom_tests::{FULL, codes, random, record, replace};
use proptest::prelude::{Strategy, prop, prop_compose};
use proptest::sample::{select, subsequence};

const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

/// Converts the first record of the input.
fn convert(target: Target, input: impl AsRef<[u8]>) -> Conversion {
    Converter::new(target).records(input).remove(0).outcome
}

/// Returns a record in IMS's binding with this content.
fn ims_record(content: &str) -> String {
    let namespace = "http://www.imsglobal.org/xsd/imsmd_v1p2";
    format!("<lom xmlns='{namespace}' xmlns:ex='urn:example:ext'>{content}</lom>")
}

/// Returns a vocabulary element in IMS's binding, with the source `LOMv1.0`.
fn ims_token(name: &str, value: &str) -> String {
    format!(
        "<{name}>\
           <source><langstring xml:lang='x-none'>LOMv1.0</langstring></source>\
           <value><langstring>{value}</langstring></value>\
         </{name}>"
    )
}

fn ieee_token(name: &str, source: &str, value: &str) -> String {
    format!("<{name}><source>{source}</source><value>{value}</value></{name}>")
}

fn educational(children: &[String]) -> String {
    format!("<educational>{}</educational>", children.concat())
}

/// Asserts that IMS content converts to this IEEE content, and returns the reported codes.
#[track_caller]
fn assert_imports(ims: &str, ieee: &str) -> Vec<&'static str> {
    let converted = convert(Target::Ieee, ims_record(ims));
    let imported = Lom::from_xml(converted.output.unwrap()).unwrap();
    assert_eq!(imported, Lom::from_xml(record(ieee)).unwrap());
    codes(converted.report.diagnostics())
}

#[test]
fn a_full_record_goes_to_ims_and_back_with_nothing_to_report() {
    let there = convert(Target::Imsmd, FULL);
    assert_eq!(there.report, Report::default());
    let xml = there.output.unwrap();
    for token in [
        "IsBasedOn",
        "SelfAssesment",
        "Microsoft Internet Explorer",
        ">Final<",
        ">easy<",
    ] {
        assert!(xml.contains(token), "{token} is not in {xml}");
    }
    assert_eq!(lom::validate(&xml).to_string(), "valid");

    let back = convert(Target::Ieee, xml);
    assert_eq!(back.report, Report::default());
    assert_eq!(back.record.unwrap(), Lom::from_xml(FULL).unwrap());
}

#[test]
fn nested_and_flat_taxons_become_one_path() {
    let nested = "<taxon><id>1</id><taxon><id>2</id></taxon></taxon>";
    let flat = "<taxon><id>1</id></taxon><taxon><id>2</id></taxon>";
    for taxons in [nested, flat] {
        let reported = assert_imports(
            &format!("<classification><taxonpath>{taxons}</taxonpath></classification>"),
            &format!("<classification><taxonPath>{flat}</taxonPath></classification>"),
        );
        assert!(reported.is_empty(), "{reported:?}");
    }
}

#[test]
fn ims_structures_become_ieees() {
    let reported = assert_imports(
        "<general>\
           <identifier>a</identifier>\
           <catalogentry>\
             <catalog>c</catalog><entry><langstring>e</langstring></entry>\
           </catalogentry>\
           <language>None</language>\
           <ex:a b='1'>2</ex:a>\
         </general>\
         <technical><duration><datetime>0000-00-00T01:30:00</datetime></duration></technical>\
         <annotation><date><datetime>2001-02-03T04:05:06Z</datetime></date></annotation>",
        "<general>\
           <identifier><entry>a</entry></identifier>\
           <identifier><catalog>c</catalog><entry>e</entry></identifier>\
           <language>none</language>\
           <ex:a b='1'>2</ex:a>\
         </general>\
         <technical><duration><duration>PT1H30M</duration></duration></technical>\
         <annotation><date><dateTime>2001-02-03T04:05:06.0Z</dateTime></date></annotation>",
    );
    assert_eq!(reported, ["adapted"; 2]);
}

#[test]
fn tokens_map_whatever_their_case_and_the_rest_move_to_the_ims_source() {
    assert_imports(
        &educational(&[
            ims_token("interactivitytype", "Undefined"),
            ims_token("learningresourcetype", "problemSTATEMENT"),
        ]),
        &educational(&[
            ieee_token("interactivityType", "IMSv1.2", "Undefined"),
            ieee_token("learningResourceType", "LOMv1.0", "problem statement"),
        ]),
    );
}

#[test]
fn a_finer_ims_context_stands_beside_ieees_and_comes_back_alone() {
    for (finer, coarser) in [
        ("Secondary Education", "school"),
        ("University Postgrade", "higher education"),
        ("Vocational Training", "training"),
        ("Continuous Formation", "other"),
    ] {
        let ims = educational(&[ims_token("context", finer)]);
        let both = educational(&[
            ieee_token("context", "LOMv1.0", coarser),
            ieee_token("context", "IMSv1.2", finer),
        ]);
        assert_eq!(assert_imports(&ims, &both), ["adapted"]);

        let back = convert(Target::Imsmd, record(&both)).output.unwrap();
        assert_eq!(back.matches("<context>").count(), 1, "{back}");
        assert!(back.contains(finer) && !back.contains("IMSv1.2"), "{back}");
    }
}

#[test]
fn a_careless_ims_record_is_invalid_but_loses_nothing() {
    let careless = "\
        <educational><language>fr</language></educational>\
        <educational><language>de</language></educational>\
        <lifeCycle><contribute><entity>Example School</entity></contribute></lifeCycle>\
        <general><keyword><string language='en'>k</string></keyword><title>t</title></general>";
    let judgement = lom::validate(ims_record(careless));
    assert_eq!(judgement.verdict(), Verdict::Invalid);

    let card = VCard::new("Example School");
    let expected = format!(
        "<general>\
           <title><string>t</string></title><keyword><string language='en'>k</string></keyword>\
         </general>\
         <lifeCycle><contribute><entity>{card}</entity></contribute></lifeCycle>\
         <educational><language>fr</language></educational>\
         <educational><language>de</language></educational>"
    );
    let mut reported = assert_imports(careless, &expected);
    reported.dedup();
    assert_eq!(reported, ["adapted"]);
}

#[test]
fn what_cannot_be_repaired_is_reported_at_its_line() {
    let technical = "<technical>\n\
        <format>PDF</format>\n\
        <size>big</size>\n\
        <duration><datetime>long</datetime></duration>\n\
        <colour>red</colour></technical>";
    let converted = convert(Target::Ieee, ims_record(technical));

    let report = &converted.report;
    let lines: Vec<usize> = report.diagnostics().iter().map(|d| d.line).collect();
    assert_eq!(lines, [2, 3, 4, 5], "{report}");
    assert_eq!(codes(report.diagnostics()), ["unmendable"; 4]);
    assert!(report.is_valid());

    let xml = converted.output.unwrap();
    assert!(xml.contains("<string>long</string>") && xml.contains("PDF"));
}

#[test]
fn what_ims_has_no_place_for_is_reported() {
    let xml = record(
        "<general ex:mark='m'><title><ex:inner>i</ex:inner></title><ex:kept/></general>\
         <educational/>\
         <educational><language>fr</language></educational>\
         <technical><requirement>\
           <orComposite/><orComposite><minimumVersion>7</minimumVersion></orComposite>\
         </requirement></technical>",
    );
    let converted = convert(Target::Imsmd, xml);

    assert_eq!(codes(converted.report.diagnostics()), ["no-place"; 4]);
    let report = converted.report.to_string();
    for lost in ["`m`", "`i`", "`fr`", "`7`"] {
        assert!(report.contains(lost), "{report}");
    }
    assert!(converted.output.unwrap().contains("ex:kept"));
}

#[test]
fn a_faulty_ieee_record_is_repaired_on_the_way_and_fails_only_for_a_loss() {
    let mistakes = [
        ("zh-TW", "zh_TW"),
        ("PT1H30M", "01:30:00"),
        ("interactivityType>", "InteractivityType>"),
    ];
    let repaired = convert(Target::Json, replace(FULL, &mistakes));
    assert_eq!(codes(repaired.report.diagnostics()), ["adapted"; 3]);
    assert_eq!(repaired.record.unwrap(), Lom::from_xml(FULL).unwrap());

    let lossy = convert(Target::Json, replace(FULL, &[("4200", "big")]));
    assert!(lossy.output.is_some());
    let mut errors = lossy.report.errors();
    assert!(errors.any(|error| error.message.contains("`big`")));
}

#[test]
fn the_parts_of_a_vcard_that_dublin_core_drops_are_reported() {
    let xml = FULL.replacen("N:;;;;", "N:Coast;;;;", 1);
    let report = convert(Target::Dc, xml).report.to_string();
    let loss = "the N in the vCard of `Example School`";
    assert!(report.contains(loss), "{report}");
}

#[test]
fn dublin_core_follows_annex_b() {
    let converted = convert(Target::Dc, FULL);
    let root = Element::from_xml(converted.output.unwrap()).unwrap();
    let mut lines = Vec::new();
    for child in root.elements() {
        let language = child.attribute(XML_NAMESPACE, "lang").unwrap_or("-");
        lines.push(format!("{} {language}: {}", child.name.local, child.text()));
    }
    let expected = [
        "title en: Tide pools",
        "title zh-TW: 潮池",
        "creator -: Example School",
        "subject en: ecology",
        "subject en: Science",
        "subject en: Biology",
        "subject en: Life at the edge of the sea",
        "subject en: shore",
        "description en: What lives on a rocky shore.",
        "publisher -: Example Press",
        "date -: 2024-06-01T09:30:00.0+08:00",
        "type -: self assessment",
        "format -: text/html",
        "identifier -: https://example.org/tides",
        "source -: https://example.org/shores",
        "source en: Shores",
        "language -: en",
        "coverage en: The Pacific",
        "rights en: https://creativecommons.org/licenses/by/4.0/",
    ];
    assert_eq!(lines, expected);

    let report = converted.report.to_string();
    assert!(report.contains("`size` (LOM 4.2): `4200`"), "{report}");
    assert!(!report.contains("Tide pools"), "{report}");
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
    content::assert_same(xml, &back, &Detail::Ordered);
    assert!(back.contains("<!-- kept -->"), "{back}");
    assert!(back.contains(r#"xmlns:unit="urn:example:units""#), "{back}");
}

#[test]
fn faulty_json_is_located() {
    let converted = convert(Target::Ieee, "{\n  \"general\": {\n    \"titel\": {}}}");
    assert_eq!(converted.output, None);
    let [error] = converted.report.diagnostics() else {
        panic!("{}", converted.report);
    };
    assert_eq!(error.line, 3);
    assert!(error.message.contains("unknown field `titel`"), "{error}");
}

prop_compose! {
    fn localized_strings()(
        text in random::text(),
        language in prop::option::of(select(vec!["en", "zh-TW", "x-none"])),
    ) -> LocalizedString {
        LocalizedString {
            language: language.map(String::from),
            ..text.into()
        }
    }
}

fn lang_strings() -> impl Strategy<Value = LangString> {
    prop::collection::vec(localized_strings(), 1..3).prop_map(|string| LangString {
        string,
        ..LangString::default()
    })
}

fn taxons() -> impl Strategy<Value = Taxon> {
    random::text().prop_map(|id| Taxon {
        id: Some(id.into()),
        ..Taxon::default()
    })
}

prop_compose! {
    /// Generates the full record with other text, tokens and counts, within what IMS can hold.
    fn records()(
        keywords in prop::collection::vec(lang_strings(), 0..4),
        taxons in prop::collection::vec(taxons(), 0..4),
        role in select(vocab::Role::ALL),
        kind in select(vocab::Kind::ALL),
        purpose in select(vocab::Purpose::ALL),
        contexts in subsequence(vocab::Context::ALL, 0..4),
        resource_type in select(vocab::LearningResourceType::ALL),
        text in random::text(),
    ) -> Lom {
        let mut record = Lom::from_xml(FULL)
            .unwrap()
            .with_contribution(Contribute::new(role, VCard::new(&text)))
            .with_identifier(&text, &text);
        record.general.as_mut().unwrap().keyword = keywords;

        let note = Element::new("urn:example:ext", "note")
            .with_attribute("", "a", &text)
            .with_text(&text);
        record.relation[0].kind = Some(kind.into());
        record.relation[0].extensions.push_element(note);

        let educational = &mut record.educational[0];
        educational.context = contexts.into_iter().map(Into::into).collect();
        educational.learning_resource_type =
            vec![resource_type.into(), LearningResourceType::new("Ours", "video")];

        record.classification[0].purpose = Some(purpose.into());
        record.classification[0].taxon_path[0].taxon = taxons;
        record
    }
}

#[test]
fn records_come_back_from_ims_and_from_json() {
    random::check(64, records(), |record| {
        for target in [Target::Imsmd, Target::Json] {
            let there = convert(target, record.to_xml().unwrap());
            assert_eq!(there.report, Report::default());
            let back = convert(Target::Ieee, there.output.unwrap());
            assert_eq!(back.report, Report::default());
            assert_eq!(Lom::from_xml(back.output.unwrap()).unwrap(), record);
        }
    });
}

#[test]
fn an_error_in_writing_the_target_points_at_its_value() {
    let xml = record(
        "<general xmlns:xs='http://www.w3.org/2001/XMLSchema'
                  xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>
           <ex:link xsi:type='xs:IDREF'>nowhere</ex:link>
         </general>",
    );
    let report = convert(Target::Ieee, xml).report;

    assert_eq!(codes(report.diagnostics()), ["dangling-reference"]);
    let error = &report.diagnostics()[0];
    assert_eq!((error.line, &*error.path), (3, "/lom/general/link"));
}
