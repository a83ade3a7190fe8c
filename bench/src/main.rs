//! Measures this project beside its peers, in one run on the same real records.
//!
//! `docs/performance.md` has the method. Each part prints one of that page's tables.

mod code;
mod command;
mod inputs;
mod memory;
mod peer;
mod scale;
mod stream;
mod timing;

use std::process::ExitCode;

const USAGE: &str = "usage: lom-bench [memory | command | code | scale | stream | profile WORK]";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        [] => {
            memory::run();
            command::run();
            code::run();
            scale::run();
            stream::run();
        }
        ["memory"] => memory::run(),
        ["command"] => command::run(),
        ["code"] => code::run(),
        ["scale"] => scale::run(),
        ["stream"] => stream::run(),
        [stream::READER] => stream::read_books(),
        ["profile", work] => memory::profile(work),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
