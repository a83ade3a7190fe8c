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
            modules += &module(name, &config_of(name, mapping))?;
        }
        modules += &module("mapped", &with_mapped_types(config_of("mapped", mapping)))?;
        write_if_changed(&out_dir.join(format!("v{mapping}.rs")), modules.as_bytes())?;
    }
    Ok(())
}

fn config_of(name: &str, mapping: Mapping) -> Config {
    let schema = format!("cases/generator/{name}.xsd");
    println!("cargo::rerun-if-changed={schema}");
    Config::new().mapping(mapping).schema(schema).serde(true)
}

fn with_mapped_types(config: Config) -> Config {
    config
        .map_type("xs:date", "jiff::civil::Date")
        .map_type("xs:dateTime", "crate::mapped::Second")
        .map_type("xs:decimal", "rust_decimal::Decimal")
        .map_type("xs:double", "lom_runtime::Lexical<f64>")
        .map_type("depth", "f64")
        .map_type("address", "std::net::IpAddr")
        .map_type("code", "super::super::mapped::Code")
}

/// Returns a module with the generated code.
fn module(name: &str, config: &Config) -> lom_codegen::Result<String> {
    // `compile` would show the warnings of mapping 1, which these schemas are meant to cause.
    let code = config.generate()?.code;
    Ok(format!("pub mod {} {{\n{code}}}\n", name.replace('-', "_")))
}
