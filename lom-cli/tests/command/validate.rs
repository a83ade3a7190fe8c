//! `lom validate`.

use crate::shell::{FAULTY, LOM, SUCCESS, Shell, TROUBLE};
use lom_tests::{FULL, UPLOAD, package, record, replace};
use serde_json::{Value, json};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

#[test]
fn json_is_one_line_for_each_record_and_nothing_else() {
    let shell = Shell::new(&[("a.xml", &replace(FULL, &[("final", "Final")]))]);
    let stdout = shell.run("lom validate --format json a.xml", FAULTY).stdout;

    let expected = json!({
        "file": "a.xml",
        "record": 1,
        "verdict": "nonconforming",
        "diagnostics": [{
            "severity": "error",
            "code": "vocabulary-value",
            "message": "`Final` is not a LOMv1.0 status (LOM 2.2, §5.4.2.1)",
            "line": 15,
            "column": 44,
            "path": "/lom/lifeCycle/status/value",
            "help": "write `final`",
            "clause": "5.4.2.1",
            "element": "2.2",
        }],
    });
    assert_eq!(serde_json::from_str::<Value>(&stdout).unwrap(), expected);
    assert_eq!(stdout.lines().count(), 1);
}

#[test]
fn the_library_serializes_a_judgement_as_the_command_prints_it() {
    let xml = replace(FULL, &[("final", "Final")]);
    let shell = Shell::new(&[("a.xml", &xml)]);
    let stdout = shell.run("lom validate --format json a.xml", FAULTY).stdout;
    let printed: Value = serde_json::from_str(&stdout).unwrap();

    let judgement = lom::validate(&xml);
    let expected = json!({"verdict": "nonconforming", "diagnostics": printed["diagnostics"]});
    assert_eq!(json!(judgement), expected);
    assert_eq!(json!(judgement.into_report()), printed["diagnostics"]);
}

#[test]
fn the_exit_status_tells_documents_from_trouble() {
    let shell = Shell::new(&[
        ("good.xml", FULL),
        ("empty.xml", &record("<general><title/></general>")),
        ("tw.xml", UPLOAD),
        ("none.xml", "<html/>"),
        ("bad.xsd", "<schema/>"),
    ]);
    for (arguments, status) in [
        ("good.xml empty.xml", SUCCESS),
        ("- < good.xml", SUCCESS),
        ("--deny-warnings empty.xml", FAULTY),
        ("--deny-warnings --allow empty-value empty.xml", SUCCESS),
        ("--allow date good.xml", TROUBLE),
        ("tw.xml", FAULTY),
        ("--profile tw tw.xml", SUCCESS),
        ("none.xml", FAULTY),
        ("good.xml gone.xml", TROUBLE),
        ("--schema strict good.xml", SUCCESS),
        ("--schema strict - < tw.xml", FAULTY),
        ("--schema loose", SUCCESS),
        ("--schema bad.xsd good.xml", TROUBLE),
        ("", TROUBLE),
    ] {
        shell.run(&format!("lom validate {arguments}"), status);
    }
}

#[test]
fn a_folder_is_reported_in_order_and_counted() {
    let shell = Shell::new(&[]);
    fs::create_dir(shell.path("in")).unwrap();
    let mut expected_names = Vec::new();
    for index in 0..300 {
        let name = format!("in/{index:03}.xml");
        let content = match index % 3 {
            0 => "<technical><size>x</size></technical>",
            _ => "",
        };
        shell.write(&name, record(content));
        expected_names.push(name);
    }
    shell.write("in/z.zip", package(&[("m.xml", FULL)]));
    expected_names.push("in/z.zip!/m.xml".to_owned());

    let stdout = shell.run("lom validate -j4 in", FAULTY).stdout;
    let names: Vec<&str> = stdout
        .lines()
        .filter(|line| line.starts_with("in/"))
        .map(|line| line.split(':').next().unwrap())
        .collect();
    assert_eq!(names, expected_names);
    assert!(stdout.contains("--> in/000.xml:1:87"), "{stdout}");
    assert!(stdout.contains("^ /lom/technical/size"), "{stdout}");

    // The summary is a table, so its padding is left out of the comparison.
    let lines: Vec<String> = stdout
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    let summary = [
        "301 records: 201 strictly-conforming, 100 nonconforming",
        "100 error size in 100 records",
    ];
    assert_eq!(lines[lines.len() - 2..], summary);
}

#[test]
fn results_appear_before_the_input_ends() {
    let mut child = Command::new(LOM)
        .args(["validate", "--format", "json", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();

    write!(input, "<list>{}", record("").repeat(300)).unwrap();
    let first = lines.next().unwrap().unwrap();
    assert!(first.contains(r#""record":1,"#), "{first}");

    write!(input, "</list>").unwrap();
    drop(input);
    assert_eq!(lines.count(), 299);
    assert!(child.wait().unwrap().success());
}
