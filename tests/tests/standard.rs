//! The verdict of the whole standard, on text and on typed values.

use lom::{Checker, Lom, Severity, Verdict, code, vocab};
use lom_tests::content::{self, Detail};
use lom_tests::{FULL, codes, record};

/// The verdict, the clause, a description and the content of each case.
fn cases() -> Vec<[&'static str; 4]> {
    include_str!("../cases/conformance.tsv")
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>().try_into().unwrap())
        .collect()
}

#[test]
fn every_case_gets_its_verdict_and_names_its_clause() {
    assert_eq!(cases().len(), 59);
    for [verdict, clause, what, content] in cases() {
        let judgement = lom::validate(record(content));
        assert_eq!(judgement.verdict().as_str(), verdict, "{what}: {judgement}");
        let cites = |own: &str| own.starts_with(clause);
        assert!(
            verdict == "strictly-conforming"
                || judgement
                    .diagnostics()
                    .iter()
                    .any(|reason| reason.clause.is_some_and(cites)),
            "{what}: {judgement}"
        );
        assert!(
            judgement
                .diagnostics()
                .iter()
                .all(|reason| reason.line == 1 && reason.message.contains('§')),
            "{what}"
        );
    }
}

#[test]
fn every_conforming_case_is_held_by_the_types_and_judged_the_same_there() {
    for [verdict, _, what, content] in cases()
        .into_iter()
        .filter(|[verdict, ..]| *verdict != "nonconforming")
    {
        let typed =
            Lom::from_xml(record(content)).unwrap_or_else(|report| panic!("{what}: {report}"));
        assert_eq!(typed.validate().verdict().as_str(), verdict, "{what}");
        assert_eq!(
            content::difference(
                record(content).as_bytes(),
                typed.to_xml().unwrap().as_bytes(),
                Detail::Unordered
            ),
            None
        );
    }
}

#[test]
fn a_record_with_every_element_is_clean_and_each_is_cited_by_its_number() {
    assert_eq!(lom::validate(FULL).to_string(), "strictly-conforming");
    let mut numbers = std::collections::BTreeSet::new();
    for (at, _) in FULL.match_indices('>').filter(|(at, _)| {
        !FULL[..*at]
            .rsplit('<')
            .next()
            .unwrap()
            .starts_with(['/', '?'])
    }) {
        let judgement = lom::validate(format!("{} odd=''{}", &FULL[..at], &FULL[at..]));
        let [fault] = judgement.diagnostics() else {
            panic!("{judgement}")
        };
        let part = lom::model::at(fault.path.trim_end_matches("/@odd")).unwrap();
        assert!(
            part.number.is_empty() || fault.element == Some(part.number),
            "{fault}"
        );
        numbers.insert(part.number);
    }
    assert_eq!(
        numbers.len(),
        78,
        "the 77 of the data model, and none for the root"
    );
}

#[test]
fn warnings_leave_the_verdict_alone_unless_denied_or_allowed() {
    let entity = |lines: &str| {
        format!("<annotation><entity>BEGIN:VCARD\n{lines}\nEND:VCARD</entity></annotation>")
    };
    for (content, code) in [
        (entity("VERSION:3.0\nFN:A"), code::VCARD_INCOMPLETE),
        (entity("VERSION:4.0\nN:A\nFN:A"), code::VCARD_VERSION),
        ("<technical><size/></technical>".into(), code::EMPTY_VALUE),
        (
            "<general><title><string language=''>t</string></title></general>".into(),
            code::EMPTY_VALUE,
        ),
        (
            "<rights><cost><value>no</value></cost></rights>".into(),
            code::VOCABULARY_SOURCE,
        ),
        (
            format!(
                "<lifeCycle><version><string>{}</string></version></lifeCycle>",
                "版".repeat(51)
            ),
            code::SPM,
        ),
    ] {
        let (xml, strict) = (record(&content), Checker::new().deny_warnings(true));
        let judgement = lom::validate(&xml);
        assert_eq!(
            (judgement.verdict(), codes(judgement.diagnostics())),
            (Verdict::StrictlyConforming, vec![code.as_str()])
        );
        assert_eq!(strict.validate(&xml).verdict(), Verdict::Nonconforming);
        assert_eq!(
            strict.allow(code).validate(&xml).to_string(),
            "strictly-conforming"
        );
    }
}

#[test]
fn an_error_cannot_be_allowed_and_an_allowed_note_still_counts() {
    let checker = Checker::new()
        .allow(code::DATE)
        .allow(code::EXTENSION_ELEMENT);
    assert!(
        !checker
            .validate(FULL.replace("2024-05", "2024-13"))
            .is_valid()
    );
    assert_eq!(
        checker.validate(record("<ex:a/>")).to_string(),
        "conforming"
    );
}

#[test]
fn xsi_attributes_and_the_marker_are_no_extensions() {
    let general = |attributes: &str| {
        record(&format!(
            "<general xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' {attributes}/>"
        ))
    };
    let xml = general("xsi:schemaLocation='a b' uniqueElementName='general'");
    assert_eq!(lom::validate(&xml).to_string(), "strictly-conforming");
    assert!(
        !Lom::from_xml(&xml)
            .unwrap()
            .to_xml()
            .unwrap()
            .contains("uniqueElementName")
    );
    assert_eq!(
        lom::validate(general("uniqueElementName='title'")).verdict(),
        Verdict::Nonconforming
    );
}

#[test]
fn one_run_gives_every_fault_in_order_even_inside_a_miscased_element() {
    let xml = FULL
        .replace("lifeCycle>", "lifecycle>")
        .replace(">final<", ">Final<")
        .replace("PT20M", "20")
        .replace("4200", "4 kB");
    let judgement = lom::validate(xml);
    assert_eq!(
        codes(judgement.diagnostics()),
        ["unexpected-element", "vocabulary-value", "size", "duration"]
    );
    let fault = &judgement.diagnostics()[1];
    assert_eq!(
        (fault.line, fault.column, fault.element, fault.clause),
        (15, 44, Some("2.2"), Some("5.4.2.1"))
    );
}

#[test]
fn a_typed_value_is_judged_by_path() {
    let mut typed = Lom::from_xml(FULL).unwrap();
    typed.life_cycle.as_mut().unwrap().status = Some(lom::Status::new("LOMv1.0", "done"));
    typed.annotation[0].date = Some(lom::DateTime::new("2023-02-29"));
    let judgement = typed.validate();
    let found: Vec<_> = judgement
        .errors()
        .map(|fault| (&*fault.path, fault.line))
        .collect();
    assert_eq!(
        found,
        [
            ("/lom/lifeCycle/status/value", 0),
            ("/lom/annotation/date/dateTime", 0)
        ]
    );
}

#[test]
fn mixed_text_and_empty_placeholders_survive_an_edit() {
    let xml = record(
        "<general>see <title><string>t</string></title> below<language/></general><annotation><date><dateTime/></date></annotation>",
    );
    let mut typed = Lom::from_xml(&xml).unwrap().with_keyword("k");
    assert_eq!(
        typed
            .general
            .as_ref()
            .unwrap()
            .extensions
            .text()
            .to_string(),
        "see  below"
    );
    typed = Lom::from_xml(typed.to_xml().unwrap()).unwrap();
    assert_eq!(
        typed.general.unwrap().extensions.text().to_string(),
        "see  below"
    );
    assert_eq!(typed.annotation[0].date.as_ref().unwrap().parse(), Ok(None));
    assert!(
        !lom::custom::validate(&xml).is_valid(),
        "the schema alone refuses both"
    );
}

#[test]
fn a_lenient_read_keeps_what_it_cannot_type() {
    let xml = FULL
        .replace("2024-05", "May 2024")
        .replace(
            "<size>4200</size>",
            "<size>4200</size><size>1</size><weight a='1'>3 kg</weight>",
        )
        .replace("zh-TW", "zh_TW")
        .replace("rights>", "Rights>");
    let read = Lom::from_xml_lenient(&xml).unwrap();
    let untyped: Vec<_> = read
        .untyped
        .iter()
        .map(|untyped| {
            (
                untyped.path.rsplit('/').next().unwrap(),
                untyped.content.text(),
            )
        })
        .collect();
    assert_eq!(
        untyped,
        [
            ("@language", "zh_TW"),
            ("dateTime", "May 2024"),
            ("size", "1"),
            ("weight", "3 kg")
        ]
        .map(|(name, text)| (name, text.into()))
    );
    assert_eq!(read.judgement, lom::validate(&xml));
    assert_eq!(read.record.rights, Lom::from_xml(FULL).unwrap().rights);
    assert!(
        read.record
            .validate()
            .diagnostics()
            .iter()
            .all(|fault| fault.severity != Severity::Error)
    );
    assert_eq!(
        codes(
            Lom::from_xml_lenient(&xml[..400])
                .unwrap_err()
                .diagnostics()
        )
        .last(),
        Some(&"not-well-formed")
    );
}

#[test]
fn strings_fall_back_by_language_and_then_to_the_records_own() {
    let title = lom::LangString::from("plain")
        .with("zh-CN", "简")
        .with("zh", "中")
        .with("fre", "marée")
        .with("x-one", "1");
    assert_eq!(
        ["zh-TW", "ZH-cn", "fr-CA", "x-two", "de"].map(|tag| title.get(tag)),
        [Some("中"), Some("简"), Some("marée"), None, None]
    );
    assert_eq!(
        [title.lookup("de", Some("de")), title.lookup("de", None)],
        [Some("plain"); 2]
    );
    let mut typed = Lom::new("fr", "marée");
    typed
        .general
        .as_mut()
        .unwrap()
        .title
        .as_mut()
        .unwrap()
        .string
        .insert(0, lom::LocalizedString::new("en", "tide"));
    assert_eq!(
        [typed.title("de"), typed.title("en-US")],
        [Some("marée"), Some("tide")]
    );
}

#[test]
fn values_are_parsed_where_they_stand() {
    let typed = Lom::from_xml(FULL).unwrap();
    let contribution = &typed.life_cycle.as_ref().unwrap().contribute[1];
    assert_eq!(
        contribution.role.as_ref().unwrap().token(),
        Some(&vocab::Role::Publisher)
    );
    assert_eq!(
        contribution.vcards().next().unwrap().name().unwrap(),
        "Example Press"
    );
    assert_eq!(
        contribution
            .date
            .as_ref()
            .unwrap()
            .parse()
            .unwrap()
            .unwrap()
            .zone(),
        Some(480)
    );
    assert_eq!(
        typed.educational[0]
            .typical_learning_time
            .as_ref()
            .unwrap()
            .parse()
            .unwrap()
            .unwrap()
            .to_std()
            .unwrap()
            .as_secs(),
        5400
    );
}
