//! The W3C XML Schema test suite, against the validator and against generated code.

use lom_tests::batch::{self, Job};
use lom_tests::content::Detail;
use lom_tests::{corpus, w3c};
use std::collections::{BTreeMap, BTreeSet};

#[test]
#[ignore = "needs the corpus"]
fn exactly_the_listed_cases_fail() {
    let suite = corpus::w3c_suite();
    let (cases, failures) = w3c::run(&w3c::read(&suite.path().join("xsdtests")));
    let listed: BTreeSet<&str> = include_str!("../../../w3c-failures.tsv")
        .lines()
        .skip(1)
        .map(|line| line.split_once('\t').unwrap().0)
        .collect();
    let failed: BTreeSet<&str> = failures.iter().map(|failure| &*failure.name).collect();
    let unlisted: Vec<_> = failures
        .iter()
        .filter(|failure| !listed.contains(&*failure.name))
        .collect();
    assert!(
        unlisted.is_empty(),
        "these fail and are not listed: {unlisted:#?}"
    );
    assert_eq!(
        listed.difference(&failed).collect::<Vec<_>>(),
        [&""; 0],
        "these are listed and do not fail"
    );
    assert_eq!(cases, 29_452);
    assert!(failures.len() * 1000 <= cases * 2);
}

/// FNV-1a, which is the same on every machine.
fn rank(seed: u64, name: &str) -> u64 {
    name.bytes()
        .fold(seed ^ 0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
        .rotate_left(32)
}

/// A root that only `xsi:type` gives a type can be valid, but `Root` has a variant only for each global element.
fn has_global_root(compiled: &lom_codegen::Compiled, xml: &[u8]) -> bool {
    let name = lom::Element::from_xml(xml).unwrap().name;
    compiled
        .validator()
        .tables()
        .global_element(&name.namespace, &name.local)
        .is_some()
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// `LOM_SAMPLE` and `LOM_SEED` choose another sample.
#[test]
#[ignore = "needs the corpus"]
fn generated_code_round_trips_a_sample_from_every_test_set() {
    let suite = corpus::w3c_suite();
    let (size, seed) = (setting("LOM_SAMPLE", 360) as usize, setting("LOM_SEED", 1));
    let mut sets: BTreeMap<String, Vec<w3c::Group>> = BTreeMap::new();
    for mut group in w3c::read(&suite.path().join("xsdtests")) {
        group.instances.retain(|case| case.is_valid == Some(true));
        if !group.instances.is_empty()
            && group
                .schema
                .as_ref()
                .is_some_and(|schema| schema.is_valid == Some(true))
        {
            sets.entry(group.set.clone()).or_default().push(group);
        }
    }
    // The sets take turns, so that the small ones are in every sample.
    let mut groups = Vec::new();
    for mut set in sets.into_values() {
        set.sort_by_key(|group| rank(seed, &group.instances[0].name));
        groups.extend(set.into_iter().enumerate());
    }
    groups.sort_by_key(|(turn, _)| *turn);
    let job = |(_, group): (usize, w3c::Group)| {
        let schema = group.schema?;
        let config = w3c::config(&schema.files);
        let compiled = config.load().ok()?;
        // That leaves out the listed failures, and instances that bring further schemas.
        let paths = group.instances.into_iter().flat_map(|case| case.files);
        let is_readable =
            |xml: Vec<u8>| compiled.validate(&xml).is_valid() && has_global_root(&compiled, &xml);
        let instances: Vec<_> = paths
            .filter(|path| is_readable(std::fs::read(path).unwrap()))
            .map(|path| (path, true))
            .collect();
        (!instances.is_empty()).then_some(Job {
            name: schema.name,
            config,
            instances,
        })
    };
    let jobs: Vec<Job> = groups.into_iter().filter_map(job).take(size).collect();
    assert!(jobs.len() >= size.min(300));
    let run = |(index, jobs): (usize, &[Job])| {
        let outcome = batch::run(
            &format!("w3c-{index}"),
            ["2021", "2024"][index % 2],
            jobs,
            Detail::Names,
        );
        outcome.scratch.expect(&["clippy", "--lib"]);
    };
    let batches = jobs.chunks(180).enumerate();
    let failed = batches
        .filter(|&batch| {
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| run(batch))).is_err()
        })
        .count();
    println!(
        "{} schemas, {} instances",
        jobs.len(),
        jobs.iter().map(|job| job.instances.len()).sum::<usize>()
    );
    assert_eq!(failed, 0);
}
