//! Records inside other XML, and files that hold no record.

use crate::support::{BAD_LANGUAGE, judge, summary};
use lom::{Binding, Checker, Verdict};
use lom_tests::{record, replace};

#[test]
fn records_inside_other_xml_have_their_own_lines_and_bindings() {
    let cartridge = replace(&record(""), &[("xsd/LOM", "xsd/imsccv1p3/LOM/manifest")]);
    let apip = "<a:lom><a:general><a:language>english</a:language></a:general></a:lom>";
    let lines = [
        "<list xmlns:a='http://ltsc.ieee.org/xsd/apipv1p0/LOM/resource'>",
        &record(BAD_LANGUAGE),
        &cartridge,
        apip,
        "<lom xmlns='http://www.imsproject.org/xsd/imsmd_rootv1p2'><general/></lom>",
        "<lom/>",
        apip,
    ];
    let xml = lines.join("\n") + "</list>";

    let records = Checker::new().records(&xml);
    let expected = [
        "1 @2 language",
        "2 @3",
        "3 @4 language",
        "4 @5",
        "5 @6 unknown-binding",
        "6 @7 language",
    ];
    assert_eq!(summary(&records), expected);
    let first_error = &records[0].outcome.diagnostics()[0];
    assert_eq!(first_error.path, "/list/lom/general/language");
    assert_eq!(records[3].binding, Some(Binding::Imsmd));
    assert_eq!(records[3].outcome.verdict(), Verdict::Valid);
    assert_eq!(lom::validate(xml).verdict(), Verdict::Nonconforming);
}

#[test]
fn what_is_no_record_is_named_and_is_no_success() {
    for (xml, words) in [
        ("<lom/>", "`lom` is in no namespace"),
        (
            "<lom xmlns='http://ltsc.ieee.org/xsd/lom'/>",
            "write `http://ltsc.ieee.org/xsd/LOM`",
        ),
        (
            "<record xmlns='http://www.imsproject.org/xsd/imsmd_rootv1p1'/>",
            "IMS Meta-data 1.1",
        ),
        (
            "<general xmlns='http://ltsc.ieee.org/xsd/LOM'/>",
            "stands in no `lom`",
        ),
        (
            "<html><body/></html>",
            "holds no LOM record: its root is `html`",
        ),
        ("", "holds no XML element"),
    ] {
        let judgement = lom::validate(xml);
        assert_eq!(judgement.verdict(), Verdict::Nonconforming, "{xml}");
        assert!(judgement.to_string().contains(words), "{judgement}");
    }
}

#[test]
fn a_wrapper_may_be_in_loms_namespace() {
    let xml = "<list xmlns='http://ltsc.ieee.org/xsd/LOM'><lom/></list>";
    assert_eq!(judge(xml), ["1 @1"]);
}

#[test]
fn records_before_broken_xml_are_still_judged() {
    let broken_after = format!("<list>{}<a></list>", record(""));
    assert_eq!(judge(broken_after), ["1 @1", "0 not-well-formed"]);

    let broken_inside = format!("<list>{}</list>", record("<general>"));
    assert_eq!(judge(broken_inside), ["1 @1 not-well-formed"]);

    let two_roots = record("") + "<more/>";
    assert_eq!(judge(two_roots), ["1 not-well-formed"]);
}
