//! Compiles the generated code of many schemas in one crate, and passes documents through it.

use crate::content::{self, Datatypes, Detail};
use crate::scratch::Scratch;
use lom_codegen::Config;
use rayon::prelude::{IndexedParallelIterator, IntoParallelRefIterator, ParallelIterator};
use std::fs;
use std::path::PathBuf;

/// The source of `check`, which the crate's program calls for each instance.
const ROUND_TRIP: &str = include_str!("../cases/round_trip.rs");

/// One schema, and documents for it.
#[derive(Debug)]
pub struct Job {
    /// The name by which a failure refers to the job.
    pub name: String,
    /// The schema, and the options of the generator.
    pub config: Config,
    /// The documents.
    pub instances: Vec<Instance>,
}

impl Job {
    /// Returns the datatypes that its schema documents and valid instances name.
    pub fn datatypes(&self) -> Datatypes {
        let mut files = self.config.generate().unwrap().files;
        // The list also has the files that the compiler looked for in vain.
        files.retain(|file| file.is_file());
        let valid = self.instances.iter().filter(|instance| instance.is_valid);
        files.extend(valid.map(|instance| instance.path.clone()));

        let mut datatypes = Datatypes::default();
        for file in files {
            datatypes.add_named_in(&fs::read(file).unwrap());
        }
        datatypes
    }
}

/// A document, and the verdict that it must get.
#[derive(Debug)]
pub struct Instance {
    /// The file that holds it.
    pub path: PathBuf,
    /// Whether it is valid.
    pub is_valid: bool,
}

/// A valid document, and what the generated types wrote after they had read it.
#[derive(Debug)]
pub struct Written {
    /// The file of the original.
    pub original: PathBuf,
    /// The XML that was written.
    pub xml: Vec<u8>,
}

impl Written {
    /// Describes the first difference from the original.
    pub fn difference(&self, detail: &Detail) -> Option<String> {
        content::difference(fs::read(&self.original).unwrap(), &self.xml, detail)
    }
}

/// The result of [`run`].
#[derive(Debug)]
#[must_use = "what was written has not been compared with the originals yet"]
pub struct Outcome {
    /// The crate, for further checks.
    pub scratch: Scratch,
    /// For each job, what was written for each of its valid documents.
    pub written: Vec<Vec<Written>>,
}

impl Outcome {
    /// Panics with every written document that differs from its original.
    pub fn assert_nothing_changed(&self, detail: &Detail) {
        let mut changes = Vec::new();
        for written in self.written.iter().flatten() {
            if let Some(difference) = written.difference(detail) {
                changes.push(format!("{}: {difference}", written.original.display()));
            }
        }
        assert!(changes.is_empty(), "{}", changes.join("\n"));
    }
}

/// Builds a crate of the jobs' code with warnings denied, and runs it on their documents.
///
/// # Panics
///
/// Panics unless each document gets its verdict, and each valid one can be read, cloned, written
/// and read back as an equal value, on a thread of 1 MiB in a debug build.
pub fn run(name: &str, edition: &str, jobs: &[Job]) -> Outcome {
    let scratch = Scratch::new(name, edition, &["lom-runtime"], &[]);
    write_modules(&scratch, jobs);

    let mut library = String::from("//! Generated code.\n#![deny(warnings, missing_docs)]\n");
    let mut calls = String::new();
    for (index, job) in jobs.iter().enumerate() {
        library += "/// One schema.\n";
        library += &format!("pub mod m{index} {{ include!(\"m{index}.rs\"); }}\n");
        calls += &checks(
            &scratch,
            &format!("{}::m{index}", name.replace('-', "_")),
            index,
            job,
        );
    }
    scratch.write("src/lib.rs", &library);
    scratch.write(
        "src/bin/run.rs",
        &format!("{ROUND_TRIP}\nfn main() {{\n{calls}}}\n"),
    );

    let failures = scratch.expect(&["run"]).stdout;
    finish(scratch, jobs, &failures)
}

/// Like [`run`], for large schemas. Each job is a program of its own, so that they build in
/// parallel.
pub fn run_apart(name: &str, edition: &str, jobs: &[Job]) -> Outcome {
    let scratch = Scratch::new(name, edition, &["lom-runtime"], &[]);
    write_modules(&scratch, jobs);

    let programs = Vec::from_iter((0..jobs.len()).map(|index| format!("{name}-{index}")));
    for (index, job) in jobs.iter().enumerate() {
        let module = format!("mod generated {{ include!(\"../m{index}.rs\"); }}");
        let calls = checks(&scratch, "generated", index, job);
        let program =
            format!("#![deny(warnings)]\n{ROUND_TRIP}\n{module}\nfn main() {{\n{calls}}}\n");
        scratch.write(&format!("src/bin/{}.rs", programs[index]), &program);
    }
    scratch.expect(&["build", "--keep-going"]);

    let mut failures = String::new();
    for program in &programs {
        failures += &scratch.expect(&["run", "--bin", program]).stdout;
    }
    finish(scratch, jobs, &failures)
}

fn finish(scratch: Scratch, jobs: &[Job], failures: &str) -> Outcome {
    assert!(failures.is_empty(), "{failures}");
    let written = jobs
        .iter()
        .enumerate()
        .map(|(index, job)| read_outputs(&scratch, index, job))
        .collect();
    Outcome { scratch, written }
}

/// Writes the code of each job to a file: `m0.rs`, `m1.rs` and so on.
fn write_modules(scratch: &Scratch, jobs: &[Job]) {
    jobs.par_iter().enumerate().for_each(|(index, job)| {
        let name = &job.name;
        let code = match job.config.generate() {
            Ok(generated) => generated.code,
            Err(error) => panic!("{name}: {error}"),
        };
        // The last line tells whoever reads a compiler error which schema the file is from.
        scratch.write(&format!("src/m{index}.rs"), &format!("{code}// {name}\n"));
    });
}

/// Returns the statements that check each instance of a job, and print a line for each failure.
fn checks(scratch: &Scratch, module: &str, index: usize, job: &Job) -> String {
    let mut calls = String::new();
    for (number, Instance { path, is_valid }) in job.instances.iter().enumerate() {
        let output = output_path(scratch, index, number);
        let arguments = format!("{module}::validator(), {path:?}, {is_valid}, {output:?}");
        calls += &format!("    check::<{module}::Root>({arguments});\n");
    }
    calls
}

fn output_path(scratch: &Scratch, job: usize, instance: usize) -> PathBuf {
    scratch.dir.join(format!("out-{job}-{instance}.xml"))
}

fn read_outputs(scratch: &Scratch, index: usize, job: &Job) -> Vec<Written> {
    let mut written = Vec::new();
    for (number, instance) in job.instances.iter().enumerate() {
        if instance.is_valid {
            let output = output_path(scratch, index, number);
            written.push(Written {
                original: instance.path.clone(),
                xml: fs::read(output).expect("the program writes every valid instance"),
            });
        }
    }
    written
}
