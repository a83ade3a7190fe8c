//! Seeded property tests, so that a failure comes back on every machine.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Checks a property for some values. `LOM_SEED` chooses other ones.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let seed = std::env::var("LOM_SEED").map_or(1, |seed| seed.parse().unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Text that is awkward in XML and in vCards. It is not blank, and has no white space at its ends.
pub fn text() -> impl Strategy<Value = String> {
    let pieces = [
        "<", "&", "&amp;", "]]>", "\"", "'", "\r\n", "\t", "  ", ";", ",", "\\n", "潮", "😀",
        "\u{85}", "<!--", "a:b", "é",
    ];
    prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..5)
        .prop_map(|pieces| format!("a{}z", pieces.concat()))
}
