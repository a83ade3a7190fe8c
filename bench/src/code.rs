//! What generated code costs its user: lines, a debug build script's time, and a release build's.

use crate::{SCHEMA, median, seconds};
use lom_tests::scratch::Scratch;
use lom_tests::{corpus, repository};

const BUILD_SCRIPT: &str = r#"fn main() -> lom_codegen::Result<()> {
    let start = std::time::Instant::now();
    lom_codegen::Config::new().schema(SCHEMA).name("code").compile()?;
    println!("cargo:warning=took {} s", start.elapsed().as_secs_f64());
    Ok(())
}"#;

pub fn run() {
    println!(
        "| Schema | Lines | Seconds in a debug build script | Seconds to compile for release |\n|---|--:|--:|--:|"
    );
    for (name, schema) in [
        ("lomStrict.xsd", repository("schemas/lomStrict.xsd")),
        ("lomCustom.xsd", repository("schemas/lomCustom.xsd")),
        ("IEEE's lomLoose.xsd", corpus::path(SCHEMA)),
    ] {
        let scratch = Scratch::new("bench-code", "2024", &["lom-runtime"], &["lom-codegen"]);
        let lines = lom_codegen::Config::new()
            .schema(&schema)
            .generate()
            .unwrap()
            .code
            .lines()
            .count();
        // The functions make the compiler build all of the reader and the writer.
        let library = |round: usize| {
            format!(
                "pub mod code {{ include!(concat!(env!(\"OUT_DIR\"), \"/code.rs\")); }}\n\
                 #[inline(never)] pub fn copy{round}(xml: &[u8]) -> Option<String> {{ code::Lom::from_xml(xml).ok()?.to_xml().ok() }}"
            )
        };
        let generate = |round: usize| {
            scratch.write(
                "build.rs",
                &format!("const SCHEMA: &str = {schema:?}; // {round}\n{BUILD_SCRIPT}"),
            );
            scratch.write("src/lib.rs", &library(0));
            let (_, said) = scratch.expect(&["build"]);
            said.split_once("took ")
                .unwrap()
                .1
                .split(' ')
                .next()
                .unwrap()
                .parse::<f64>()
                .unwrap()
        };
        let generating = median((0..3).map(generate));
        let compile = |round: usize| {
            scratch.write("src/lib.rs", &library(round));
            seconds(|| drop(scratch.expect(&["build", "--release"])))
        };
        println!(
            "| {name} | {lines} | {generating:.2} | {:.1} |",
            median((1..6).map(compile))
        );
    }
    println!();
}
