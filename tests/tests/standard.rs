//! The verdict of the whole standard, on text and on typed values.

use lom::{
    Checker, DateTime, LangString, LocalizedString, Lom, Status, Verdict, code, model, vocab,
};
use lom_tests::content::{self, Detail};
use lom_tests::{FULL, codes, record, replace};
use std::collections::BTreeSet;

/// One row of `cases/conformance.tsv`.
struct Case {
    verdict: &'static str,
    /// The clause of IEEE 1484.12.3 that gives the verdict.
    clause: &'static str,
    description: &'static str,
    xml: String,
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for line in include_str!("../cases/conformance.tsv").lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let [verdict, clause, description, content] = cells[..] else {
            panic!("a row has four cells: {line}");
        };
        cases.push(Case {
            verdict,
            clause,
            description,
            xml: record(content),
        });
    }
    assert!(cases.len() >= 59, "rows of the table have gone missing");
    cases
}

#[test]
fn every_case_gets_its_verdict_and_names_its_clause() {
    for case in cases() {
        let judgement = lom::validate(&case.xml);
        let context = format!("{}: {judgement}", case.description);
        assert_eq!(judgement.verdict().as_str(), case.verdict, "{context}");

        let reasons = judgement.diagnostics();
        if case.verdict != "strictly-conforming" {
            let mut clauses = reasons.iter().filter_map(|reason| reason.clause);
            let is_cited = clauses.any(|clause| clause.starts_with(case.clause));
            assert!(is_cited, "{context}");
        }
        for reason in reasons {
            assert_eq!(reason.line, 1, "{context}");
            assert!(reason.message.contains('§'), "{context}");
        }
    }
}

#[test]
fn every_conforming_case_is_held_by_the_types_and_judged_the_same_there() {
    for case in cases() {
        if case.verdict == "nonconforming" {
            continue;
        }
        let what = case.description;
        let typed = Lom::from_xml(&case.xml).unwrap_or_else(|report| panic!("{what}: {report}"));
        assert_eq!(typed.validate().verdict().as_str(), case.verdict, "{what}");
        content::assert_same(&case.xml, typed.to_xml().unwrap(), &Detail::Unordered);
    }
}

/// Returns the offset of the `>` of each start tag.
fn ends_of_start_tags(xml: &str) -> Vec<usize> {
    let mut ends = Vec::new();
    for (start, _) in xml.match_indices('<') {
        if !xml[start + 1..].starts_with(['/', '?']) {
            ends.push(start + xml[start..].find('>').unwrap());
        }
    }
    ends
}

#[test]
fn a_record_with_every_element_is_clean_and_each_is_cited_by_its_number() {
    assert_eq!(lom::validate(FULL).to_string(), "strictly-conforming");

    // An attribute that LOM lacks is put on each element in turn.
    let mut numbers = BTreeSet::new();
    for end in ends_of_start_tags(FULL) {
        let (before, after) = FULL.split_at(end);
        let judgement = lom::validate(format!("{before} odd=''{after}"));
        let [error] = judgement.diagnostics() else {
            panic!("{judgement}");
        };
        let part = model::at(error.path.trim_end_matches("/@odd")).unwrap();
        if !part.number.is_empty() {
            assert_eq!(error.element, Some(part.number), "{error}");
        }
        numbers.insert(part.number);
    }
    // The data model has 77 numbers, and the root has the empty one.
    assert_eq!(numbers.len(), 78);
}

#[test]
fn warnings_leave_the_verdict_alone_unless_denied_or_allowed() {
    let vcard = |lines: &str| {
        format!("<annotation><entity>BEGIN:VCARD\n{lines}\nEND:VCARD</entity></annotation>")
    };
    let no_language = "<general><title><string language=''>t</string></title></general>";
    let no_source = "<rights><cost><value>no</value></cost></rights>";
    let too_long = format!(
        "<lifeCycle><version><string>{}</string></version></lifeCycle>",
        "版".repeat(51)
    );

    for (content, code) in [
        ("<technical><size/></technical>", code::EMPTY_VALUE),
        (no_language, code::EMPTY_VALUE),
        (no_source, code::VOCABULARY_SOURCE),
        (&too_long, code::SPM),
        (&vcard("VERSION:3.0\nFN:A"), code::VCARD_INCOMPLETE),
        (&vcard("VERSION:4.0\nN:A\nFN:A"), code::VCARD_VERSION),
    ] {
        let xml = record(content);
        let judgement = lom::validate(&xml);
        assert_eq!(judgement.verdict(), Verdict::StrictlyConforming);
        assert_eq!(codes(judgement.diagnostics()), [code.as_str()]);

        let denying = Checker::new().deny_warnings(true);
        assert_eq!(denying.validate(&xml).verdict(), Verdict::Nonconforming);

        let allowing = denying.allow(code);
        assert_eq!(allowing.validate(&xml).to_string(), "strictly-conforming");
    }
}

#[test]
fn an_error_cannot_be_allowed_and_an_allowed_note_still_counts() {
    let checker = Checker::new()
        .allow(code::DATE)
        .allow(code::EXTENSION_ELEMENT);

    let bad_date = replace(FULL, &[("2024-05", "2024-13")]);
    assert!(!checker.validate(bad_date).is_valid());

    let extended = record("<ex:a/>");
    assert_eq!(checker.validate(extended).to_string(), "conforming");
}

#[test]
fn xsi_attributes_and_the_marker_are_no_extensions() {
    let general = |attributes: &str| {
        let xsi = "http://www.w3.org/2001/XMLSchema-instance";
        record(&format!("<general xmlns:xsi='{xsi}' {attributes}/>"))
    };

    let xml = general("xsi:schemaLocation='a b' uniqueElementName='general'");
    assert_eq!(lom::validate(&xml).to_string(), "strictly-conforming");
    let written = Lom::from_xml(&xml).unwrap().to_xml().unwrap();
    assert!(!written.contains("uniqueElementName"), "{written}");

    let wrong_marker = lom::validate(general("uniqueElementName='title'"));
    assert_eq!(wrong_marker.verdict(), Verdict::Nonconforming);
}

#[test]
fn one_run_gives_every_fault_in_order_even_inside_a_miscased_element() {
    let mistakes = [
        ("lifeCycle>", "lifecycle>"),
        (">final<", ">Final<"),
        ("PT20M", "20"),
        ("4200", "4 kB"),
    ];
    let judgement = lom::validate(replace(FULL, &mistakes));
    assert_eq!(
        codes(judgement.diagnostics()),
        ["unexpected-element", "vocabulary-value", "size", "duration"]
    );

    let status = &judgement.diagnostics()[1];
    assert_eq!((status.line, status.column), (15, 44));
    assert_eq!(status.element, Some("2.2"));
    assert_eq!(status.clause, Some("5.4.2.1"));
}

#[test]
fn a_typed_value_is_judged_by_path() {
    let mut typed = Lom::from_xml(FULL).unwrap();
    typed.life_cycle.as_mut().unwrap().status = Some(Status::new("LOMv1.0", "done"));
    typed.annotation[0].date = Some(DateTime::new("2023-02-29"));

    let judgement = typed.validate();
    let paths: Vec<&str> = judgement.errors().map(|error| &*error.path).collect();
    assert_eq!(
        paths,
        [
            "/lom/lifeCycle/status/value",
            "/lom/annotation/date/dateTime"
        ]
    );
    assert!(judgement.errors().all(|error| error.line == 0));
}

#[test]
fn mixed_text_and_empty_placeholders_survive_an_edit() {
    let xml = record(
        "<general>see <title><string>t</string></title> below<language/></general>\
         <annotation><date><dateTime/></date></annotation>",
    );
    let is_valid = lom::custom::validate(&xml).is_valid();
    assert!(!is_valid, "the schema alone refuses both");
    let mixed_text = |record: &Lom| {
        let general = record.general.as_ref().unwrap();
        general.extensions.text().to_string()
    };

    let edited = Lom::from_xml(&xml).unwrap().with_keyword("k");
    assert_eq!(mixed_text(&edited), "see  below");

    let copy = Lom::from_xml(edited.to_xml().unwrap()).unwrap();
    assert_eq!(mixed_text(&copy), "see  below");
    assert_eq!(copy.annotation[0].date.as_ref().unwrap().parse(), Ok(None));
}

#[test]
fn a_lenient_read_keeps_what_it_cannot_type() {
    let mistakes = [
        ("2024-05", "May 2024"),
        (
            "</size>",
            "</size><size>1</size><weight a='1'>3 kg</weight>",
        ),
        ("zh-TW", "zh_TW"),
        ("rights>", "Rights>"),
    ];
    let xml = replace(FULL, &mistakes);
    let read = Lom::from_xml_lenient(&xml).unwrap();

    let mut untyped = Vec::new();
    for part in &read.untyped {
        let (_, name) = part.path.rsplit_once('/').unwrap();
        untyped.push(format!("{name}: {}", part.content.text()));
    }
    let expected = [
        "@language: zh_TW",
        "dateTime: May 2024",
        "size: 1",
        "weight: 3 kg",
    ];
    assert_eq!(untyped, expected);
    assert_eq!(read.judgement, lom::validate(&xml));
    assert_eq!(read.record.rights, Lom::from_xml(FULL).unwrap().rights);
    assert_eq!(read.record.validate().errors().count(), 0);

    let report = Lom::from_xml_lenient(&xml[..400]).unwrap_err();
    assert_eq!(report.diagnostics().last().unwrap().code, "not-well-formed");
}

#[test]
fn strings_fall_back_by_language() {
    let title = LangString::from("plain")
        .with("zh-CN", "简")
        .with("zh", "中")
        .with("fre", "marée")
        .with("x-one", "1");
    for (tag, expected) in [
        ("zh-TW", Some("中")),
        ("ZH-cn", Some("简")),
        ("fr-CA", Some("marée")),
        ("x-two", None),
        ("de", None),
    ] {
        assert_eq!(title.get(tag), expected, "{tag}");
    }
    assert_eq!(title.lookup("de", Some("de")), Some("plain"));
    assert_eq!(title.lookup("de", None), Some("plain"));
}

#[test]
fn a_title_falls_back_to_the_language_of_the_record() {
    let mut typed = Lom::new("fr", "marée");
    let title = typed.general.as_mut().unwrap().title.as_mut().unwrap();
    title.string.insert(0, LocalizedString::new("en", "tide"));
    assert_eq!(typed.title("de"), Some("marée"));
    assert_eq!(typed.title("en-US"), Some("tide"));
}

#[test]
fn values_are_parsed_where_they_stand() {
    let typed = Lom::from_xml(FULL).unwrap();
    let contribution = &typed.life_cycle.as_ref().unwrap().contribute[1];

    let role = contribution.role.as_ref().unwrap();
    assert_eq!(role.token(), Some(&vocab::Role::Publisher));

    let card = contribution.vcards().next().unwrap();
    assert_eq!(card.name().unwrap(), "Example Press");

    let date = contribution.date.as_ref().unwrap();
    assert_eq!(date.parse().unwrap().unwrap().zone(), Some(8 * 60));

    let time = typed.educational[0].typical_learning_time.as_ref().unwrap();
    let period = time.parse().unwrap().unwrap();
    assert_eq!(period.to_std().unwrap().as_secs(), 90 * 60);
}
