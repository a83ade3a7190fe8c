//! `read_each` beside xmllint's streaming validation, on 1 GB from a pipe.

use crate::scale::peak_megabytes;
use crate::timing::seconds;
use lom_tests::repository;
use std::env;
use std::hint::black_box;
use std::io::{self, Write};
use std::process::{Command, Stdio};

mod library {
    include!(concat!(env!("OUT_DIR"), "/library.rs"));
}

/// The argument with which this program runs itself, so that the memory is the reader's alone.
pub const READER: &str = "read-books";

const START: &str = r#"<library xmlns="urn:library" xmlns:p="urn:people"><name>Harbour</name>"#;
const END: &str = "</library>";
const BOOK: &str = "
  <book>
    <title>Tide pools of the northern coast</title>
    <p:author><p:name>Example School</p:name></p:author>
    <pages>120</pages>
    <blurb>All <em>about</em> what lives on a rocky shore.</blurb>
  </book>";

/// Reads each book on standard input.
pub fn read_books() {
    for book in library::validator().read_each::<library::Book>(io::stdin().lock(), "book") {
        black_box(book.unwrap());
    }
}

/// Pipes the document into a command, prints its row, and returns the seconds that it has taken.
fn measure(label: &str, mut command: Command) -> f64 {
    let mut child = command
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let page = BOOK.repeat(1000);

    let mut peaks = Vec::new();
    let spent = seconds(|| {
        input.write_all(START.as_bytes()).unwrap();
        for bytes in [100_000_000, 900_000_000_usize] {
            for _ in 0..bytes.div_ceil(page.len()) {
                input.write_all(page.as_bytes()).unwrap();
            }
            peaks.push(peak_megabytes(child.id()));
        }
        input.write_all(END.as_bytes()).unwrap();
        drop(input);
        assert!(child.wait().unwrap().success(), "the document is valid");
    });
    println!(
        "| {label} | {:.1} | {:.1} | {:.0} |",
        peaks[0],
        peaks[1],
        1000.0 / spent
    );
    spent
}

/// Prints the table.
pub fn run() {
    println!("| Reader | Peak MB after 100 MB | After 1 GB | MB/s |");
    println!("|---|--:|--:|--:|");

    let mut xmllint = Command::new("xmllint");
    xmllint.args(["--noout", "--stream", "--schema"]);
    xmllint
        .arg(repository("tests/cases/generator/library.xsd"))
        .arg("-");
    let theirs = measure("`xmllint --stream --schema`, only validating", xmllint);

    let mut own = Command::new(env::current_exe().unwrap());
    own.arg(READER);
    let ours = measure("`read_each`", own);
    println!("\n`read_each` is {:.1} times as fast.\n", theirs / ours);
}
