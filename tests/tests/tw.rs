//! TW LOM: the rules of the upload format, and the way to IEEE's binding and back.

use lom::{Checker, Conversion, Converter, Judgement, Lom, Profile, Target, Verdict, tw, vocab};
use lom_tests::{FULL, UPLOAD, codes, random};
use proptest::sample::select;

fn judge(xml: &str) -> Judgement {
    Checker::new().profile(Profile::Tw).validate(xml)
}

fn convert(target: Target, xml: &str) -> Conversion {
    Converter::new(target)
        .from_tw(target == Target::Ieee)
        .records(xml)
        .remove(0)
        .outcome
}

#[test]
fn each_rule_is_reported_in_both_languages() {
    let long = "海".repeat(501);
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
        ("介紹岩岸常見生物與觀察方法。", &long, "tw-summary"),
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
        let judgement = judge(&UPLOAD.replace(right, wrong));
        assert_eq!(codes(judgement.diagnostics()), [code], "{wrong}");
        assert_eq!(
            judgement.verdict(),
            if code == "tw-keyword" {
                Verdict::Valid
            } else {
                Verdict::Invalid
            }
        );
        let fault = &judgement.diagnostics()[0];
        assert!(
            fault.line > 1 && !fault.message.rsplit_once(" / ").unwrap().1.is_ascii(),
            "{fault}"
        );
    }
}

#[test]
fn what_the_format_allows_passes() {
    let longest = "海".repeat(500);
    for (old, new) in [
        ("", ""),
        ("03B-06B", "*"),
        ("03B-06B", "00A,07B-12D"),
        ("介紹岩岸常見生物與觀察方法。", &longest),
        (">海洋生物<", ">sea life<"),
        ("books/1", "書/1"),
        (">中文<", "><"),
    ] {
        assert_eq!(judge(&UPLOAD.replace(old, new)).to_string(), "valid");
    }
    assert_eq!(
        tw::grades("09B-11D,00A").unwrap(),
        ["09B", "10D", "11D", "00A"]
    );
}

#[test]
fn the_standard_suggests_the_profile() {
    let judgement = lom::validate(UPLOAD);
    assert!(
        judgement.verdict() == Verdict::Nonconforming
            && judgement.to_string().contains("--profile tw")
    );
    assert!(!lom::validate(FULL).to_string().contains("--profile tw"));
}

#[test]
fn an_upload_becomes_a_conforming_record() {
    let xml = convert(Target::Ieee, UPLOAD).output.unwrap();
    assert_eq!(
        codes(lom::validate(&xml).diagnostics()),
        ["extension-vocabulary"]
    );
    let record = Lom::from_xml(&xml).unwrap();
    let (author, educational) = (
        &record.life_cycle.as_ref().unwrap().contribute[0],
        &record.educational[0],
    );
    let card = author.vcards().next().unwrap();
    assert_eq!(
        [card.name(), card.organisation(), card.email()].map(Option::unwrap),
        ["範例編輯室", "範例出版社", "editor@example.org"]
    );
    assert_eq!(
        (&author.role, &educational.interactivity_type),
        (
            &Some(vocab::Role::Author.into()),
            &Some(vocab::InteractivityType::Mixed.into())
        )
    );
    assert_eq!(
        educational.learning_resource_type,
        [lom::LearningResourceType::new(tw::SOURCE, "教材")]
    );
    assert!(xml.contains("<language>zh</language>") && xml.contains("創用 CC 姓名標示 4.0 國際"));
    assert_eq!(
        Converter::new(Target::Ieee).records(UPLOAD)[0]
            .outcome
            .output,
        Some(xml),
        "it is recognised without being named"
    );
}

#[test]
fn an_ieee_record_is_told_what_an_upload_still_needs() {
    let converted = convert(Target::Tw, FULL);
    let errors: Vec<_> = converted
        .report
        .errors()
        .map(|error| error.code.as_str())
        .collect();
    assert_eq!(
        errors,
        ["tw-required", "tw-subject", "tw-subject"],
        "{}",
        converted.report
    );
    assert!(
        converted.report.to_string().contains("適用年級")
            && converted
                .report
                .to_string()
                .contains("the role `publisher`")
    );
    assert!(
        converted.output.unwrap().contains(">21<"),
        "the licence is known by its address"
    );
}

/// Each text of a document with its path, but for the empty ones.
fn values(xml: &str) -> Vec<String> {
    fn walk(element: &lom::Element, path: &str, all: &mut Vec<String>) {
        let path = format!("{path}/{}", element.name.local);
        all.extend(
            Some(element.text())
                .filter(|text| element.elements().next().is_none() && !text.is_empty())
                .map(|text| format!("{path}={text}")),
        );
        element.elements().for_each(|child| walk(child, &path, all));
    }
    let mut all = Vec::new();
    walk(&lom::Element::from_xml(xml).unwrap(), "", &mut all);
    all
}

#[test]
fn there_and_back_loses_no_value() {
    let choices = (
        select(tw::ROLES.to_vec()),
        select(vec!["zh_TW", "en", "中文", "其他"]),
        1..=27,
        select(tw::SUBJECTS.to_vec()),
        select(tw::GRADES.to_vec()),
    );
    random::check(
        64,
        (choices, random::text()),
        |((role, language, licence, subject, grade), text)| {
            let text = text
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;");
            let edits = [
                ("作者", role),
                ("中文", language),
                (">21<", &format!(">{licence}<")),
                (">海<", &format!(">{}<", subject.0)),
                ("03B-06B", grade.0),
                ("範例出版社", &text),
                ("範例平台", &text),
                ("潮間帶觀察手冊", &text),
            ];
            let upload = edits
                .iter()
                .fold(UPLOAD.to_owned(), |xml, (old, new)| xml.replace(old, new));
            let there = convert(Target::Ieee, &upload).output.unwrap();
            assert!(lom::validate(&there).is_valid());
            let back = convert(Target::Tw, &there);
            assert_eq!(back.report, Default::default());
            assert_eq!(values(&back.output.unwrap()), values(&upload));
        },
    );
}
