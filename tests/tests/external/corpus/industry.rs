//! Real schema sets from many industries, and their documents, through the code of mapping 2.

use lom_codegen::{Config, Mapping};
use lom_tests::batch::{self, Instance, Job};
use lom_tests::content::Detail;
use lom_tests::corpus;
use std::path::Path;
use std::{env, fs};

/// Returns the cells of each row of a table, after its heading.
fn rows(table: &Path) -> Vec<Vec<String>> {
    let text = fs::read_to_string(table).unwrap();
    let lines = text.lines().skip(1);
    lines
        .map(|line| line.split('\t').map(String::from).collect())
        .collect()
}

/// Returns the configuration for a set, from its schemas and the flags of `lom generate`.
fn config(folder: &Path, schemas: &str, flags: &str) -> Config {
    let mut config = Config::new().mapping(Mapping::V2);
    for schema in schemas.split_whitespace() {
        config = config.schema(folder.join(schema));
    }
    let mut flags = flags.split_whitespace();
    while let Some(flag) = flags.next() {
        config = match flag {
            "--catalog" => config.catalog(folder.join(flags.next().unwrap())),
            "--prefer-elements" => config.prefer_elements(true),
            _ => panic!("the flag {flag} is not known here"),
        };
    }
    config
}

pub fn jobs(corpus: &Path) -> Vec<Job> {
    let verdicts = rows(&corpus.join("verdicts.tsv"));
    let mut jobs = Vec::new();
    for row in rows(&corpus.join("sets.tsv")) {
        let [name, schemas, flags] = &row[..] else {
            panic!("this is no row of sets.tsv: {row:?}");
        };
        let folder = corpus.join(name);
        let instance = |row: &Vec<String>| Instance {
            path: folder.join(&row[1]),
            is_valid: row[2] == "valid",
        };
        jobs.push(Job {
            name: name.clone(),
            config: config(&folder, schemas, flags),
            instances: verdicts
                .iter()
                .filter(|row| row[0] == *name)
                .map(instance)
                .collect(),
        });
    }
    assert_eq!(jobs.len(), 22);
    jobs
}

/// `$LOM_SETS` names the only sets to build, with commas between them.
#[test]
#[ignore = "needs the corpus"]
fn every_set_compiles_and_its_documents_round_trip_on_a_small_thread() {
    let unpacked = corpus::unpack("industry.tar.gz");
    let mut jobs = jobs(&unpacked.path().join("industry"));
    for job in &jobs {
        let warnings = job.config.generate().unwrap().warnings;
        assert!(warnings.is_empty(), "{}: {warnings:?}", job.name);
    }
    if let Ok(sets) = env::var("LOM_SETS") {
        jobs.retain(|job| sets.split(',').any(|set| set == job.name));
    }
    // `ubl-2.1-all` has every type of this set too, so this one tries the option `root`.
    if let Some(job) = jobs.iter_mut().find(|job| job.name == "ubl-2.1-invoice") {
        job.config = job.config.clone().root("Invoice");
        assert!(job.config.generate().unwrap().code.lines().count() <= 50_000);
    }

    let outcome = batch::run_apart("industry", "2024", &jobs);
    let mut changes = Vec::new();
    for (job, documents) in jobs.iter().zip(&outcome.written) {
        let detail = Detail::Typed(job.datatypes());
        for written in documents {
            if let Some(difference) = written.difference(&detail) {
                changes.push(format!("{}: {difference}", written.original.display()));
            }
        }
    }
    assert!(changes.is_empty(), "{}", changes.join("\n"));
}
