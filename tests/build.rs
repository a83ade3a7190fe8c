//! Generates the code of some schemas in `cases/generator`, under each mapping, for the tests in
//! `tests/generated` to use as a program would. It does the same with some profiles of LOM, for
//! `tests/profiles`.

#[path = "cases/profiles/edits.rs"]
mod edits;

use lom_codegen::{Config, Extend, Mapping, Unique, Vocab, write_if_changed};
use std::env;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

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
    write_if_changed(&out_dir.join("profiles.rs"), profiles(&out_dir)?.as_bytes())?;
    write_if_changed(&out_dir.join("extended.rs"), extended()?.as_bytes())?;
    Ok(())
}

/// Returns a module for each profile.
fn profiles(out_dir: &Path) -> Result<String, Box<dyn Error>> {
    let api = || Config::new().mapping(Mapping::V2).lom_api(true);
    let mut modules = String::new();
    for (name, edits) in [
        ("starter", &[edits::MORE_EXTENSIONS][..]),
        ("recipes", edits::RECIPES),
    ] {
        let folder = out_dir.join(name);
        for (path, text) in edits::edited(edits) {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().unwrap_or(&folder))?;
            write_if_changed(&path, text.as_bytes())?;
        }
        modules += &module(name, &api().schema(folder.join("profile.xsd")))?;
    }

    let ordered = "cases/profiles/ordered.xsd";
    println!("cargo::rerun-if-changed={ordered}");
    modules += &module("ordered", &api().schema(ordered).boxed("Lom.general"))?;

    // Mapping 1, with each element in a `Vec` and each token a string.
    let loose = api()
        .mapping(Mapping::V1)
        .composite(Vocab::Loose, Unique::Loose, Extend::Custom);
    Ok(modules + &module("loose", &loose)?)
}

/// Returns a module for each mapping, with the types that the tests of the derives extend.
fn extended() -> lom_codegen::Result<String> {
    const SCHEMA: &str = "cases/derive/profile.xsd";
    println!("cargo::rerun-if-changed={SCHEMA}");

    let mut modules = String::new();
    for &mapping in Mapping::ALL {
        let config = Config::new().mapping(mapping).schema(SCHEMA);
        modules += &module(&format!("v{mapping}"), &config)?;
    }
    Ok(modules)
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
