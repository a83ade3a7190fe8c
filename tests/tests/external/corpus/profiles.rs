//! Real schema sets, with real records as their instances.

use lom_codegen::Mapping;
use lom_tests::batch::{self, Instance, Job};
use lom_tests::content::Detail;
use lom_tests::corpus::{self, Row};
use lom_tests::{files, oracle};
use std::fs;
use std::path::PathBuf;

/// The schema that each set is used through.
const SETS: &[&str] = &[
    "ieee-xsd/lom.xsd",
    "ieee-xsd/lomStrict.xsd",
    "ieee-xsd/lomLoose.xsd",
    "profiles/healthcare-lom-v2/healthcarelom.xsd",
    "profiles/hs-oer-lom/hs-oer-lom.xsd",
    "profiles/ieee-variant-draft-2004/lom.xsd",
    COMMON_CARTRIDGE,
    "profiles/imsmd-1.2.1/imsmd_rootv1p2p1.xsd",
    "profiles/imsmd-1.2.4/imsmd_v1p2p4.xsd",
    "profiles/imsmd-1.3.2/imsmd_loose_v1p3p2.xsd",
    LOM_ES,
    "profiles/lomcustom-driver/lomCustom.xsd",
    "profiles/lomfr-1.0/lomfr.xsd",
    "profiles/meresco-lomcc/lomCc.xsd",
    "profiles/oai-pmh/OAI-PMH.xsd",
    "profiles/oai-pmh/oai_dc.xsd",
    "profiles/scolomfr-1.0/scolomfr.xsd",
    "profiles/scolomfr-3.0/scolomfr.xsd",
    "profiles/scorm-1.2/adlcp_rootv1p2.xsd",
    "profiles/scorm-2004/imscp_v1p1.xsd",
    "profiles/scorm-2004/imsss_v1p0.xsd",
];

/// libxml2 refuses the valid records of this set, so `verdicts.tsv` has Xerces-J's verdicts.
const LOM_ES: &str = "profiles/lom-es/lomCustom.xsd";

/// libxml2 cannot load this set.
const COMMON_CARTRIDGE: &str = "profiles/imscc-1.1/ccv1p1_imscp_v1p2_v1p0.xsd";

/// The manifests that we find valid under [`COMMON_CARTRIDGE`]. No other validator confirms them,
/// so the list only shows when a verdict changes.
const CARTRIDGES: &[&str] = &[
    "instructure__canvas_cc__1.xml",
    "instructure__canvas_cc__2.xml",
    "swl10__pyslet__2.xml",
];

#[test]
#[ignore = "needs the corpus"]
fn every_verdict_holds() {
    let rows = corpus::verdicts();
    assert_eq!(rows.len(), 308);
    for rows in rows.chunk_by(|a, b| a.schema == b.schema) {
        let schema = &rows[0].schema;
        let compiled = corpus::config(schema).load().unwrap();
        for row in rows {
            let report = compiled.validate(fs::read(&row.record).unwrap());
            let record = row.record.display();
            assert_eq!(
                report.is_valid(),
                row.is_valid,
                "{record} under {schema}: {report}"
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_set_of_the_corpus_is_listed() {
    for entry in fs::read_dir(corpus::path("profiles")).unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_dir() {
            let prefix = format!("profiles/{}/", entry.file_name().display());
            let is_listed = SETS.iter().any(|set| set.starts_with(&prefix));
            assert!(is_listed, "{prefix} is not tested");
        }
    }
}

fn xmllint(schema: &str, documents: &[impl AsRef<[u8]>]) -> Vec<bool> {
    oracle::xmllint(&corpus::path(schema), Some(&corpus::catalog()), documents)
}

/// Returns each record with its verdict under a schema, which never comes from our validator.
fn instances(schema: &str, records: &[PathBuf], rows: &[Row]) -> Vec<Instance> {
    let verdicts = if schema == COMMON_CARTRIDGE {
        let is_listed = |path: &PathBuf| CARTRIDGES.iter().any(|name| path.ends_with(name));
        records.iter().map(is_listed).collect()
    } else {
        let documents: Vec<_> = records.iter().map(|path| fs::read(path).unwrap()).collect();
        xmllint(schema, &documents)
    };

    let mut instances = Vec::new();
    for (path, verdict) in records.iter().zip(verdicts) {
        let row = rows
            .iter()
            .find(|row| row.schema == schema && row.record == *path);
        instances.push(Instance {
            path: path.clone(),
            is_valid: row.map_or(verdict, |row| row.is_valid),
        });
    }
    instances
}

#[test]
#[ignore = "needs the corpus, xmllint and clippy"]
fn every_set_generates_clean_code_that_loses_nothing() {
    for &mapping in Mapping::ALL {
        check_every_set(mapping);
    }
}

fn check_every_set(mapping: Mapping) {
    let rows = corpus::verdicts();
    let records = files(&corpus::path("records"), "xml");
    let job = |schema: &&str| Job {
        name: schema.to_string(),
        config: corpus::config(schema).mapping(mapping),
        instances: instances(schema, &records, &rows),
    };
    let jobs: Vec<Job> = SETS.iter().map(job).collect();

    let outcome = batch::run(&format!("profiles-{mapping}"), "2024", &jobs);
    outcome.assert_nothing_changed(&Detail::Unordered);
    outcome.scratch.expect(&["clippy", "--lib"]);
    outcome.scratch.expect(&["doc", "--lib", "--no-deps"]);

    for (&schema, written) in SETS.iter().zip(&outcome.written) {
        if written.is_empty() || schema == LOM_ES || schema == COMMON_CARTRIDGE {
            continue;
        }
        let documents: Vec<_> = written.iter().map(|written| &written.xml).collect();
        let verdicts = xmllint(schema, &documents);
        assert!(!verdicts.contains(&false), "{schema}: {verdicts:?}");
    }
}
