//! Generates the types of the three composites, and of each other binding whose feature is on.

use lom_codegen::{Composite, Config, write_if_changed};
use std::env;
use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    generate_composites()?;
    generate_bindings()
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some()
}

/// Writes strict.rs, loose.rs and custom.rs to `OUT_DIR`.
fn generate_composites() -> Result<(), Box<dyn Error>> {
    for (name, composite) in [
        ("strict", Composite::STRICT),
        ("loose", Composite::LOOSE),
        ("custom", Composite::CUSTOM),
    ] {
        // `lom::Lom` must hold every conforming record, mixed content and empty values included.
        let is_tolerant = composite == Composite::CUSTOM;
        Config::new()
            .composite(composite.vocab, composite.unique, composite.extend)
            .serde(has_feature("serde"))
            .tolerant(is_tolerant)
            .name(name)
            .compile()?;
    }
    Ok(())
}

/// Writes imsmd.rs, tw.rs and dc.rs to `OUT_DIR`, each only if its feature is on.
fn generate_bindings() -> Result<(), Box<dyn Error>> {
    // The schemas are embedded in another crate, and the compiler reads files.
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for (file_name, text) in lom_schemas::BINDINGS {
        write_if_changed(&out_dir.join(file_name), text.as_bytes())?;
    }

    let dc = Config::new()
        .unordered("elements")
        .rename_module("http://purl.org/dc/elements/1.1/", "elements");
    for (name, config) in [
        ("imsmd", Config::new().tolerant(true)),
        ("tw", Config::new()),
        ("dc", dc),
    ] {
        if has_feature(name) {
            // `compile` would have Cargo watch the files that this script has just written.
            let schema = out_dir.join(format!("{name}.xsd"));
            let generated = config.schema(schema).generate()?;
            let output = out_dir.join(format!("{name}.rs"));
            write_if_changed(&output, generated.code.as_bytes())?;
        }
    }
    Ok(())
}
