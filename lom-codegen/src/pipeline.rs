//! Runs the stages in order.

use crate::config::{Config, Inputs};
use crate::diagnostics::Reporter;
use crate::diagnostics::{FileDiagnostic, Result, code};
use crate::model::Schema;
use crate::{check, load, lower, resolve};
use std::path::PathBuf;

/// The stages recurse as deeply as the schema nests, with at most this much stack for each level.
const STACK_PER_LEVEL: usize = 64 << 10;

pub(crate) struct Outcome<T> {
    pub result: Result<(T, Vec<FileDiagnostic>)>,
    /// The files that were read or looked for, even if compiling failed.
    pub files: Vec<PathBuf>,
}

fn stages<T>(inputs: &Inputs, finish: impl FnOnce(Schema, &mut Reporter) -> T) -> Outcome<T> {
    let mut reporter = Reporter::default();
    if inputs.composite.is_none() && inputs.schemas.is_empty() {
        reporter
            .error(None, code::OPTION, "no schema was given")
            .help("call `Config::schema` or `Config::composite`".to_owned());
    }
    let options = load::Options {
        bundle: inputs.composite.map(|composite| load::Bundle {
            root_name: "lom.xsd",
            root_text: composite.text(),
            files: lom_schemas::FILES,
        }),
        schemas: inputs.schemas.clone(),
        catalogs: inputs.catalogs.clone(),
        locations: inputs.locations.clone(),
        limits: inputs.limits,
    };
    let loaded = load::load(&options, &mut reporter);
    let schema =
        (!loaded.is_broken).then(|| resolve::resolve(&loaded, inputs.limits, &mut reporter));
    let schema = schema.inspect(|schema| {
        check::check(
            schema,
            inputs.limits,
            inputs.wildcard_conflict,
            &mut reporter,
        )
    });
    let value = schema.filter(|_| !reporter.has_errors()).map(|mut schema| {
        lower::lower(&mut schema);
        finish(schema, &mut reporter)
    });
    let result = reporter.finish().map(|warnings| {
        (
            value.expect("a stage that gives up reports an error"),
            warnings,
        )
    });
    Outcome {
        result,
        files: loaded.files,
    }
}

impl Config {
    /// Compiles the schemas on a thread whose stack suits the depth limit, and hands them to `finish`.
    pub(crate) fn run<T: Send>(
        &self,
        finish: impl FnOnce(Schema, &mut Reporter) -> T + Send,
    ) -> Outcome<T> {
        let stack = self
            .inputs
            .limits
            .depth
            .max(256)
            .saturating_mul(STACK_PER_LEVEL);
        std::thread::scope(|scope| {
            match std::thread::Builder::new()
                .stack_size(stack)
                .spawn_scoped(scope, || stages(&self.inputs, finish))
            {
                Ok(thread) => thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                Err(error) => {
                    let message = format!(
                        "cannot start a thread with {} MB of stack for the depth limit: {error}",
                        stack >> 20
                    );
                    Outcome {
                        result: Err(crate::Error::new(code::OPTION, message).with_source(error)),
                        files: Vec::new(),
                    }
                }
            }
        })
    }
}
