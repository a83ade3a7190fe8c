//! Any bytes as a schema, then a NUL and a document. A schema that loads must also generate.

#![no_main]

use lom_codegen::Config;
use std::{env, fs, process};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    match data.iter().position(|&byte| byte == 0) {
        Some(nul) => check(&data[..nul], &data[nul + 1..]),
        None => check(data, &[]),
    }
});

fn check(schema: &[u8], document: &[u8]) {
    // A `schemaLocation` would make the compiler read some other file of this machine.
    const LOCATION: &[u8] = b"Location";
    if schema.windows(LOCATION.len()).any(|word| word == LOCATION) {
        return;
    }

    let path = env::temp_dir().join(format!("lom-fuzz-{}.xsd", process::id()));
    fs::write(&path, schema).unwrap();
    let config = Config::new().schema(path);
    match config.load() {
        Ok(compiled) => {
            // Either verdict will do. Only a panic is a finding.
            let _ = compiled.validate(document);
            config.generate().unwrap();
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}
