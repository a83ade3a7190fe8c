//! A licence, with the types of other crates, an open enum, and elements of Dublin Core.

use crate::suite::{Suite, assert_refused, read};
use lom::Extension;
use rust_decimal::Decimal;
use url::Url;
use uuid::Uuid;

const DC: &str = "http://purl.org/dc/terms/";

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example:licence", prefix = "lic", parent = "rights")]
#[lom(rename_all = "kebab-case", unordered)]
struct Licence {
    #[lom(attribute)]
    grant_id: Uuid,
    #[lom(
        attribute,
        namespace = "http://www.w3.org/1999/xlink",
        prefix = "xlink"
    )]
    href: Option<Url>,
    kind: Kind,
    #[lom(namespace = DC, prefix = "dct", rename = "rightsHolder")]
    holders: Vec<String>,
    valid_until: Option<jiff::Timestamp>,
    fee: Option<Fee>,
    #[lom(default = 1, min = 1)]
    seats: u16,
    notice: Option<lom::LangString>,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(rename_all = "SCREAMING-KEBAB-CASE")]
enum Kind {
    CcBy,
    CcBySa,
    #[lom(other)]
    Other(String),
}

#[derive(Debug, PartialEq, Extension)]
struct Fee {
    #[lom(attribute, pattern = "[A-Z]{3}", default = "EUR")]
    currency: String,
    #[lom(text, min = 0.01)]
    amount: Decimal,
}

const DOCUMENT: &str = "\
<licence xmlns='urn:example:licence' xmlns:dct='http://purl.org/dc/terms/'
         xmlns:xlink='http://www.w3.org/1999/xlink' xmlns:l='http://ltsc.ieee.org/xsd/LOM'
         grant-id='67e55044-10b1-426f-9247-bb680e5fe0c8' xlink:href='https://example.org/by'>
  <dct:rightsHolder>Ann</dct:rightsHolder>
  <fee>12.50</fee>
  <notice><l:string language='en'>Share alike</l:string></notice>
  <kind> CC-BY-SA </kind>
  <dct:rightsHolder>Bo</dct:rightsHolder>
  <valid-until>2030-01-01T00:00:00Z</valid-until>
</licence>";

pub fn suites() -> Vec<Suite> {
    let edits: &[(&str, &str, &[&str])] = &[
        ("CC-BY-SA", "all rights reserved", &[]),
        ("<kind> CC-BY-SA </kind>", "", &["missing-element"]),
        ("<fee>", "<kind>MIT</kind><fee>", &["repeated-element"]),
        ("<fee>", "<notice/><fee>", &["repeated-element"]),
        ("<fee>", "<seats>30</seats><fee currency='TWD'>", &[]),
        ("<fee>", "<seats/><fee>", &[]),
        ("<fee>", "<seats>0</seats><fee>", &["range"]),
        ("<fee>", "<fee currency='euro'>", &["pattern"]),
        ("12.50", "0.001", &["range"]),
        ("12.50", "1e3", &["invalid-value"]),
        ("67e55044-", "67e55044", &["pattern"]),
        ("https://example.org/by", "../by", &["pattern"]),
        ("xlink:href", "href", &["unexpected-attribute"]),
        ("T00:00:00Z", "", &["invalid-value"]),
        ("valid-until", "validUntil", &["unexpected-element"]),
        ("language='en'", "language='e n'", &["invalid-value"]),
    ];
    vec![Suite::of_edits::<Licence>(DOCUMENT, edits)]
}

#[test]
fn a_licence_is_read_in_any_order_and_with_its_defaults() {
    let expected = Licence {
        grant_id: Uuid::from_u128(0x67e55044_10b1_426f_9247_bb680e5fe0c8),
        href: Some("https://example.org/by".parse().unwrap()),
        kind: Kind::CcBySa,
        holders: vec!["Ann".into(), "Bo".into()],
        valid_until: Some("2030-01-01T00:00:00Z".parse().unwrap()),
        fee: Some(Fee {
            currency: "EUR".into(),
            amount: Decimal::new(1250, 2),
        }),
        seats: 1,
        notice: Some(lom::LangString::new("en", "Share alike")),
    };
    assert_eq!(read::<Licence>(DOCUMENT).unwrap(), expected);

    let xml = crate::suite::assert_round_trip(&expected);
    for text in ["xlink:href=", "<dct:rightsHolder", ">12.50<"] {
        assert!(xml.contains(text), "{text}\n{xml}");
    }
}

#[test]
fn an_open_enum_keeps_other_tokens_and_refuses_to_change_one() {
    let mut licence: Licence = read(&DOCUMENT.replace("CC-BY-SA", "GPL  3")).unwrap();
    assert_eq!(licence.kind, Kind::Other("GPL 3".into()));
    assert!(Licence::xsd().contains(r#"<xs:enumeration value="CC-BY"/>"#));

    licence.kind = Kind::Other("CC-BY".into());
    assert_refused(&licence, "would read back as the variant");
    licence.kind = Kind::Other("GPL  3".into());
    assert_refused(&licence, "its white space would be lost");
}
