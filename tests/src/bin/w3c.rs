//! Runs the XSD 1.0 tests of a clone of w3c/xsdtests, and prints each failure and the score.
//!
//! This only reports. The tests in `tests/external/corpus/w3c.rs` say whether the result is right.

use lom_tests::w3c::{self, Score};
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "usage: w3c CHECKOUT, a clone of https://github.com/w3c/xsdtests";

fn main() -> ExitCode {
    let checkout = match std::env::args_os().nth(1).map(PathBuf::from) {
        Some(checkout) if checkout.join("suite.xml").is_file() => checkout,
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };

    let Score { cases, failures } = w3c::run(&w3c::read(&checkout));
    for failure in &failures {
        let found = failure.found.replace('\n', " ");
        println!("{}\t{}\t{found}", failure.name, failure.file.display());
    }

    let passed = cases - failures.len();
    let percent = 100.0 * passed as f64 / cases as f64;
    println!("{passed} of {cases} cases pass ({percent:.2}%)");
    ExitCode::SUCCESS
}
