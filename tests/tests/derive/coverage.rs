//! A geographic coverage, which uses nearly every option at once.

use crate::suite::{Suite, assert_refused, read};
use lom::{Checker, Element, Lom, Verdict};
use std::fmt;
use std::str::FromStr;

const GEO: &str = "https://example.org/geo";

#[derive(Debug, PartialEq, lom::Extension)]
#[lom(namespace = GEO, parent = "general")]
pub struct Site {
    #[lom(attribute, rename = "xml:lang")]
    lang: Option<String>,
    #[lom(attribute, default = "wgs84")]
    datum: String,
    place: Place,
    surveyed: jiff::civil::Date,
    #[lom(string)]
    postcode: Postcode,
    #[lom(reference)]
    holder: RightsHolder,
    #[lom(skip)]
    cache: u32,
    #[lom(rest)]
    rest: lom::Extensions,
}

#[derive(Debug, PartialEq, lom::Extension)]
enum Place {
    Point(Point),
    Name(String),
}

#[derive(Debug, PartialEq, lom::Extension)]
struct Point {
    #[lom(min = -90, max = 90)]
    latitude: f64,
    #[lom(min = -180, max = 180)]
    longitude: f64,
}

#[derive(Debug, PartialEq, lom::Extension)]
#[lom(namespace = "https://example.org/rights", prefix = "r")]
struct RightsHolder {
    name: String,
}

#[derive(Debug, PartialEq)]
struct Postcode(u32);

impl FromStr for Postcode {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        let number = text.parse().ok().filter(|_| text.len() == 5);
        number.map(Self).ok_or(())
    }
}

impl fmt::Display for Postcode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:05}", self.0)
    }
}

const POINT: &str = "<point><latitude>48.7</latitude><longitude>-4</longitude></point>";
const HOLDER: &str = "<r:rightsHolder><r:name>Ann</r:name></r:rightsHolder>";

fn document() -> String {
    format!(
        "<site xmlns='{GEO}' xmlns:r='https://example.org/rights' xmlns:x='urn:x' xml:lang='fr'>\
         {POINT}<surveyed>2026-03-01</surveyed><postcode>09680</postcode>{HOLDER}</site>"
    )
}

pub fn suites() -> Vec<Suite> {
    let edits: &[(&str, &str, &[&str])] = &[
        (POINT, "<name>Roscoff</name>", &[]),
        ("</point>", "</point><name/>", &["repeated-element"]),
        (POINT, "", &["missing-element"]),
        ("48.7", "91", &["range"]),
        ("2026-03-01", "2026-02-30", &["invalid-value"]),
        ("xml:lang='fr'", "xml:lang='' datum='ed50' x:by='me'", &[]),
        ("xml:lang='fr'", "xml:lang='f r'", &["invalid-value"]),
        ("xml:lang='fr'", "xml:space='wide'", &["enumeration"]),
        ("xml:lang='fr'", "lang='fr'", &["unexpected-attribute"]),
        (HOLDER, "", &["missing-element"]),
        ("<r:name>Ann</r:name>", "", &["missing-element"]),
        ("</site>", "<x:note>Tidal</x:note><x:note/></site>", &[]),
        ("</site>", "<r:rightsHolder/></site>", &["missing-element"]),
        (
            "</site>",
            "<cache>1</cache></site>",
            &["unexpected-element"],
        ),
    ];
    vec![Suite::of_edits::<Site>(&document(), edits)]
}

fn site() -> Site {
    Site {
        lang: Some("fr".into()),
        datum: "wgs84".into(),
        place: Place::Point(Point {
            latitude: 48.7,
            longitude: -4.0,
        }),
        surveyed: jiff::civil::date(2026, 3, 1),
        postcode: Postcode(9680),
        holder: RightsHolder { name: "Ann".into() },
        cache: 0,
        rest: lom::Extensions::default(),
    }
}

#[test]
fn a_site_is_read_into_its_fields() {
    assert_eq!(read::<Site>(&document()).unwrap(), site());

    let indented = document().replace("09680", "\n  09680\n");
    assert_eq!(read::<Site>(&indented).unwrap(), site());
}

#[test]
fn a_site_round_trips_through_a_record() {
    let mut site = Site { cache: 7, ..site() };
    let note = Element::new("urn:x", "note").with_text("Tidal");
    site.rest.push_element(note);

    let mut record = Lom::default();
    let general = record.general.get_or_insert_default();
    general.extensions.push(&site).unwrap();
    let xml = record.to_xml().unwrap();
    assert!(xml.contains("<r:name>Ann</r:name>"), "{xml}");

    let checker = Checker::new().with::<Site>();
    assert_eq!(checker.validate(&xml).verdict(), Verdict::Conforming);
    assert!(!checker.validate(xml.replace("48.7", "north")).is_valid());

    let general = Lom::from_xml(&xml).unwrap().general.unwrap();
    let expected = Site { cache: 0, ..site };
    assert_eq!(general.extensions.get().unwrap(), Some(expected));
}

#[test]
fn what_the_rust_type_cannot_hold_is_an_error() {
    for (old, new) in [("09680", "Brest"), ("2026-03-01", "2026-03-01Z")] {
        let report = read::<Site>(&document().replace(old, new)).unwrap_err();
        let expected = format!("cannot hold `{new}`");
        assert!(report.to_string().contains(&expected), "{report}");
    }

    let postcode = Postcode(123_456);
    assert_refused(
        &Site { postcode, ..site() },
        "would refuse its text `123456`",
    );
}

#[test]
fn the_schema_shows_each_option() {
    let xsd = Site::xsd();
    for expected in [
        r#"<xs:attribute ref="xml:lang"/>"#,
        r#"<xs:attribute name="datum" type="xs:string" default="wgs84"/>"#,
        r#"<xs:choice>"#,
        r#"<xs:element name="surveyed" type="xs:date"/>"#,
        r#":rightsHolder"/>"#,
        r###"<xs:anyAttribute namespace="##other" processContents="lax"/>"###,
    ] {
        assert!(xsd.contains(expected), "{expected}\n{xsd}");
    }
    assert!(!xsd.contains("cache"), "{xsd}");
}
