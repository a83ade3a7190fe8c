//! Any bytes as a schema, then a NUL and a document. A schema that loads must also generate.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (schema, document) = data.split_at(
        data.iter()
            .position(|&byte| byte == 0)
            .unwrap_or(data.len()),
    );
    // A location would have it read some other file of this machine.
    if schema.windows(8).any(|word| word == b"Location") {
        return;
    }
    let path = std::env::temp_dir().join(format!("lom-fuzz-{}.xsd", std::process::id()));
    std::fs::write(&path, schema).unwrap();
    let config = lom_codegen::Config::new().schema(path);
    match config.load() {
        Ok(compiled) => {
            let _ = compiled.validate(document.get(1..).unwrap_or_default());
            config.generate().unwrap();
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
