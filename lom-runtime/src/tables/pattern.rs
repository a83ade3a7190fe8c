//! Pattern facets, which are matched in linear time.

use regex_automata::meta::Regex;
use regex_automata::nfa::thompson::WhichCaptures;
use regex_automata::util::syntax;
use std::borrow::Cow;
use std::sync::OnceLock;

/// The patterns of one restriction. A value must match at least one of them.
#[derive(Debug, Clone)]
pub struct Pattern {
    /// The patterns as the schema wrote them, joined by `|`.
    pub source: Cow<'static, str>,
    /// The same patterns in the syntax of the regex crates, anchored at both ends.
    pub translated: Cow<'static, str>,
    /// Built on first use, since a document needs few of a large schema's patterns.
    compiled: OnceLock<Compiled>,
}

#[derive(Debug, Clone)]
enum Compiled {
    Regex(Regex),
    /// The regex crates refused the pattern, so it matches nothing. This can follow from a raised
    /// size limit, and must not panic.
    Refused,
}

impl Pattern {
    /// Creates a pattern for `static` tables.
    pub const fn new(source: &'static str, translated: &'static str) -> Self {
        Self {
            source: Cow::Borrowed(source),
            translated: Cow::Borrowed(translated),
            compiled: OnceLock::new(),
        }
    }

    /// Creates a pattern for tables that are built at run time.
    pub fn owned(source: String, translated: String) -> Self {
        Self {
            source: source.into(),
            translated: translated.into(),
            compiled: OnceLock::new(),
        }
    }

    /// Returns whether the whole of a text matches.
    pub fn matches(&self, text: &str) -> bool {
        match self.compiled.get_or_init(|| self.compile()) {
            Compiled::Regex(regex) => regex.is_match(text),
            Compiled::Refused => false,
        }
    }

    fn compile(&self) -> Compiled {
        // `lom-pattern` has already bounded the size and the depth, so neither is limited here.
        let config = Regex::config()
            .nfa_size_limit(None)
            .which_captures(WhichCaptures::Implicit);
        let syntax = syntax::Config::new().nest_limit(u32::MAX);

        Regex::builder()
            .configure(config)
            .syntax(syntax)
            .build(&self.translated)
            .map_or(Compiled::Refused, Compiled::Regex)
    }
}
