//! Runs the cases of the suite against the compiler and the validator.

use super::suite::{Case, Group};
use lom::Element;
use lom_codegen::{Compiled, Config};
use rayon::prelude::{IntoParallelRefIterator, ParallelIterator};
use std::fs;
use std::path::{Path, PathBuf};

const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The result of [`run`].
#[derive(Debug)]
pub struct Score {
    /// The number of cases that count.
    pub cases: usize,
    /// The cases that gave the wrong result.
    pub failures: Vec<Failure>,
}

/// A case that gave the wrong result.
#[derive(Debug)]
pub struct Failure {
    /// The name of the case.
    pub name: String,
    /// Its first file.
    pub file: PathBuf,
    /// Our first error, or the word `valid`.
    pub found: String,
}

/// A compiled schema, or the first error in it.
type Loaded = Result<Compiled, String>;

/// Returns the configuration that compiles these schema documents together.
pub fn config(files: &[PathBuf]) -> Config {
    files.iter().fold(Config::new(), Config::schema)
}

/// Runs every case of these groups.
pub fn run(groups: &[Group]) -> Score {
    let mut cases = 0;
    for group in groups {
        let schema = group.schema.as_ref();
        let schema_counts = schema.is_some_and(|schema| schema.is_valid.is_some());
        cases += usize::from(schema_counts) + group.instances.len();
    }
    Score {
        cases,
        failures: groups.par_iter().flat_map(run_group).collect(),
    }
}

fn run_group(group: &Group) -> Vec<Failure> {
    let mut failures = Vec::new();
    let mut given = Vec::new();
    let mut loaded = None;
    if let Some(schema) = &group.schema {
        let result = load(&schema.files);
        failures.extend(judge(schema, result.as_ref().err().cloned()));
        given = canonical(&schema.files);
        loaded = Some(result);
    }

    for case in &group.instances {
        let path = case.files.first().expect("an instance test has a file");
        // A file that is missing must not pass for an invalid one.
        let Ok(xml) = fs::read(path) else {
            failures.push(failure(case, "the instance cannot be read".to_owned()));
            continue;
        };

        // The product never follows an instance's hints, but the suite expects that.
        let mut hinted = canonical(&hints(path, &xml));
        hinted.retain(|hint| !given.contains(hint));
        let error = match &loaded {
            None => first_error(&load(&hinted), &xml),
            Some(loaded) if hinted.is_empty() => first_error(loaded, &xml),
            Some(loaded) => match load(&[given.clone(), hinted].concat()) {
                Ok(extended) => first_error(&Ok(extended), &xml),
                // They are only hints, so those that do not fit the group's schema are ignored.
                Err(_) => first_error(loaded, &xml),
            },
        };
        failures.extend(judge(case, error));
    }
    failures
}

fn load(files: &[PathBuf]) -> Loaded {
    config(files)
        .load()
        .map_err(|error| error.diagnostics()[0].diagnostic.to_string())
}

fn first_error(schema: &Loaded, xml: &[u8]) -> Option<String> {
    match schema {
        Ok(compiled) => {
            let report = compiled.validate(xml);
            report.errors().next().map(ToString::to_string)
        }
        Err(error) => Some(format!("the schema is refused: {error}")),
    }
}

/// Returns a failure if the case counts, and our first error, or the lack of one, contradicts it.
fn judge(case: &Case, error: Option<String>) -> Option<Failure> {
    if case.is_valid? == error.is_none() {
        return None;
    }
    Some(failure(case, error.unwrap_or_else(|| "valid".to_owned())))
}

fn failure(case: &Case, found: String) -> Failure {
    Failure {
        name: case.name.clone(),
        file: case.files.first().cloned().unwrap_or_default(),
        found,
    }
}

/// Returns the canonical path of each of the files that exists.
fn canonical(files: &[PathBuf]) -> Vec<PathBuf> {
    files
        .iter()
        .filter_map(|file| file.canonicalize().ok())
        .collect()
}

/// Returns the files that `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` name anywhere in
/// an instance.
fn hints(instance: &Path, xml: &[u8]) -> Vec<PathBuf> {
    let mut locations = Vec::new();
    // Some instances are not well-formed, on purpose.
    if let Ok(root) = Element::from_xml(xml) {
        gather_locations(&root, &mut locations);
    }
    locations
        .into_iter()
        .map(|location| instance.with_file_name(location))
        .filter(|path| path.is_file())
        .collect()
}

fn gather_locations(element: &Element, locations: &mut Vec<String>) {
    let words = |name| {
        let value = element.attribute(XSI, name).unwrap_or("");
        value.split_whitespace().map(String::from)
    };
    // `xsi:schemaLocation` holds pairs of a namespace and a location.
    locations.extend(words("schemaLocation").skip(1).step_by(2));
    locations.extend(words("noNamespaceSchemaLocation"));
    for child in element.elements() {
        gather_locations(child, locations);
    }
}
