//! Records in memory, on one thread. The contenders take turns, so that all see the same machine.

use crate::peer::Peer;
use crate::{SCHEMA, median, records, seconds};
use lom_tests::corpus;
use std::hint::black_box;

#[allow(missing_docs)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/loose.rs"));
}

const ROUNDS: usize = 21;
const PASSES: usize = 20;

type Work = Box<dyn Fn(&[u8])>;

fn ours() -> Vec<(&'static str, &'static str, Work)> {
    assert_eq!(
        env!("HAS_IEEE_SCHEMA"),
        "true",
        "build this with the corpus in place"
    );
    let (compiled, checker) = (corpus::config(SCHEMA).load().unwrap(), lom::Checker::new());
    let tokenize = |xml: &[u8]| {
        let text = str::from_utf8(xml).map_or_else(|_| String::from_utf8_lossy(xml), Into::into);
        assert!(xmlparser::Tokenizer::from(&*text).all(|token| black_box(token).is_ok()));
    };
    vec![
        (
            "generated",
            "Schema validation, generated",
            Box::new(|xml| assert!(generated::validate(xml).is_valid())),
        ),
        (
            "schema",
            "Schema validation, as `--schema`",
            Box::new(move |xml| assert!(compiled.validate(xml).is_valid())),
        ),
        (
            "verdict",
            "Whole-standard verdict",
            Box::new(move |xml| drop(black_box(checker.validate(xml)))),
        ),
        (
            "read",
            "Validating read into types",
            Box::new(|xml| drop(black_box(generated::Lom::from_xml(xml).unwrap()))),
        ),
        ("xmlparser", "xmlparser alone", Box::new(tokenize)),
    ]
}

fn load() -> Vec<Vec<u8>> {
    records()
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect()
}

fn time(work: &Work, records: &[Vec<u8>], passes: usize) -> f64 {
    seconds(|| (0..passes).for_each(|_| records.iter().for_each(|xml| work(black_box(xml)))))
}

/// One kind of work alone, for a profiler.
pub fn profile(name: &str) {
    let (records, all) = (load(), ours());
    let (.., work) = all
        .iter()
        .find(|(own, ..)| *own == name)
        .expect("WORK is generated, schema, verdict, read or xmlparser");
    let megabytes = (records.iter().map(Vec::len).sum::<usize>() * PASSES) as f64 / 1e6;
    println!(
        "{name}: {:.0} MB/s",
        megabytes / median((0..50).map(|_| time(work, &records, PASSES)))
    );
}

pub fn run() {
    let (records, ours) = (load(), ours());
    let bytes: usize = records.iter().map(Vec::len).sum();
    let mut peers = [
        ("libxml2", Peer::libxml2("tree")),
        ("libxml2, streaming", Peer::libxml2("stream")),
        ("Xerces-J", Peer::xerces()),
    ];
    let round = |_| {
        let theirs = peers.iter_mut().map(|(_, peer)| peer.run(PASSES));
        theirs
            .chain(ours.iter().map(|(.., work)| time(work, &records, PASSES)))
            .collect::<Vec<f64>>()
    };
    let rounds: Vec<Vec<f64>> = (0..ROUNDS).map(round).collect();
    let speed = |index: usize| {
        (bytes * PASSES) as f64 / 1e6 / median(rounds.iter().map(|round| round[index]))
    };
    println!(
        "{} records, {bytes} bytes, medians of {ROUNDS} rounds\n",
        records.len()
    );
    println!(
        "| Work | MB/s | Times libxml2 | Times libxml2, streaming | Times Xerces-J |\n|---|--:|--:|--:|--:|"
    );
    for (index, name) in peers
        .iter()
        .map(|(name, _)| name)
        .chain(ours.iter().map(|(_, name, _)| name))
        .enumerate()
    {
        let [tree, stream, xerces] = [0, 1, 2].map(|peer| speed(index) / speed(peer));
        println!(
            "| {name} | {:.0} | {tree:.1} | {stream:.1} | {xerces:.1} |",
            speed(index)
        );
    }
    println!();
}
