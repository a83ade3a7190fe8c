//! An `xsi:type` and an optional fixed attribute stay with their value.

use crate::{in_both_mappings, instance, through_json, v1, v2};
use lom_runtime::{Attribute, Extensions, QName, Report, Typed};

/// Returns the text of each child of the root, with the values of its attributes.
fn children(xml: &str) -> Vec<String> {
    let tree = roxmltree::Document::parse(xml).unwrap();
    let mut children = Vec::new();
    for child in tree
        .root_element()
        .children()
        .filter(|node| node.is_element())
    {
        let texts = child.descendants().filter(|node| node.is_text());
        let mut words: Vec<&str> = texts.map(|node| node.text().unwrap().trim()).collect();
        words.retain(|word| !word.is_empty());
        words.extend(child.attributes().map(|attribute| attribute.value()));
        children.push(words.join(" "));
    }
    children
}

#[track_caller]
fn assert_names_mapping_2(outcome: Result<String, Report>) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains("mapping 2"), "{message}");
}

#[test]
fn mapping_1_refuses_an_edit_that_would_move_a_type() {
    let mut payments = v1::twin_types::R::from_xml(instance("twin-types")).unwrap();
    payments.p.remove(0);
    assert_names_mapping_2(payments.to_xml());

    let mut codes = v1::typed_text::R::from_xml(instance("typed-text")).unwrap();
    codes.v.remove(0);
    assert_names_mapping_2(codes.to_xml());
}

#[test]
fn mapping_1_allows_an_edit_that_moves_nothing() {
    let mut payments = v1::twin_types::R::from_xml(instance("twin-types")).unwrap();
    payments.p.push(v1::twin_types::Pay { amt: 7 });
    assert_eq!(
        children(&payments.to_xml().unwrap()),
        ["1 Credit", "2 Debit", "7"]
    );

    payments.p.pop();
    payments.p[1].amt = 5;
    assert_eq!(
        children(&payments.to_xml().unwrap()),
        ["1 Credit", "5 Debit"]
    );
}

#[test]
fn a_type_that_adds_nothing_is_a_variant() {
    use v2::twin_types::{AnyPay, Pay, R};

    let mut payments = R::from_xml(instance("twin-types")).unwrap();
    assert_eq!(payments.p[1], AnyPay::Debit(Pay { amt: 2 }));
    assert_ne!(payments.p[1], AnyPay::Credit(Pay { amt: 2 }));

    payments.p.remove(0);
    payments.p[0].amt += 1;
    payments.p.push(Pay { amt: 4 }.into());
    let written = through_json(&payments).to_xml().unwrap();
    assert_eq!(children(&written), ["3 Debit", "4"]);

    let mut extensions = Extensions::default();
    extensions.push(&payments).unwrap();
    let pushed = extensions.elements()[0].to_xml().unwrap();
    assert_eq!(children(&pushed), ["3 Debit", "4"]);
}

#[test]
fn text_keeps_its_type_and_the_attributes_of_that() {
    let mut codes = v2::typed_text::R::from_xml(instance("typed-text")).unwrap();
    assert_ne!(codes.v[0], codes.v[1]);
    assert_eq!(codes.v[1].xsi_type(), Some(&QName::new("", "Coded")));

    codes.v.remove(0);
    let mut new = Typed::<String>::from("2").with_type(QName::new("", "Coded"));
    new.attributes_mut().push(Attribute::new("", "sys", "C"));
    codes.v.extend([new, "3".into()]);
    let written = through_json(&codes).to_xml().unwrap();
    assert_eq!(children(&written), ["1 Coded B", "2 Coded C", "3"]);
}

#[test]
#[expect(
    clippy::useless_conversion,
    reason = "only mapping 2 has a struct for it"
)]
fn an_optional_fixed_attribute_stays_on_its_element() {
    in_both_mappings!(fixed_attribute, {
        let mut lengths = fixed_attribute::R::from_xml(instance("fixed-attribute")).unwrap();
        lengths.len.insert(0, 0.into());
        assert_eq!(children(&lengths.to_xml().unwrap()), ["0", "1 mm", "2 mm"]);
    });
}

#[test]
fn mapping_2_can_read_and_set_it() {
    let mut lengths = v2::fixed_attribute::R::from_xml(instance("fixed-attribute")).unwrap();
    assert!(lengths.len[0].has_unit);
    assert_ne!(lengths.len[0], 1.into());

    lengths.len[0].has_unit = false;
    lengths.len.push(v2::fixed_attribute::Len {
        value: 3,
        has_unit: true,
    });
    let written = through_json(&lengths).to_xml().unwrap();
    assert_eq!(children(&written), ["1", "2 mm", "3 mm"]);
}
