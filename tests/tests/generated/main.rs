//! What a program sees of generated types: how they read, change and write a user's data.

mod building;
mod edits;
mod io;
mod lenient;
mod mapped;
mod markup;
mod random_edits;
mod read_each;
mod reading;
mod values;
mod write_options;

/// A module for each schema that `build.rs` lists, under mapping 1.
mod v1 {
    include!(concat!(env!("OUT_DIR"), "/v1.rs"));
}

/// The same, under mapping 2.
mod v2 {
    include!(concat!(env!("OUT_DIR"), "/v2.rs"));
}

/// Returns the instance that stands beside a schema.
fn instance(name: &str) -> String {
    let path = lom_tests::repository("tests/cases/generator").join(format!("{name}.xml"));
    std::fs::read_to_string(path).unwrap()
}

fn through_json<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

/// Runs a block once for each mapping, with the schema's module in scope under its own name.
macro_rules! in_both_mappings {
    ($schema:ident, $body:block) => {{
        {
            use crate::v1::$schema;
            $body
        }
        {
            use crate::v2::$schema;
            $body
        }
    }};
}
use in_both_mappings;
