//! Property tests with a fixed seed, so that a failure comes back on every machine.

use proptest::prelude::{Strategy, prop};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// The seed of all random choices, unless `$LOM_SEED` gives another.
const DEFAULT_SEED: u64 = 1;

/// Returns the seed of all random choices.
pub fn seed() -> u64 {
    match std::env::var("LOM_SEED") {
        Ok(seed) => seed.parse().expect("LOM_SEED is a number"),
        Err(_) => DEFAULT_SEED,
    }
}

/// Calls `property` with this many values, and panics with the simplest for which it panics.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed()),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
}

/// Generates text that is awkward in XML and in vCards. It has no white space at its ends.
pub fn text() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "<", "&", "&amp;", "]]>", "\"", "'", "\r\n", "\t", "  ", ";", ",", "\\n", "潮", "😀",
        "\u{85}", "<!--", "a:b", "é",
    ];
    prop::collection::vec(prop::sample::select(PIECES), 0..5)
        .prop_map(|pieces| format!("a{}z", pieces.concat()))
}
