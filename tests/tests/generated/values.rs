//! A value reads back as itself, from XML and from JSON, or else is refused.

use crate::{in_both_mappings, instance, through_json, v2};
use lom_runtime::QName;

#[test]
fn infinities_and_nan_survive_json() {
    let xml = r#"<r a="INF"><o>NaN</o><m>-INF</m><m>1.5</m><t x="1">INF</t></r>"#;
    in_both_mappings!(infinity, {
        let read = infinity::R::from_xml(xml).unwrap();
        assert_eq!(serde_json::to_value(&read).unwrap()["m"][1], 1.5);

        let stored = through_json(&read);
        assert_eq!(stored.a, Some(f64::INFINITY));
        assert!(stored.o.unwrap().is_nan());
        assert_eq!(stored.m, [f32::NEG_INFINITY, 1.5]);
        assert_eq!(stored.t, read.t);
    });
}

#[test]
fn a_qualified_name_in_a_union_keeps_its_namespace_in_json() {
    in_both_mappings!(qname_union, {
        let read = qname_union::R::from_xml(instance("qname-union")).unwrap();
        let expected = qname_union::Uq::QName(QName::new("urn:k", "b"));
        assert_eq!(through_json(&read).u, [expected]);
    });
}

#[test]
fn every_member_that_was_read_survives_json() {
    in_both_mappings!(overlapping_union, {
        let read = overlapping_union::R::from_xml(instance("overlapping-union")).unwrap();
        assert_eq!(through_json(&read), read);
    });
}

#[test]
fn a_member_that_would_be_read_back_as_another_is_refused() {
    in_both_mappings!(overlapping_union, {
        use overlapping_union::{Bi, Is, R, Ws};

        let with_int = |number: i32| R {
            bi: vec![Bi::Int(number.into())],
            ..R::default()
        };
        let written = with_int(2).to_xml().unwrap();
        assert_eq!(R::from_xml(written).unwrap(), with_int(2));

        let spelled_like_a_token = R {
            ws: vec![Ws::Other("auto".into())],
            ..R::default()
        };
        let in_a_list = R {
            lu: vec![vec![Is::Other("7".into())]],
            ..R::default()
        };
        for value in [with_int(1), spelled_like_a_token, in_a_list] {
            let report = value.to_xml().unwrap_err();
            assert_eq!(lom_tests::codes(report.diagnostics()), ["unrepresentable"]);
            assert!(serde_json::to_string(&value).is_err(), "{value:?}");
        }
    });
}

#[test]
fn text_that_a_prefix_in_scope_would_make_a_qualified_name_is_refused() {
    in_both_mappings!(qname_union, {
        let mut value = qname_union::R::from_xml("<r xmlns='urn:a'><t>k:b</t></r>").unwrap();
        assert!(value.to_xml().is_ok());

        value.markup.set_prefix("k", "urn:k");
        let report = value.to_xml().unwrap_err();
        assert_eq!(lom_tests::codes(report.diagnostics()), ["unrepresentable"]);
    });
}

#[test]
fn defaults_and_fixed_values_are_the_starting_values() {
    in_both_mappings!(fixed_elements, {
        let new = fixed_elements::R::default();
        assert!(new.s.value);
        assert_eq!(new.f, "0013");
        assert_eq!(new.n, 7);
        assert_eq!(
            fixed_elements::R::from_xml(new.to_xml().unwrap()).unwrap(),
            new
        );

        assert_eq!(fixed_elements::Version::default().value, 3);
    });

    let kinds = v2::fixed_elements::Kinds::new(v2::fixed_elements::KindsKeyed::new("key"));
    assert_eq!(kinds.day.to_string(), "2026-01-02");
    assert_eq!(kinds.state, v2::fixed_elements::State::Open);
    assert_eq!(kinds.maybe.value(), Some(&vec![1, 2]));
    assert_eq!(kinds.keyed.value, 5);
    assert!(kinds.to_xml().is_ok());
}
