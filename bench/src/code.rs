//! What generated code costs its user: lines, time in a debug build script, and time to compile.

use crate::inputs::SCHEMA;
use crate::timing::{median, seconds};
use lom_codegen::Config;
use lom_tests::scratch::Scratch;
use lom_tests::{corpus, repository};
use std::path::Path;

const GENERATE_ROUNDS: usize = 3;
const COMPILE_ROUNDS: usize = 5;

/// Returns a build script that times itself. Each round gives other text, so Cargo runs it again.
fn build_script(schema: &Path, round: usize) -> String {
    format!(
        r#"// Round {round}
        fn main() -> lom_codegen::Result<()> {{
            let start = std::time::Instant::now();
            lom_codegen::Config::new().schema({schema:?}).name("code").compile()?;
            println!("cargo:warning=took {{}} s", start.elapsed().as_secs_f64());
            Ok(())
        }}"#
    )
}

/// Returns a library whose one function makes the compiler build all of the reader and the writer.
/// Each round gives it another name, so Cargo builds it again.
fn library(round: usize) -> String {
    format!(
        r#"pub mod code {{ include!(concat!(env!("OUT_DIR"), "/code.rs")); }}

        #[inline(never)]
        pub fn copy{round}(xml: &[u8]) -> Option<String> {{
            code::Lom::from_xml(xml).ok()?.to_xml().ok()
        }}"#
    )
}

fn seconds_to_generate(scratch: &Scratch, schema: &Path, round: usize) -> f64 {
    scratch.write("build.rs", &build_script(schema, round));
    scratch.write("src/lib.rs", &library(0));
    let stderr = scratch.expect(&["build"]).stderr;
    let (_, rest) = stderr.split_once("took ").expect("the script ran");
    let (number, _) = rest.split_once(' ').unwrap();
    number.parse().unwrap()
}

fn seconds_to_compile(scratch: &Scratch, round: usize) -> f64 {
    scratch.write("src/lib.rs", &library(round));
    seconds(|| {
        scratch.expect(&["build", "--release"]);
    })
}

/// Prints the table of costs.
pub fn run() {
    println!(
        "| Schema | Lines | Seconds in a debug build script | Seconds to compile for release |"
    );
    println!("|---|--:|--:|--:|");
    for (name, schema) in [
        ("lomStrict.xsd", repository("schemas/lomStrict.xsd")),
        ("lomCustom.xsd", repository("schemas/lomCustom.xsd")),
        ("IEEE's lomLoose.xsd", corpus::path(SCHEMA)),
    ] {
        let generated = Config::new().schema(&schema).generate().unwrap();
        let lines = generated.code.lines().count();

        let scratch = Scratch::new("bench-code", "2024", &["lom-runtime"], &["lom-codegen"]);
        let generating =
            median((0..GENERATE_ROUNDS).map(|round| seconds_to_generate(&scratch, &schema, round)));
        // The first round also builds the dependencies, and the median leaves it out.
        let compiling =
            median((1..=COMPILE_ROUNDS).map(|round| seconds_to_compile(&scratch, round)));
        println!("| {name} | {lines} | {generating:.2} | {compiling:.1} |");
    }
    println!();
}
