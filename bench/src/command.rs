//! The command beside xmllint, on many small files. It reads Linux's accounts of child processes.

use crate::{SCHEMA, median, records, seconds};
use lom_tests::{corpus, repository};
use std::path::PathBuf;
use std::process::{Command, Stdio};

const FILES: usize = 6000;
const ROUNDS: usize = 9;

/// Builds the command for release.
pub fn lom() -> PathBuf {
    let built = Command::new(env!("CARGO"))
        .args(["build", "-q", "--release", "-p", "lom-cli"])
        .current_dir(repository(""))
        .status();
    assert!(built.unwrap().success());
    std::env::current_exe()
        .unwrap()
        .parent()
        .unwrap()
        .with_file_name("release")
        .join("lom")
}

/// The user and system time of all children that have ended. The kernel counts it in hundredths of a second.
fn children_cpu() -> f64 {
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap();
    stat.rsplit_once(") ")
        .unwrap()
        .1
        .split(' ')
        .skip(13)
        .take(2)
        .map(|ticks| ticks.parse::<f64>().unwrap() / 100.0)
        .sum()
}

/// The seconds of CPU time and of wall time.
fn time(command: &mut Command) -> [f64; 2] {
    let before = children_cpu();
    let wall = seconds(|| {
        assert!(
            command
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .status()
                .unwrap()
                .success()
        )
    });
    [children_cpu() - before, wall]
}

pub fn run() {
    let (folder, schema, lom) = (tempfile::tempdir().unwrap(), corpus::path(SCHEMA), lom());
    let names: Vec<String> = (0..FILES).map(|index| format!("{index:04}.xml")).collect();
    for (name, record) in names.iter().zip(records().iter().cycle()) {
        std::fs::write(folder.path().join(name), std::fs::read(record).unwrap()).unwrap();
    }
    let mut commands = [
        ("xmllint".into(), &["--noout"][..]),
        (lom.clone(), &["validate", "-j1"]),
        (lom, &["validate", "-j2"]),
    ]
    .map(|(program, options): (PathBuf, _)| {
        let mut command = Command::new(program);
        command
            .args(options)
            .arg("--schema")
            .arg(&schema)
            .args(&names)
            .current_dir(folder.path());
        command
    });
    let rounds: Vec<_> = (0..ROUNDS).map(|_| commands.each_mut().map(time)).collect();
    let [xmllint, one, two] = [0, 1, 2]
        .map(|index| [0, 1].map(|kind| median(rounds.iter().map(|round| round[index][kind]))));
    println!(
        "{FILES} files, medians of {ROUNDS} rounds\n\n| Command | CPU seconds | Wall seconds | xmllint's CPU time over this |\n|---|--:|--:|--:|"
    );
    for (name, [cpu, wall]) in [
        ("xmllint --noout --schema", xmllint),
        ("lom validate -j1 --schema", one),
        ("lom validate -j2 --schema", two),
    ] {
        println!(
            "| `{name}` | {cpu:.2} | {wall:.3} | {:.1} |",
            xmllint[0] / cpu
        );
    }
    println!(
        "\nTwo threads are {:.2} times as fast as one.\n",
        one[1] / two[1]
    );
}
