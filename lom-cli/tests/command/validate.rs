use crate::run;
use lom_tests::{FULL, UPLOAD, folder, package, record};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

#[test]
fn json_is_one_line_for_each_record_and_nothing_else() {
    let dir = folder(&[("a.xml", &FULL.replace("final", "Final"))]);
    let ran = run(&dir, "lom validate --format json a.xml");
    let fault = json!({
        "severity": "error", "code": "vocabulary-value", "message": "`Final` is not a LOMv1.0 status (LOM 2.2, §5.4.2.1)", "line": 15, "column": 44,
        "path": "/lom/lifeCycle/status/value", "help": "write `final`", "clause": "5.4.2.1", "element": "2.2",
    });
    assert_eq!(
        serde_json::from_str::<Value>(&ran.out).unwrap(),
        json!({"file": "a.xml", "record": 1, "verdict": "nonconforming", "diagnostics": [fault]})
    );
    assert_eq!(ran.status, 1);
}

#[test]
fn the_exit_status_tells_documents_from_trouble() {
    let dir = folder(&[
        ("good.xml", FULL),
        ("empty.xml", &record("<general><title/></general>")),
        ("tw.xml", UPLOAD),
        ("none.xml", "<html/>"),
        ("bad.xsd", "<schema/>"),
    ]);
    for (arguments, status) in [
        ("good.xml empty.xml", 0),
        ("- < good.xml", 0),
        ("--deny-warnings empty.xml", 1),
        ("--deny-warnings --allow empty-value empty.xml", 0),
        ("--allow date good.xml", 2),
        ("tw.xml", 1),
        ("--profile tw tw.xml", 0),
        ("none.xml", 1),
        ("good.xml gone.xml", 2),
        ("--schema strict good.xml", 0),
        ("--schema strict - < tw.xml", 1),
        ("--schema loose", 0),
        ("--schema bad.xsd good.xml", 2),
        ("", 2),
    ] {
        assert_eq!(
            run(&dir, &format!("lom validate {arguments}")).status,
            status,
            "{arguments}"
        );
    }
}

#[test]
fn a_folder_is_reported_in_order_and_counted() {
    let files: Vec<_> = (0..300)
        .map(|n| {
            (
                format!("in/{n:03}.xml"),
                record(if n % 3 == 0 {
                    "<technical><size>x</size></technical>"
                } else {
                    ""
                }),
            )
        })
        .collect();
    let dir = folder(
        &files
            .iter()
            .map(|(name, xml)| (&**name, &**xml))
            .collect::<Vec<_>>(),
    );
    std::fs::write(dir.path().join("in/z.zip"), package(&[("m.xml", FULL)])).unwrap();
    let out = run(&dir, "lom validate -j4 in").out;
    let named: Vec<_> = out
        .lines()
        .filter(|line| line.starts_with("in/"))
        .map(|line| line.split(':').next().unwrap())
        .collect();
    assert_eq!(
        named,
        files
            .iter()
            .map(|(name, _)| &**name)
            .chain(["in/z.zip!/m.xml"])
            .collect::<Vec<_>>()
    );
    let summary = out
        .lines()
        .rev()
        .take(2)
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect::<Vec<_>>();
    assert_eq!(
        summary,
        [
            "100 error size in 100 records",
            "301 records: 201 strictly-conforming, 100 nonconforming"
        ]
    );
    assert!(
        out.contains("--> in/000.xml:1:87") && out.contains("^ /lom/technical/size"),
        "{}",
        &out[..600]
    );
}

#[test]
fn results_appear_before_the_input_ends() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lom"));
    let mut child = command
        .args(["validate", "--format", "json", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut lines) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()).lines(),
    );
    write!(input, "<list>{}", record("").repeat(300)).unwrap();
    assert!(lines.next().unwrap().unwrap().contains("\"record\":1,"));
    write!(input, "</list>").unwrap();
    drop(input);
    assert_eq!(lines.count(), 299);
    assert!(child.wait().unwrap().success());
}
