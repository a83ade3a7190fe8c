//! Any text as a pattern. What the translator accepts, the regex crates must accept too.

#![no_main]

use regex_syntax::ParserBuilder;

/// The limit on the size of a pattern. It is far below the default, which keeps a run short.
const SIZE_LIMIT: usize = 20_000;

libfuzzer_sys::fuzz_target!(|source: &str| {
    if let Ok(translated) = lom_pattern::translate(source, SIZE_LIMIT) {
        let mut parser = ParserBuilder::new().nest_limit(u32::MAX).build();
        parser.parse(&translated).unwrap();
    }
});
