//! Runs the stages in order, and gives each its options.

use crate::check::WildcardConflict;
use crate::diagnostics::{Error, FileDiagnostic, Reporter, Result, code};
use crate::model::Schema;
use crate::{check, emit, load, lower, resolve, shape};
use lom_runtime::Tables;
use std::path::PathBuf;
use std::{panic, thread};

/// The stages recurse as deeply as the schema nests, with at most this much stack for each level.
const STACK_PER_LEVEL: usize = 64 << 10;

/// The stack has room for this many levels even if the depth limit is lower.
const MIN_STACK_LEVELS: usize = 256;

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

/// Calls [`run_stages`] on a thread whose stack suits the depth limit.
fn run<T: Send>(
    options: &Options,
    finish: impl FnOnce(Schema, &mut Reporter) -> Option<T> + Send,
) -> Outcome<T> {
    let levels = options.load.limits.depth.max(MIN_STACK_LEVELS);
    let stack_size = levels.saturating_mul(STACK_PER_LEVEL);

    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(stack_size);
        match builder.spawn_scoped(scope, || run_stages(options, finish)) {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload)),
            Err(error) => {
                let megabytes = stack_size >> 20;
                let message = format!(
                    "cannot start a thread with {megabytes} MB of stack for the depth limit: \
                     {error}"
                );
                Outcome {
                    result: Err(Error::new(code::OPTION, message).with_source(error)),
                    files: Vec::new(),
                }
            }
        }
    })
}

/// Runs the stages up to `lower`, and then `finish`, which returns `None` after an error.
fn run_stages<T>(
    options: &Options,
    finish: impl FnOnce(Schema, &mut Reporter) -> Option<T>,
) -> Outcome<T> {
    let mut reporter = Reporter::default();
    if options.load.bundle.is_none() && options.load.schemas.is_empty() {
        reporter
            .error(None, code::OPTION, "no schema was given")
            .help("call `Config::schema` or `Config::composite`".to_owned());
    }

    let loaded = load::load(&options.load, &mut reporter);
    let schema = lowered_schema(&loaded, options, &mut reporter);
    let value = schema.and_then(|schema| finish(schema, &mut reporter));

    let result = reporter.finish().map(|warnings| Product {
        value: value.expect("a stage that gives up reports an error"),
        warnings,
    });
    Outcome {
        result,
        files: loaded.files,
    }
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
