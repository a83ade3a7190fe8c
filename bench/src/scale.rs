//! Whether time grows in proportion to input, and whether memory grows with a harvest.

use crate::{median, records, seconds};
use lom_tests::{folder, record, schema};
use std::io::Write;
use std::process::{Command, Stdio};

/// A real record without its XML declaration.
fn embeddable() -> Vec<String> {
    let texts = records()
        .into_iter()
        .filter_map(|path| std::fs::read_to_string(path).ok());
    texts
        .map(|text| {
            format!(
                "<record><metadata>{}</metadata></record>\n",
                text.split_once("?>").map_or(&*text, |(_, rest)| rest)
            )
        })
        .collect()
}

const OPEN: &str = r#"<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>"#;
const CLOSE: &str = "</ListRecords></OAI-PMH>";

fn growth<T>(name: &str, usual: usize, input: impl Fn(usize) -> T, work: impl Fn(&T)) {
    let [small, large] = [usual, usual * 10].map(input);
    // The sizes take turns, for equally long, so that both see the same machine.
    let round =
        |_| 10.0 * seconds(|| work(&large)) / seconds(|| (0..10).for_each(|_| work(&small)));
    println!("| {name} | {usual} | {:.1} |", median((0..21).map(round)));
}

fn peak_megabytes(process: u32) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    status
        .split_once("VmHWM:")
        .unwrap()
        .1
        .split_whitespace()
        .next()
        .unwrap()
        .parse::<f64>()
        .unwrap()
        / 1024.0
}

fn harvest() {
    let mut command = Command::new(crate::command::lom());
    let mut child = command
        .args(["validate", "--format", "json", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let (mut input, page, mut peaks) = (
        child.stdin.take().unwrap(),
        embeddable().concat(),
        Vec::new(),
    );
    let spent = seconds(|| {
        input.write_all(OPEN.as_bytes()).unwrap();
        for bytes in [100_000_000, 900_000_000usize] {
            (0..bytes.div_ceil(page.len())).for_each(|_| input.write_all(page.as_bytes()).unwrap());
            peaks.push(peak_megabytes(child.id()));
        }
        input.write_all(CLOSE.as_bytes()).unwrap();
        drop(input);
        assert_eq!(
            child.wait().unwrap().code(),
            Some(1),
            "some of the real records do not conform"
        );
    });
    println!(
        "\nA harvest of 1 GB takes {spent:.1} s. Peak memory is {:.1} MB after 100 MB, and {:.1} MB at the end.\n",
        peaks[0], peaks[1]
    );
}

pub fn run() {
    println!("| Input | Smaller size | Time for ten times that size |\n|---|--:|--:|");
    let judge = |xml: &String| drop(std::hint::black_box(lom::Checker::new().records(xml)));
    let keywords = |text: &'static str| {
        move |count| {
            record(&format!(
                "<general>{}</general>",
                format!("<keyword><string language=\"{text}\">tide</string></keyword>")
                    .repeat(count)
            ))
        }
    };
    growth("Keywords in one record", 500, keywords("en"), judge);
    growth("Faults on one line", 500, keywords("english"), judge);
    growth("Keywords read and written", 500, keywords("en"), |xml| {
        drop(lom::Lom::from_xml(xml).unwrap().to_xml().unwrap())
    });
    let real = embeddable();
    growth(
        "Records in a harvest",
        real.len() * 4,
        |count| {
            [
                OPEN,
                &real.iter().cycle().take(count).cloned().collect::<String>(),
                CLOSE,
            ]
            .concat()
        },
        judge,
    );
    let types = |count: usize| {
        let one = |n| {
            format!(
                r#"<xs:complexType name="t{n}"><xs:sequence><xs:element name="a{n}" type="xs:int"/><xs:element name="b" type="t{}" minOccurs="0"/></xs:sequence></xs:complexType><xs:element name="e{n}" type="t{n}"/>"#,
                n / 2
            )
        };
        folder(&[("a.xsd", &schema(&(0..count).map(one).collect::<String>()))])
    };
    growth("Types in a schema, generated", 200, types, |folder| {
        drop(
            lom_codegen::Config::new()
                .schema(folder.path().join("a.xsd"))
                .generate()
                .unwrap(),
        )
    });
    harvest();
}
