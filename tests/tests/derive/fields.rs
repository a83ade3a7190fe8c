//! Defaults, `string`, `rest` beside text, and constraints that meet on one value.

use crate::suite::{Suite, assert_refused, assert_round_trip, read};
use lom::{Extension, Xsd};
use std::net::Ipv4Addr;

const UNIT: &str = "cm";

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example")]
struct Defaults {
    #[lom(attribute, default = -1.5)]
    offset: f32,
    #[lom(attribute, default)]
    count: u8,
    #[lom(attribute, default = Mode::Slow)]
    mode: Mode,
    #[lom(attribute, default = "fast")]
    fallback: Mode,
    #[lom(attribute, string, default = "127.0.0.1")]
    host: Ipv4Addr,
    #[lom(default = UNIT)]
    unit: String,
    #[lom(default = jiff::civil::date(2000, 1, 1))]
    since: jiff::civil::Date,
}

#[derive(Debug, PartialEq, Extension)]
enum Mode {
    Fast,
    Slow,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example")]
struct Hosts {
    #[lom(attribute, string, pattern = r"[\d.]+")]
    backup: Vec<Ipv4Addr>,
    #[lom(attribute)]
    ports: Vec<Ports>,
    #[lom(attribute)]
    code: Option<Code>,
    #[lom(text, string)]
    main: Option<Ipv4Addr>,
    #[lom(rest)]
    rest: lom::Extensions,
}

#[derive(Debug, PartialEq, Extension)]
struct Ports(Vec<u16>);

#[derive(Debug, PartialEq, Extension)]
#[lom(pattern = "a.*", max_length = 3)]
struct Code(#[lom(pattern = ".*z", max_length = 9)] String);

const DEFAULTS: &str = "<defaults xmlns='urn:example' ></defaults>";
const HOSTS: &str = "<hosts xmlns='urn:example' xmlns:x='urn:x' x:by='me' \
                     backup='10.0.0.2 10.0.0.3' ports='80 443' code='abz'>10.0.0.1</hosts>";

pub fn suites() -> Vec<Suite> {
    let defaults: &[(&str, &str, &[&str])] = &[
        (" >", " mode='fast' count='3'><unit>m</unit>", &[]),
        (" >", "><unit/><since/>", &[]),
        (" >", " count=''>", &["invalid-value"]),
        (" >", "><since>now</since>", &["invalid-value"]),
    ];
    let hosts: &[(&str, &str, &[&str])] = &[
        ("10.0.0.1", "", &[]),
        ("10.0.0.2", "localhost", &["pattern"]),
        ("443", "https", &["invalid-value"]),
        ("abz", "abc", &["pattern"]),
        ("abz", "xyz", &["pattern"]),
        ("abz", "abcz", &["length"]),
        ("10.0.0.1", "<x:note/>", &["unexpected-element"]),
    ];
    vec![
        Suite::of_edits::<Defaults>(DEFAULTS, defaults),
        Suite::of_edits::<Hosts>(HOSTS, hosts),
    ]
}

#[test]
fn an_absent_field_gets_its_default_and_so_does_an_empty_child() {
    let mut expected = Defaults {
        offset: -1.5,
        count: 0,
        mode: Mode::Slow,
        fallback: Mode::Fast,
        host: Ipv4Addr::LOCALHOST,
        unit: "cm".into(),
        since: jiff::civil::date(2000, 1, 1),
    };
    assert_eq!(read::<Defaults>(DEFAULTS).unwrap(), expected);
    let empty = DEFAULTS.replace(" >", "><unit/><since/>");
    assert_eq!(read::<Defaults>(&empty).unwrap(), expected);

    let xsd = Defaults::xsd();
    for text in ["-1.5", "0", "slow", "fast", "127.0.0.1", "cm", "2000-01-01"] {
        assert!(xsd.contains(&format!(r#"default="{text}""#)), "{xsd}");
    }

    expected.unit.clear();
    assert_refused(&expected, "would read back as the default `cm`");
}

#[test]
fn a_default_that_the_compiler_cannot_judge_is_reported_at_run_time() {
    #[derive(Debug, Extension)]
    #[lom(namespace = "urn:example")]
    struct Due {
        #[lom(attribute, default = "2026-02-30")]
        day: jiff::civil::Date,
    }

    let report = Xsd::new().with::<Due>().to_xml().unwrap_err();
    assert!(report.to_string().contains("not a valid default of `day`"));
    assert!(!Due::xsd().contains("2026-02-30"));

    let report = read::<Due>("<due xmlns='urn:example'/>").unwrap_err();
    assert!(report.to_string().contains("cannot hold `2026-02-30`"));
}

#[test]
fn the_rest_beside_text_holds_attributes_and_refuses_elements() {
    let mut hosts: Hosts = read(HOSTS).unwrap();
    assert_eq!(hosts.main, Some(Ipv4Addr::new(10, 0, 0, 1)));
    assert_eq!(hosts.backup.len(), 2);
    assert_eq!(hosts.rest.attributes()[0].value, "me");

    hosts.rest.push_element(lom::Element::new("urn:x", "note"));
    assert_refused(&hosts, "holds only text");
}

#[test]
fn a_type_may_come_from_a_macro_and_shadow_the_prelude() {
    macro_rules! extension {
        ($name:ident, $field:ident: $ty:ty, $namespace:expr, $default:expr) => {
            #[derive(Debug, PartialEq, Extension)]
            #[lom(namespace = $namespace)]
            struct $name {
                #[lom(default = $default, max = 9)]
                $field: $ty,
                next: Option<Box<Self>>,
            }
        };
    }
    extension!(Ok, value: u8, "urn:example", 3);

    let xml = assert_round_trip(&Ok {
        value: 4,
        next: None,
    });
    assert!(xml.contains("value>4<"), "{xml}");
}
