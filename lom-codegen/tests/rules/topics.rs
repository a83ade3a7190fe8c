//! The list of all rules, for the tests that run every case in another way.

use crate::harness::Rule;
use std::collections::HashSet;

/// Returns the rules about structure, whose checks keep state from one tag to the next.
pub fn structures() -> Vec<Rule> {
    let topics = [
        crate::content::rules(),
        crate::counters::rules(),
        crate::elements::rules(),
        crate::identity::rules(),
        crate::ids::rules(),
        crate::recovery::rules(),
    ];
    topics.into_iter().flatten().collect()
}

/// Returns the rules of every topic.
pub fn all() -> Vec<Rule> {
    let topics = [
        structures(),
        crate::attributes::rules(),
        crate::catalogs::rules(),
        crate::composition::rules(),
        crate::derivation::rules(),
        crate::facets::rules(),
        crate::messages::rules(),
        crate::simple_types::rules(),
        crate::value_spaces::rules(),
        crate::wildcards::rules(),
    ];
    topics.into_iter().flatten().collect()
}

#[test]
fn no_two_rules_share_a_name() {
    let mut names = HashSet::new();
    for rule in all() {
        assert!(names.insert(rule.name), "{}", rule.name);
    }
}
