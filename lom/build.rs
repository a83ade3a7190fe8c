//! Generates the types of the three composites, and of each other binding whose feature is on.

use lom_codegen::{Composite, Config, write_if_changed};
use std::error::Error;
use std::path::PathBuf;

fn is_on(feature: &str) -> bool {
    std::env::var_os(format!("CARGO_FEATURE_{}", feature.to_uppercase())).is_some()
}

fn main() -> Result<(), Box<dyn Error>> {
    for (name, composite) in [
        ("strict", Composite::STRICT),
        ("loose", Composite::LOOSE),
        ("custom", Composite::CUSTOM),
    ] {
        let config = Config::new().composite(composite.vocab, composite.unique, composite.extend);
        config
            .serde(is_on("serde"))
            .tolerant(composite == Composite::CUSTOM)
            .name(name)
            .compile()?;
    }

    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for (name, text) in lom_schemas::BINDINGS {
        write_if_changed(&out.join(name), text.as_bytes())?;
    }
    let dc = Config::new()
        .unordered("elements")
        .rename_module("http://purl.org/dc/elements/1.1/", "elements");
    for (name, config) in [
        ("imsmd", Config::new().tolerant(true)),
        ("tw", Config::new()),
        ("dc", dc),
    ] {
        if is_on(name) {
            // `compile` would have Cargo watch the files that this script has just written.
            let generated = config.schema(out.join(format!("{name}.xsd"))).generate()?;
            write_if_changed(&out.join(format!("{name}.rs")), generated.code.as_bytes())?;
        }
    }
    Ok(())
}
