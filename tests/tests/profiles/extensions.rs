//! The types of a profile's own elements and attributes.

use crate::generated::starter::profile::{Event, Level, LevelAttribute, Reviewed};
use crate::generated::starter::{Context, DateTime, General, Lom, vocab};
use crate::support::OUR;
use lom_tests::record;

#[test]
fn an_extension_that_reuses_a_type_of_lom_has_that_type() {
    let event = Event {
        when: Some(DateTime::new("2024")),
        ..Event::new(Context::from(vocab::Context::School))
    };
    let mut general = General::default();
    general.extensions.push(&event).unwrap();
    assert_eq!(general.extensions.get().unwrap(), Some(event));
}

#[test]
fn a_second_value_in_such_a_type_is_an_error_and_is_not_lost() {
    let value = r#"<value xmlns="http://ltsc.ieee.org/xsd/LOM">school</value>"#;
    let xml = format!("<our:event {OUR}><our:setting>{value}{value}</our:setting></our:event>");
    let report = Event::from_xml(xml).unwrap_err();
    assert!(report.to_string().contains("only one `value`"), "{report}");
}

#[test]
fn only_lom_s_own_placeholders_are_tolerated() {
    let event = |content: &str| {
        record(&format!(
            "<our:event {OUR}><our:setting/>{content}</our:event>"
        ))
    };
    assert!(Lom::from_xml(event("<our:when><dateTime/></our:when>")).is_ok());
    assert!(Lom::from_xml(event("<our:code/>")).is_err());
}

#[test]
fn a_global_attribute_has_a_type() {
    let mut record = Lom::new("en", "Tides");
    let extensions = &mut record.general.get_or_insert_default().extensions;
    extensions.set(&Reviewed::from(true)).unwrap();
    extensions.set(&LevelAttribute::default()).unwrap();

    let xml = record.to_xml().unwrap();
    assert!(xml.contains(r#":reviewed="true""#), "{xml}");
    let extensions = Lom::from_xml(&xml).unwrap().general.unwrap().extensions;
    assert!(extensions.get::<Reviewed>().unwrap().unwrap().value);
    assert_eq!(
        *extensions.get::<LevelAttribute>().unwrap().unwrap(),
        Level::Basic
    );

    // It works with the types of any other schema too.
    let general = lom::Lom::from_xml(xml.replace("true", "yes"))
        .unwrap()
        .general
        .unwrap();
    assert!(general.extensions.get::<Reviewed>().is_err());
}
