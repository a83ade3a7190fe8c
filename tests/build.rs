//! Generates the code of some schemas in `cases/generator`, under each mapping, for the tests in
//! `tests/generated` to use as a program would.

use lom_codegen::{Config, Mapping, write_if_changed};
use std::env;
use std::error::Error;
use std::path::PathBuf;

const SCHEMAS: &[&str] = &[
    "empty-with-default",
    "fixed-attribute",
    "fixed-elements",
    "infinity",
    "inner-prefix",
    "instructions",
    "invoice",
    "library",
    "overlapping-union",
    "qname-union",
    "twin-types",
    "typed-text",
    "unqualified",
    "values-with-markup",
];

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for &mapping in Mapping::ALL {
        let mut modules = String::new();
        for name in SCHEMAS {
            let schema = format!("cases/generator/{name}.xsd");
            println!("cargo::rerun-if-changed={schema}");

            // `compile` would show the warnings of mapping 1, which these schemas are meant to
            // cause.
            let config = Config::new().mapping(mapping).schema(schema).serde(true);
            let code = config.generate()?.code;
            modules += &format!("pub mod {} {{\n{code}}}\n", name.replace('-', "_"));
        }
        write_if_changed(&out_dir.join(format!("v{mapping}.rs")), modules.as_bytes())?;
    }
    Ok(())
}
