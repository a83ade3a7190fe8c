//! The command beside xmllint, on many small files. This needs Linux, for its CPU times.

use crate::inputs::{SCHEMA, records};
use crate::timing::{median, seconds};
use lom_tests::{corpus, repository};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

const FILES: usize = 6000;
const ROUNDS: usize = 9;

/// Builds the command for release, and returns its path.
pub fn build_lom() -> PathBuf {
    let status = Command::new(env!("CARGO"))
        .args(["build", "-q", "--release", "-p", "lom-cli"])
        .current_dir(repository(""))
        .status();
    assert!(status.unwrap().success());

    let this_program = env::current_exe().unwrap();
    let profile_folder = this_program.parent().unwrap();
    profile_folder.with_file_name("release").join("lom")
}

/// Returns the seconds of user and system time of all child processes that have ended.
fn cpu_seconds_of_children() -> f64 {
    const TICKS_PER_SECOND: f64 = 100.0;
    // In proc(5), `cutime` and `cstime` are fields 16 and 17. The name in brackets is field 2.
    const FIELDS_BETWEEN_NAME_AND_CUTIME: usize = 13;

    let stat = fs::read_to_string("/proc/self/stat").unwrap();
    let (_, fields) = stat.rsplit_once(") ").unwrap();
    fields
        .split(' ')
        .skip(FIELDS_BETWEEN_NAME_AND_CUTIME)
        .take(2)
        .map(|ticks| ticks.parse::<f64>().unwrap() / TICKS_PER_SECOND)
        .sum()
}

/// One command, and the seconds that each of its runs has taken.
struct Contender {
    label: &'static str,
    command: Command,
    cpu_seconds: Vec<f64>,
    wall_seconds: Vec<f64>,
}

impl Contender {
    fn new(label: &'static str, command: Command) -> Self {
        Self {
            label,
            command,
            cpu_seconds: Vec::new(),
            wall_seconds: Vec::new(),
        }
    }

    fn run_once(&mut self) {
        let cpu_before = cpu_seconds_of_children();
        let wall = seconds(|| assert!(self.command.status().unwrap().success()));
        self.cpu_seconds
            .push(cpu_seconds_of_children() - cpu_before);
        self.wall_seconds.push(wall);
    }

    fn cpu(&self) -> f64 {
        median(self.cpu_seconds.iter().copied())
    }

    fn wall(&self) -> f64 {
        median(self.wall_seconds.iter().copied())
    }
}

/// Fills a folder with copies of the real records, and returns their names.
fn write_files(folder: &Path) -> Vec<String> {
    let names: Vec<String> = (0..FILES).map(|index| format!("{index:04}.xml")).collect();
    for (name, record) in names.iter().zip(records().iter().cycle()) {
        fs::write(folder.join(name), fs::read(record).unwrap()).unwrap();
    }
    names
}

/// Prints the table of times.
pub fn run() {
    let lom = build_lom();
    let folder = tempfile::tempdir().unwrap();
    let names = write_files(folder.path());
    let command = |program: &Path, options: &[&str]| {
        let mut command = Command::new(program);
        command
            .args(options)
            .arg("--schema")
            .arg(corpus::path(SCHEMA))
            .args(&names)
            .current_dir(folder.path())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        command
    };

    let mut xmllint = Contender::new("xmllint --noout", command("xmllint".as_ref(), &["--noout"]));
    let mut one_thread = Contender::new("lom validate -j1", command(&lom, &["validate", "-j1"]));
    let mut two_threads = Contender::new("lom validate -j2", command(&lom, &["validate", "-j2"]));
    // The contenders take turns, so that all see the same machine.
    for _ in 0..ROUNDS {
        xmllint.run_once();
        one_thread.run_once();
        two_threads.run_once();
    }

    println!("{FILES} files, medians of {ROUNDS} rounds\n");
    println!("| Command | CPU seconds | Wall seconds | xmllint's CPU time over this |");
    println!("|---|--:|--:|--:|");
    for contender in [&xmllint, &one_thread, &two_threads] {
        println!(
            "| `{} --schema` | {:.2} | {:.3} | {:.1} |",
            contender.label,
            contender.cpu(),
            contender.wall(),
            xmllint.cpu() / contender.cpu()
        );
    }
    let speedup = one_thread.wall() / two_threads.wall();
    println!("\nTwo threads are {speedup:.2} times as fast as one.\n");
}
