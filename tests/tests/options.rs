//! Whatever the options, code that is generated compiles.

use lom_codegen::{Config, Mapping};
use lom_tests::scratch::Scratch;
use lom_tests::{files, repository};
use std::path::PathBuf;

/// Between them, these have a field of every kind and of every built-in type.
fn schemas() -> Vec<PathBuf> {
    let wanted = [
        "every-construct",
        "fixed-attribute",
        "infinity",
        "typed-text",
        "mixed-text",
        "xsi-type",
    ];
    let mut schemas = files(&repository("tests/cases/generator"), "xsd");
    schemas.retain(|path| {
        wanted
            .iter()
            .any(|name| path.to_string_lossy().contains(name))
    });
    schemas.push(repository("tests/released/mapping-1/museum.xsd"));
    schemas
}

/// Each is applied to every schema, under every mapping.
const OPTIONS: &[fn(Config) -> Config] = &[
    |config| config.derive("Ord").derive("Default").boxed("*").typed("*"),
    |config| {
        let traits = [
            "Eq",
            "std::hash::Hash",
            "PartialOrd",
            "Copy",
            "Clone",
            "Debug",
        ];
        traits
            .into_iter()
            .fold(config.unboxed("*").untyped("*"), Config::derive)
    },
    |config| {
        config
            .serde(true)
            .derive("Debug")
            .derive("lom_runtime::serde::Serialize")
            .type_attribute(
                "*",
                r#"#[serde(rename_all = "camelCase", deny_unknown_fields)]"#,
            )
            .type_attribute("*", "#[serde(untagged)] #[derive(Eq)]")
            .field_attribute(
                "*",
                r#"#[serde(default, skip_serializing_if = "Option::is_none")]"#,
            )
            .type_attribute("Root", "#[non_exhaustive]")
    },
];

#[test]
fn derives_attributes_and_pins_for_all_types_compile() {
    let user = Scratch::new("options", "2024", &["lom-runtime/serde"], &[]);
    let mut library = String::from("#![deny(warnings)]\n");
    for (number, options) in OPTIONS.iter().enumerate() {
        for (index, schema) in schemas().into_iter().enumerate() {
            for &mapping in Mapping::ALL {
                let config = options(Config::new().mapping(mapping).schema(&schema));
                let code = match config.generate() {
                    Ok(generated) => generated.code,
                    Err(error) => panic!("{}: {error}", schema.display()),
                };
                let name = format!("options{number}_schema{index}_mapping{mapping}");
                user.write(&format!("src/{name}.rs"), &code);
                library += &format!("pub mod {name};\n");
            }
        }
    }
    user.write("src/lib.rs", &library);
    user.expect(&["check"]);
}
