//! Input that is too large or too deep is refused, in bounded memory and time.

use crate::shell::{FAULTY, SUCCESS, Shell, TROUBLE};
use lom_tests::{package, record, schema};

/// Starts a line of shell. It holds the command to 1 GB of address space and 20 s of CPU time.
const CAPPED_LOM: &str = "ulimit -v 1048576; ulimit -t 20; lom";

/// Returns a record whose entities expand to 10¹¹ words.
fn exponential_entities() -> String {
    let mut entities = String::from("<!ENTITY e0 'laughter'>");
    for level in 1..12 {
        let references = format!("&e{};", level - 1).repeat(10);
        entities += &format!("<!ENTITY e{level} '{references}'>");
    }
    format!("<!DOCTYPE lom [{entities}]>{}", record("&e11;"))
}

#[test]
fn a_document_past_a_limit_is_refused_with_the_flag_that_raises_it() {
    let attributes: String = (0..100_000).map(|n| format!(" ex:a{n}=''")).collect();
    let many_attributes = record(&format!("<general{attributes}/>"));
    let unknown_elements: String = (0..30_000).map(|n| format!("<odd{n}/>")).collect();

    for (xml, flag) in [
        (record(&"<ex:a>".repeat(1_000_000)), "--max-depth"),
        (exponential_entities(), "--max-entity-bytes"),
        (many_attributes, "--max-attributes"),
        (record(&unknown_elements), "--max-diagnostics"),
    ] {
        let shell = Shell::new(&[("a.xml", &xml)]);
        for command in [
            "validate --format json",
            "validate --format json --schema loose",
            "convert --to json",
        ] {
            let printed = shell.run(&format!("{CAPPED_LOM} {command} a.xml"), FAULTY);
            assert!(printed.both().contains(flag), "{command}: {flag}");
        }
    }
}

#[test]
fn a_raised_limit_lets_the_document_through() {
    let nested = "<ex:a>".repeat(20_000) + &"</ex:a>".repeat(20_000);
    let shell = Shell::new(&[("a.xml", &record(&nested))]);
    for command in ["validate", "fix", "convert --to ieee"] {
        let line = format!("{CAPPED_LOM} {command} --max-depth 20001 a.xml");
        shell.run(&line, SUCCESS);
    }
}

/// Returns a type that uses a chain of groups, each with `copies` references to the one before.
fn chain_of_groups(length: usize, copies: usize) -> String {
    let mut content = String::new();
    let mut particles = String::from("<xs:element name='a'/>");
    for index in 0..length {
        let sequence = format!("<xs:sequence>{particles}</xs:sequence>");
        content += &format!("<xs:group name='g{index}'>{sequence}</xs:group>");
        particles = format!("<xs:group ref='g{index}'/>").repeat(copies);
    }
    let last = length - 1;
    format!("{content}<xs:complexType name='t'><xs:group ref='g{last}'/></xs:complexType>")
}

#[test]
fn a_schema_past_a_limit_is_refused_with_the_flag_that_raises_it() {
    let pattern = r"
        <xs:simpleType name='s'><xs:restriction base='xs:string'>
          <xs:pattern value='((\w{999}){999}){999}'/>
        </xs:restriction></xs:simpleType>";
    for (content, flag) in [
        (chain_of_groups(60, 2), "--max-schema-size"),
        (chain_of_groups(5000, 1), "--max-schema-depth"),
        (pattern.to_owned(), "--max-pattern-size"),
    ] {
        let shell = Shell::new(&[("a.xsd", &schema(&content))]);
        let printed = shell.run(&format!("{CAPPED_LOM} generate a.xsd"), TROUBLE);
        assert!(printed.stderr.contains(flag), "{flag}");
    }
}

#[test]
fn a_zip_that_unpacks_to_too_much_is_refused() {
    let shell = Shell::new(&[]);
    let manifest = " ".repeat(3_000_000);
    shell.write("a.zip", package(&[("imsmanifest.xml", &manifest)]));

    let line = format!("{CAPPED_LOM} validate --max-zip-bytes 1000000 a.zip");
    assert!(shell.run(&line, FAULTY).stdout.contains("--max-zip-bytes"));
}
