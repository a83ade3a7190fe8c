//! Vocabularies: a value must be a token of its source (§5.5.5), and another source is an
//! extension (§5.1.3).

use super::hints::suggest_tw;
use super::text::{ElementText, content_span};
use crate::code;
use crate::conformance::element::{Content, OpenElement};
use crate::conformance::own_vocabulary::Serves;
use crate::conformance::repair::Change;
use crate::conformance::reporter::{Reporter, Site};
use crate::model::{Clause, Kind, SOURCE, ValueKind, is_alike};
use crate::value::collapse;
use lom_runtime::phrase::{alternatives, nearest, quote};
use lom_runtime::xml::Reader;
use lom_runtime::{Code, Fault};
use std::ops::Range;

/// Tokens that uploads in TW LOM give under the source `LOMv1.0`.
const TW_TOKENS: [&str; 6] = [
    "作者",
    "提供者",
    "教育部委辦計畫/單位",
    "教育確認者",
    "學習者",
    "教材",
];

/// The `source` and `value` of the open vocabulary.
///
/// They may come in either order, so they are judged only when it ends.
#[derive(Debug, Default)]
pub struct Term {
    pub source: Token,
    pub value: Token,
}

/// The text of a `source` or a `value`. If it is empty or absent, the spans mean nothing.
#[derive(Debug, Default)]
pub struct Token {
    /// With its white space collapsed.
    text: String,
    /// Where the text stands, for a diagnostic.
    pub span: Range<usize>,
    /// Where the whole content of its element stands, for a repair.
    content: Range<usize>,
}

impl Token {
    /// Takes the text of an element that has just ended.
    #[inline]
    pub fn set(&mut self, text: &ElementText<'_>, reader: &Reader<'_>) {
        // A value is an `xs:token` (§5.5.5.1), so its white space is collapsed.
        self.text.clear();
        self.text.push_str(&collapse(text.trimmed));
        self.span = text.span(reader);
        self.content = content_span(reader);
    }

    fn replace(&self, site: &Site<'_>, code: Code, new: &str, reporter: &mut Reporter<'_>) {
        reporter.replace(site, code, &self.text, new, |new| {
            Change::Token(self.content.clone(), new)
        });
    }
}

impl Term {
    /// Forgets the previous vocabulary, but keeps the buffers.
    #[inline]
    pub fn clear(&mut self) {
        self.source.text.clear();
        self.value.text.clear();
    }

    /// Returns whether the vocabulary names a source other than `LOMv1.0`.
    pub fn has_other_source(&self) -> bool {
        !self.source.text.is_empty() && self.source.text != SOURCE
    }

    /// Whether a vocabulary that has ended needs no warning that it is empty.
    #[inline]
    pub fn is_given(vocabulary: &OpenElement) -> bool {
        // An empty `value` has had its own warning. Other data may be an extension, or a `value` in
        // the wrong case, but loose text does not stand for a value.
        vocabulary.has_child(Kind::Text(ValueKind::Value))
            || (vocabulary.content == Content::Data && !vocabulary.is_mixed)
    }

    /// Checks a vocabulary that has ended. Returns its value, if that is a token of LOMv1.0.
    #[inline]
    pub fn check(
        &self,
        vocabulary: &OpenElement,
        reporter: &mut Reporter<'_>,
    ) -> Option<&'static str> {
        let mut tokens = vocabulary.part.tokens();
        let token = tokens.find(|token| *token == self.value.text);

        if self.has_other_source() {
            self.check_other_source(vocabulary, reporter);
            if !reporter.vocabularies.is_empty() && !self.value.text.is_empty() {
                self.check_own_token(vocabulary, reporter);
            }
        } else if self.value.text.is_empty() {
            // The rule on empty values reports this.
        } else if self.source.text.is_empty() {
            self.report_no_source(vocabulary, token, reporter);
        } else if token.is_none() {
            self.report_unknown_token(vocabulary, reporter);
        }
        token
    }

    fn value_site(&self, vocabulary: &OpenElement) -> Site<'static> {
        Site {
            span: self.value.span.clone(),
            below: "/value",
            citation: vocabulary.citation,
        }
    }

    /// The source is `LOMv1.0`, and the value is none of its tokens.
    #[cold]
    fn report_unknown_token(&self, vocabulary: &OpenElement, reporter: &mut Reporter<'_>) {
        let part = vocabulary.part;
        let text = self.value.text.as_str();
        let site = self.value_site(vocabulary);

        // A near miss is good enough for help, but only another spelling is safe to repair.
        let respelt = part.token_like(text);
        let help = match respelt.or_else(|| nearest(text, part.tokens())) {
            Some(intended) => format!("write `{intended}`"),
            None => format!(
                "write {}, or name the source that it is from",
                alternatives(part.tokens().map(quote))
            ),
        };
        let message = format!("{} is not a {SOURCE} {}", quote(text), part.name);
        let fault = Fault::without_span(code::VOCABULARY_VALUE, message)
            .help(help)
            .about(text);
        reporter.error(&site, fault);

        if let Some(token) = respelt {
            self.value
                .replace(&site, code::VOCABULARY_VALUE, token, reporter);
        } else if TW_TOKENS.contains(&text) {
            suggest_tw(&site, reporter);
        }
    }

    /// Holds the value to the vocabularies of its source that the checker has been given.
    ///
    /// One source may have a list for each element, and the checker need not know them all. So an
    /// element that none of them serves is at fault only if it has a token of another's list.
    fn check_own_token(&self, vocabulary: &OpenElement, reporter: &mut Reporter<'_>) {
        let (source, text) = (self.source.text.as_str(), self.value.text.as_str());
        let part = vocabulary.part;
        let lists = reporter
            .vocabularies
            .iter()
            .filter(|list| list.facts.source == source);
        let mut possible = lists.clone().filter(|list| list.serves(part) != Serves::No);
        if possible.any(|list| (list.facts.accepts)(text)) {
            return;
        }

        let mut serving = lists
            .clone()
            .filter(|list| list.serves(part) == Serves::Yes)
            .peekable();
        let is_served = serving.peek().is_some();
        let is_listed_elsewhere = lists.clone().any(|list| list.facts.tokens.contains(&text));
        if !is_served && !is_listed_elsewhere {
            return;
        }

        let tokens = Vec::from_iter(serving.flat_map(|list| list.facts.tokens).copied());
        let respelt = tokens.iter().copied().find(|token| is_alike(token, text));
        let help = match respelt.or_else(|| nearest(text, tokens.iter().copied())) {
            Some(intended) => Some(format!("write `{intended}`")),
            None if is_listed_elsewhere => Some("that source has it for another element".into()),
            None if tokens.is_empty() => None,
            None => Some(format!(
                "write {}",
                alternatives(tokens.iter().copied().map(quote))
            )),
        };
        let message = format!(
            "{} is not a {} of {}",
            quote(text),
            part.name,
            quote(source)
        );
        let fault = Fault::without_span(code::VOCABULARY_VALUE, message)
            .help(help)
            .about(text);
        let site = self.value_site(vocabulary).under(Clause::EXTENSIONS);
        reporter.error(&site, fault);

        if let Some(token) = respelt {
            self.value
                .replace(&site, code::VOCABULARY_VALUE, token, reporter);
        }
    }

    /// §5.1.3 says only that a source should be named, so its absence is a warning.
    #[cold]
    fn report_no_source(
        &self,
        vocabulary: &OpenElement,
        token: Option<&str>,
        reporter: &mut Reporter<'_>,
    ) {
        let value = quote(&self.value.text);
        let source = if token.is_some() { SOURCE } else { "…" };
        let fault = Fault::without_span(code::VOCABULARY_SOURCE, format!("{value} has no source"))
            .help(format!("add `<source>{source}</source>`"));
        let site = reporter.at_name(vocabulary.citation.under(Clause::EXTENSIONS));
        reporter.warning(&site, fault);

        // With no source, an unknown token is no error. But it is an extension.
        if token.is_none() {
            let site = self.value_site(vocabulary).under(Clause::EXTENSIONS);
            reporter.extension(&site, code::EXTENSION_VOCABULARY, "", || {
                format!("{value} is not a token of {SOURCE}")
            });
        }
    }

    /// Notes another source, which allows any value. Warns if it is a misspelling of `LOMv1.0`.
    fn check_other_source(&self, vocabulary: &OpenElement, reporter: &mut Reporter<'_>) {
        let source = self.source.text.as_str();
        let site = Site {
            span: self.source.span.clone(),
            below: "/source",
            citation: vocabulary.citation.under(Clause::EXTENSIONS),
        };
        reporter.extension(&site, code::EXTENSION_VOCABULARY, source, || {
            format!("the source {} extends the vocabularies", quote(source))
        });

        // Most sources are URLs, which their length rules out at once.
        let is_misspelt = source.len() < 2 * SOURCE.len() && is_alike(source, SOURCE);
        if !is_misspelt {
            return;
        }
        let message = format!("{} counts as a source of its own", quote(source));
        let fault = Fault::without_span(code::VOCABULARY_SOURCE, message)
            .help(format!("write `{SOURCE}` if that is meant"));
        reporter.warning(&site, fault);

        // Repairing the source of any other value would turn a warning into an error.
        if let Some(token) = vocabulary.part.token_like(&self.value.text) {
            if token != self.value.text {
                let site = self.value_site(vocabulary);
                self.value
                    .replace(&site, code::VOCABULARY_VALUE, token, reporter);
            }
            self.source
                .replace(&site, code::VOCABULARY_SOURCE, SOURCE, reporter);
        }
    }
}
