//! Extensions and vocabularies that are derived from Rust types.

mod agreement;
mod choices;
mod coverage;
mod fields;
mod files;
mod licence;
mod lomfr;
mod namespaces;
mod order;
mod suite;
mod tolerance;
mod vocabularies;
mod vocabulary_checks;

/// The types of a small profile, under each mapping.
mod profile {
    include!(concat!(env!("OUT_DIR"), "/extended.rs"));
}

use lom::{Checker, Extension, General, LangString, Lom, Status, Technical, Vocabulary, Xsd};
use lom_codegen::Config;
use lom_tests::{codes, folder, oracle, random, record};
use proptest::prelude::{Strategy, any, prop, prop_compose};
use tempfile::TempDir;

#[derive(Debug, Clone, PartialEq, Extension)]
#[lom(namespace = "urn:example:ext", prefix = "ex", parent = ["general", "rights"])]
struct Review {
    #[lom(attribute)]
    passed: bool,
    #[lom(attribute, rename = "by")]
    reviewer: Option<String>,
    #[lom(min = 0, max = 100)]
    score: Option<u8>,
    level: Level,
    #[lom(max_occurs = 3)]
    remark: Vec<Remark>,
    shelf: Option<Shelf>,
    summary: Option<LangString>,
    serial: Option<u128>,
    earlier: Option<Box<Review>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Extension)]
enum Level {
    Light,
    #[lom(rename = "in depth")]
    InDepth,
}

#[derive(Debug, Clone, PartialEq, Extension)]
#[lom(namespace = "urn:example:ext")]
struct Remark {
    #[lom(attribute)]
    weight: f64,
    #[lom(text, length = 1..=80)]
    text: String,
}

#[derive(Debug, Clone, PartialEq, Extension)]
#[lom(namespace = "urn:example:ext", attribute, pattern = r"[A-Z]\d+")]
struct Shelf(String);

/// Its prefix clashes with that of `Review`.
#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example:other", prefix = "ex", attribute)]
struct Seen(u32);

#[derive(Debug, PartialEq, Vocabulary)]
#[lom(source = "Ours", element = lom::Status)]
enum Stage {
    InReview,
}

/// Returns a valid review with few fields set.
fn review() -> Review {
    Review {
        passed: true,
        reviewer: None,
        score: Some(7),
        level: Level::InDepth,
        remark: Vec::new(),
        shelf: None,
        summary: None,
        serial: None,
        earlier: None,
    }
}

prop_compose! {
    fn remarks()(
        weight in any::<f64>().prop_filter("NaN differs from itself", |n| !n.is_nan()),
        text in random::text(),
    ) -> Remark {
        Remark { weight, text }
    }
}

prop_compose! {
    fn first_reviews()(
        passed in any::<bool>(),
        reviewer in prop::option::of(random::text()),
        score in prop::option::of(0..=100u8),
        remark in prop::collection::vec(remarks(), 0..3),
        summary in prop::option::of(random::text()),
    ) -> Review {
        Review {
            passed,
            reviewer,
            score,
            remark,
            summary: summary.map(|text| LangString::new("en", format!(" {text}\n"))),
            ..review()
        }
    }
}

prop_compose! {
    fn reviews()(earlier in prop::option::of(first_reviews()), later in first_reviews()) -> Review {
        Review {
            earlier: earlier.map(Box::new),
            ..later
        }
    }
}

/// Writes a record, and returns the `general` of what is read back.
fn round_trip(record: &Lom) -> General {
    let xml = record.to_xml().unwrap();
    Lom::from_xml(xml).unwrap().general.unwrap()
}

#[test]
fn values_round_trip_through_a_record() {
    random::check(128, prop::collection::vec(reviews(), 0..3), |reviews| {
        let mut record = Lom::default();
        let general = record.general.get_or_insert_default();
        for review in &reviews {
            general.extensions.push(review).unwrap();
        }
        let extensions = round_trip(&record).extensions;
        assert_eq!(extensions.get_all::<Review>().unwrap(), reviews);
    });
}

#[test]
fn matching_is_by_namespace_and_unknown_extensions_stay_in_order() {
    let xml = record(
        "<general>\
           <ex:first/>\
           <r:review xmlns:r='urn:example:ext' passed='1'><r:level>light</r:level></r:review>\
           <review xmlns='urn:else'/>\
         </general>",
    );
    let mut typed = Lom::from_xml(xml).unwrap();
    let extensions = &mut typed.general.as_mut().unwrap().extensions;
    let found: Review = extensions.get().unwrap().unwrap();
    assert_eq!(found.level, Level::Light);

    extensions.set(&review()).unwrap();
    extensions.set(&Seen(2)).unwrap();
    extensions.set(&Shelf("A1".into())).unwrap();
    let mut extensions = round_trip(&typed).extensions;
    assert_eq!(extensions.get().unwrap(), Some(Seen(2)));
    assert_eq!(extensions.get().unwrap(), Some(Shelf("A1".into())));
    assert_eq!(extensions.elements()[1].name.namespace, "urn:example:ext");

    assert_eq!(extensions.remove::<Review>(), 1);
    assert_eq!(extensions.elements().len(), 2);
}

#[test]
fn an_invalid_or_misplaced_value_is_refused_and_changes_nothing() {
    let too_good = Review {
        score: Some(101),
        ..review()
    };
    let mut general = General::default();
    let report = general.extensions.push(&too_good).unwrap_err();
    assert_eq!(codes(report.diagnostics()), ["range"]);
    assert!(general.extensions.is_empty());

    let mut technical = Technical::default();
    let report = technical.extensions.push(&review()).unwrap_err();
    assert_eq!(codes(report.diagnostics()), ["misplaced-extension"]);
    assert!(technical.extensions.is_empty());
}

const VALID_CONTENT: &str =
    "<level>in depth</level><remark weight='1e3'>r</remark><shelf>B12</shelf>";

/// The content of a review, and the codes of its errors.
const INSTANCES: &[(&str, &[&str])] = &[
    (VALID_CONTENT, &[]),
    (
        "<level>light</level><summary><l:string language='en'>s</l:string></summary>",
        &[],
    ),
    (
        "<level>light</level><summary><l:string language='e n'>s</l:string></summary>",
        &["invalid-value"],
    ),
    ("<score>101</score><level>light</level>", &["range"]),
    ("<level>deep</level>", &["enumeration"]),
    ("", &["missing-element"]),
    ("<level>light</level><remark weight='1'/>", &["length"]),
    (
        "<level>light</level><remark>r</remark>",
        &["missing-attribute"],
    ),
    ("<level>light</level><shelf>b12</shelf>", &["pattern"]),
    ("<level>light</level><colour/>", &["unexpected-element"]),
];

/// Returns a review with this content.
fn instance(content: &str) -> String {
    let namespaces = "xmlns='urn:example:ext' xmlns:l='http://ltsc.ieee.org/xsd/LOM'";
    format!("<review {namespaces} passed='true'>{content}</review>")
}

#[test]
fn validators_check_the_types_that_they_are_given() {
    for &(content, expected) in INSTANCES {
        let xml = record(&format!("<rights>\n{}</rights>", instance(content)));
        assert!(lom::validate(&xml).is_valid());

        let by_schema = lom::validator().with::<Review>().validate(&xml);
        let by_standard = Checker::new().with::<Review>().validate(&xml).into_report();
        for report in [by_schema, by_standard] {
            let found: Vec<_> = report.errors().map(|error| error.code.as_str()).collect();
            assert_eq!(found, expected, "{content}");
            assert!(report.errors().all(|error| error.line == 2), "{report}");
        }
    }
}

#[test]
fn a_validator_checks_extension_attributes_and_parents() {
    let review = instance(VALID_CONTENT);
    let xml = record(&format!(
        "<technical><format ex:shelf='1'>a/b</format>{review}</technical>"
    ));
    let validator = lom::validator().with::<Review>().with::<Shelf>();
    let found = codes(validator.validate(xml).diagnostics());
    assert_eq!(found, ["pattern", "misplaced-extension"]);
}

/// Creates a folder with `review.xsd`, and the LOM schemas that it imports.
fn schemas() -> TempDir {
    let xsd = Xsd::new().with::<Review>().with::<Shelf>();
    let text = xsd.to_xml().unwrap();
    folder(&[lom_schemas::FILES, &[("review.xsd", &text)]].concat())
}

#[test]
fn the_schema_of_a_type_agrees_with_it() {
    let folder = schemas();
    let config = Config::new().schema(folder.path().join("review.xsd"));
    let compiled = config.load().unwrap();
    for &(content, expected) in INSTANCES {
        let report = compiled.validate(instance(content));
        assert_eq!(codes(report.diagnostics()), expected, "{content}");
    }
}

#[test]
fn one_schema_cannot_hold_two_namespaces() {
    assert!(Xsd::new().with::<Review>().with::<Seen>().to_xml().is_err());
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_with_the_schema_of_a_type() {
    let mut documents = Vec::new();
    let mut expected = Vec::new();
    for (content, codes) in INSTANCES {
        documents.push(instance(content));
        expected.push(codes.is_empty());
    }
    let folder = schemas();
    let verdicts = oracle::xmllint(&folder.path().join("review.xsd"), None, &documents);
    assert_eq!(verdicts, expected);
}

#[test]
fn a_newtype_of_a_lom_type_is_an_element_with_that_content() {
    #[derive(Debug, PartialEq, Extension)]
    #[lom(namespace = "urn:example:ext", parent = "general")]
    struct Caption(LangString);

    let caption = Caption(LangString::new("en", "Low tide"));
    let mut general = General::default();
    general.extensions.push(&caption).unwrap();
    assert_eq!(general.extensions.get().unwrap(), Some(caption));

    let xsd = Caption::xsd();
    assert!(xsd.contains(":LanguageString"), "{xsd}");

    let is_valid_in = |parent: &str| {
        let xml = record(&format!("<{parent}><ex:caption/></{parent}>"));
        lom::validator().with::<Caption>().validate(xml).is_valid()
    };
    assert!(is_valid_in("general"));
    assert!(!is_valid_in("ex:general"));
}

#[test]
fn a_vocabulary_converts_to_its_element_and_back() {
    let status: Status = Stage::InReview.into();
    assert_eq!(status, Status::new("Ours", "inReview"));
    assert_eq!(Stage::try_from(&status).unwrap(), Stage::InReview);
    assert!(Stage::try_from(Status::new("Theirs", "inReview")).is_err());
}

#[test]
fn each_mistake_gives_one_message_at_its_own_token() {
    trybuild::TestCases::new().compile_fail("cases/mistakes/*.rs");
}

#[test]
fn pushed_extensions_are_indented_and_declare_their_namespace_once() {
    let summarized = Review {
        summary: Some(LangString::from("Sound")),
        ..review()
    };
    let mut record = Lom::default();
    let general = record.general.get_or_insert_default();
    general.extensions.push(&summarized).unwrap();
    general.extensions.push(&review()).unwrap();

    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<lom xmlns="http://ltsc.ieee.org/xsd/LOM" xmlns:ex="urn:example:ext">
  <general>
    <ex:review passed="true">
      <ex:score>7</ex:score>
      <ex:level>in depth</ex:level>
      <ex:summary>
        <string>Sound</string>
      </ex:summary>
    </ex:review>
    <ex:review passed="true">
      <ex:score>7</ex:score>
      <ex:level>in depth</ex:level>
    </ex:review>
  </general>
</lom>
"#;
    assert_eq!(record.to_xml().unwrap(), expected);

    let read = Lom::from_xml(expected).unwrap();
    assert_eq!(read, record);
    assert_eq!(read.to_xml().unwrap(), expected);
}

#[test]
fn mixed_text_around_a_pushed_extension_gets_no_white_space() {
    let mut record = Lom::default();
    let general = record.general.get_or_insert_default();
    general.extensions.text_mut().insert(0, "See ");
    general.extensions.push(&review()).unwrap();

    let xml = record.to_xml().unwrap();
    assert!(xml.contains("<general>See <ex:review"), "{xml}");
    assert!(xml.contains("</ex:review></general>"), "{xml}");
}
