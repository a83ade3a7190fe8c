//! The W3C XML Schema test suite, against the validator and against generated code.
//!
//! These tests need no more of the corpus than a clone of w3c/xsdtests, named by `$LOM_XSDTESTS`.

use lom::Element;
use lom_codegen::{Compiled, Mapping};
use lom_tests::batch::{self, Instance, Job};
use lom_tests::content::Detail;
use lom_tests::random;
use lom_tests::w3c::{self, Case, Checkout, Group, Score};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// The cases on which the validator and the suite disagree, each with the reason.
const FAILURES: &str = include_str!("../../../w3c-failures.tsv");

/// The instances whose data generated code changes when it reads and writes them, with the reason.
const CHANGES: &str = include_str!("../../../w3c-changes.tsv");

/// The number of XSD 1.0 cases that count in the corpus's copy of the suite.
const CASES: usize = 29_452;

/// The number of schemas to generate code from, unless `$LOM_SAMPLE` gives another.
const SAMPLE: usize = 360;

/// The number of schemas in one crate, which bounds the memory that the compiler needs.
const BATCH: usize = 180;

/// Returns the names of the cases in one of the two tables above.
fn listed(table: &str) -> BTreeSet<&str> {
    let mut names = BTreeSet::new();
    for line in table.lines().skip(1) {
        let (name, reason) = line.split_once('\t').expect("a case has a reason");
        assert!(!reason.is_empty() && names.insert(name), "{line}");
    }
    names
}

/// Asserts that the cases that were found, each with what is wrong, are exactly the listed ones.
#[track_caller]
fn assert_listed(found: &BTreeMap<String, String>, listed: &BTreeSet<&str>) {
    let mut problems = Vec::new();
    for (name, what) in found {
        if !listed.contains(name.as_str()) {
            problems.push(format!("{name} is not listed: {what}"));
        }
    }
    for name in listed {
        if !found.contains_key(*name) {
            problems.push(format!("{name} is listed, but nothing is wrong with it"));
        }
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

#[test]
#[ignore = "needs the W3C suite: a clone in $LOM_XSDTESTS, or the corpus"]
fn exactly_the_listed_cases_fail() {
    let checkout = Checkout::find();
    let Score { cases, failures } = w3c::run(&w3c::read(checkout.path()));

    let mut found = BTreeMap::new();
    for failure in &failures {
        let what = format!("{}: {}", failure.file.display(), failure.found);
        found.insert(failure.name.clone(), what);
    }
    let mut listed = listed(FAILURES);
    if checkout.is_corpus_copy() {
        assert_eq!(cases, CASES);
    } else {
        // A clone has other names for NIST's cases, so only the share below guards those.
        found.retain(|name, _| !name.starts_with("NIST"));
        listed.retain(|name| !name.starts_with("NIST"));
    }
    assert_listed(&found, &listed);
    assert!(failures.len() * 1000 <= cases * 2, "99.8% must pass");
}

/// Hashes a name with FNV-1a, which is the same on every machine.
fn rank(seed: u64, name: &str) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;

    let mut hash = seed ^ OFFSET_BASIS;
    for byte in name.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(PRIME);
    }
    hash.rotate_left(32)
}

/// Returns the groups that have a valid schema and valid instances, with only those instances.
///
/// They are in a seeded order in which the test sets take turns, so that even the small sets are in
/// every sample.
fn shuffled(groups: Vec<Group>) -> Vec<Group> {
    let is_valid = |case: &Case| case.is_valid == Some(true);
    let mut sets: BTreeMap<String, Vec<Group>> = BTreeMap::new();
    for mut group in groups {
        group.instances.retain(is_valid);
        if !group.instances.is_empty() && group.schema.as_ref().is_some_and(is_valid) {
            sets.entry(group.set.clone()).or_default().push(group);
        }
    }

    let seed = random::seed();
    let mut turns = Vec::new();
    for mut set in sets.into_values() {
        set.sort_by_key(|group| rank(seed, &group.instances[0].name));
        turns.extend(set.into_iter().enumerate());
    }
    turns.sort_by_key(|(turn, _)| *turn);
    turns.into_iter().map(|(_, group)| group).collect()
}

/// Returns whether generated code can read an instance as its type `Root`.
fn is_readable(compiled: &Compiled, xml: &[u8]) -> bool {
    // This leaves out the listed failures, and the instances that bring further schemas.
    if !compiled.validate(xml).is_valid() {
        return false;
    }
    // A root that has a type only through `xsi:type` is valid, but `Root` has no variant for it.
    let name = Element::from_xml(xml).unwrap().name;
    let bare_root = Element::new(&*name.namespace, &*name.local);
    let report = compiled.validate(bare_root.to_xml().unwrap());
    report
        .errors()
        .all(|error| error.code != lom::Code::UNDECLARED_ELEMENT)
}

/// Keeps the instances that generated code can read. Returns `None` if that leaves none.
fn readable(mut group: Group) -> Option<Group> {
    // A schema that does not load is among the listed failures.
    let compiled = w3c::config(&group.schema.as_ref()?.files).load().ok()?;
    group
        .instances
        .retain(|case| is_readable(&compiled, &fs::read(&case.files[0]).unwrap()));
    (!group.instances.is_empty()).then_some(group)
}

fn job(group: &Group, mapping: Mapping) -> Job {
    let schema = group.schema.as_ref().expect("the sample has schemas");
    let instance = |case: &Case| Instance {
        path: case.files[0].clone(),
        is_valid: true,
    };
    Job {
        name: schema.name.clone(),
        config: w3c::config(&schema.files).mapping(mapping),
        instances: group.instances.iter().map(instance).collect(),
    }
}

/// Builds one crate from some groups, and returns how each instance that changed has changed.
fn changes(index: usize, groups: &[Group], mapping: Mapping) -> BTreeMap<String, String> {
    let jobs: Vec<Job> = groups.iter().map(|group| job(group, mapping)).collect();
    let edition = ["2021", "2024"][index % 2];
    let outcome = batch::run(&format!("w3c-{index}-mapping-{mapping}"), edition, &jobs);
    outcome.scratch.expect(&["clippy", "--lib"]);

    let mut changes = BTreeMap::new();
    for (number, group) in groups.iter().enumerate() {
        let detail = Detail::Typed(jobs[number].datatypes());
        for (case, written) in group.instances.iter().zip(&outcome.written[number]) {
            if let Some(difference) = written.difference(&detail) {
                changes.insert(case.name.clone(), difference);
            }
        }
    }
    changes
}

/// Returns `size` groups, and with them every group that has one of the `listed` instances.
fn sample(groups: Vec<Group>, size: usize, listed: &BTreeSet<&str>) -> Vec<Group> {
    let mut sample = Vec::new();
    for group in shuffled(groups) {
        let mut instances = group.instances.iter();
        if sample.len() < size || instances.any(|case| listed.contains(case.name.as_str())) {
            sample.extend(readable(group));
        }
    }
    sample
}

/// `$LOM_SAMPLE` and `$LOM_SEED` choose another sample, which may find changes that are not listed.
#[test]
#[ignore = "needs clippy, and the W3C suite: a clone in $LOM_XSDTESTS, or the corpus"]
fn generated_code_round_trips_a_sample_from_every_test_set_under_each_mapping() {
    let size = match std::env::var("LOM_SAMPLE") {
        Ok(size) => size.parse().expect("LOM_SAMPLE is a number"),
        Err(_) => SAMPLE,
    };
    let listed = listed(CHANGES);
    let checkout = Checkout::find();
    let sample = sample(w3c::read(checkout.path()), size, &listed);
    assert!(sample.len() >= size.min(SAMPLE));

    let instances: usize = sample.iter().map(|group| group.instances.len()).sum();
    println!("{} schemas, {instances} instances", sample.len());

    for &mapping in Mapping::ALL {
        let mut found = BTreeMap::new();
        for (index, groups) in sample.chunks(BATCH).enumerate() {
            found.extend(changes(index, groups, mapping));
        }
        for (name, change) in &found {
            println!("{name}\tmapping {mapping}: {change}");
        }
        assert_listed(&found, &listed);
    }
}
