//! Any text as a pattern. What the translator accepts, the regex crates must too.

#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| {
    if let Ok(translated) = lom_pattern::translate(source, 20_000) {
        regex_syntax::ParserBuilder::new()
            .nest_limit(u32::MAX)
            .build()
            .parse(&translated)
            .unwrap();
    }
});
