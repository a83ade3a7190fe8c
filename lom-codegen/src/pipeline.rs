//! Runs the stages in order.

use crate::config::{Config, Inputs};
use crate::diagnostics::Problems;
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

fn stages<T>(inputs: &Inputs, finish: impl FnOnce(Schema, &mut Problems) -> T) -> Outcome<T> {
    let mut problems = Problems::default();
    if inputs.composite.is_none() && inputs.schemas.is_empty() {
        problems
            .error(None, code::OPTION, "no schema was given")
            .help("call `Config::schema` or `Config::composite`".to_owned());
    }
    let loaded = load::load(inputs, &mut problems);
    let schema =
        (!loaded.is_broken).then(|| resolve::resolve(&loaded, inputs.limits, &mut problems));
    let schema = schema.inspect(|schema| check::check(schema, inputs, &mut problems));
    let value = schema.filter(|_| !problems.has_error()).map(|mut schema| {
        lower::lower(&mut schema);
        finish(schema, &mut problems)
    });
    let result = problems.finish().and_then(|warnings| {
        value
            .map(|value| (value, warnings))
            .ok_or(crate::Error(Vec::new()))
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
        finish: impl FnOnce(Schema, &mut Problems) -> T + Send,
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
                        result: Err(crate::Error::new(code::OPTION, message)),
                        files: Vec::new(),
                    }
                }
            }
        })
    }
}
