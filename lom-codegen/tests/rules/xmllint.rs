//! A second opinion on the verdicts in the tables, from libxml2.
//!
//! Where libxml2 departs from the specification, the case says so with `libxml2_differs`.

use crate::harness::Rule;
use crate::topics;
use std::fs;
use std::process::Command;

/// Describes each case of a rule on which xmllint gives the other verdict.
fn disagreements(rule: &Rule) -> Vec<String> {
    let schema = rule.schema.write(&format!("xmllint/{}", rule.name));
    let folder = schema.parent().unwrap();
    let mut names = Vec::new();
    for (index, case) in rule.cases.iter().enumerate() {
        let is_valid = case.expected.is_valid();
        let name = format!("{index}-{}.xml", if is_valid { "valid" } else { "invalid" });
        fs::write(folder.join(&name), case.document()).unwrap();
        names.push(name);
    }

    let output = Command::new("xmllint")
        .args(["--noout", "--nonet", "--noent", "--schema", "main.xsd"])
        .args(&names)
        .current_dir(folder)
        .output()
        .expect("xmllint is installed");
    let stderr = String::from_utf8_lossy(&output.stderr);
    if stderr.contains("failed to compile") {
        return vec![format!("{}: the schema is refused: {stderr}", rule.name)];
    }

    let mut found = Vec::new();
    for (case, name) in rule.cases.iter().zip(&names) {
        let success = format!("{name} validates");
        let is_valid = stderr.lines().any(|line| line == success);
        if is_valid != case.expected.is_valid() && case.expected.libxml2_differs.is_none() {
            found.push(format!("{}/{name}: {}", rule.name, case.source));
        }
    }
    found
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_gives_the_same_verdicts() {
    let found: Vec<String> = topics::all()
        .iter()
        .filter(|rule| rule.schema.is_self_contained())
        .flat_map(disagreements)
        .collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}
