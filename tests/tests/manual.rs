//! The manual says what the product does.

use lom_tests::{files, record, repository};

const CODES: &str = include_str!("../../docs/codes.md");

/// The cells of each row of the tables in some text, without their backticks.
fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| {
            line.split('|')
                .skip(1)
                .map(|cell| cell.trim().trim_matches('`'))
                .collect()
        })
}

#[test]
fn every_code_is_listed_once() {
    let mut codes: Vec<_> = [lom::Code::ALL, lom::code::ALL, lom_codegen::code::ALL]
        .concat()
        .iter()
        .map(|code| code.as_str())
        .collect();
    let mut listed: Vec<_> = rows(CODES).map(|row| row[0]).collect();
    codes.sort_unstable();
    listed.sort_unstable();
    assert_eq!(listed, codes);
}

#[test]
fn every_example_in_xml_gives_its_code() {
    for (section, is_whole) in [("## Files", true), ("## The standard", false)] {
        for row in rows(
            CODES
                .split_once(section)
                .unwrap()
                .1
                .split("\n## ")
                .next()
                .unwrap(),
        ) {
            let judgement = lom::validate(if is_whole {
                row[2].into()
            } else {
                record(row[2])
            });
            assert!(
                judgement
                    .diagnostics()
                    .iter()
                    .any(|fault| fault.code == row[0] && fault.severity.as_str() == row[1]),
                "{row:?}: {judgement}"
            );
            assert_eq!(
                lom::code::ALLOWABLE.iter().any(|code| *code == row[0]),
                row[1] != "error"
            );
        }
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for page in files(&repository("docs"), "md")
        .into_iter()
        .chain([repository("README.md")])
    {
        for target in std::fs::read_to_string(&page)
            .unwrap()
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next())
        {
            assert!(
                page.with_file_name(target).exists(),
                "{} links to {target}",
                page.display()
            );
        }
    }
}
