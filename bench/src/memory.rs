//! The speed on records that are already in memory, on one thread.

use crate::inputs::{self, SCHEMA};
use crate::peer::{Libxml2Mode, Peer};
use crate::timing::{median, seconds};
use lom_tests::corpus;
use std::fs;
use std::hint::black_box;

#[allow(missing_docs)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/loose.rs"));
}

const ROUNDS: usize = 21;
const PROFILE_ROUNDS: usize = 50;

/// The number of times that one round goes through all the records.
const PASSES: usize = 20;

type Action = Box<dyn Fn(&[u8])>;

/// One thing that this process does to each record.
struct Work {
    /// The name by which `lom-bench profile` picks it.
    name: &'static str,
    /// Its row in the table.
    label: &'static str,
    action: Action,
}

impl Work {
    /// Returns the seconds that one round takes.
    fn time(&self, records: &[Vec<u8>]) -> f64 {
        seconds(|| {
            for _ in 0..PASSES {
                for xml in records {
                    (self.action)(black_box(xml));
                }
            }
        })
    }
}

/// Runs the tokenizer alone, as a measure of the least that any reader must do.
fn tokenize(xml: &[u8]) {
    // `from_utf8` is the faster of the two, and nearly every record is UTF-8.
    let text = str::from_utf8(xml).map_or_else(|_| String::from_utf8_lossy(xml), Into::into);
    assert!(xmlparser::Tokenizer::from(&*text).all(|token| black_box(token).is_ok()));
}

fn all_work() -> Vec<Work> {
    let has_schema = env!("HAS_IEEE_SCHEMA");
    assert_eq!(has_schema, "true", "build this with the corpus in place");

    let compiled = corpus::config(SCHEMA).load().unwrap();
    let checker = lom::Checker::new();
    vec![
        Work {
            name: "generated",
            label: "Schema validation, generated",
            action: Box::new(|xml| assert!(generated::validate(xml).is_valid())),
        },
        Work {
            name: "schema",
            label: "Schema validation, as `--schema`",
            action: Box::new(move |xml| assert!(compiled.validate(xml).is_valid())),
        },
        Work {
            name: "verdict",
            label: "Whole-standard verdict",
            action: Box::new(move |xml| {
                let _ = black_box(checker.validate(xml));
            }),
        },
        Work {
            name: "read",
            label: "Validating read into types",
            action: Box::new(|xml| {
                black_box(generated::Lom::from_xml(xml).unwrap());
            }),
        },
        Work {
            name: "xmlparser",
            label: "xmlparser alone",
            action: Box::new(tokenize),
        },
    ]
}

fn load_records() -> Vec<Vec<u8>> {
    let paths = inputs::records();
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

fn total_bytes(records: &[Vec<u8>]) -> usize {
    records.iter().map(Vec::len).sum()
}

/// Returns the speed in MB/s, from the seconds that each round took.
fn speed(records: &[Vec<u8>], rounds: impl IntoIterator<Item = f64>) -> f64 {
    (total_bytes(records) * PASSES) as f64 / 1e6 / median(rounds)
}

/// Runs one kind of work alone, for a profiler, and prints its speed.
pub fn profile(name: &str) {
    let records = load_records();
    let work = all_work()
        .into_iter()
        .find(|work| work.name == name)
        .expect("WORK is generated, schema, verdict, read or xmlparser");
    let rounds = (0..PROFILE_ROUNDS).map(|_| work.time(&records));
    println!("{name}: {:.0} MB/s", speed(&records, rounds));
}

/// Prints the table of speeds.
pub fn run() {
    let records = load_records();
    let all_work = all_work();
    let mut peers = [
        Peer::libxml2(Libxml2Mode::Tree),
        Peer::libxml2(Libxml2Mode::Stream),
        Peer::xerces(),
    ];

    // The contenders take turns, so that all see the same machine. The peers come first in a round.
    let mut rounds: Vec<Vec<f64>> = Vec::new();
    for _ in 0..ROUNDS {
        let mut round: Vec<f64> = peers.iter_mut().map(|peer| peer.run(PASSES)).collect();
        round.extend(all_work.iter().map(|work| work.time(&records)));
        rounds.push(round);
    }
    let speed_of = |contender: usize| speed(&records, rounds.iter().map(|round| round[contender]));

    let bytes = total_bytes(&records);
    let count = records.len();
    println!("{count} records, {bytes} bytes, medians of {ROUNDS} rounds\n");
    println!("| Work | MB/s | Times libxml2 | Times libxml2, streaming | Times Xerces-J |");
    println!("|---|--:|--:|--:|--:|");

    let mut labels: Vec<&str> = peers.iter().map(|peer| peer.label).collect();
    labels.extend(all_work.iter().map(|work| work.label));
    for (contender, label) in labels.iter().enumerate() {
        print!("| {label} | {:.0} |", speed_of(contender));
        for peer in 0..peers.len() {
            print!(" {:.1} |", speed_of(contender) / speed_of(peer));
        }
        println!();
    }
    println!();
}
