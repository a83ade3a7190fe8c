//! Hostile input, with the process held to 1 GB of address space and 20 seconds of CPU time.

use crate::run;
use lom_tests::{folder, package, record, schema};

const CAPS: &str = "ulimit -v 1048576; ulimit -t 20;";

#[test]
fn a_document_past_a_limit_is_refused_with_the_flag_that_raises_it() {
    let entities: String = (1..12)
        .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10)))
        .collect();
    let attributes: String = (0..100_000).map(|n| format!(" ex:a{n}=''")).collect();
    for (xml, flag) in [
        (record(&"<ex:a>".repeat(1_000_000)), "--max-depth"),
        (
            format!(
                "<!DOCTYPE lom [<!ENTITY e0 'laughter'>{entities}]>{}",
                record("&e11;")
            ),
            "--max-entity-bytes",
        ),
        (
            record(&format!("<general{attributes}/>")),
            "--max-attributes",
        ),
        (
            record(
                &(0..30_000)
                    .map(|n| format!("<odd{n}/>"))
                    .collect::<String>(),
            ),
            "--max-diagnostics",
        ),
    ] {
        let dir = folder(&[("a.xml", &xml)]);
        for command in [
            "validate --format json",
            "validate --format json --schema loose",
            "convert --to json",
        ] {
            let ran = run(&dir, &format!("{CAPS} lom {command} a.xml"));
            assert!(
                ran.status == 1 && (ran.out + &ran.err).contains(flag),
                "{command}: {flag}"
            );
        }
    }
}

#[test]
fn a_raised_limit_lets_the_document_through() {
    let dir = folder(&[(
        "a.xml",
        &record(&format!(
            "{}{}",
            "<ex:a>".repeat(20_000),
            "</ex:a>".repeat(20_000)
        )),
    )]);
    for command in ["validate", "fix", "convert --to ieee"] {
        assert_eq!(
            run(
                &dir,
                &format!("{CAPS} lom {command} --max-depth 20001 a.xml")
            )
            .status,
            0,
            "{command}"
        );
    }
}

#[test]
fn a_schema_past_a_limit_is_refused_with_the_flag_that_raises_it() {
    let group = |n: usize, inner: &str| {
        format!("<xs:group name='g{n}'><xs:sequence>{inner}</xs:sequence></xs:group>")
    };
    let chain = |length: usize, copies: usize| {
        let links: String = (1..length)
            .map(|n| group(n, &format!("<xs:group ref='g{}'/>", n - 1).repeat(copies)))
            .collect();
        format!(
            "{}{links}<xs:complexType name='t'><xs:group ref='g{}'/></xs:complexType>",
            group(0, "<xs:element name='a'/>"),
            length - 1
        )
    };
    let pattern = "<xs:simpleType name='s'><xs:restriction base='xs:string'><xs:pattern value='((\\w{999}){999}){999}'/></xs:restriction></xs:simpleType>";
    for (content, flag) in [
        (chain(60, 2), "--max-schema-size"),
        (chain(5000, 1), "--max-schema-depth"),
        (pattern.into(), "--max-pattern-size"),
    ] {
        let dir = folder(&[("a.xsd", &schema(&content))]);
        let ran = run(&dir, &format!("{CAPS} lom generate a.xsd"));
        assert!(ran.status == 2 && ran.err.contains(flag), "{flag}");
    }
}

#[test]
fn a_zip_that_unpacks_to_too_much_is_refused() {
    let dir = folder(&[]);
    std::fs::write(
        dir.path().join("a.zip"),
        package(&[("imsmanifest.xml", &" ".repeat(3_000_000))]),
    )
    .unwrap();
    let ran = run(
        &dir,
        &format!("{CAPS} lom validate --max-zip-bytes 1000000 a.zip"),
    );
    assert!(ran.status == 1 && ran.out.contains("--max-zip-bytes"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let xml = format!(
        "<?xml version='1.1'?>{}",
        record(
            "<general><language>a&#27;[2J\u{9b}\u{202e}</language></general><annotation><entity>b&#27;\u{9b}</entity></annotation>"
        )
    );
    let dir = folder(&[("a\u{1b}.xml", &xml), ("b.xml", "<a>\u{1b}[2J</a>")]);
    for command in [
        "validate .",
        "validate --format json .",
        "fix . -o ../$(basename $PWD)/out",
        "convert --to tw a* -o out/",
    ] {
        let ran = run(&dir, &format!("lom {command}"));
        assert!(
            ran.status == 1 && !(ran.out + &ran.err).contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{command}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let dir = folder(&[(
        "a.xml",
        &format!("<list>{}</list>", record("").repeat(20_000)),
    )]);
    for command in ["validate a.xml", "generate strict", "fix a.xml"] {
        assert!(
            !run(&dir, &format!("lom {command} | head -c 1"))
                .err
                .contains("error:"),
            "{command}"
        );
    }
}
