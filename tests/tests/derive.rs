//! Derived extensions and vocabularies.

use lom::{Checker, Extension, General, LangString, Lom, Vocabulary, Xsd};
use lom_tests::{codes, folder, oracle, random, record};
use proptest::prelude::*;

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

fn reviews() -> impl Strategy<Value = Review> {
    let remark = (
        any::<f64>().prop_filter("NaN differs from itself", |n| !n.is_nan()),
        random::text(),
    )
        .prop_map(|(weight, text)| Remark { weight, text });
    let fields = (
        any::<bool>(),
        prop::option::of(random::text()),
        prop::option::of(0..=100u8),
        prop::collection::vec(remark, 0..3),
        prop::option::of(random::text()),
    );
    let one = fields.prop_map(|(passed, reviewer, score, remark, summary)| Review {
        passed,
        reviewer,
        score,
        remark,
        summary: summary.map(|text| LangString::new("en", format!(" {text}\n"))),
        ..review()
    });
    prop::collection::vec(one, 1..3).prop_map(|all| {
        all.into_iter()
            .reduce(|earlier, later| Review {
                earlier: Some(Box::new(earlier)),
                ..later
            })
            .unwrap()
    })
}

#[test]
fn values_round_trip_through_a_record() {
    random::check(128, prop::collection::vec(reviews(), 0..3), |reviews| {
        let mut general = General::default();
        reviews
            .iter()
            .for_each(|review| general.extensions.push(review).unwrap());
        let xml = Lom {
            general: Some(general),
            ..Lom::default()
        }
        .to_xml()
        .unwrap();
        assert_eq!(
            Lom::from_xml(xml)
                .unwrap()
                .general
                .unwrap()
                .extensions
                .get_all::<Review>()
                .unwrap(),
            reviews
        );
    });
}

#[test]
fn matching_is_by_namespace_and_unknown_extensions_stay_in_order() {
    let xml = record(
        "<general><ex:first/><r:review xmlns:r='urn:example:ext' passed='1'><r:level>light</r:level></r:review><review xmlns='urn:else'/></general>",
    );
    let mut typed = Lom::from_xml(xml).unwrap();
    let extensions = &mut typed.general.as_mut().unwrap().extensions;
    assert_eq!(
        extensions.get::<Review>().unwrap().unwrap().level,
        Level::Light
    );
    extensions.set(&review()).unwrap();
    extensions.set(&Seen(2)).unwrap();
    extensions.set(&Shelf("A1".into())).unwrap();
    let mut extensions = Lom::from_xml(typed.to_xml().unwrap())
        .unwrap()
        .general
        .unwrap()
        .extensions;
    assert_eq!(
        (extensions.get().unwrap(), extensions.get().unwrap()),
        (Some(Seen(2)), Some(Shelf("A1".into())))
    );
    assert_eq!(extensions.elements()[1].name.namespace, "urn:example:ext");
    assert_eq!(
        (extensions.remove::<Review>(), extensions.elements().len()),
        (1, 2)
    );
}

#[test]
fn an_invalid_or_misplaced_value_is_refused_and_changes_nothing() {
    let (mut general, mut technical) = (General::default(), lom::Technical::default());
    assert_eq!(
        codes(
            general
                .extensions
                .push(&Review {
                    score: Some(101),
                    ..review()
                })
                .unwrap_err()
                .diagnostics()
        ),
        ["range"]
    );
    assert_eq!(
        codes(
            technical
                .extensions
                .push(&review())
                .unwrap_err()
                .diagnostics()
        ),
        ["misplaced-extension"]
    );
    assert!(general.extensions.is_empty() && technical.extensions.is_empty());
}

/// The content of a review, and the code of its fault.
const INSTANCES: &[(&str, Option<&str>)] = &[
    (
        "<level>in depth</level><remark weight='1e3'>r</remark><shelf>B12</shelf>",
        None,
    ),
    (
        "<level>light</level><summary><l:string language='en'>s</l:string></summary>",
        None,
    ),
    (
        "<level>light</level><summary><l:string language='e n'>s</l:string></summary>",
        Some("invalid-value"),
    ),
    ("<score>101</score><level>light</level>", Some("range")),
    ("<level>deep</level>", Some("enumeration")),
    ("", Some("missing-element")),
    ("<level>light</level><remark weight='1'/>", Some("length")),
    (
        "<level>light</level><remark>r</remark>",
        Some("missing-attribute"),
    ),
    ("<level>light</level><shelf>b12</shelf>", Some("pattern")),
    ("<level>light</level><colour/>", Some("unexpected-element")),
];

fn instance(content: &str) -> String {
    format!(
        "<review xmlns='urn:example:ext' xmlns:l='http://ltsc.ieee.org/xsd/LOM' passed='true'>{content}</review>"
    )
}

#[test]
fn validators_check_the_types_that_they_are_given() {
    for (content, code) in INSTANCES {
        let xml = record(&format!("<rights>\n{}</rights>", instance(content)));
        assert!(lom::validate(&xml).is_valid());
        for report in [
            lom::validator().with::<Review>().validate(&xml),
            Checker::new().with::<Review>().validate(&xml).into_report(),
        ] {
            assert_eq!(
                report
                    .errors()
                    .map(|error| (error.code.as_str(), error.line))
                    .collect::<Vec<_>>(),
                Vec::from_iter(code.map(|code| (code, 2))),
                "{content}"
            );
        }
    }
    let misplaced = record(&format!(
        "<technical><format ex:shelf='1'>a/b</format>{}</technical>",
        instance(INSTANCES[0].0)
    ));
    assert_eq!(
        codes(
            lom::validator()
                .with::<Review>()
                .with::<Shelf>()
                .validate(misplaced)
                .diagnostics()
        ),
        ["pattern", "misplaced-extension"]
    );
}

fn schemas() -> tempfile::TempDir {
    let xsd = Xsd::new()
        .with::<Review>()
        .with::<Shelf>()
        .to_xml()
        .unwrap();
    folder(&[lom_schemas::FILES, &[("review.xsd", &xsd)]].concat())
}

#[test]
fn the_schema_of_a_type_agrees_with_it() {
    let compiled = lom_codegen::Config::new()
        .schema(schemas().path().join("review.xsd"))
        .load()
        .unwrap();
    for (content, code) in INSTANCES {
        assert_eq!(
            codes(compiled.validate(instance(content)).diagnostics()),
            Vec::from_iter(*code)
        );
    }
    assert!(Xsd::new().with::<Review>().with::<Seen>().to_xml().is_err());
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_with_the_schema_of_a_type() {
    let (instances, verdicts): (Vec<_>, Vec<_>) = INSTANCES
        .iter()
        .map(|(content, code)| (instance(content), code.is_none()))
        .unzip();
    assert_eq!(
        oracle::xmllint(&schemas().path().join("review.xsd"), None, &instances),
        verdicts
    );
}

#[test]
fn a_newtype_of_a_lom_type_is_an_element_with_that_content() {
    #[derive(Debug, PartialEq, Extension)]
    #[lom(namespace = "urn:example:ext", parent = "general")]
    struct Caption(LangString);

    let mut general = General::default();
    general
        .extensions
        .push(&Caption(LangString::new("en", "Low tide")))
        .unwrap();
    assert_eq!(
        general.extensions.get().unwrap(),
        Some(Caption(LangString::new("en", "Low tide")))
    );
    assert!(
        Caption::xsd().contains(":LanguageString"),
        "{}",
        Caption::xsd()
    );
    let inside = |parent: &str| {
        lom::validator()
            .with::<Caption>()
            .validate(record(&format!("<{parent}><ex:caption/></{parent}>")))
            .is_valid()
    };
    assert_eq!(["general", "ex:general"].map(inside), [true, false]);
}

#[test]
fn a_vocabulary_converts_to_its_element_and_back() {
    let status: lom::Status = Stage::InReview.into();
    assert_eq!(status, lom::Status::new("Ours", "inReview"));
    assert_eq!(Stage::try_from(&status).unwrap(), Stage::InReview);
    assert!(Stage::try_from(lom::Status::new("Theirs", "inReview")).is_err());
}

#[test]
fn each_mistake_gives_one_message_at_its_own_token() {
    trybuild::TestCases::new().compile_fail("cases/mistakes/*.rs");
}
