//! Whether time grows in proportion to the input, and whether memory grows with a harvest.

use crate::command::build_lom;
use crate::inputs::records;
use crate::timing::{median, seconds};
use lom::{Checker, Lom};
use lom_codegen::Config;
use lom_tests::{folder, record, schema};
use std::fs;
use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const ROUNDS: usize = 21;

/// How many times larger the large input is than the small one.
const FACTOR: usize = 10;

const HARVEST_START: &str =
    r#"<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>"#;
const HARVEST_END: &str = "</ListRecords></OAI-PMH>";

/// Returns each real record that is in UTF-8 as an item of an OAI-PMH harvest.
fn harvest_items() -> Vec<String> {
    let mut items = Vec::new();
    for path in records() {
        let Ok(text) = fs::read_to_string(path) else {
            continue;
        };
        let root = match text.split_once("?>") {
            Some((_declaration, rest)) => rest,
            None => &text,
        };
        items.push(format!("<record><metadata>{root}</metadata></record>\n"));
    }
    items
}

/// Returns a harvest of this many items.
fn harvest(items: &[String], count: usize) -> String {
    let items: String = items.iter().cycle().take(count).cloned().collect();
    format!("{HARVEST_START}{items}{HARVEST_END}")
}

/// Returns a record with this many keywords, all on one line.
fn keywords(language: &str, count: usize) -> String {
    let keyword = format!(r#"<keyword><string language="{language}">tide</string></keyword>"#);
    record(&format!("<general>{}</general>", keyword.repeat(count)))
}

/// Creates a folder with `a.xsd`, whose complex types refer to one another as a binary tree.
fn types(count: usize) -> TempDir {
    let mut content = String::new();
    for index in 0..count {
        let parent = index / 2;
        content += &format!(
            "<xs:complexType name=\"t{index}\"><xs:sequence>\
               <xs:element name=\"a{index}\" type=\"xs:int\"/>\
               <xs:element name=\"b\" type=\"t{parent}\" minOccurs=\"0\"/>\
             </xs:sequence></xs:complexType>\
             <xs:element name=\"e{index}\" type=\"t{index}\"/>"
        );
    }
    folder(&[("a.xsd", &schema(&content))])
}

/// Prints how many times longer the work takes on an input that is [`FACTOR`] times this size.
fn print_growth<T>(name: &str, size: usize, input: impl Fn(usize) -> T, work: impl Fn(&T)) {
    let small = input(size);
    let large = input(size * FACTOR);

    // The sizes take turns, for equally long, so that both see the same machine.
    let mut ratios = Vec::new();
    for _ in 0..ROUNDS {
        let large_once = seconds(|| work(&large));
        let small_repeated = seconds(|| {
            for _ in 0..FACTOR {
                work(&small);
            }
        });
        ratios.push(FACTOR as f64 * large_once / small_repeated);
    }
    println!("| {name} | {size} | {:.1} |", median(ratios));
}

/// Returns the peak resident memory of a running process so far. This needs Linux.
pub fn peak_megabytes(process: u32) -> f64 {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let (_, rest) = status.split_once("VmHWM:").unwrap();
    let kilobytes: f64 = rest.split_whitespace().next().unwrap().parse().unwrap();
    kilobytes / 1024.0
}

/// Pipes 1 GB of records into the command, and prints its time and memory.
fn print_harvest_memory() {
    let mut child = Command::new(build_lom())
        .args(["validate", "--format", "json", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let page = harvest_items().concat();

    let mut peaks = Vec::new();
    let spent = seconds(|| {
        input.write_all(HARVEST_START.as_bytes()).unwrap();
        for bytes in [100_000_000, 900_000_000_usize] {
            for _ in 0..bytes.div_ceil(page.len()) {
                input.write_all(page.as_bytes()).unwrap();
            }
            peaks.push(peak_megabytes(child.id()));
        }
        input.write_all(HARVEST_END.as_bytes()).unwrap();
        drop(input);

        let status = child.wait().unwrap().code();
        assert_eq!(status, Some(1), "some of the real records do not conform");
    });
    println!(
        "\nA harvest of 1 GB takes {spent:.1} s. \
         Peak memory is {:.1} MB after 100 MB, and {:.1} MB at the end.\n",
        peaks[0], peaks[1]
    );
}

/// Prints the table of growth, and the cost of a large harvest.
pub fn run() {
    println!("| Input | Smaller size | Time for ten times that size |");
    println!("|---|--:|--:|");

    let good_keywords = |count| keywords("en", count);
    let bad_keywords = |count| keywords("english", count);
    let judge = |xml: &String| {
        black_box(Checker::new().records(xml));
    };
    print_growth("Keywords in one record", 500, good_keywords, judge);
    print_growth("Faults on one line", 500, bad_keywords, judge);
    print_growth("Keywords read and written", 500, good_keywords, |xml| {
        Lom::from_xml(xml).unwrap().to_xml().unwrap();
    });

    let items = harvest_items();
    let harvest = |count| harvest(&items, count);
    print_growth("Records in a harvest", items.len() * 4, harvest, judge);

    print_growth("Types in a schema, generated", 200, types, |folder| {
        let config = Config::new().schema(folder.path().join("a.xsd"));
        config.generate().unwrap();
    });

    print_harvest_memory();
}
