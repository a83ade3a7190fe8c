//! Runs the stages in order, and gives each its options.

use crate::check::WildcardConflict;
use crate::diagnostics::{Error, FileDiagnostic, Reporter, Result, code};
use crate::diff::names::{self, NameChange};
use crate::diff::{self, Diff, Version};
use crate::model::Schema;
use crate::{check, emit, load, lower, resolve, shape};
use lom_runtime::Tables;
use std::path::PathBuf;
use std::{panic, thread};

/// The stages recurse as deeply as the schema nests, with at most this much stack for each level.
const STACK_PER_LEVEL: usize = 64 << 10;

/// The stack has room for this many levels even if the depth limit is lower.
const MIN_STACK_LEVELS: usize = 256;

const GIVES_UP_WITH_ERROR: &str = "a stage that gives up reports an error";

/// The options of every stage.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// What to load. Its limits also apply to the later stages.
    pub load: load::Options,
    pub wildcard_conflict: WildcardConflict,
    pub shape: shape::Options,
    pub emit: emit::Options,
}

/// How a run ended.
pub(crate) struct Outcome<T> {
    pub result: Result<Product<T>>,
    /// The files that were read or looked for, even if compiling failed.
    pub files: Vec<PathBuf>,
}

/// What a run without errors made.
pub(crate) struct Product<T> {
    pub value: T,
    pub warnings: Vec<FileDiagnostic>,
}

/// Compiles the schemas to tables.
pub(crate) fn tables(options: &Options) -> Outcome<Tables> {
    run(options, |schema, _| Some(schema.tables))
}

/// Compiles the schemas to Rust source.
pub(crate) fn source(options: &Options) -> Outcome<emit::Source> {
    run(options, |schema, reporter| {
        let shape = shape::shape(&schema, &options.shape, options.load.limits, reporter)?;
        emit::emit(&schema, &shape, &options.emit, reporter)
    })
}

/// Compiles two versions of the schemas, and compares them.
pub(crate) fn diff(old: &Options, new: &Options, options: &diff::Options) -> Result<Diff> {
    let depth = old.load.limits.depth.max(new.load.limits.depth);
    on_large_stack(depth, || {
        let mut old = old.clone();
        let old_version = version(&mut old, UnknownNames::PassOver)?;
        let new_version = version(&mut new.clone(), UnknownNames::Refuse)?;
        // The same input gives the same code, which takes seconds to print for a large schema.
        let is_same_input = old_version.reporter.has_same_texts(&new_version.reporter)
            && code_options(&old) == code_options(new);
        let names = if is_same_input {
            Vec::new()
        } else {
            changed_names(&old, new)?
        };
        Ok(diff::compare(old_version, new_version, names, options))
    })?
}

/// Spells out the options that decide the code, so that two sets of them can be compared.
fn code_options(options: &Options) -> String {
    format!("{:?} {:?}", options.shape, options.emit)
}

/// What becomes of an option that names nothing in the schemas.
#[derive(PartialEq)]
enum UnknownNames {
    Refuse,
    /// It is removed from the options.
    PassOver,
}

/// Runs the stages up to `shape`, and keeps what each has made.
fn version(options: &mut Options, unknown_names: UnknownNames) -> Result<Version> {
    let mut reporter = Reporter::default();
    let loaded = load_documents(options, &mut reporter);
    let limits = options.load.limits;
    if let Some(schema) = lowered_schema(&loaded, options, &mut reporter) {
        if unknown_names == UnknownNames::PassOver {
            diff::remove_unknown_names(&mut options.shape, &schema, limits);
        }
        if let Some(shape) = shape::shape(&schema, &options.shape, limits, &mut reporter) {
            return Ok(Version {
                schema,
                shape,
                has_chosen_roots: !options.shape.roots.is_empty(),
                reporter,
            });
        }
    }
    Err(reporter.finish().expect_err(GIVES_UP_WITH_ERROR))
}

/// Generates the code of two versions, and compares its names.
///
/// Printing and parsing the code take most of the time, so each version gets a thread. A schema
/// cannot move to another thread, but loading it again there costs little.
fn changed_names(old: &Options, new: &Options) -> Result<Vec<NameChange>> {
    let generate = |options| Ok(source(options).result?.value.to_one_file());
    let [old, new]: [Result<String>; 2] = in_parallel([old, new], generate);
    let (old, new) = (old?, new?);
    if old == new {
        return Ok(Vec::new());
    }
    let read = |code: &String| names::read_file(code).expect("generated code is Rust");
    let [old, new] = in_parallel([&old, &new], read);
    Ok(names::compare(&old, &new))
}

fn in_parallel<A: Send, T: Send>([first, second]: [A; 2], work: impl Fn(A) -> T + Sync) -> [T; 2] {
    thread::scope(|scope| {
        let other = scope.spawn(|| work(first));
        let second = work(second);
        let first = other
            .join()
            .unwrap_or_else(|payload| panic::resume_unwind(payload));
        [first, second]
    })
}

/// Runs the stages up to `lower`, and then `finish`, which returns `None` after an error.
fn run<T: Send>(
    options: &Options,
    finish: impl FnOnce(Schema, &mut Reporter) -> Option<T> + Send,
) -> Outcome<T> {
    let outcome = on_large_stack(options.load.limits.depth, || {
        let mut reporter = Reporter::default();
        let loaded = load_documents(options, &mut reporter);
        let schema = lowered_schema(&loaded, options, &mut reporter);
        let value = schema.and_then(|schema| finish(schema, &mut reporter));

        let result = reporter.finish().map(|warnings| Product {
            value: value.expect(GIVES_UP_WITH_ERROR),
            warnings,
        });
        Outcome {
            result,
            files: loaded.files,
        }
    });
    outcome.unwrap_or_else(|error| Outcome {
        result: Err(error),
        files: Vec::new(),
    })
}

/// Calls `work` on a thread whose stack suits a depth limit.
fn on_large_stack<T: Send>(depth: usize, work: impl FnOnce() -> T + Send) -> Result<T> {
    let stack_size = depth.max(MIN_STACK_LEVELS).saturating_mul(STACK_PER_LEVEL);
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(stack_size);
        match builder.spawn_scoped(scope, work) {
            Ok(thread) => Ok(thread
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload))),
            Err(error) => {
                let megabytes = stack_size >> 20;
                let message = format!(
                    "cannot start a thread with {megabytes} MB of stack for the depth limit: \
                     {error}"
                );
                Err(Error::new(code::OPTION, message).with_source(error))
            }
        }
    })
}

fn load_documents(options: &Options, reporter: &mut Reporter) -> load::Loaded {
    if options.load.bundle.is_none() && options.load.schemas.is_empty() {
        reporter
            .error(None, code::OPTION, "no schema was given")
            .help("call `Config::schema` or `Config::composite`".to_owned());
    }
    load::load(&options.load, reporter)
}

/// Resolves, checks and lowers the loaded documents. Returns `None` after an error.
fn lowered_schema(
    loaded: &load::Loaded,
    options: &Options,
    reporter: &mut Reporter,
) -> Option<Schema> {
    // Without one of the documents, each name that it defines would be a further error.
    if loaded.is_broken {
        return None;
    }

    // These two stages go on after an error, so that one run reports all that is wrong.
    let limits = options.load.limits;
    let mut schema = resolve::resolve(loaded, limits, reporter);
    check::check(&schema, limits, options.wildcard_conflict, reporter);
    if reporter.has_errors() {
        return None;
    }

    load::warn_of_missing_imports(loaded, reporter);
    lower::lower(&mut schema);
    Some(schema)
}
