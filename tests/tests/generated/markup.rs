//! What no field stands for is written again.

use crate::{in_both_mappings, instance, through_json, v1, v2};

#[test]
fn an_empty_element_with_a_default_stays_empty() {
    in_both_mappings!(empty_with_default, {
        let job = empty_with_default::Job::from_xml(instance("empty-with-default")).unwrap();
        assert!(job.to_xml().unwrap().contains("<folder/>"));

        assert!(through_json(&job).to_xml().unwrap().contains("<folder/>"));
    });
}

#[test]
fn only_mapping_2_shows_that_it_is_empty() {
    let xml = instance("empty-with-default");
    let old = v1::empty_with_default::Job::from_xml(&xml).unwrap();
    let new = v2::empty_with_default::Job::from_xml(&xml).unwrap();
    assert_eq!(old.folder.unwrap(), "../up");
    assert_eq!(new.folder.unwrap(), "");

    let with_bytes = v2::empty_with_default::Job::from_xml("<job><key/></job>").unwrap();
    assert!(with_bytes.key.unwrap().0.is_empty());
}

#[test]
fn a_prefix_that_is_declared_below_the_root_stays_in_scope() {
    in_both_mappings!(inner_prefix, {
        let document = inner_prefix::Root::from_xml(instance("inner-prefix")).unwrap();
        let written = document.to_xml().unwrap();

        let tree = roxmltree::Document::parse(&written).unwrap();
        let is_path =
            |node: &roxmltree::Node<'_, '_>| node.is_text() && node.text().unwrap().contains("t:");
        let path = tree.descendants().find(is_path).unwrap().parent().unwrap();
        assert!(path.lookup_namespace_uri(Some("t")).is_some(), "{written}");
    });
}

#[test]
fn what_a_wildcard_allows_keeps_a_prefix_that_stands_for_several_namespaces() {
    let xml = "<r xmlns:k='urn:1'><t xmlns:k='urn:2' ignorable='k'>1</t></r>";
    in_both_mappings!(infinity, {
        let written = infinity::R::from_xml(xml).unwrap().to_xml().unwrap();
        assert!(written.contains(r#"<t xmlns:k="urn:2""#), "{written}");
    });

    let record = lom_tests::record(
        "<general xmlns:k='urn:1'/><rights xmlns:k='urn:2'><ex:ignorable>k</ex:ignorable></rights>",
    );
    let written = lom::Lom::from_xml(record).unwrap().to_xml().unwrap();
    assert!(
        written.contains(r#"<ex:ignorable xmlns:k="urn:2">"#),
        "{written}"
    );
}

#[test]
fn the_doctype_and_the_instructions_around_the_root_are_kept() {
    in_both_mappings!(instructions, {
        let document = instructions::Root::from_xml(instance("instructions")).unwrap();
        let written = document.to_xml().unwrap();
        assert!(written.contains("<?xml-stylesheet "), "{written}");
        assert!(written.contains("<!DOCTYPE "), "{written}");
    });
}

#[test]
fn a_string_is_not_decoded_a_second_time() {
    let xml = "<?xml version='1.0' encoding='ISO-8859-1'?><job><folder>café</folder></job>";
    in_both_mappings!(empty_with_default, {
        let job = empty_with_default::Job::from_xml(xml).unwrap();
        assert_eq!(job.folder.unwrap(), "café");
    });
}
