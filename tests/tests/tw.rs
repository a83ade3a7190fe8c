//! TW LOM: the rules of the upload format, and the way to IEEE's binding and back.

use lom::{
    Checker, Conversion, Converter, Element, Judgement, LearningResourceType, Lom, Profile, Report,
    Target, Verdict, tw, vocab,
};
use lom_tests::{FULL, UPLOAD, codes, random, replace};
use proptest::prelude::prop_compose;
use proptest::sample::select;

/// The summary in [`UPLOAD`].
const SUMMARY: &str = "介紹岩岸常見生物與觀察方法。";

/// The most characters that a summary may have.
const LONGEST_SUMMARY: usize = 500;

fn judge(xml: &str) -> Judgement {
    Checker::new().profile(Profile::Tw).validate(xml)
}

fn to_ieee(upload: &str) -> Conversion {
    let converter = Converter::new(Target::Ieee).from_tw(true);
    converter.records(upload).remove(0).outcome
}

fn to_tw(xml: &str) -> Conversion {
    Converter::new(Target::Tw).records(xml).remove(0).outcome
}

#[test]
fn each_rule_is_reported_in_both_languages() {
    let too_long = "海".repeat(LONGEST_SUMMARY + 1);
    for (right, wrong, code) in [
        ("潮間帶觀察手冊", "", "tw-required"),
        ("<catalog>範例書庫</catalog>", "", "tw-required"),
        ("<name>範例平台</name>", "", "tw-required"),
        (">21<", "><", "tw-required"),
        (">discipline<", ">idea<", "tw-required"),
        ("03B-06B", "", "tw-required"),
        (">作者<", ">author<", "tw-role"),
        (">中文<", ">zh-TW<", "tw-language"),
        (">21<", ">28<", "tw-licence"),
        (">21<", ">021<", "tw-licence"),
        (">海<", ">海,國<", "tw-subject"),
        ("03B-06B", "06B-03B", "tw-grade"),
        ("03B-06B", "13C", "tw-grade"),
        ("03B-06B", "01B,*", "tw-grade"),
        (SUMMARY, &too_long, "tw-summary"),
        ("B-0001", "Ｂ-0001", "tw-identifier"),
        ("<format>image/jpeg</format>", "", "tw-format"),
        ("image/jpeg", "jpg", "tw-format"),
        (
            "<technical>",
            "<technical><format>a/b</format><location/><format/><location>c</location>",
            "tw-format",
        ),
        ("03B-06B", "10D-12C", "tw-grade"),
        (
            "</catalog><entry>B",
            "</catalog><entry>A</entry></identifier><identifier><entry>B",
            "tw-required",
        ),
        ("cover01", "封面", "tw-file-name"),
        (">海洋生物<", ">海洋、生物<", "tw-keyword"),
        (">海洋生物<", ">海洋 生物<", "tw-keyword"),
        ("<coverage>", "<title/><coverage>", "repeated-element"),
    ] {
        let judgement = judge(&replace(UPLOAD, &[(right, wrong)]));
        assert_eq!(codes(judgement.diagnostics()), [code], "{wrong}");
        let expected = match code {
            "tw-keyword" => Verdict::Valid,
            _ => Verdict::Invalid,
        };
        assert_eq!(judgement.verdict(), expected, "{wrong}");

        let diagnostic = &judgement.diagnostics()[0];
        let (_english, chinese) = diagnostic.message.rsplit_once(" / ").unwrap();
        assert!(!chinese.is_ascii(), "{diagnostic}");
        assert!(diagnostic.line > 1, "{diagnostic}");
    }
}

#[test]
fn what_the_format_allows_passes() {
    assert_eq!(judge(UPLOAD).to_string(), "valid");

    let longest = "海".repeat(LONGEST_SUMMARY);
    for edit in [
        ("03B-06B", "*"),
        ("03B-06B", "00A,07B-12D"),
        (SUMMARY, &longest),
        (">海洋生物<", ">sea life<"),
        ("books/1", "書/1"),
        (">中文<", "><"),
    ] {
        let judgement = judge(&replace(UPLOAD, &[edit]));
        assert_eq!(judgement.to_string(), "valid", "{edit:?}");
    }
}

#[test]
fn a_range_of_grades_is_expanded() {
    let grades = tw::grades("09B-11D,00A").unwrap();
    assert_eq!(grades, ["09B", "10D", "11D", "00A"]);
}

#[test]
fn the_standard_suggests_the_profile() {
    let judgement = lom::validate(UPLOAD);
    assert_eq!(judgement.verdict(), Verdict::Nonconforming);
    assert!(judgement.to_string().contains("--profile tw"));
    assert!(!lom::validate(FULL).to_string().contains("--profile tw"));
}

#[test]
fn an_upload_becomes_a_conforming_record() {
    let xml = to_ieee(UPLOAD).output.unwrap();
    let judgement = lom::validate(&xml);
    assert_eq!(codes(judgement.diagnostics()), ["extension-vocabulary"]);
    assert!(xml.contains("<language>zh</language>"), "{xml}");
    assert!(xml.contains("創用 CC 姓名標示 4.0 國際"), "{xml}");

    let record = Lom::from_xml(&xml).unwrap();
    let author = &record.life_cycle.as_ref().unwrap().contribute[0];
    assert_eq!(author.role, Some(vocab::Role::Author.into()));
    let card = author.vcards().next().unwrap();
    assert_eq!(card.name().unwrap(), "範例編輯室");
    assert_eq!(card.organisation().unwrap(), "範例出版社");
    assert_eq!(card.email().unwrap(), "editor@example.org");

    let educational = &record.educational[0];
    assert_eq!(
        educational.interactivity_type,
        Some(vocab::InteractivityType::Mixed.into())
    );
    assert_eq!(
        educational.learning_resource_type,
        [LearningResourceType::new(tw::SOURCE, "教材")]
    );
}

#[test]
fn an_upload_is_recognised_without_being_named() {
    let detected = Converter::new(Target::Ieee).records(UPLOAD).remove(0);
    let named = to_ieee(UPLOAD);
    assert_eq!(detected.outcome.output.unwrap(), named.output.unwrap());
}

#[test]
fn an_ieee_record_is_told_what_an_upload_still_needs() {
    let converted = to_tw(FULL);
    let report = &converted.report;
    let errors: Vec<&str> = report.errors().map(|error| error.code.as_str()).collect();
    assert_eq!(errors, ["tw-required", "tw-subject", "tw-subject"]);
    for words in ["適用年級", "the role `publisher`"] {
        assert!(report.to_string().contains(words), "{report}");
    }

    let has_licence = converted.output.unwrap().contains(">21<");
    assert!(has_licence, "the licence is known by its address");
}

/// Returns each text of a document as `PATH=TEXT`, but for the empty ones.
fn values(xml: &str) -> Vec<String> {
    fn gather(element: &Element, parent_path: &str, values: &mut Vec<String>) {
        let path = format!("{parent_path}/{}", element.name.local);
        let text = element.text();
        if element.elements().next().is_none() && !text.is_empty() {
            values.push(format!("{path}={text}"));
        }
        for child in element.elements() {
            gather(child, &path, values);
        }
    }

    let mut values = Vec::new();
    gather(&Element::from_xml(xml).unwrap(), "", &mut values);
    values
}

prop_compose! {
    /// Generates [`UPLOAD`] with other codes, and with awkward text.
    fn uploads()(
        role in select(tw::ROLES.to_vec()),
        language in select(vec!["zh_TW", "en", "中文", "其他"]),
        licence in 1..=27,
        (subject, _) in select(tw::SUBJECTS.to_vec()),
        (grade, _) in select(tw::GRADES.to_vec()),
        text in random::text(),
    ) -> String {
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let edits = [
            ("作者", role),
            ("中文", language),
            (">21<", &format!(">{licence}<")),
            (">海<", &format!(">{subject}<")),
            ("03B-06B", grade),
            ("範例出版社", &text),
            ("範例平台", &text),
            ("潮間帶觀察手冊", &text),
        ];
        replace(UPLOAD, &edits)
    }
}

#[test]
fn there_and_back_loses_no_value() {
    random::check(64, uploads(), |upload| {
        let there = to_ieee(&upload).output.unwrap();
        assert!(lom::validate(&there).is_valid());

        let back = to_tw(&there);
        assert_eq!(back.report, Report::default());
        assert_eq!(values(&back.output.unwrap()), values(&upload));
    });
}

#[test]
fn a_value_that_another_schema_gives_children_is_not_removed_as_empty() {
    let xml = lom_tests::record("<annotation><entity>Ann Lee</entity></annotation>");
    let fixed = lom::Checker::new().with::<lom::tw::Lom>().fix(&xml);
    assert_eq!(String::from_utf8(fixed.xml).unwrap(), xml);
}
