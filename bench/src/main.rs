//! Measures this project beside its peers, in one run on the same real records. `docs/performance.md` has the method.

mod code;
mod command;
mod memory;
mod peer;
mod scale;

use lom_tests::corpus;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

const SCHEMA: &str = "ieee-xsd/lomLoose.xsd";

/// The real records that IEEE's lomLoose.xsd accepts.
fn records() -> Vec<PathBuf> {
    corpus::verdicts()
        .into_iter()
        .filter(|row| row.schema == SCHEMA && row.is_valid)
        .map(|row| row.record)
        .collect()
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    let mut samples: Vec<f64> = samples.into_iter().collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => [memory::run, command::run, code::run, scale::run]
            .into_iter()
            .for_each(|run| run()),
        ["memory"] => memory::run(),
        ["command"] => command::run(),
        ["code"] => code::run(),
        ["scale"] => scale::run(),
        ["profile", work] => memory::profile(work),
        _ => {
            eprintln!("usage: lom-bench [memory | command | code | scale | profile WORK]");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
