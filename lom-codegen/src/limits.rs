//! Bounds on what a set of schemas may cost.

use crate::diagnostics::{Problems, Site};
use lom_runtime::Code;

/// Bounds on what a set of schemas may cost. Past one, the schemas are refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SchemaLimits {
    /// Particles, attribute uses and union members, once groups and substitution groups are expanded.
    pub size: usize,
    /// How deeply includes, groups or derivations may nest.
    pub depth: usize,
    /// The size of one pattern, in about as many automaton states.
    pub pattern_size: usize,
}

impl Default for SchemaLimits {
    fn default() -> Self {
        Self {
            size: 2_000_000,
            depth: 500,
            pattern_size: lom_pattern::DEFAULT_SIZE_LIMIT,
        }
    }
}

/// One field of [`SchemaLimits`].
#[derive(Debug, Clone, Copy)]
pub(crate) enum Limit {
    Size,
    Depth,
    PatternSize,
}

impl SchemaLimits {
    pub(crate) fn exceeded(
        &self,
        limit: Limit,
        site: impl Into<Option<Site>>,
        problems: &mut Problems,
    ) {
        let (field, flag, message) = match limit {
            Limit::Size => (
                "size",
                "schema-size",
                format!(
                    "the schema is larger than the limit of {} parts once it is expanded",
                    self.size
                ),
            ),
            Limit::Depth => (
                "depth",
                "schema-depth",
                format!(
                    "the schema nests deeper than the limit of {} levels",
                    self.depth
                ),
            ),
            Limit::PatternSize => (
                "pattern_size",
                "pattern-size",
                format!(
                    "the pattern is larger than the limit of {} states",
                    self.pattern_size
                ),
            ),
        };
        problems.error(site, Code::LIMIT, message).help(format!(
            "raise it with `--max-{flag}` or `SchemaLimits::{field}`"
        ));
    }
}
