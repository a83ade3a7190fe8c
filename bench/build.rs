//! Generates code from IEEE's own lomLoose.xsd. Without the corpus nothing can be measured, but the crate must
//! still build, so the bundled schema stands in.

use lom_codegen::{Config, Extend, Unique, Vocab};
use std::path::Path;

fn main() -> lom_codegen::Result<()> {
    println!("cargo:rerun-if-env-changed=LOM_SHARED");
    let shared = std::env::var_os("LOM_SHARED").unwrap_or("../shared".into());
    let schema = Path::new("..")
        .join(shared)
        .join("corpus/ieee-xsd/lomLoose.xsd");
    println!("cargo:rustc-env=HAS_IEEE_SCHEMA={}", schema.exists());
    let stand_in = Config::new().composite(Vocab::Loose, Unique::Strict, Extend::Custom);
    if schema.exists() {
        Config::new().schema(schema)
    } else {
        stand_in
    }
    .name("loose")
    .compile()
}
