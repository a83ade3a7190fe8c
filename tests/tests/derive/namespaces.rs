//! Where the name of a field gets its namespace.

use crate::suite::{Suite, assert_round_trip};
use lom::{Checker, Extension, General};
use lom_tests::record;

const SHOP: &str = "urn:example:shop";
const PEOPLE: &str = concat!("urn:example:", "people");

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = SHOP, prefix = "s")]
struct Order {
    #[lom(attribute, namespace = SHOP)]
    state: String,
    #[lom(attribute, reference)]
    reviewed: Option<Reviewed>,
    #[lom(attribute, namespace = PEOPLE, prefix = "p", default = true)]
    private: bool,
    /// One type with no namespace, used in three.
    seller: Contact,
    #[lom(namespace = PEOPLE, prefix = "p")]
    buyer: Contact,
    #[lom(unqualified)]
    carrier: Contact,
    label: Label,
    #[lom(reference)]
    earlier: Option<Box<Order>>,
}

#[derive(Debug, PartialEq, Extension)]
struct Contact {
    #[lom(length = 1..)]
    name: String,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example:post", unqualified)]
struct Label {
    code: u8,
    #[lom(namespace = SHOP)]
    shop: Option<Contact>,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = "urn:example:ext", prefix = "ex", attribute)]
struct Reviewed(bool);

const ORDER: &str = "\
<s:order xmlns:s='urn:example:shop' xmlns:p='urn:example:people' xmlns:ex='urn:example:ext'
         s:state='paid' ex:reviewed='true'>\
<s:seller><s:name>Ann</s:name></s:seller>\
<p:buyer><p:name>Bo</p:name></p:buyer>\
<carrier><name>Cy</name></carrier>\
<s:label><code>7</code></s:label></s:order>";

pub fn suites() -> Vec<Suite> {
    let nested = format!("</s:label>{ORDER}");
    let misplaced = &["unexpected-element"][..];
    let edits: &[(&str, &str, &[&str])] = &[
        (
            "s:state",
            "state",
            &["missing-attribute", "unexpected-attribute"],
        ),
        ("ex:reviewed='true'", "p:private='0'", &[]),
        ("ex:reviewed='true'", "p:private='no'", &["invalid-value"]),
        (
            "ex:reviewed='true'",
            "ex:reviewed='yes'",
            &["invalid-value"],
        ),
        ("s:name", "p:name", misplaced),
        ("p:name", "s:name", misplaced),
        ("<name>Cy</name>", "<s:name>Cy</s:name>", misplaced),
        ("code>", "s:code>", misplaced),
        (">Bo<", "><", &["length"]),
        (
            "</code>",
            "</code><s:shop><s:name>Di</s:name></s:shop>",
            &[],
        ),
        ("</s:label>", &nested, &[]),
    ];
    vec![Suite::of_edits::<Order>(ORDER, edits)]
}

#[test]
fn unqualified_children_stay_so_under_the_default_namespace_of_a_record() {
    let order: Order = crate::suite::read(ORDER).unwrap();
    assert!(assert_round_trip(&order).contains("<p:buyer"));

    let mut record = lom::Lom::default();
    let general = record.general.get_or_insert_default();
    general.extensions.push(&order).unwrap();
    let xml = record.to_xml().unwrap();
    assert!(Checker::new().with::<Order>().validate(&xml).is_valid());

    let general: General = lom::Lom::from_xml(xml).unwrap().general.unwrap();
    assert_eq!(general.extensions.get().unwrap(), Some(order));
}

#[test]
fn a_bad_attribute_is_refused_wherever_it_stands() {
    #[derive(Extension)]
    #[lom(namespace = SHOP)]
    struct Open {
        #[lom(attribute)]
        checked: Option<bool>,
        title: Option<lom::LangString>,
        #[lom(rest)]
        rest: lom::Extensions,
    }

    let order = ORDER.replace("'true'", "'?'");
    let checker = Checker::new()
        .with::<Reviewed>()
        .with::<Open>()
        .with::<Order>();
    let validator = lom::validator()
        .with::<Reviewed>()
        .with::<Open>()
        .with::<Order>();
    for content in [
        "<title><string ex:reviewed='?'>Tides</string></title>",
        "<language ex:reviewed='?'>en</language>",
        "<ex:unknown><ex:inner ex:reviewed='?'/></ex:unknown>",
        "<s:open checked='?'/>",
        "<s:open ex:reviewed='?'/>",
        "<s:open><s:title><string ex:reviewed='?'>Tides</string></s:title></s:open>",
        &order
            .replace("<carrier>", "<carrier xmlns=''>")
            .replace("<code>", "<code xmlns=''>"),
    ] {
        for (value, is_valid) in [("true", true), ("yes", false), ("", false)] {
            let xml = record(&format!("<general xmlns:s='{SHOP}'>{content}</general>"))
                .replace('?', value);
            assert_eq!(checker.validate(&xml).is_valid(), is_valid, "{xml}");
            assert_eq!(validator.validate(&xml).is_valid(), is_valid, "{xml}");
            assert_eq!(validator.read::<lom::Lom>(&xml).is_ok(), is_valid, "{xml}");
        }
    }
}
