//! Pattern facets, matched in linear time.

use regex_automata::meta::Regex;
use regex_automata::nfa::thompson::WhichCaptures;
use std::borrow::Cow;
use std::sync::OnceLock;

/// The patterns of one restriction, of which a value must match one.
#[derive(Debug, Clone)]
pub struct Pattern {
    /// As the schema wrote them, joined by `|`.
    pub source: Cow<'static, str>,
    /// The same, anchored, in the syntax of the regex crates.
    pub translated: Cow<'static, str>,
    compiled: OnceLock<Option<Regex>>,
}

impl Pattern {
    pub const fn new(source: &'static str, translated: &'static str) -> Self {
        Self {
            source: Cow::Borrowed(source),
            translated: Cow::Borrowed(translated),
            compiled: OnceLock::new(),
        }
    }

    pub fn owned(source: String, translated: String) -> Self {
        Self {
            source: source.into(),
            translated: translated.into(),
            compiled: OnceLock::new(),
        }
    }

    /// The translator has already bounded the size, so no limit is set here.
    fn compile(&self) -> Option<Regex> {
        let config = Regex::config()
            .nfa_size_limit(None)
            .which_captures(WhichCaptures::Implicit);
        let syntax = regex_automata::util::syntax::Config::new().nest_limit(u32::MAX);
        Regex::builder()
            .configure(config)
            .syntax(syntax)
            .build(&self.translated)
            .ok()
    }

    pub fn matches(&self, text: &str) -> bool {
        self.compiled
            .get_or_init(|| self.compile())
            .as_ref()
            .is_some_and(|regex| regex.is_match(text))
    }
}
