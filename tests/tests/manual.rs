//! The manual says what the product does.

use lom_tests::{files, record, repository};
use std::fs;

const CODES: &str = include_str!("../../docs/codes.md");

/// Returns the cells of each table row that starts with a code, without their backticks.
fn rows(markdown: &str) -> Vec<Vec<&str>> {
    let mut rows = Vec::new();
    for line in markdown.lines().filter(|line| line.starts_with("| `")) {
        let cells = line.split('|').skip(1);
        rows.push(cells.map(|cell| cell.trim().trim_matches('`')).collect());
    }
    assert!(!rows.is_empty(), "there is no table in {markdown}");
    rows
}

/// Returns the text of `docs/codes.md` from a heading to the next of its level.
fn section(heading: &str) -> &'static str {
    let (_, rest) = CODES.split_once(heading).unwrap();
    rest.split("\n## ").next().unwrap()
}

#[test]
fn every_code_is_listed_once() {
    let declared = [lom::Code::ALL, lom::code::ALL, lom_codegen::code::ALL].concat();
    let mut declared: Vec<&str> = declared.iter().map(|code| code.as_str()).collect();
    declared.sort_unstable();

    let mut listed: Vec<&str> = rows(CODES).iter().map(|row| row[0]).collect();
    listed.sort_unstable();
    assert_eq!(listed, declared);
}

/// Asserts that each example of a section gives its code. `document` makes an example a document.
fn assert_examples(heading: &str, document: fn(&str) -> String) {
    for row in rows(section(heading)) {
        let [code, severity, example, ..] = row[..] else {
            panic!("{row:?} has no example");
        };
        // An example stands for a file. A string would not be decoded.
        let judgement = lom::validate(document(example).into_bytes());
        let is_given = judgement
            .diagnostics()
            .iter()
            .any(|found| found.code == code && found.severity.as_str() == severity);
        assert!(is_given, "{row:?}: {judgement}");

        let is_allowable = lom::code::ALLOWABLE.iter().any(|allowed| *allowed == code);
        assert_eq!(is_allowable, severity != "error", "{code}");
    }
}

#[test]
fn every_example_in_xml_gives_its_code() {
    assert_examples("## Files", str::to_owned);
    assert_examples("## The standard", record);
}

#[test]
fn every_link_leads_to_a_file() {
    let mut pages = files(&repository("docs"), "md");
    pages.push(repository("README.md"));
    pages.push(repository("CONTRIBUTING.md"));
    pages.push(repository("tests/released/README.md"));
    for page in pages {
        let markdown = fs::read_to_string(&page).unwrap();
        for link in markdown.split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            let exists = page.with_file_name(target).exists();
            assert!(exists, "{} links to {target}", page.display());
        }
    }
}
