//! Enums with data, as fields and as elements.

use crate::suite::{Suite, assert_round_trip, read};
use lom::Extension;

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example:trip")]
struct Trip {
    from: Stop,
    to: Stop,
    ticket: Option<Box<Ticket>>,
    #[lom(max_occurs = 2)]
    extra: Vec<Extra>,
    rule: Option<Condition>,
}

#[derive(Debug, PartialEq, Extension)]
enum Stop {
    #[lom(pattern = "[A-Z]{3}")]
    Airport(String),
    Address {
        #[lom(attribute)]
        floor: Option<i8>,
        line: Vec<String>,
    },
    Unknown,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(rename_all = "snake_case")]
enum Ticket {
    SeatNumbers(Vec<u8>),
    #[lom(rename = "pass")]
    Season(Option<u16>),
}

#[derive(Debug, PartialEq, Extension)]
enum Extra {
    Meal(#[lom(length = 1..)] String),
    #[lom(namespace = "urn:example:hotel", rename = "meal")]
    HotelMeal(bool),
    #[lom(reference)]
    Rule(Box<Rule>),
    #[lom(unqualified)]
    Note {
        text: String,
    },
}

/// The newtype gives the choice an element of its own.
#[derive(Debug, PartialEq, Extension)]
struct Condition(Rule);

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example:logic", prefix = "if")]
enum Rule {
    Flag(bool),
    Not(Box<Self>),
    All { rules: Vec<Self> },
}

const TRIP: &str = "\
<trip xmlns='urn:example:trip' xmlns:h='urn:example:hotel' xmlns:if='urn:example:logic'>\
<airport>TPE</airport><address floor='2'><line>1 Quay</line></address><pass/>\
<meal>fish</meal><h:meal>true</h:meal></trip>";

pub fn suites() -> Vec<Suite> {
    let meal = "<meal>fish</meal>";
    let rule = "<if:rule><if:not><if:flag>1</if:flag></if:not></if:rule>";
    let edits: &[(&str, &str, &[&str])] = &[
        ("<airport>TPE</airport>", "<unknown/>", &[]),
        ("TPE", "Taipei", &["pattern"]),
        ("<airport>TPE</airport>", "", &["missing-element"]),
        ("<pass/>", "", &[]),
        ("<pass/>", "<pass>2026</pass>", &[]),
        ("<pass/>", "<seat_numbers>4 5</seat_numbers>", &[]),
        ("<pass/>", "<pass/><seat_numbers/>", &["repeated-element"]),
        ("<pass/>", "<pass/><meal>tea</meal>", &["repeated-element"]),
        (meal, "<meal/>", &["length"]),
        (">true<", ">fish<", &["invalid-value"]),
        (meal, rule, &[]),
        (meal, "<if:rule/>", &["missing-element"]),
        (meal, "<note xmlns=''><text>Late</text></note>", &[]),
        (
            "</trip>",
            "<rule><if:all><if:flag>0</if:flag><if:all/></if:all></rule></trip>",
            &[],
        ),
    ];

    let xml = "<rule xmlns='urn:example:logic'><not><flag>true</flag></not></rule>";
    let rule_edits: &[(&str, &str, &[&str])] = &[
        ("not>", "all>", &[]),
        ("<flag>true</flag>", "", &["missing-element"]),
        ("</not>", "</not><all/>", &["repeated-element"]),
    ];
    vec![
        Suite::of_edits::<Trip>(TRIP, edits),
        Suite::of_edits::<Rule>(xml, rule_edits),
    ]
}

#[test]
fn each_child_becomes_the_variant_of_its_name() {
    let expected = Trip {
        from: Stop::Airport("TPE".into()),
        to: Stop::Address {
            floor: Some(2),
            line: vec!["1 Quay".into()],
        },
        ticket: Some(Box::new(Ticket::Season(None))),
        extra: vec![Extra::Meal("fish".into()), Extra::HotelMeal(true)],
        rule: None,
    };
    assert_eq!(read::<Trip>(TRIP).unwrap(), expected);
}

#[test]
fn a_choice_with_a_namespace_is_also_an_extension() {
    let rule = Rule::All {
        rules: vec![Rule::Not(Box::new(Rule::Flag(true))), Rule::Flag(false)],
    };
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<if:rule xmlns:if="urn:example:logic">
  <if:all>
    <if:not>
      <if:flag>true</if:flag>
    </if:not>
    <if:flag>false</if:flag>
  </if:all>
</if:rule>
"#;
    assert_eq!(assert_round_trip(&rule), expected);
}

#[test]
fn deep_nesting_is_an_error_and_no_crash() {
    let (open, close) = ("<not>".repeat(100_000), "</not>".repeat(100_000));
    let xml = format!("<rule xmlns='urn:example:logic'>{open}<flag>1</flag>{close}</rule>");
    let mut limits = lom::Limits::default();
    limits.depth = 200_000;

    let validator = lom::validator().limits(limits);
    let report = validator.read::<Rule>(xml).unwrap_err();
    assert_eq!(report.diagnostics()[0].code, lom::Code::LIMIT);
}
