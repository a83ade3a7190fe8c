//! Runs the XSD 1.0 tests of a checkout of w3c/xsdtests, and prints each failure and the score.

use lom_tests::w3c;
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(checkout) = std::env::args_os().nth(1) else {
        eprintln!("usage: w3c CHECKOUT");
        return ExitCode::from(2);
    };
    let (cases, failures) = w3c::run(&w3c::read(checkout.as_ref()));
    for failure in &failures {
        println!(
            "{}\t{}\t{}",
            failure.name,
            failure.file.display(),
            failure.found.replace('\n', " ")
        );
    }
    let passed = cases - failures.len();
    println!(
        "{passed} of {cases} cases pass ({:.2}%)",
        100.0 * passed as f64 / cases as f64
    );
    ExitCode::SUCCESS
}
