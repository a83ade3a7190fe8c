//! Conversions between `lom::Lom` and the root types of other schemas.

use crate::generated::{self, ordered, starter};
use lom::{Lom, loose, strict};
use lom_tests::{FULL, codes, record, replace};

#[test]
fn the_bundled_composites_convert_both_ways() {
    let general = Lom::from_xml(FULL).unwrap();

    let strict = strict::Lom::try_from(&general).unwrap();
    assert_eq!(strict, strict::Lom::from_xml(FULL).unwrap());
    assert_eq!(Lom::try_from(&strict).unwrap(), general);

    let loose = loose::Lom::try_from(general.clone()).unwrap();
    assert_eq!(Lom::try_from(loose).unwrap(), general);
}

#[test]
fn what_the_target_cannot_hold_is_an_error() {
    let extended = Lom::from_xml(record("<general><ex:note/></general>")).unwrap();
    let report = strict::Lom::try_from(&extended).unwrap_err();
    assert_eq!(report.diagnostics()[0].path, "/lom/general/note");

    let twice = loose::Lom::from_xml(record("<general><title/><title/></general>")).unwrap();
    let report = Lom::try_from(&twice).unwrap_err();
    assert_eq!(codes(report.diagnostics()), ["repeated-element"]);
    assert_eq!(report.diagnostics()[0].line, 0);
}

#[test]
fn a_profile_s_tokens_and_extensions_come_back() {
    let (_, example) = lom_schemas::starter()
        .find(|(path, _)| *path == "example.xml")
        .unwrap();
    let record = starter::Lom::from_xml(example).unwrap();
    let general = Lom::try_from(&record).unwrap();

    assert_eq!(general.to_xml().unwrap(), record.to_xml().unwrap());
    assert_eq!(starter::Lom::try_from(general).unwrap(), record);
}

#[test]
fn what_a_profile_adds_to_lom_s_namespace_comes_back_in_its_place() {
    let words = "<string>A shore</string>";
    let xml = format!(
        r#"<?xml-stylesheet href="a.xsl"?>{}"#,
        record(&format!(
            r#"<rights><access><description>{words}</description></access></rights>
               <general>
                 <keyword>{words}</keyword>
                 <keyword>{words}<string script="Hant">岩岸</string></keyword>
                 <audience>12</audience>
                 <title>{words}</title>
                 <description>{words}</description>
               </general>"#
        ))
    );
    let record = ordered::Lom::from_xml(xml).unwrap();
    let general = Lom::try_from(&record).unwrap();

    let category = general.general.as_ref().unwrap();
    assert_eq!(category.extensions.elements()[0].text(), "12");
    assert_eq!(
        category.keyword[1].string[1].extensions.attributes()[0].value,
        "Hant"
    );

    let through_json = Lom::from_json(general.to_json()).unwrap();
    for general in [general, through_json] {
        let back = ordered::Lom::try_from(general).unwrap();
        assert_eq!(back, record);
        assert!(back.to_xml().unwrap().contains("a.xsl"));
    }
}

#[test]
fn every_element_of_the_model_can_carry_an_addition() {
    // Each element gets an attribute. No schema reads one in no namespace, so JSON takes that away.
    let marked = replace(FULL, &[("<lom ", r#"<lom xmlns:x="urn:x" "#)]);
    let mut root = lom::Element::from_xml(marked).unwrap();
    let mut count = 0;
    let mut pending = vec![&mut root];
    while let Some(element) = pending.pop() {
        count += 1;
        element
            .attributes
            .push(lom::Attribute::new("urn:x", "mark", count.to_string()));
        for node in &mut element.children {
            if let lom::Node::Element(child) = node {
                pending.push(child);
            }
        }
    }
    let json = generated::loose::Lom::from_xml(root.to_xml().unwrap()).unwrap();
    let json = serde_json::to_string(&json)
        .unwrap()
        .replace(r#""namespace":"urn:x","#, "");
    let unqualified: generated::loose::Lom = serde_json::from_str(&json).unwrap();

    let general = Lom::try_from(&unqualified).unwrap();
    assert_eq!(
        general.to_json().matches(r#""name": "mark""#).count(),
        count
    );
}

#[test]
fn what_a_profile_lets_repeat_comes_back_in_its_order() {
    let title = |text: &str| format!("<title><string>{text}</string></title>");
    let xml = record(&format!(
        "<general>{}</general>",
        ["A", "B", "C"].map(title).concat()
    ));
    let record = generated::loose::Lom::from_xml(xml).unwrap();

    let general = Lom::try_from(&record).unwrap();
    assert_eq!(general.title("en"), Some("A"));
    assert_eq!(generated::loose::Lom::try_from(&general).unwrap(), record);
}
