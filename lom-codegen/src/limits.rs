//! Bounds on what a set of schemas may cost.

use crate::diagnostics::{Reporter, Site};
use lom_runtime::Code;

/// Bounds on what a set of schemas may cost. Schemas that exceed one are refused.
///
/// A few lines of XSD can expand to billions of particles, so the limits matter most where the
/// schemas come from somebody else.
///
/// # Examples
///
/// ```
/// use lom_codegen::{Config, SchemaLimits};
///
/// let mut limits = SchemaLimits::default();
/// limits.size *= 4;
/// let config = Config::new().schema("very-large.xsd").limits(limits);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SchemaLimits {
    /// The number of particles, attribute uses and union members, once groups and substitution
    /// groups are expanded.
    pub size: usize,
    /// How deeply includes, groups or derivations may nest.
    pub depth: usize,
    /// The size of one pattern, measured roughly in the states of its automaton.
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

impl Limit {
    /// Returns the advice on how to raise this limit.
    fn help(self) -> &'static str {
        match self {
            Self::Size => "raise it with `--max-schema-size` or `SchemaLimits::size`",
            Self::Depth => "raise it with `--max-schema-depth` or `SchemaLimits::depth`",
            Self::PatternSize => {
                "raise it with `--max-pattern-size` or `SchemaLimits::pattern_size`"
            }
        }
    }
}

impl SchemaLimits {
    /// Reports that the schema exceeds a limit at `site`.
    pub(crate) fn report_exceeded(
        &self,
        limit: Limit,
        site: impl Into<Option<Site>>,
        reporter: &mut Reporter,
    ) {
        let message = match limit {
            Limit::Size => format!(
                "the schema is larger than the limit of {} parts once it is expanded",
                self.size
            ),
            Limit::Depth => format!(
                "the schema nests deeper than the limit of {} levels",
                self.depth
            ),
            Limit::PatternSize => format!(
                "the pattern is larger than the limit of {} states",
                self.pattern_size
            ),
        };
        reporter
            .error(site, Code::LIMIT, message)
            .help(limit.help().to_owned());
    }
}
