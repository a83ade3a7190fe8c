//! Compiles the code of many schemas in one crate, and passes instances through it.

use crate::content::{self, Detail};
use crate::scratch::Scratch;
use lom_codegen::Config;
use rayon::prelude::*;
use std::fs;
use std::path::PathBuf;

/// One schema, and documents for it.
pub struct Job {
    /// What failures call it.
    pub name: String,
    /// The schema.
    pub config: Config,
    /// Each document, and whether it is valid.
    pub instances: Vec<(PathBuf, bool)>,
}

/// What came of some jobs.
pub struct Outcome {
    /// The crate, for further checks.
    pub scratch: Scratch,
    /// For each job, what was written for each of its valid documents.
    pub written: Vec<Vec<Vec<u8>>>,
}

/// Builds the code with warnings denied. Each document must get its verdict. Each valid one must read, write,
/// validate again and read back equal, with nothing lost.
pub fn run(name: &str, edition: &str, jobs: &[Job], detail: Detail) -> Outcome {
    let scratch = Scratch::new(name, edition, &["lom-runtime"], &[]);
    let generate = |(index, job): (usize, &Job)| {
        let code = job
            .config
            .generate()
            .unwrap_or_else(|error| panic!("{}: {error}", job.name))
            .code;
        scratch.write(
            &format!("src/m{index}.rs"),
            &format!("{code}// {}\n", job.name),
        );
    };
    jobs.par_iter().enumerate().for_each(generate);
    let modules: String = (0..jobs.len())
        .map(|index| {
            format!("/// One schema.\npub mod m{index} {{ include!(\"m{index}.rs\"); }}\n")
        })
        .collect();
    scratch.write(
        "src/lib.rs",
        &format!("//! Generated code.\n#![deny(warnings, missing_docs)]\n{modules}"),
    );

    let output =
        |job: usize, instance: usize| scratch.dir.join(format!("out-{job}-{instance}.xml"));
    let (library, mut calls) = (name.replace('-', "_"), String::new());
    for (index, job) in jobs.iter().enumerate() {
        for (number, (path, is_valid)) in job.instances.iter().enumerate() {
            let (module, output) = (format!("{library}::m{index}"), output(index, number));
            calls += &format!(
                "    check::<{module}::Root>({module}::validator(), {path:?}, {is_valid}, {output:?});\n"
            );
        }
    }
    scratch.write(
        "src/bin/run.rs",
        &format!(
            "{}\nfn main() {{\n{calls}}}\n",
            include_str!("../cases/round_trip.rs")
        ),
    );
    let (mut failures, _) = scratch.expect(&["run"]);

    let mut written = Vec::new();
    for (index, job) in jobs.iter().enumerate() {
        let outputs = job
            .instances
            .iter()
            .enumerate()
            .filter_map(|(number, (path, _))| Some((path, fs::read(output(index, number)).ok()?)));
        let outputs: Vec<_> = outputs.collect();
        for (path, after) in &outputs {
            let difference = content::difference(&fs::read(path).unwrap(), after, detail);
            failures
                .extend(difference.map(|difference| format!("{}: {difference}\n", path.display())));
        }
        written.push(outputs.into_iter().map(|(_, after)| after).collect());
    }
    assert!(failures.is_empty(), "{failures}");
    Outcome { scratch, written }
}
