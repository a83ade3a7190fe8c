//! Generates code from IEEE's own lomLoose.xsd, and from a small schema for the streams.
//!
//! Without the corpus nothing can be measured, but the crate must still build, so the bundled
//! schemas stand in.

use lom_codegen::{Config, Extend, Mapping, Unique, Vocab};
use std::env;
use std::path::Path;

fn main() -> lom_codegen::Result<()> {
    let library = Config::new()
        .mapping(Mapping::V2)
        .schema("../tests/cases/generator/library.xsd");
    library.compile()?;

    println!("cargo:rerun-if-env-changed=LOM_SHARED");
    let shared = env::var_os("LOM_SHARED").unwrap_or_else(|| "../shared".into());
    // A relative path starts at the root of the repository, which is one folder up.
    let schema = Path::new("..")
        .join(shared)
        .join("corpus/ieee-xsd/lomLoose.xsd");

    let has_schema = schema.exists();
    println!("cargo:rustc-env=HAS_IEEE_SCHEMA={has_schema}");
    let config = if has_schema {
        Config::new().schema(schema)
    } else {
        Config::new().composite(Vocab::Loose, Unique::Strict, Extend::Custom)
    };
    config.name("loose").compile()
}
