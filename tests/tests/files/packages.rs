//! Zip archives, with and without a SCORM manifest.

use crate::support::{BAD_LANGUAGE, judge, judge_stream, summary};
use lom::{Checker, Limits};
use lom_tests::{FULL, package, record};

/// Returns a manifest whose content starts on its second line.
fn manifest(content: &str) -> String {
    format!("<manifest xmlns:adlcp='http://www.adlnet.org/xsd/adlcp_v1p3'>\n{content}</manifest>")
}

/// Returns a line that points to a record in another file of the package.
fn location(target: &str) -> String {
    format!("<adlcp:location>{target}</adlcp:location>\n")
}

#[test]
fn a_package_is_followed_to_its_records_and_goes_on_past_a_missing_one() {
    let content = [
        record("") + "\n",
        location("gone.xml"),
        // Two spellings of one file, which is judged once.
        location(" meta\\a%20b.xml "),
        location("meta/a b.xml"),
        // Two that lead out of the package.
        location("../../outside.xml"),
        location("/etc/hostname"),
        location("imsmanifest.xml"),
        format!(
            "<resource xml:base='unit/'>{}</resource>",
            location("c.xml")
        ),
    ];
    let zip = package(&[
        ("course/imsmanifest.xml", &manifest(&content.concat())),
        ("course/meta/a b.xml", &record(BAD_LANGUAGE)),
        ("course/unit/c.xml", FULL),
        ("course/quiz.xml", "<unrelated/>"),
        ("../outside.xml", FULL),
    ]);

    let expected = [
        "course/imsmanifest.xml 1 @2",
        "course/imsmanifest.xml 0 missing-file",
        "course/imsmanifest.xml 0 package",
        "course/imsmanifest.xml 0 package",
        "course/meta/a b.xml 1 language",
        "course/unit/c.xml 1",
    ];
    assert_eq!(judge(&zip), expected);
    assert_eq!(summary(&judge_stream(zip.as_slice())), expected);
}

#[test]
fn a_zip_without_a_manifest_is_a_folder_and_a_broken_one_is_an_error() {
    let zip = package(&[
        ("b.xml", FULL),
        ("a.XML", &record(BAD_LANGUAGE)),
        ("__MACOSX/._a.xml", "junk"),
    ]);
    assert_eq!(judge(&zip), ["a.XML 1 language", "b.xml 1"]);
    assert_eq!(judge(&zip[..zip.len() / 2]), ["0 package"]);
}

#[test]
fn a_zip_with_no_record_is_an_error() {
    let no_xml = package(&[("a.html", "")]);
    assert_eq!(judge(no_xml), ["0 no-record"]);

    let circular = package(&[("imsmanifest.xml", &manifest(&location("imsmanifest.xml")))]);
    assert_eq!(judge(circular), ["0 no-record"]);

    let empty = package(&[("imsmanifest.xml", &manifest(""))]);
    assert_eq!(judge(empty), ["imsmanifest.xml 0 no-record"]);
}

#[test]
fn a_zip_past_a_limit_is_refused_by_name() {
    let zip = package(&[("a.xml", FULL), ("b.xml", FULL)]);

    let mut one_entry = Limits::default();
    one_entry.zip_entries = 1;
    let said = Checker::new().limits(one_entry).validate(&zip).to_string();
    assert!(said.contains("--max-zip-entries"), "{said}");

    let mut one_record = Limits::default();
    one_record.zip_bytes = FULL.len() + 1;
    let records = Checker::new().limits(one_record).records(&zip);
    assert_eq!(summary(&records), ["a.xml 1", "b.xml 0 limit"]);
}
